import { diffArrays } from 'diff';

/** Past this many changed lines the sides were rewritten, and their lines will not merge. */
const MOST_CHANGED_LINES = 4000;

/** Lines of the base, from `start` up to `end`, and what a side has in their place. */
interface Hunk {
  start: number;
  end: number;
  text: string;
}

function linesOf(text: string): string[] {
  return text.split(/(?<=\n)/);
}

function hunksBetween(base: string[], side: string[]): Hunk[] | undefined {
  const known = new Set(base);
  if (side.filter(line => !known.has(line)).length > MOST_CHANGED_LINES / 2) return undefined;
  const changes = diffArrays(base, side, { maxEditLength: MOST_CHANGED_LINES });
  if (!changes) return undefined;
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { added, removed, value } of changes) {
    if ((added || removed) && hunks.at(-1)?.end !== at) hunks.push({ start: at, end: at, text: '' });
    if (added) hunks.at(-1)!.text += value.join('');
    else at += value.length;
    if (removed) hunks.at(-1)!.end = at;
  }
  return hunks;
}

/**
 * Both sides' changes to the lines, or nothing if they change the same ones. It is bolder than git, and joins
 * changes that only touch, because the graph of the result is checked.
 */
export function mergeLines(baseText: string, ourText: string, theirText: string): string | undefined {
  const base = linesOf(baseText);
  const [ours, theirs] = [ourText, theirText].map(text => hunksBetween(base, linesOf(text)));
  if (!ours || !theirs) return undefined;
  let [text, at] = ['', 0];
  let last: Hunk | undefined;
  for (const hunk of [...ours, ...theirs].sort((p, q) => p.start - q.start || p.end - q.end)) {
    if (last?.start === hunk.start && last.end === hunk.end && last.text === hunk.text) continue;
    if (hunk.start < at) return undefined;
    text += base.slice(at, hunk.start).join('') + hunk.text;
    [at, last] = [hunk.end, hunk];
  }
  return text + base.slice(at).join('');
}
