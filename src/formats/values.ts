import type { Collection, Value } from '../graph/value';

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

/** For formats without types: a number where the text is plainly one, so `007` stays text. */
export function guessValue(text: string): Value {
  return DECIMAL.test(text) && !/^[+-]?0\d/.test(text) ? (parseNumber(text) ?? text) : text;
}

const repeats = new WeakSet<Collection>();

/** Sets an attribute. A name given again keeps all its values, as a bag. */
export function addAttribute(attributes: Map<string, Value>, name: string, value: Value): void {
  const earlier = attributes.get(name);
  if (earlier === undefined) {
    attributes.set(name, value);
  } else if (typeof earlier === 'object' && earlier.kind === 'bag' && repeats.has(earlier)) {
    earlier.items.push(value);
  } else {
    const bag: Collection = { kind: 'bag', items: [earlier, value] };
    repeats.add(bag);
    attributes.set(name, bag);
  }
}
