import type { Span } from '../graph/graph';

export interface TextEdit extends Span {
  text: string;
}

/** The smallest single edit that turns one text into another. */
export function editBetween(before: string, after: string): TextEdit {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  if (/[\r\ud800-\udbff]/.test(before[start - 1] ?? '')) start--;
  let tail = 0;
  while (
    tail < shortest - start &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  )
    tail++;
  if (tail && /[\udc00-\udfff]/.test(before[before.length - tail])) tail--;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}

/** The smallest edit that makes a span of a text read `replacement`. */
export function editWithin(text: string, { start, end }: Span, replacement: string): TextEdit {
  const edit = editBetween(text.slice(start, end), replacement);
  return { ...edit, start: start + edit.start, end: start + edit.end };
}

/** Where an offset lies once the edit is made. */
export function shifted(offset: number, { start, end, text }: TextEdit): number {
  return offset <= start ? offset : Math.max(start, offset - end + start + text.length);
}

export function contains({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function escapeXml(text: string): string {
  const names: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };
  return text.replace(/[&<>"'\t\r\n]/g, mark => `&${names[mark] ?? `#${mark.charCodeAt(0)}`};`);
}
