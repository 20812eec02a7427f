import { Iterate, Program, SPARE_ROWS } from '../../engine/core/program';
import { arrangeRows } from '../../engine/core/rows';
import { allOpen, type Subproblem } from '../../engine/core/subproblem';
import { inverseOf, type NodeMap } from '../../problem';
import { degreeOf } from '../neighbourhoods';
import type { Gains } from './gains';

/** A pair with more links than this is neither expanded nor priced exactly. */
export const MAX_PAIR_LINKS = 40_000;
/** A pair with up to this many links brings the pairs at their other ends along, which saves a round. */
const MAX_EAGER_LINKS = 16;
/** How far the relaxation must take a pair for it to be expanded. */
const MIN_PAIR_USE = 0.001;
/** How far it must take a link, as a share of that, for the pair at its other end to be kept. */
const MIN_LINK_USE = 0.01;
/**
 * How far it must take a pair for its nodes to be freed. Each free node is priced against all others in every round,
 * so a large graph frees few. Where the solution is spread thinly over many pairs, that can leave the bound short.
 */
const MIN_FREEING_USE = { small: 0.002, large: 0.2 };
const MAX_SMALL_GRAPH_NODES = 3000;

interface Pair {
  i: number;
  k: number;
  /** Of its nodes; until it is expanded, with the most that half of each of its links can add. */
  gain: number;
  /** Its value in the relaxation. */
  x: number;
  /** Where its rows begin in `rowDual`, and its links in `use`. -1 until it is expanded. */
  firstRow: number;
  firstSlot: number;
}

/**
 * The part of the oriented program that is written out, and its iterate. It relaxes the whole in three ways, and
 * takes each back only where its solution makes use of it.
 *
 * - A pair that is not kept has no variable. An expanded pair gains half of a link to it, whatever it does.
 * - A pair that is kept but not expanded has no links of its own, and gains as its stars do.
 * - A node that is not free can be had for the cost of its star, whatever becomes of its partner in the best map.
 */
export class RestrictedProgram {
  /** By node: whether its dual may fall below the cost of its star. */
  readonly isFree: Uint8Array;
  /** Less the cost of its star for a node that is not free, as are the gains of its pairs in the program. */
  private readonly nodeDual: Float64Array;
  private readonly pairs: Pair[] = [];
  private readonly byKey = new Map<number, Pair>();
  private readonly rowDual: number[] = new Array<number>(SPARE_ROWS).fill(0);
  /** For each expanded pair, arc of its first node and arc of its second: how far the relaxation takes that link. */
  private readonly use: number[] = [];
  /** The same for the dual of the link's row at a pair that is not expanded. */
  private readonly farDual: number[] = [];
  private readonly firstCount: number;
  private readonly inverse: Int32Array;

  /** `roughGain` is no less than what a pair's stars gain, and quick for any pair. */
  constructor(
    private readonly gains: Gains,
    private readonly roughGain: (i: number, k: number) => number,
    private readonly nodeMap: NodeMap,
    private readonly maxSize: number,
  ) {
    this.firstCount = nodeMap.length;
    this.inverse = inverseOf(nodeMap, gains.starCost.length - nodeMap.length);
    this.isFree = Uint8Array.from([...nodeMap, ...this.inverse], partner => Number(partner < 0));
    this.nodeDual = new Float64Array(this.isFree.length);
  }

  /** In pairs and links. */
  get size(): number {
    return this.pairs.length + this.use.length;
  }

  get isFull(): boolean {
    return this.size >= this.maxSize;
  }

  has(i: number, k: number): boolean {
    return this.byKey.has(this.keyOf(i, k));
  }

  /** What the program leaves out of a node's dual. */
  offsetOf(node: number): number {
    return this.isFree[node] ? 0 : this.gains.starCost[node];
  }

  /** Keeps a pair that the duals fail to cover. */
  add(i: number, k: number): void {
    const pair = this.keep(i, k);
    if (pair && this.gains.sizeOf(i, k) <= MAX_EAGER_LINKS) this.expand(pair);
  }

