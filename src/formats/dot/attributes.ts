import type { Attributes } from '../../graph/graph';
import type { AttributeMap } from '../builder';
import { noteCorrection } from '../corrections';
import { CHARACTER_WEIGHT } from '../limits';
import { exchanging } from '../orientation';
import { guessValueFor } from '../values';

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

/** Sets what a written value means. An empty one, and a node's label `\N`, say that there is none. */
export function setWritten(into: AttributeMap, name: string, written: Written, isNode = false): void {
  const text = written.text.trim();
  if (!written.text || (isNode && name === 'label' && text === '\\N')) return noteCorrection(into);
  const value = guessValueFor(into, name, text);
  // Ports have always been text.
  if (NAMING.has(name) && value !== text && written.isHtml !== undefined) noteCorrection(into);
  into.set(name, NAMING.has(name) ? text : value);
  if (text[0] === '<' && !!written.isHtml !== hasMarkup(text)) {
    // The value alone would not tell `<x>` from `"<x>"`, so the rarer of each such pair says which it is.
    into.set(`${name}.html`, !!written.isHtml);
    noteCorrection(into);
  }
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
