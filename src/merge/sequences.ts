// The three-way merge of lists: of lines, of the words in them, or of a label's rows.
import { diffArrays } from 'diff';

/** Past this many changed items the sides were rewritten, and will not merge item by item. */
const MAX_CHANGED_ITEMS = 4000;

/** Items of the base, from `start` up to `end`, and what a side has in their place. */
export interface Hunk {
  start: number;
  end: number;
  items: string[];
}

/** What to make of a stretch that both sides changed. Nothing if it is a conflict. */
export type OverlapRule = (base: string[], ours: string[], theirs: string[]) => string[] | undefined;

export function hunksBetween(base: string[], side: string[]): Hunk[] | undefined {
  const known = new Set(base);
  if (side.filter(item => !known.has(item)).length > MAX_CHANGED_ITEMS / 2) return undefined;
  const changes = diffArrays(base, side, { maxEditLength: MAX_CHANGED_ITEMS });
  if (!changes) return undefined;
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { added, removed, value } of changes) {
    if ((added || removed) && hunks.at(-1)?.end !== at) hunks.push({ start: at, end: at, items: [] });
    if (added) hunks.at(-1)!.items.push(...value);
    else at += value.length;
    if (removed) hunks.at(-1)!.end = at;
  }
  return hunks;
}

/** Both sides' changes. With `isStrict`, changes that only touch overlap too, as they do for git. */
export function mergeSequences(
  base: string[],
  sides: [ours: string[], theirs: string[]],
  onOverlap: OverlapRule,
  isStrict = false,
): string[] | undefined {
  const [ours, theirs] = sides.map(side => hunksBetween(base, side));
  if (!ours || !theirs) return undefined;
  const stretches: { start: number; end: number; hunks: Hunk[] }[] = [];
  for (const hunk of [...ours, ...theirs].sort((p, q) => p.start - q.start || p.end - q.end)) {
    const last = stretches.at(-1);
    const touches = last?.end === hunk.start && (isStrict || last.start === hunk.end);
    if (last && (hunk.start < last.end || touches)) {
      last.end = Math.max(last.end, hunk.end);
      last.hunks.push(hunk);
    } else stretches.push({ start: hunk.start, end: hunk.end, hunks: [hunk] });
  }
  const ourHunks = new Set(ours);
  const pieces: string[][] = [];
  let at = 0;
  for (const { start, end, hunks } of stretches) {
    const [own, other] = [true, false].map(isOurs =>
      patched(
        base,
        start,
        end,
        hunks.filter(hunk => ourHunks.has(hunk) === isOurs),
      ),
    );
    const items =
      hunks.length === 1
        ? hunks[0].items
        : isSameList(own, other)
          ? own
          : onOverlap(base.slice(start, end), own, other);
    if (!items) return undefined;
    pieces.push(base.slice(at, start), items);
    at = end;
  }
  return [...pieces, base.slice(at)].flat();
}

function patched(base: string[], start: number, end: number, hunks: Hunk[]): string[] {
  const kept = (at: number): string[] => base.slice(hunks[at - 1]?.end ?? start, hunks[at]?.start ?? end);
  return [...hunks.flatMap(({ items }, at) => [...kept(at), ...items]), ...kept(hunks.length)];
}

export function isSameList<Item>(p: Item[], q: Item[]): boolean {
  return p.length === q.length && p.every((item, at) => item === q[at]);
}
