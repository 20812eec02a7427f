import { EvaluationError } from './operands';

/** The work grows with the product of two lengths. docs/formats.md states this. */
const MAX_TEXT_LENGTH = 20_000;

export function levenshtein(p: string, q: string): number {
  if (p === q) return 0;
  const row = lastRow(codePoints(p), codePoints(q), false);
  return row[row.length - 1];
}

/**
 * The least edit distance between the longer text and any part of the shorter one written twice.
 * Of two equally long texts, `q` is written twice.
 */
export function cyclicLevenshtein(p: string, q: string): number {
  if (p === q) return 0;
  const [first, second] = [codePoints(p), codePoints(q)];
  const [longer, shorter] = first.length >= second.length ? [first, second] : [second, first];
  return lastRow(longer, shorter.concat(shorter), true).reduce((least, cost) => Math.min(least, cost));
}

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

/**
 * The distance from `pattern` to each prefix of `text`, or to the best part that ends there. This is Myers's bit-vector
 * method (1999): 32 rows of the usual table at a time, each cell held as its difference from its neighbour.
 */
function lastRow(pattern: number[], text: number[], startsAnywhere: boolean): number[] {
  const steps = new Int8Array(text.length).fill(Number(!startsAnywhere));
  for (let top = 0; top < pattern.length; top += 32) {
    const rows = Math.min(32, pattern.length - top);
    const matches = new Map<number, number>();
    for (let row = 0; row < rows; row++)
      matches.set(pattern[top + row], (matches.get(pattern[top + row]) ?? 0) | (1 << row));
    let [rises, falls] = [-1, 0];
    for (let at = 0; at < text.length; at++) {
      const [stepsUp, stepsDown] = [Number(steps[at] > 0), Number(steps[at] < 0)];
      const match = matches.get(text[at]) ?? 0;
      const diagonal = ((((match | stepsDown) & rises) + rises) ^ rises) | match | stepsDown;
      const [up, down] = [falls | ~(diagonal | rises), rises & diagonal];
      steps[at] = ((up >>> (rows - 1)) & 1) - ((down >>> (rows - 1)) & 1);
      rises = (down << 1) | stepsDown | ~(match | falls | (up << 1) | stepsUp);
      falls = ((up << 1) | stepsUp) & (match | falls);
    }
  }
  const row = [pattern.length];
  for (let at = 0; at < steps.length; at++) row.push(row[at] + steps[at]);
  return row;
}
