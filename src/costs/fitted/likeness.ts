import { levenshtein } from '../expression/edit-distance';

/** Longer texts are judged by their start. */
const MAX_WORDS = 400;
/** With more unmatched words than this, only equal ones count. */
const MAX_UNMATCHED_WORDS = 12;
const MAX_CACHED_TEXTS = 50_000;

const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|\p{L}+|\d+|[^\p{ASCII}\s\p{P}]/gu;

const wordCache = new Map<string, string[]>();

/** `parseXMLFile_2` has the words `parse`, `xml`, `file` and `2`. */
export function wordsOf(text: string): string[] {
  let words = wordCache.get(text);
  if (words) return words;
  if (wordCache.size >= MAX_CACHED_TEXTS) wordCache.clear();
  words = (text.match(WORD) ?? []).slice(0, MAX_WORDS).map(word => word.toLowerCase());
  wordCache.set(text, words);
  return words;
}

/** From 0 to 1: the share of two texts' words, by weight, that the other has too, or nearly. It is symmetric. */
export function likeness(
  first: string,
  second: string,
  weightOf: (word: string) => number = () => 1,
): number {
  if (first === second) return 1;
  const [p, q] = first < second ? [wordsOf(first), wordsOf(second)] : [wordsOf(second), wordsOf(first)];
  // A number says half as much as a word: `step 1` is more like `step 2` than like `phase 1`.
  const weigh = (word: string): number => weightOf(word) * (/^\d/.test(word) ? 0.5 : 1);
  const unused = new Map<string, number>();
  let [shared, total] = [0, 0];
  for (const word of q) {
    unused.set(word, (unused.get(word) ?? 0) + 1);
    total += weigh(word);
  }
  const unmatched: string[] = [];
  for (const word of p) {
    const left = unused.get(word) ?? 0;
    total += weigh(word);
    if (!left) unmatched.push(word);
    else shared += 2 * weigh(word);
    if (left > 1) unused.set(word, left - 1);
    else unused.delete(word);
  }
  for (const word of Math.max(unmatched.length, unused.size) > MAX_UNMATCHED_WORDS ? [] : unmatched) {
    const other = [...unused.keys()].find(each => wordLikeness(word, each) > 0);
    if (other === undefined) continue;
    shared += 2 * Math.min(weigh(word), weigh(other)) * wordLikeness(word, other);
    unused.delete(other);
  }
  return total && shared / total;
}

/**
 * For an abbreviation (`config`, `configuration`), an ending (`sort`, `quicksort`) or a typing error (`recieve`). 0
 * for anything further apart.
 */
function wordLikeness(p: string, q: string): number {
  const [shorter, longer] = p.length < q.length ? [p, q] : [q, p];
  if (shorter.length < 3 || longer.length > 60 || /^\d/.test(p) || /^\d/.test(q)) return 0;
  if (longer.startsWith(shorter) || (shorter.length > 3 && longer.endsWith(shorter)))
    return 0.4 + (0.6 * shorter.length) / longer.length;
  if (shorter.length < 4 || 3 * shorter.length < 2 * longer.length) return 0;
  const share = 1 - levenshtein(p, q) / longer.length;
  return share >= 0.66 ? share : 0;
}
