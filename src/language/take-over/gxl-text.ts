import type { Format } from '../../formats/read-graph';
import { attributePlaces } from '../../formats/xml/attributes';
import { parseXml, type XmlElement } from '../../formats/xml/parse';
import type { GraphElement, Span } from '../../graph/graph';
import { STRUCTURE, structureOf } from '../../graph/structure';
import type { Value } from '../../graph/value';
import type { GraphText } from '../node-ids';
import { escapeXml, type TextEdit } from '../text-edit';

/** The file that an operation is taken from. It may be in any format. */
export interface Donor extends GraphText {
  format?: Format;
}

/** An element with the text that its offsets point into. */
export interface Written {
  text: string;
  element: XmlElement;
}

export function parseElement(text: string, span: Span = { start: 0, end: text.length }): Written {
  return { text, element: parseXml(text, {}, span) };
}

export function isMember({ tag }: XmlElement): boolean {
  return tag === 'node' || tag === 'edge' || tag === 'rel' || tag === 'graph';
}

/** What an element's subgraphs hold. */
export function membersOf(host: XmlElement): XmlElement[] {
  const members = host.children.filter(isMember);
  return host.tag === 'graph'
    ? members
    : members.flatMap(member => (member.tag === 'graph' ? membersOf(member) : member));
}

/** A structure that GXL has no tag for, as DOT's subgraph, stays an attribute. */
const TAGS = new Map<Value | undefined, string>([
  ['relation', 'rel'],
  ['end', 'relend'],
  ['graph', 'graph'],
]);

/** An element as the donor writes it, or as GXL would if the donor is in another format. */
export function asGxl(donor: Donor, element: GraphElement): Written {
  if (donor.format === 'gxl') return parseElement(donor.text, element.span);
  const structureTag = TAGS.get(structureOf(element));
  const tag = structureTag ?? ('source' in element ? 'edge' : 'node');
  const attributes = [...element.attributes]
    .filter(([name]) => name !== STRUCTURE || !structureTag)
    .map(([name, value]) => `<attr name="${escapeXml(name)}">${valueText(value)}</attr>`);
  return parseElement(attributes.length ? `<${tag}>${attributes.join('')}</${tag}>` : `<${tag}/>`);
}

function valueText(value: Value): string {
  const tagged = (tag: string, content: string): string => `<${tag}>${content}</${tag}>`;
  if (typeof value === 'string') return tagged('string', escapeXml(value));
  if (typeof value === 'boolean') return tagged('bool', String(value));
  if (typeof value === 'object' && value.kind !== 'number')
    return tagged(value.kind, value.items.map(valueText).join(''));
  const digits = typeof value === 'number' ? String(value) : value.text;
  return tagged(/^-?\d+$/.test(digits) ? 'int' : 'float', digits);
}

/** The line break and indentation before an offset, or nothing if other text stands before it on its line. */
export function breakBefore(text: string, offset: number): string {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return text[start - 1] !== '\n' ? '' : text.slice(start - (text[start - 2] === '\r' ? 2 : 1), offset);
}

/** Removes a span, and its line if it has one to itself. */
export function removal(text: string, { start, end }: Span): TextEdit {
  const endsLine = /^[ \t]*[\r\n]/.test(text.slice(end, end + 200));
  return { start: start - (endsLine ? breakBefore(text, start).length : 0), end, text: '' };
}

/** A piece of the donor's text, fit for a place in `target` that has this line break and indentation. */
export function transplanted(text: string, { start, end }: Span, target: string, lineBreak: string): string {
  const indentation = breakBefore(text, start).replace(/^\r?\n/, '');
  const piece = text
    .slice(start, end)
    .replace(
      />\s*\n([ \t]*)</g,
      (_, indent: string) => `>${lineBreak && lineBreak + indent.slice(indentation.length)}<`,
    );
  return target.includes('xmlns:xlink')
    ? piece
    : piece.replace(/ xlink:href/g, ' xmlns:xlink="http://www.w3.org/1999/xlink"$&');
}

/** Adds children at the end of an element, which may be an empty tag. */
export function appending({ text, element }: Written, write: (lineBreak: string) => string[]): TextEdit {
  const last = element.children.at(-1);
  const lineBreak = last ? breakBefore(text, last.start) : '';
  const content = write(lineBreak)
    .map(piece => lineBreak + piece)
    .join('');
  if (element.contentStart === element.end)
    return {
      start: element.end - 2,
      end: element.end,
      text: `>${content}</${qualifiedName(text, element)}>`,
    };
  const at = last?.end ?? element.contentStart;
  return { start: at, end: at, text: content };
}

export function qualifiedName(text: string, { start, contentStart }: XmlElement): string {
  return /[^\s/>]+/.exec(text.slice(start + 1, contentStart))![0];
}

const SYNTAX = /^(id|_?from|_?to|isdirected|xmlns.*)$/i;
const SYNTAX_OF: Record<string, RegExp> = { relend: /^(target|direction)$/i, graph: /^edgemode$/i };

function isSyntax({ tag }: XmlElement, name: string): boolean {
  return SYNTAX.test(name) || !!SYNTAX_OF[tag]?.test(name);
}

/** The XML attributes of a start tag that are the element's own data. */
export function dataAttributes({ text, element }: Written): ReturnType<typeof attributePlaces> {
  return attributePlaces(text, element.start).filter(({ name }) => !isSyntax(element, name));
}

/** The others, which say how to read it. */
export function syntaxOf({ element }: Written): Record<string, string> {
  return Object.fromEntries(Object.entries(element.attributes).filter(([name]) => isSyntax(element, name)));
}
