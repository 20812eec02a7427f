import { findSorted } from '../../containers/sorted';

export const LANES = 4;

/**
 * The first rows constrain nothing and their duals stay 0. They stand in for rows that another row
 * implies, and there are several so that writes to them do not wait for each other.
 */
export const SPARE_ROWS = 16;

const NONE = new Int32Array(0);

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
export class Program {
  pairCount: i32 = 0;
  /** Node `i` of the first graph has the pairs `start[i]` to `start[i + 1] - 1`, sorted by `second`. */
  start: Int32Array;
  first: Int32Array;
  second: Int32Array;
  gain: Float64Array;
  /** The pair's number in the whole program. */
  origin: Int32Array;

  linkCount: i32 = 0;
  linkGain: Float64Array = new Float64Array(0);
  /** Link `l` has the ends `2l` and `2l + 1`. This is the pair at each end. */
  endPair: Int32Array = NONE;
  /** End `e` lies in the rows `endRows[2e]` and `endRows[2e + 1]`. */
  endRows: Int32Array = NONE;

  rowCount: i32 = 0;
  /** How many links a row holds; 0 for padding. */
  rowSize: Int32Array = NONE;
  /**
   * Pairs go in groups of `LANES`, and a group's rows are interleaved so that one vector holds a row of
   * each: a pair has every `LANES`th row from `firstRow` to `rowsEnd`.
   */
  groupStart: Int32Array = NONE;

  /** The link ends at pair `p`: `ends[endStart[p]]` to `ends[endStart[p + 1] - 1]`. See `listEnds`. */
  endStart: Int32Array = NONE;
  ends: Int32Array = NONE;

  constructor(
    readonly firstCount: i32,
    readonly secondCount: i32,
    maxPairs: i32,
  ) {
    this.start = new Int32Array(firstCount + 1);
    this.first = new Int32Array(maxPairs);
    this.second = new Int32Array(maxPairs);
    this.gain = new Float64Array(maxPairs);
    this.origin = new Int32Array(maxPairs);
  }

  get nodeCount(): i32 {
    return this.firstCount + this.secondCount;
  }

  /** Pairs come in order. `closePairs` follows the last. */
  addPair(i: i32, k: i32, gain: f64, origin: i32): void {
    const p = this.pairCount++;
    this.start[i + 1]++;
    this.first[p] = i;
    this.second[p] = k;
    this.gain[p] = gain;
    this.origin[p] = origin;
  }

  closePairs(maxLinks: i32): void {
    for (let i = 0; i < this.firstCount; i++) this.start[i + 1] += this.start[i];
    this.linkGain = new Float64Array(maxLinks);
    this.endPair = new Int32Array(2 * maxLinks);
    this.endRows = new Int32Array(4 * maxLinks);
  }

  /** The pair of node `i` of the first graph and node `k` of the second, or -1. */
  findPair(i: i32, k: i32): i32 {
    const from = this.start[i];
    const to = this.start[i + 1];
    return to - from === this.secondCount ? from + k : findSorted(this.second, from, to, k);
  }

  secondNode(p: i32): i32 {
    return this.firstCount + this.second[p];
  }

  firstRow(p: i32): i32 {
    return this.groupStart[p >> 2] + (p & 3);
  }

  rowsEnd(p: i32): i32 {
    return this.groupStart[(p >> 2) + 1];
  }

  listEnds(): void {
    if (this.endStart.length) return;
    const endPair = this.endPair;
    const start = (this.endStart = new Int32Array(this.pairCount + 1));
    const ends = (this.ends = new Int32Array(2 * this.linkCount));
    for (let end = 0; end < 2 * this.linkCount; end++) start[endPair[end]]++;
    for (let p = 0; p < this.pairCount; p++) start[p + 1] += start[p];
    for (let end = 2 * this.linkCount - 1; end >= 0; end--) ends[--start[endPair[end]]] = end;
  }
}

const FIRST_PRIMAL_WEIGHT = 4;

/** Values of the relaxed program's variables, and of the duals of its constraints. */
export class Iterate {
  x: Float64Array;
  z: Float64Array;
  rowDual: Float64Array;
  nodeDual: Float64Array;
  /** How far the duals move for a unit of primal movement, in mean link gains. */
  primalWeight: f64 = FIRST_PRIMAL_WEIGHT;

  constructor(pairCount: i32, linkCount: i32, rowCount: i32, nodeCount: i32) {
    this.x = new Float64Array(pairCount);
    this.z = new Float64Array(linkCount);
    this.rowDual = new Float64Array(rowCount);
    this.nodeDual = new Float64Array(nodeCount);
  }
}
