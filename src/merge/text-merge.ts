import { isSameList, mergeSequences, type OverlapRule } from './sequences';

/** The merge of three texts' lines, or nothing if they conflict. */
export type LineMerge = (base: string, ours: string, theirs: string) => string | undefined;

/** A quoted text and a comment are each one word, so that two edits to one of them are never spliced. */
const WORD = /"(?:[^"\\\n]|\\.)*"|<!--.*?-->|\/\*.*?\*\/|(?:\/\/|#).*|[\p{L}\p{N}_.]+|[ \t]+|[^]/gu;

export function linesOf(text: string): string[] {
  return text.split(/(?<=\n)/);
}

/** Follows git's rule, for where there is no git to ask. */
export const mergeLines: LineMerge = (base, ours, theirs) =>
  mergeSequences(linesOf(base), [linesOf(ours), linesOf(theirs)], () => undefined, true)?.join('');

/** Two additions that open alike, as `subgraph cluster_a` does, may be one thing, which is to be written once. */
const joinAdditions: OverlapRule = (base, ours, theirs) => {
  const [own, other] = [ours, theirs].map(words => words.filter(word => /\w/.test(word)).slice(0, 2));
  return base.length || (own.length === 2 && isSameList(own, other)) ? undefined : [...ours, ...theirs];
};

/**
 * Bolder than git: it joins changes that only touch, and merges the words of lines that both sides changed. That
 * keeps the authors' layout, but the result may be anything, so it must be checked against the merged graph.
 */
export const mergeWords: LineMerge = (base, ours, theirs) =>
  mergeSequences(linesOf(base), [linesOf(ours), linesOf(theirs)], (...lines) => {
    const [old, own, other] = lines.map((each): string[] => each.join('').match(WORD) ?? []);
    return joinAdditions(old, own, other) ?? mergeSequences(old, [own, other], joinAdditions);
  })?.join('');
