import { formatValue, type Value } from '../../graph/value';
import type { AttributeMap, GraphBuilder } from '../builder';
import { addAttribute, guessValue } from '../values';
import { flatten, keepXmlAttributes, startTagOf, xmlAttribute } from '../xml/attributes';
import type { XmlElement } from '../xml/parse';
import { typedValue } from '../xml/typed-text';

interface Column {
  title: string;
  type: string;
}

const TIMES = ['start', 'startopen', 'end', 'endopen', 'timestamp', 'timestamps', 'intervals'];
const WIDER_TYPES = new Map(Object.entries({ byte: 'long', biginteger: 'long', bigdecimal: 'double' }));
const VIZ = ['color', 'position', 'size', 'shape', 'thickness'];

/** Reads what describes a node or an edge, by the file's `<attribute>` declarations. */
export class GexfAttributes {
  /** By class and id. */
  private readonly columns = new Map<string, Column>();
  private readonly defaults = new Map<string, AttributeMap>();

  constructor(private readonly builder: GraphBuilder) {}

  declare(list: XmlElement): void {
    const owner = (xmlAttribute(list, 'class') ?? xmlAttribute(list, 'type') ?? 'node').toLowerCase();
    const defaults = this.defaults.get(owner) ?? new Map();
    this.defaults.set(owner, defaults);
    for (const attribute of list.children) {
      const id = xmlAttribute(attribute, 'id') ?? xmlAttribute(attribute, 'title') ?? '';
      const title = xmlAttribute(attribute, 'title') || id;
      const type = xmlAttribute(attribute, 'type')?.toLowerCase() ?? 'string';
      this.columns.set(`${owner} ${id}`, { title, type });
      const fallback = attribute.children.find(({ tag }) => tag === 'default');
      if (fallback) defaults.set(title, this.valueOf(fallback.text.trim(), type, fallback));
    }
  }

  /** Reads these children of the element, and then its defaults. */
  describe(element: XmlElement, children: XmlElement[], into: AttributeMap): void {
    for (const child of children) {
      if (child.tag === 'attvalues')
        for (const each of child.children) this.readValue(each, element.tag, into);
      else if (child.tag === 'attvalue') this.readValue(child, element.tag, into);
      else if (child.tag === 'spells' || child.tag === 'slices') readSpells(child, into);
      else if (VIZ.includes(child.tag)) readViz(child, into);
      else flatten(child, into);
    }
    const defaults = this.defaults.get(element.tag);
    if (defaults) this.builder.addDefaults(into, defaults, element);
  }

  private readValue(attvalue: XmlElement, owner: string, into: AttributeMap): void {
    const id = xmlAttribute(attvalue, 'for') ?? xmlAttribute(attvalue, 'id');
    if (id === undefined)
      return this.builder.report.add('error', `The <${attvalue.name}> has no "for".`, startTagOf(attvalue));
    const { title, type } = this.columns.get(`${owner} ${id}`) ?? {
      title: id,
      type: id === 'weight' ? 'double' : 'string',
    };
    const value = this.valueOf(xmlAttribute(attvalue, 'value') ?? attvalue.text.trim(), type, attvalue);
    const time = timeOf(attvalue);
    addAttribute(into, title, time ? { kind: 'tup', items: [value, time] } : value);
  }

  private valueOf(text: string, type: string, element: XmlElement): Value {
    const scalar = (item: string, itemType: string): Value =>
      typedValue(item, WIDER_TYPES.get(itemType) ?? itemType, this.builder.report, startTagOf(element));
    if (!type.startsWith('list')) return scalar(text, type);
    return { kind: 'seq', items: itemsOf(text).map(item => scalar(item, type.slice('list'.length))) };
  }
}

/** Version 1.3 writes `[a, "b, c"]`, and earlier ones `a|b`. */
function itemsOf(list: string): string[] {
  if (!list.startsWith('[') || !list.endsWith(']'))
    return list ? list.split(list.includes('|') ? '|' : /[,;]/).map(item => item.trim()) : [];
  const items = list.slice(1, -1).matchAll(/"([^"]*)"\s*(?=,|$)|'([^']*)'\s*(?=,|$)|[^,\s][^,]*/g);
  return Array.from(items, ([whole, double, single]) => double ?? single ?? whole.trim());
}

/** When something holds, as in `start 1 end 5`. Empty if it always does. */
function timeOf(element: XmlElement): string {
  const parts: string[] = [];
  for (const name of TIMES) {
    const text = element.attributes[name]?.trim();
    if (text) parts.push(name, formatValue(guessValue(text)));
  }
  return parts.join(' ');
}

function readSpells({ children }: XmlElement, into: AttributeMap): void {
  if (children.length) addAttribute(into, 'spells', { kind: 'bag', items: children.map(timeOf) });
}

function readViz(element: XmlElement, into: AttributeMap): void {
  const name = `viz.${element.tag}`;
  const value = xmlAttribute(element, 'value');
  if (value !== undefined) addAttribute(into, name, guessValue(value), 'seq');
  keepXmlAttributes(element, ['value'], into, `${name}.`, 'seq');
  for (const child of element.children) flatten(child, into, `${name}.`);
}
