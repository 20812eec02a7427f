import { formatValue, type Value } from '../graph/value';

/** A value as text, with no quotes and no escapes. */
export function spelled(value: Value): string {
  return typeof value === 'string' ? value : formatValue(value);
}

export function isWholeNumber(value: Value): boolean {
  return typeof value !== 'string' && /^-?\d+$/.test(spelled(value));
}

/** Writes what the pattern finds as numbered characters, which XML and GML both read. */
export function withCharacterNumbers(text: string, pattern: RegExp): string {
  return text.replace(pattern, character => `&#${character.codePointAt(0)};`);
}
