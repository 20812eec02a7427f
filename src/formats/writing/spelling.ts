import { spelled, type Value } from '../../graph/value';

export function isWholeNumber(value: Value): boolean {
  return typeof value !== 'string' && /^-?\d+$/.test(spelled(value));
}

/** Writes what the pattern finds as numbered characters, which XML and GML both read. */
export function withCharacterNumbers(text: string, pattern: RegExp): string {
  return text.replace(pattern, character => `&#${character.codePointAt(0)};`);
}

export function inOneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

export function escapeXml(text: string): string {
  const names: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };
  return text.replace(/[&<>"'\t\r\n]/g, mark => `&${names[mark] ?? `#${mark.charCodeAt(0)}`};`);
}
