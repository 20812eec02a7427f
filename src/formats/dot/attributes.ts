import type { Attributes } from '../../graph/graph';
import type { Value } from '../../graph/value';
import type { AttributeMap } from '../builder';
import { CHARACTER_WEIGHT } from '../limits';
import { exchanging } from '../orientation';
import { guessValue } from '../values';

/** A value as it is written. An HTML string has its outer brackets. */
export interface Written {
  text: string;
  isHtml?: boolean;
}

export type WrittenAttributes = ReadonlyMap<string, Written>;

/** Graphviz's attributes that name something, beyond those that are text in every format. */
const NAMING = new Set(
  'id class group layer lhead ltail samehead sametail headport tailport root'.split(' '),
);

/**
 * Sets what a written value means. An empty one, and a node's label `\N`, say that there is none. A node's empty
 * label is kept, since a node with none is drawn with its name.
 */
export function setWritten(into: AttributeMap, name: string, written: Written, isNode = false): void {
  const text = written.text.trim();
  if (isNode && name === 'label' ? text === '\\N' : !written.text) return;
  // A tooltip of one space is how people turn Graphviz's own tooltip off.
  if (!text && name.endsWith('tooltip')) into.set(name, ' ');
  else into.set(name, NAMING.has(name) ? text : guessValue(text, name));
  // The value alone would not tell `<x>` from `"<x>"`, so the rarer of each such pair says which it is.
  if (text[0] === '<' && !!written.isHtml !== hasMarkup(text)) into.set(`${name}.html`, !!written.isHtml);
}

/** A graph's own attributes have no price, so a number with a spelling of its own, such as `1.10`, can stay text. */
export function setWrittenOfGraph(into: AttributeMap, name: string, written: Written): void {
  setWritten(into, name, written);
  const spelling = spellingOf(written, into.get(name));
  if (spelling) into.set(name, spelling);
}

/** Whether a value was written as an HTML string. */
export function isHtmlValue(name: string, text: string, attributes?: Attributes): boolean {
  return text[0] === '<' && !!(attributes?.get(`${name}.html`) ?? hasMarkup(text));
}

/** To Graphviz every value is text, so `python=3.10` is not `python=3.1`. */
export function spellingOf({ text }: Written, value: Value | undefined): string | undefined {
  return typeof value === 'number' && String(value) !== text.trim() ? text.trim() : undefined;
}

function hasMarkup(text: string): boolean {
  return text.endsWith('>') && /<\/|\/\s*>/.test(text);
}

export function weightOfWritten(attributes: WrittenAttributes): number {
  let weight = 0;
  for (const [name, { text }] of attributes) weight += 1 + (name.length + text.length) * CHARACTER_WEIGHT;
  return weight;
}

const END_PAIRS: [string, string][] = [
  ...'port label label.html clip URL href target tooltip _lp'
    .split(' ')
    .map((part): [string, string] => [`tail${part}`, `head${part}`]),
  ['ltail', 'lhead'],
  ['sametail', 'samehead'],
];
const exchangeEnds = exchanging(END_PAIRS);
const exchangeEndsAndArrows = exchanging([...END_PAIRS, ['arrowtail', 'arrowhead']]);

/** An undirected edge has arrows only if `dir` asks for them. */
export function reverseDotEdge(attributes: Attributes): Attributes {
  const dir = attributes.get('dir');
  if (dir === 'both') return exchangeEndsAndArrows(attributes);
  if (dir !== 'forward' && dir !== 'back') return exchangeEnds(attributes);
  return new Map(exchangeEndsAndArrows(attributes)).set('dir', dir === 'back' ? 'forward' : 'back');
}
