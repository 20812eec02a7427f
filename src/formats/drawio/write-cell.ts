// The inverse of cells.ts: makes a cell's element say what its fields do.
import type { Attributes } from '../../graph/graph';
import { spelled } from '../../graph/value';
import { differingNames } from '../writing/plan';
import { ENDS, PARENT, TYPE, type FileRecord } from '../writing/records';
import { parseXml } from '../xml/parse';
import { parseElement, type XmlPart } from '../xml/writer/part';
import { BOX, cellOf, propertyIn, type Cell } from './cells';

const LINK_NAMES = new Map([
  [PARENT, 'parent'],
  [ENDS[0], 'source'],
  [ENDS[1], 'target'],
]);

export function recordOf({ id, type, parent, source, target, fields }: Cell): FileRecord {
  const links = Object.entries({ [TYPE]: type, [PARENT]: parent, [ENDS[0]]: source, [ENDS[1]]: target });
  return {
    id,
    fields: new Map([
      ...fields,
      ...links.filter((entry): entry is [string, string] => entry[1] !== undefined),
    ]),
  };
}

/** Nothing for an element that is no cell. `at` is its place among the page's elements. */
export function recordIn(element: XmlPart, at = 0): FileRecord | undefined {
  const cell = cellOf(parseXml(element.text()), `#${at + 1}`, { start: 0, end: 0 });
  return cell && recordOf(cell);
}

function innerOf(element: XmlPart): XmlPart {
  return element.name === 'mxcell' ? element : element.elements.find(({ name }) => name === 'mxcell')!;
}

/** Changes only what differs. `models` are elements to copy from what no field holds whole. `step` is one indentation. */
export function rewritten(
  given: XmlPart,
  { id, fields }: FileRecord,
  models: XmlPart[],
  step: string,
): XmlPart {
  const names = differingNames(recordIn(given)!.fields, fields);
  const textOf = (name: string): string | undefined =>
    fields.has(name) ? spelled(fields.get(name)!) : undefined;
  const needsWrapper = given.name === 'mxcell' && names.some(name => propertyIn(name) !== undefined);
  const element = needsWrapper ? wrapped(given, step) : given;
  const inner = innerOf(element);
  if (element.field('id') !== id && !/^#\d+$/.test(id)) element.setField('id', id);
  if (needsWrapper || names.includes('label'))
    element.setField(element === inner ? 'value' : 'label', textOf('label') ?? '');
  if (names.some(name => /^style(\.|$)/.test(name))) inner.setField('style', styleText(fields));
  for (const name of names) {
    const property = propertyIn(name);
    if (property !== undefined) element.setField(property, textOf(name));
    else if (LINK_NAMES.has(name)) inner.setField(LINK_NAMES.get(name)!, textOf(name));
    else if (name === TYPE)
      for (const type of ['vertex', 'edge']) inner.setField(type, textOf(name) === type ? '1' : undefined);
    else if (name.startsWith('cell.<')) takeChild(inner, name, textOf(name), models, step);
    else if (name.startsWith('cell.')) inner.setField(name.slice('cell.'.length), textOf(name));
    else if (BOX.includes(name) || name.startsWith('geometry.'))
      setGeometry(inner, name.replace('geometry.', ''), textOf(name), step);
  }
  return element;
}

function wrapped(cell: XmlPart, step: string): XmlPart {
  const wrapper = Object.assign(parseElement('<object/>'), { lead: cell.lead });
  cell.setField('id', undefined);
  cell.setField('value', undefined);
  wrapper.append(cell, step);
  return wrapper;
}

function styleText(fields: Attributes): string | undefined {
  const entries = [...fields].flatMap(([name, value]) =>
    name.startsWith('style.') ? `${name.slice('style.'.length)}=${spelled(value)}` : [],
  );
  if (fields.has('style')) entries.unshift(spelled(fields.get('style')!));
  return entries.length ? `${entries.join(';')};` : undefined;
}

function takeChild(
  inner: XmlPart,
  field: string,
  outline: string | undefined,
  models: XmlPart[],
  step: string,
): void {
  const childOf = (cell: XmlPart): XmlPart | undefined =>
    cell.elements.find(child => `cell.<${child.field('as') ?? child.qualifiedName}>` === field);
  childOf(inner)?.remove();
  const model = outline && models.find(each => recordIn(each)?.fields.get(field) === outline);
  if (model) inner.append(childOf(innerOf(model))!.clone(), step);
}

function setGeometry(inner: XmlPart, name: string, text: string | undefined, step: string): void {
  let geometry = inner.elements.find(child => child.name === 'mxgeometry');
  if (!geometry) inner.append((geometry = parseElement('<mxGeometry as="geometry" />')), step);
  const old = geometry.elements.find(child => child.field('as') === name);
  if (!old && !text?.includes(','))
    return geometry.setField(name, text === '0' && BOX.includes(name) ? undefined : text);
  old?.remove();
  if (text === undefined) return;
  const elementFor = (numbers: string): XmlPart => {
    const values = numbers.split(',');
    const part = parseElement(values.length > 2 ? '<mxRectangle />' : '<mxPoint />');
    values.forEach((value, at) => value !== '0' && part.setField(BOX[at], value));
    return part;
  };
  const child = name === 'points' ? parseElement('<Array />') : elementFor(text);
  child.setField('as', name);
  geometry.append(child, step);
  if (name === 'points') for (const point of text.split(' ')) child.append(elementFor(point), step);
}
