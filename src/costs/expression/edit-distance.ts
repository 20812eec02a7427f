import { EvaluationError } from './operands';

/** The work grows with the product of two lengths. docs/formats.md states this. */
const LONGEST_TEXT = 20_000;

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
  if (text.length > LONGEST_TEXT) {
    throw new EvaluationError(
      `a text of ${text.length} characters is past the limit of ${LONGEST_TEXT} for edit distances`,
    );
  }
  const points: number[] = [];
  for (const character of text) points.push(character.codePointAt(0)!);
  return points;
}

/** The distance from `pattern` to each prefix of `text`, or to the best part that ends there. */
function lastRow(pattern: number[], text: number[], startsAnywhere: boolean): number[] {
  const row: number[] = [];
  for (let at = 0; at <= text.length; at++) row.push(startsAnywhere ? 0 : at);
  for (const symbol of pattern) {
    let diagonal = row[0];
    let left = ++row[0];
    for (let at = 1; at <= text.length; at++) {
      const above = row[at];
      left = row[at] = Math.min(Math.min(above, left) + 1, diagonal + (symbol === text[at - 1] ? 0 : 1));
      diagonal = above;
    }
  }
  return row;
}
