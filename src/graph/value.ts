/** An attribute's value. Every form is plain JSON, so values cross threads and processes unchanged. */
export type Value = number | string | boolean | ExactNumber | Collection;

/** A number that JSON's doubles cannot hold: an integer past 2^53 as its digits, `NaN` or `[-]Infinity`. */
export interface ExactNumber {
  kind: 'number';
  text: string;
}

/** In a `set` or a `bag` order does not count; in a `set` neither does repetition. */
export interface Collection {
  kind: 'seq' | 'tup' | 'set' | 'bag';
  items: Value[];
}

/** A text that two values share exactly when they are equal. */
export function valueKey(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object') return String(value);
  if (value.kind === 'number') return `#${value.text}`;
  let keys = value.items.map(valueKey);
  if (value.kind === 'set') keys = [...new Set(keys)];
  if (value.kind === 'set' || value.kind === 'bag') keys.sort();
  return `${value.kind}(${keys.join()})`;
}

export function valuesEqual(p: Value, q: Value): boolean {
  return p === q || (typeof p === 'object' && typeof q === 'object' && valueKey(p) === valueKey(q));
}

const BRACKETS = { seq: '[]', tup: '()', set: '{}', bag: '{}' };

/** A value for people to read. Text is quoted only where it could pass for something else. */
export function formatValue(value: Value): string {
  if (typeof value === 'string') return isPlainlyText(value) ? value : JSON.stringify(value);
  if (typeof value !== 'object') return String(value);
  if (value.kind === 'number') return value.text;
  const [open, close] = BRACKETS[value.kind];
  return open + value.items.map(formatValue).join(', ') + close;
}

/** A value as text, with no quotes and no escapes. */
export function spelled(value: Value): string {
  return typeof value === 'string' ? value : formatValue(value);
}

function isPlainlyText(text: string): boolean {
  return Number.isNaN(Number(text)) && !/^(true|false|NaN)$|^[[({"\s]|\s$|\p{Cc}/u.test(text);
}

export function isNumber(value: Value): boolean {
  return typeof value === 'number' || (typeof value === 'object' && value.kind === 'number');
}
