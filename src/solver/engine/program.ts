/**
 * The oriented program: start from deleting and inserting everything, and maximise what is gained back.
 *
 *     maximise  Σ gain(p)·x(p) + Σ linkGain(l)·z(l)
 *     for each node:             Σ x(p) over its pairs ≤ 1, or = 1 if the node is required
 *     for each row of a pair p:  Σ z(l) over the row's links ≤ x(p)
 *
 * A pair substitutes a node. A link joins two pairs and substitutes the edges between their nodes. A row
 * holds the links of one pair that lead to the same node, so a link lies in two rows at each of its ends.
 * Nodes are numbered through both graphs: node `k` of the second is `firstCount + k`.
 */
export interface Program extends Pairs {
  required: Uint8Array;
  linkCount: number;
  linkGain: Float64Array;
  /** Link `l` has the ends `2l` and `2l + 1`. This is the pair at each end. */
  endPair: Int32Array;
  /** End `e` lies in the rows `endRows[2e]` and `endRows[2e + 1]`. */
  endRows: Int32Array;
  rowCount: number;
  /** How many links a row holds; 0 for padding. */
  rowSize: Int32Array;
  /**
   * Pairs go in groups of `LANES`, and a group's rows are interleaved so that one vector holds a row of
   * each: pair `p` has every `LANES`th row from `groupStart[p / LANES] + p % LANES` to the next group.
   */
  groupStart: Int32Array;
}

export interface Pairs {
  firstCount: number;
  secondCount: number;
  pairCount: number;
  /** Node `i` of the first graph has the pairs `start[i]` to `start[i + 1] - 1`, sorted by `second`. */
  start: Int32Array;
  first: Int32Array;
  second: Int32Array;
  gain: Float64Array;
  /** The pair's number in the whole program. */
  origin: Int32Array;
}

/** A program whose rows are numbered anyhow, from `SPARE_ROWS` up. */
export type Draft = Omit<Program, 'rowSize' | 'groupStart'>;

export const LANES = 4;

/**
 * The first rows constrain nothing and their duals stay 0. They stand in for rows that another row
 * implies, and there are several so that writes to them do not wait for each other.
 */
export const SPARE_ROWS = 16;

/** Values of the relaxed program's variables, and of the duals of its constraints. */
export interface Iterate {
  x: Float64Array;
  z: Float64Array;
  rowDual: Float64Array;
  nodeDual: Float64Array;
  /** How far the duals move for a unit of primal movement, in mean link gains. */
  primalWeight: number;
}

export const FIRST_PRIMAL_WEIGHT = 3;

export function blankIterate(program: Draft): Iterate {
  return {
    x: new Float64Array(program.pairCount),
    z: new Float64Array(program.linkCount),
    rowDual: new Float64Array(program.rowCount),
    nodeDual: new Float64Array(program.firstCount + program.secondCount),
    primalWeight: FIRST_PRIMAL_WEIGHT,
  };
}

/** The pair of node `i` of the first graph and node `k` of the second, or -1. */
export function findPair({ start, second, secondCount }: Pairs, i: number, k: number): number {
  let low = start[i];
  let high = start[i + 1];
  if (high - low === secondCount) return low + k;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (second[middle] === k) return middle;
    if (second[middle] < k) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** The link ends at each pair: `end[start[p]]` to `end[start[p + 1] - 1]`. */
export interface EndsByPair {
  start: Int32Array;
  end: Int32Array;
}

export function endsByPair({ pairCount, linkCount, endPair }: Program): EndsByPair {
  const start = new Int32Array(pairCount + 1);
  const end = new Int32Array(2 * linkCount);
  for (let e = 0; e < end.length; e++) start[endPair[e]]++;
  for (let p = 0; p < pairCount; p++) start[p + 1] += start[p];
  for (let e = end.length - 1; e >= 0; e--) end[--start[endPair[e]]] = e;
  return { start, end };
}
