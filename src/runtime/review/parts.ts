import { pairByLikeness, SURE } from '../../review/likeness';
import type { Part } from '../tasks/review-tasks';

/** Two blocks at one place, or under one heading, need be less alike than others to be one. */
const SAME_PLACE = 0.2;
const SAME_NAME = 0.4;

/** The pages, blocks or records that differ between two versions of a file, each with what it became. */
export function changedParts(before: Part[], after: Part[]): [Part | undefined, Part | undefined][] {
  const unclaimed = new Map<string, Part[]>();
  for (const part of before) unclaimed.set(part.digest, [...(unclaimed.get(part.digest) ?? []), part]);
  const added = after.filter(({ digest }) => !unclaimed.get(digest)?.shift());
  const left = new Set([...unclaimed.values()].flat());
  const removed = before.filter(part => left.has(part));
  const bonusOf = (old: Part, fresh: Part): number => {
    if (old.id === fresh.id && !old.isNumbered && !fresh.isNumbered) return 4 * SURE;
    // Where no block came or went, one that keeps its place was rewritten.
    const place = before.length === after.length ? SURE : SAME_PLACE;
    return (old.id === fresh.id ? place : 0) + (old.name === fresh.name ? SAME_NAME : 0);
  };
  const pairs = pairByLikeness(
    removed.map(({ fingerprint }) => fingerprint),
    added.map(({ fingerprint }) => fingerprint),
    (from, to) => bonusOf(removed[from], added[to]),
  );
  const origins = new Map(pairs.map(([from, to]) => [added[to], removed[from]]));
  const kept = new Set(origins.values());
  return [
    ...added.map((part): [Part | undefined, Part] => [origins.get(part), part]),
    ...removed.filter(part => !kept.has(part)).map((part): [Part, undefined] => [part, undefined]),
  ];
}
