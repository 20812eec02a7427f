// The distance cache knows a file by its bytes, so it must learn which files are no longer read as they were.
// A rule that changes the nodes or edges of a file that could be read before says so, here or to the builder.
import type { Attributes } from '../graph/graph';

/** Raise it with each release that changes a reading. It is part of the cache's key for corrected files. */
export const READING_REVISION = 1;

const corrected = new WeakSet<Attributes>();

/** These attributes are not what release 0.1.0 read. */
export function noteCorrection(attributes: Attributes): void {
  corrected.add(attributes);
}

export function isCorrected(attributes: Attributes): boolean {
  return corrected.has(attributes);
}
