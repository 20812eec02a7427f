import { EvaluationError } from './operands';

/** The work grows with the product of two lengths. docs/formats.md states this. */
const MAX_TEXT_LENGTH = 20_000;

/** A path is priced several times after the search has ended, so distances with a table of this many cells are kept. */
const MIN_KEPT_CELLS = 50_000;
const MAX_KEPT_DISTANCES = 5000;

type Distance = (p: string, q: string) => number;

function keepingLong(distance: Distance): Distance {
  const kept = new Map<string, Map<string, number>>();
  let count = 0;
  return (p, q) => {
    if (p === q) return 0;
    if (p.length * q.length < MIN_KEPT_CELLS) return distance(p, q);
    let known = kept.get(p)?.get(q);
    if (known === undefined) {
      if (++count % MAX_KEPT_DISTANCES === 0) kept.clear();
      known = distance(p, q);
      kept.set(p, (kept.get(p) ?? new Map<string, number>()).set(q, known));
    }
    return known;
  };
}

export const levenshtein = keepingLong((p, q) => {
  const row = lastRow(codePoints(p), codePoints(q), false);
  return row[row.length - 1];
});

/**
 * The least edit distance between the longer text and any part of the shorter one written twice.
 * Of two equally long texts, `q` is written twice.
 */
export const cyclicLevenshtein = keepingLong((p, q) => {
  const [first, second] = [codePoints(p), codePoints(q)];
  const [longer, shorter] = first.length >= second.length ? [first, second] : [second, first];
  return lastRow(longer, shorter.concat(shorter), true).reduce((least, cost) => Math.min(least, cost));
});

function codePoints(text: string): number[] {
  if (text.length > MAX_TEXT_LENGTH) {
    throw new EvaluationError(
      `a text of ${text.length} characters is past the limit of ${MAX_TEXT_LENGTH} for edit distances`,
    );
  }
  const points: number[] = [];
  for (const character of text) points.push(character.codePointAt(0)!);
  return points;
}

/** By code point, the rows of the current 32 that hold it. It is all zeros between calls. */
let rowsOfPoint: Int32Array | undefined;

/**
 * The distance from `pattern` to each prefix of `text`, or to the best part that ends there. This is Myers's bit-vector
 * method (1999): 32 rows of the usual table at a time, each cell held as its difference from its neighbour.
 */
function lastRow(pattern: number[], text: number[], startsAnywhere: boolean): number[] {
  const steps = new Int8Array(text.length).fill(Number(!startsAnywhere));
  const matches = (rowsOfPoint ??= new Int32Array(0x110000));
  for (let top = 0; top < pattern.length; top += 32) {
    const rows = Math.min(32, pattern.length - top);
    for (let row = 0; row < rows; row++) matches[pattern[top + row]] |= 1 << row;
    let [rises, falls] = [-1, 0];
    for (let at = 0; at < text.length; at++) {
      const stepsUp = (steps[at] + 1) >> 1;
      const stepsDown = steps[at] >>> 31;
      const match = matches[text[at]];
      const diagonal = ((((match | stepsDown) & rises) + rises) ^ rises) | match | stepsDown;
      const up = falls | ~(diagonal | rises);
      const down = rises & diagonal;
      steps[at] = ((up >>> (rows - 1)) & 1) - ((down >>> (rows - 1)) & 1);
      rises = (down << 1) | stepsDown | ~(match | falls | (up << 1) | stepsUp);
      falls = ((up << 1) | stepsUp) & (match | falls);
    }
    for (let row = 0; row < rows; row++) matches[pattern[top + row]] = 0;
  }
  const row = [pattern.length];
  for (let at = 0; at < steps.length; at++) row.push(row[at] + steps[at]);
  return row;
}
