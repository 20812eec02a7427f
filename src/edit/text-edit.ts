import { diffLines } from 'diff';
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
function editWithin(text: string, { start, end }: Span, replacement: string): TextEdit {
  const edit = editBetween(text.slice(start, end), replacement);
  return { ...edit, start: start + edit.start, end: start + edit.end };
}

/** Past this many changed lines, finding the fewest takes longer than it is worth. */
const MAX_CHANGED_LINES = 2000;

/** Edits that turn one text into another and leave the lines between them alone. */
export function editsBetween(before: string, after: string): TextEdit[] {
  const hunks = diffLines(before, after, { maxEditLength: MAX_CHANGED_LINES });
  if (!hunks) return [editBetween(before, after)];
  const edits: TextEdit[] = [];
  let at = 0;
  for (const { added, removed, value } of hunks) {
    if ((added || removed) && edits.at(-1)?.end !== at) edits.push({ start: at, end: at, text: '' });
    if (added) edits.at(-1)!.text += value;
    else at += value.length;
    if (removed) edits.at(-1)!.end = at;
  }
  return edits.map(edit => editWithin(before, edit, edit.text));
}

/** Makes edits that do not overlap. Those at one place keep their order. */
export function applyEdits(text: string, edits: TextEdit[]): string {
  let [result, at] = ['', 0];
  for (const edit of edits.toSorted((p, q) => p.start - q.start)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** Where an offset lies once the edit is made. */
export function shifted(offset: number, { start, end, text }: TextEdit): number {
  return offset <= start ? offset : Math.max(start, offset - end + start + text.length);
}

export function contains({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
