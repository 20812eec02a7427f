import type { Attributes, Span } from '../graph/graph';
import type { Collection, Value } from '../graph/value';
import { CHARACTER_WEIGHT, MAX_PATH_LENGTH, TOO_LONG_PATH } from './limits';
import { Abort } from './report';

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The number that a text spells, with no digit of an integer lost. */
export function parseNumber(text: string): Value | undefined {
  if (!DECIMAL.test(text)) {
    if (/^[+-]?nan$/i.test(text)) return { kind: 'number', text: 'NaN' };
    if (!/^[+-]?inf(inity)?$/i.test(text)) return undefined;
    return { kind: 'number', text: text.startsWith('-') ? '-Infinity' : 'Infinity' };
  }
  const number = Number(text) + 0;
  if (INTEGER.test(text) && !Number.isSafeInteger(number)) {
    const digits = text.replace(/^\+?(-?)0*/, '$1');
    if (digits !== String(number)) return { kind: 'number', text: digits };
  }
  return Number.isFinite(number) ? number || 0 : { kind: 'number', text };
}

export function parseBoolean(text: string): boolean | undefined {
  if (/^(true|1)$/i.test(text)) return true;
  return /^(false|0)$/i.test(text) ? false : undefined;
}

/** Names whose values are labels, versions or codes, so that `3.10` is not `3.1`. */
const TEXT_NAME =
  /(label|tooltip|url|href|title|text|name|comment|version|colou?r)$|(^|[^a-z])(ver|release|rev|revision|commit|hash|sha\d*|tag|code)$/i;

/**
 * For formats without types: a number where the text is plainly one. `007` stays text, as does `51e2`, which
 * is more often a hash than a number, and whatever stands under a name for text.
 */
export function guessValue(text: string, name = ''): Value {
  return looksNumeric(text) && !/^\d+e\d+$/i.test(text) && !TEXT_NAME.test(name) ? parseNumber(text)! : text;
}

export function looksNumeric(text: string): boolean {
  return DECIMAL.test(text) && !/^[+-]?0\d/.test(text);
}

const repeats = new WeakSet<Collection>();

/** Sets an attribute. A name given again keeps all its values: as a bag, or in order as a sequence. */
export function addAttribute(
  attributes: Map<string, Value>,
  name: string,
  value: Value,
  kind: 'bag' | 'seq' = 'bag',
): void {
  const earlier = attributes.get(name);
  if (earlier === undefined) {
    attributes.set(name, value);
  } else if (typeof earlier === 'object' && earlier.kind !== 'number' && repeats.has(earlier)) {
    earlier.items.push(value);
  } else {
    const repeat: Collection = { kind, items: [earlier, value] };
    repeats.add(repeat);
    attributes.set(name, repeat);
  }
}

/** The name of something nested. Every leaf repeats the names around it, so their length is limited. */
export function pathTo(prefix: string, name: string, span: Span): string {
  if (prefix.length > MAX_PATH_LENGTH) throw new Abort(TOO_LONG_PATH, span);
  return prefix + name;
}

/** See `maxWeight`. */
export function weightOf(attributes: Attributes): number {
  let weight = 0;
  attributes.forEach((value, name) => (weight += name.length * CHARACTER_WEIGHT + weightOfValue(value)));
  return weight;
}

function weightOfValue(value: Value): number {
  if (typeof value === 'string') return 1 + value.length * CHARACTER_WEIGHT;
  if (typeof value !== 'object') return 1;
  if (value.kind === 'number') return weightOfValue(value.text);
  return value.items.reduce((sum: number, item) => sum + weightOfValue(item), 1);
}