  /** Frees a node of the first graph and its partner in the best map. False if there was nothing to do. */
  free(i: number): boolean {
    const pair = i < 0 || this.nodeMap[i] < 0 ? undefined : this.keep(i, this.nodeMap[i]);
    if (!pair || this.isFree[i]) return false;
    for (const node of [i, this.firstCount + pair.k]) {
      this.nodeDual[node] += this.offsetOf(node);
      this.isFree[node] = 1;
    }
    pair.x = 1;
    this.expand(pair);
    return true;
  }

  /** Keeps, expands or frees where the solution makes use of what is left out. Freeing is the last resort. */
  refine(): void {
    const { nodeMap } = this;
    const minFreeingUse = MIN_FREEING_USE[nodeMap.length > MAX_SMALL_GRAPH_NODES ? 'large' : 'small'];
    const outside: [j: number, l: number][] = [];
    const [unexpanded, complete]: Pair[][] = [[], []];
    for (const pair of this.pairs) {
      if (pair.x <= MIN_PAIR_USE) continue;
      const isBest = nodeMap[pair.i] === pair.k;
      const count = outside.length;
      if (pair.firstSlot >= 0) {
        this.forLinks(pair, (j, l, slot) => {
          const isUsed = this.use[slot] > MIN_LINK_USE * pair.x;
          if (isUsed && !(isBest && nodeMap[j] === l) && !this.has(j, l)) outside.push([j, l]);
        });
      }
      if (isBest) continue;
      if (pair.firstSlot < 0 && this.gains.sizeOf(pair.i, pair.k) <= MAX_PAIR_LINKS) unexpanded.push(pair);
      else if (outside.length === count && pair.x > minFreeingUse) complete.push(pair);
    }
    for (const [j, l] of outside) this.keep(j, l);
    for (const pair of unexpanded) this.expand(pair);
    for (const pair of complete) this.freeFor(pair);
  }

  /** Frees the nodes of a pair that the best map lacks. If they are free, their neighbours, which lose links by it. */
  private freeFor({ i, k }: Pair): void {
    const { inverse } = this;
    const { first, second } = this.gains;
    if ([i, inverse[k]].filter(node => this.free(node)).length) return;
    for (let a = first.start[i]; a < first.start[i + 1]; a++) this.free(first.neighbour[a]);
    for (let b = second.start[k]; b < second.start[k + 1]; b++) this.free(inverse[second.neighbour[b]]);
  }

  /** The program as the engine takes it, and a way to take its iterate back. */
  write(): [subproblem: Subproblem, readBack: () => void] {
    const { gains, use, rowDual, farDual } = this;
    const { first, second } = gains;
    const pairs = this.pairs.sort((p, q) => p.i - q.i || p.k - q.k);
    const program = new Program(this.firstCount, this.inverse.length, pairs.length);
    const iterate = new Iterate(pairs.length, use.length, 0, 0);
    iterate.nodeDual = this.nodeDual;
    pairs.forEach(({ i, k, gain, x }, p) => {
      program.addPair(i, k, gain - this.offsetOf(i) - this.offsetOf(this.firstCount + k), p);
      iterate.x[p] = x;
    });
    program.closePairs(use.length);

    // The rows at pairs that are not expanded follow the others, one for each slot.
    const farRows = rowDual.length;
    const slots = new Int32Array(2 * use.length);
    const setEnd = (end: number, p: number, a: number, b: number): void => {
      const { i, k, firstRow, firstSlot } = pairs[p];
      const row = a - first.start[i];
      const column = b - second.start[k];
      program.endPair[end] = p;
      program.endRows[2 * end] = firstRow + row;
      program.endRows[2 * end + 1] = firstRow + degreeOf(first, i) + column;
      slots[end] = firstSlot + row * degreeOf(second, k) + column;
    };
    pairs.forEach((pair, p) => {
      if (pair.firstSlot < 0) return;
      this.forLinks(pair, (j, l, slot, a, b) => {
        const gain = gains.ofArcs(pair.i, a, pair.k, b);
        const q = gain > 0 ? program.findPair(j, l) : -1;
        const isWhole = q >= 0 && pairs[q].firstSlot >= 0;
        if (gain <= 0 || (isWhole && q < p)) return;
        const link = program.linkCount++;
        const far = 2 * link + 1;
        setEnd(2 * link, p, a, b);
        // With both its ends at one pair, a link can be taken only half.
        if (q < 0) setEnd(far, p, a, b);
        else if (isWhole) setEnd(far, q, first.reverse[a], second.reverse[b]);
        else [program.endPair[far], program.endRows[2 * far], slots[far]] = [q, farRows + slot, slot];
        program.linkGain[link] = q < 0 || isWhole ? gain : gain / 2;
        iterate.z[link] = (use[slot] + use[slots[far]]) / (q < 0 ? 4 : 2);
      });
    });
    const ownRows = program.endRows.slice(0, 4 * program.linkCount);
    const duals = new Float64Array(farRows + use.length);
    duals.set(rowDual);
    duals.set(farDual, farRows);
    iterate.rowDual = arrangeRows(program, duals);

    const readBack = (): void => {
      const { endPair, endRows, linkCount } = program;
      pairs.forEach((pair, p) => (pair.x = iterate.x[p]));
      for (let at = 0; at < ownRows.length; at++) {
        const row = ownRows[at];
        if (row >= farRows) farDual[row - farRows] = iterate.rowDual[endRows[at]];
        else rowDual[row] = iterate.rowDual[endRows[at]];
      }
      for (let end = 0; end < 2 * linkCount; end++)
        use[slots[end]] = iterate.z[end >> 1] * (endPair[end] === endPair[end ^ 1] ? 2 : 1);
    };
    return [allOpen(program, iterate, new Uint8Array(program.nodeCount)), readBack];
  }

