// Apart from floor.ts, whose parser types the library's declarations must not reach.

/** What is known of two elements: they differ in this attribute. */
export interface KnownDifference {
  name: string;
  /** The least that `meanDifference(a, b)` can then be. */
  minMean: number;
  /** The same for `contentDifference(a, b)`. */
  minContent?: number;
}
