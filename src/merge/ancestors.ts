// In a criss-cross merge git first merges the common ancestors. If they conflict, the base that it hands over has markers.
import type { Source } from '../formats/writing/plan';
import { keyedById, signatureOf } from './audit';
import { withMarkers } from './markers';
import type { Conflict, Merged, ResolveOptions } from './result';
import { hunksBetween } from './sequences';
import { withText } from './settings';
import { linesOf } from './text-merge';

const CONFLICT: Conflict = {
  id: 'ancestors',
  kind: 'ancestors',
  subject: 'the graph',
  ours: 'settled a conflict between the common ancestors in one way',
  theirs: 'settled it in another',
  places: [],
};

/** Merges over each of the two bases. It is a conflict if that gives two graphs. */
export function mergeOverAncestors(
  bases: Source[],
  ours: Source,
  { choices = {}, prefer, markerSize }: ResolveOptions,
  mergeOver: (base: Source, settling: ResolveOptions) => Merged,
): Merged {
  const distance = ({ text }: Merged): number =>
    hunksBetween(linesOf(ours.text), linesOf(text))?.reduce(
      (sum, { start, end, items }) => sum + end - start + items.length,
      0,
    ) ?? Number.MAX_SAFE_INTEGER;
  const [near, far] = bases
    .map(base => ({ base, ...mergeOver(base, { markerSize: undefined, prefer: undefined, choices: {} }) }))
    .sort((p, q) => distance(p) - distance(q));
  const [first, second] = [near, far].map(({ text }) => signatureOf(keyedById(withText(ours, text)!.graph)));
  const agree = first === second && near.conflicts.length === far.conflicts.length;
  const answer = choices[CONFLICT.id] ?? prefer;
  if (agree || answer) {
    const takesFar = agree ? false : answer === 'theirs';
    return mergeOver(takesFar ? far.base : near.base, {});
  }
  const merged = { text: near.text, notes: near.notes, by: near.by, conflicts: [CONFLICT] };
  if (!markerSize) return merged;
  const { text } = mergeOver(far.base, { prefer: 'theirs' });
  return { ...merged, text: withMarkers(near.text, text, text === near.text ? [CONFLICT] : [], markerSize) };
}