  /** Nothing if the pair is forbidden, or there is no room. */
  private keep(i: number, k: number): Pair | undefined {
    const { gains } = this;
    const known = this.byKey.get(this.keyOf(i, k));
    if (known || this.isFull) return known;
    const gain = gains.sizeOf(i, k) > MAX_PAIR_LINKS ? this.roughGain(i, k) : gains.ofStars(i, k);
    // A forbidden pair is kept as one that never pays, so that no link can lead to it.
    const pair = {
      i,
      k,
      gain: Math.max(gain, -this.gains.starCost[i] - this.gains.starCost[this.firstCount + k]),
      x: 0,
      firstRow: -1,
      firstSlot: -1,
    };
    this.pairs.push(pair);
    this.byKey.set(this.keyOf(i, k), pair);
    return pair;
  }

  private expand(pair: Pair): void {
    const { gains, nodeMap } = this;
    const { i, k } = pair;
    if (pair.firstSlot >= 0 || this.isFull || gains.sizeOf(i, k) > MAX_PAIR_LINKS) return;
    if (gains.ofStars(i, k) < pair.gain) return;
    const { rowDual, columnDual, columnOf } = gains.arcMatching;
    [pair.gain, pair.firstRow, pair.firstSlot] = [gains.ofNodes(i, k), this.rowDual.length, this.use.length];
    for (let row = 0; row < degreeOf(gains.first, i); row++) this.rowDual.push(rowDual[row]);
    for (let row = 0; row < degreeOf(gains.second, k); row++) this.rowDual.push(columnDual[row]);
    const isBest = nodeMap[i] === k;
    this.forLinks(pair, (j, l, _, a, b) => {
      const isTaken = isBest
        ? nodeMap[j] === l
        : columnOf[a - gains.first.start[i]] === b - gains.second.start[k];
      this.use.push(isTaken ? pair.x : 0);
      this.farDual.push(0);
    });
    if (isBest || gains.sizeOf(i, k) > MAX_EAGER_LINKS) return;
    this.forLinks(pair, (j, l, _, a, b) => gains.ofArcs(i, a, k, b) > 0 && this.keep(j, l));
  }

  private keyOf(i: number, k: number): number {
    return i * this.inverse.length + k;
  }

  /** Visits arc `a`, to node `j`, with arc `b`, to node `l`. */
  private forLinks(
    { i, k, firstSlot }: Pair,
    visit: (j: number, l: number, slot: number, a: number, b: number) => void,
  ): void {
    const { first, second } = this.gains;
    for (let a = first.start[i], slot = firstSlot; a < first.start[i + 1]; a++) {
      for (let b = second.start[k]; b < second.start[k + 1]; b++)
        visit(first.neighbour[a], second.neighbour[b], slot++, a, b);
    }
  }
}
