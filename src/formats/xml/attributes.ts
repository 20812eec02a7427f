import type { Span } from '../../graph/graph';
import type { AttributeMap } from '../builder';
import { addAttribute, guessValue, pathTo } from '../values';
import type { XmlElement } from './parse';

function plainName(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase();
}

/** An XML attribute by its lower-case name, whatever its prefix and letter case. */
export function untrimmedAttribute({ attributes }: XmlElement, name: string): string | undefined {
  const value = attributes[name];
  if (value !== undefined) return value;
  for (const key in attributes)
    if (key.length >= name.length && plainName(key) === name) return attributes[key];
  return undefined;
}

export function xmlAttribute(element: XmlElement, name: string): string | undefined {
  return untrimmedAttribute(element, name)?.trim();
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

export function startTagOf({ start, contentStart }: XmlElement): Span {
  return { start, end: contentStart };
}

export interface AttributePlace {
  name: string;
  /** From the space before the name to the closing quote. */
  whole: Span;
  /** The value without quotes and outer spaces. */
  value: Span;
}

/** Where the attributes of the start tag at `tagStart` lie in the text. */
export function attributePlaces(text: string, tagStart: number): AttributePlace[] {
  const opening = /<[^\s/>]+/y;
  opening.lastIndex = tagStart;
  if (!opening.test(text)) return [];
  const attribute = /\s+([^\s=<>]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  attribute.lastIndex = opening.lastIndex;
  const places: AttributePlace[] = [];
  for (let match; (match = attribute.exec(text));) {
    const raw = match[2] ?? match[3];
    const start = attribute.lastIndex - 1 - raw.trimStart().length;
    const whole = { start: match.index, end: attribute.lastIndex };
    places.push({ name: match[1], whole, value: { start, end: start + raw.trim().length } });
  }
  return places;
}

/** The value of the first of these attributes that the start tag has. */
export function findAttribute(text: string, tagStart: number, names: string[]): Span | undefined {
  const places = attributePlaces(text, tagStart);
  return names.map(name => places.find(place => plainName(place.name) === name)).find(Boolean)?.value;
}

/** Keeps the XML attributes that the reader has no other use for. */
export function keepXmlAttributes(
  element: XmlElement,
  used: string[],
  into: AttributeMap,
  prefix = '',
  repeats: 'bag' | 'seq' = 'bag',
): void {
  for (const name in element.attributes) {
    if (used.includes(name) || used.includes(plainName(name)) || /^(xmlns|xsi:|xml:space|parse\.)/.test(name))
      continue;
    const value = guessValue(element.attributes[name].trim(), name);
    addAttribute(into, pathTo(prefix, name, element), value, repeats);
  }
}

/** Keeps an element that the reader does not know as attributes named by their paths. Repeats keep their order. */
export function flatten(
  element: XmlElement,
  into: AttributeMap,
  prefix = '',
  repeats: 'bag' | 'seq' = 'seq',
): void {
  const path = pathTo(prefix, element.name, element);
  const text = element.text.trim();
  const isBare = !element.children.length && !Object.keys(element.attributes).length;
  if (text || isBare) addAttribute(into, path, text, repeats);
  keepXmlAttributes(element, [], into, `${path}.`, repeats);
  for (const child of element.children) flatten(child, into, `${path}.`, repeats);
}

/** Keeps text that stands where the format has none. */
export function keepStrayText(element: XmlElement, into: AttributeMap, prefix = ''): void {
  if (element.text) addAttribute(into, `${prefix}(text)`, element.text.trim());
}
