// This is not in floor.ts because the library's type declarations import it, and must not pull in the parser's types.

/** What is known of two elements: they differ in this attribute. */
export interface KnownDifference {
  name: string;
  /** The least that `meanDifference(a, b)` can then be. */
  minMean: number;
  /** The same for `contentDifference(a, b)`. */
  minContent?: number;
}
