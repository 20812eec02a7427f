import type { Span } from '../../graph/graph';
import type { Value } from '../../graph/value';
import { Abort, quote, type Report } from '../report';
import { parseBoolean, parseNumber } from '../values';
import { findAttribute, xmlAttribute } from './attributes';
import type { XmlElement } from './parse';

const WHOLE = new Set(['int', 'integer', 'long', 'short']);
const REAL = new Set(['float', 'double', 'real']);

export function isScalarType(type: string): boolean {
  return ['string', 'enum', 'bool', 'boolean'].includes(type) || WHOLE.has(type) || REAL.has(type);
}

export function typedText(element: XmlElement, type: string, report: Report): Value {
  const text = element.text.trim();
  return type === 'string' ? text : typedValue(text, type, report, contentOf(element, report.text));
}

/** A text as a value of the type named in lower case. What does not fit stays text, with a hint. */
export function typedValue(text: string, type: string, report: Report, span: Span): Value {
  const isBoolean = type === 'bool' || type === 'boolean';
  if (!isBoolean && !WHOLE.has(type) && !REAL.has(type)) return text;
  const value = isBoolean ? parseBoolean(text) : parseNumber(text);
  if (value === undefined || (WHOLE.has(type) && typeof value === 'number' && !Number.isInteger(value))) {
    const reading = value === undefined ? 'text' : 'a real number';
    report.add('hint', `${quote(text)} does not fit the type ${type}, and is read as ${reading}.`, span);
  }
  return value ?? text;
}

function contentOf({ start, contentStart, end }: XmlElement, text: string): Span {
  return contentStart === end ? { start, end } : { start: contentStart, end: text.lastIndexOf('<', end - 1) };
}

/** Whether edges are directed, by an XML attribute that must be one of `words`. */
export function directionBy(
  element: XmlElement,
  name: string,
  words: Map<string, boolean>,
  text: string,
): boolean | undefined {
  const word = xmlAttribute(element, name);
  if (!word) return undefined;
  const directed = words.get(word) ?? words.get(word.toLowerCase().replace(/\s/g, ''));
  if (directed !== undefined) return directed;
  const message = `${name} is ${quote(word)}, but must be one of: ${[...words.keys()].join(', ')}.`;
  throw new Abort(message, findAttribute(text, element.start, [name]) ?? element);
}

export const TRUTH = new Map([
  ['true', true],
  ['false', false],
  ['1', true],
  ['0', false],
]);
