// A page is a flat list of cells. Here each becomes a map of fields, which are the attributes of its node or edge.
import type { Span } from '../../graph/graph';
import type { Value } from '../../graph/value';
import type { XmlElement } from '../xml/parse';

export type Fields = Map<string, Value>;

export interface Cell {
  id: string;
  /** The root and the layers are neither. */
  type?: 'vertex' | 'edge';
  parent?: string;
  source?: string;
  target?: string;
  fields: Fields;
  span: Span;
}

/** The fields that hold a shape's box. An edge's go under `geometry.`, where they place its label. */
export const BOX = ['x', 'y', 'width', 'height'];
export const LINKS = ['parent', 'source', 'target'] as const;
/** What the reader says of a cell in its own words. A property of such a name is read as `data.NAME`. */
const RESERVED = /^((style|geometry|cell|part|data)(\.|$)|(x|y|width|height|rows|tailport|headport|page)$)/;
const NOT_FIELDS = ['id', 'value', 'style', 'vertex', 'edge', ...LINKS];

export function cellsOf(model: XmlElement | undefined, spanOf = (span: Span): Span => span): Cell[] {
  const elements = model?.children.find(({ tag }) => tag === 'root')?.children ?? [];
  return elements.flatMap((element, at) => cellOf(element, `#${at + 1}`, spanOf(element)) ?? []);
}

/** A cell with properties is wrapped in an `<object>` or a `<UserObject>`, which has its id and label. */
export function cellOf(element: XmlElement, spareId: string, span: Span): Cell | undefined {
  const inner = element.tag === 'mxcell' ? element : element.children.find(({ tag }) => tag === 'mxcell');
  if (!inner) return undefined;
  const { value, style = '', vertex, edge, parent, source, target } = inner.attributes;
  const type = isSet(edge) ? 'edge' : isSet(vertex) ? 'vertex' : undefined;
  const fields: Fields = new Map();
  const label = (inner === element ? undefined : element.attributes.label) ?? value;
  if (label) fields.set('label', label);
  for (const [name, text] of inner === element ? [] : Object.entries(element.attributes))
    if (name !== 'id' && name !== 'label') fields.set(propertyField(name), text);
  addStyle(fields, style);
  for (const [name, text] of Object.entries(inner.attributes))
    if (!NOT_FIELDS.includes(name)) fields.set(`cell.${name}`, text);
  for (const child of inner.children) {
    if (child.tag === 'mxgeometry') addGeometry(fields, child, type === 'vertex');
    else fields.set(`cell.<${child.attributes.as ?? child.name}>`, outlineOf(child));
  }
  return {
    id: element.attributes.id ?? inner.attributes.id ?? spareId,
    type,
    parent,
    source,
    target,
    fields,
    span,
  };
}

export function propertyField(name: string): string {
  return RESERVED.test(name) ? `data.${name}` : name;
}

/** The name of the property that a field holds, if it holds one. */
export function propertyIn(field: string): string | undefined {
  if (field.startsWith('data.')) return field.slice('data.'.length);
  return field === 'label' || RESERVED.test(field) || /^[%(]/.test(field) ? undefined : field;
}

function isSet(flag: string | undefined): boolean {
  return flag === '1' || flag === 'true';
}

/** `ellipse;fillColor=red` gives `style` the value `ellipse`, and `style.fillColor` the value `red`. */
export function addStyle(fields: Fields, style: string): void {
  const names: string[] = [];
  for (const entry of style.split(';')) {
    const gap = entry.indexOf('=');
    if (gap >= 0) fields.set(`style.${entry.slice(0, gap)}`, entry.slice(gap + 1));
    else if (entry.trim()) names.push(entry);
  }
  if (names.length) fields.set('style', names.join(';'));
}

/** draw.io leaves out a coordinate that is 0. */
function addGeometry(fields: Fields, { attributes, children }: XmlElement, isBox: boolean): void {
  for (const name of BOX) {
    const value = numberOrText(attributes[name]);
    if (isBox) fields.set(name, value);
    else if (value !== 0) fields.set(`geometry.${name}`, value);
  }
  for (const [name, text] of Object.entries(attributes))
    if (name !== 'as' && !BOX.includes(name)) fields.set(`geometry.${name}`, text);
  for (const child of children) {
    const numbers = ({ tag, attributes: own }: XmlElement): string =>
      BOX.slice(0, tag === 'mxrectangle' ? 4 : 2)
        .map(name => numberOrText(own[name]))
        .join();
    const text = child.tag === 'array' ? child.children.map(numbers).join(' ') : numbers(child);
    if (text) fields.set(`geometry.${child.attributes.as ?? child.name}`, text);
  }
}

function numberOrText(text = '0'): number | string {
  return Number.isFinite(Number(text)) ? Number(text) + 0 : text;
}

/** An element that draw.io's plugins add, as a text that two such share when they say the same. */
function outlineOf({ name, attributes, children, text }: XmlElement): string {
  const own = Object.entries(attributes).map(([key, value]) => `${key}=${value}`);
  return `${name}(${[...own.sort(), ...children.map(outlineOf), text.trim()].filter(Boolean).join(', ')})`;
}
