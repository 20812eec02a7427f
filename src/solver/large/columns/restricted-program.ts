import { Iterate, Program, SPARE_ROWS } from '../../engine/core/program';
import { arrangeRows } from '../../engine/core/rows';
import { allOpen, type Subproblem } from '../../engine/core/subproblem';
import { inverseOf, type NodeMap } from '../../problem';
import { degreeOf } from '../neighbourhoods';
import type { Gains } from './gains';

/** A pair with more links than this is neither kept nor priced exactly. */
export const MAX_PAIR_LINKS = 40_000;

interface Pair {
  i: number;
  k: number;
  gain: number;
  /** Its value in the relaxation. */
  x: number;
  /** Where its rows begin in `rowDual`, and its links in `use`. */
  firstRow: number;
  firstSlot: number;
}

/**
 * The part of the oriented program that is written out, and its iterate. A link to a pair that is not kept
 * has both its ends at the kept one, which so gains half of it, and no more, whatever the other does.
 */
export class RestrictedProgram {
  private readonly nodeDual: Float64Array;
  /** By node: whether it has a pair here. The dual of any other stays as it starts. */
  readonly hasPair: Uint8Array;
  private readonly pairs: Pair[] = [];
  private readonly byKey = new Map<number, Pair>();
  private readonly rowDual: number[] = new Array<number>(SPARE_ROWS).fill(0);
  /** For each pair, arc of its first node and arc of its second: how far the relaxation takes that link. */
  private readonly use: number[] = [];
  private readonly firstCount: number;
  private readonly inverse: Int32Array;

  constructor(
    private readonly gains: Gains,
    private readonly nodeMap: NodeMap,
    private readonly maxSize: number,
  ) {
    this.firstCount = nodeMap.length;
    this.inverse = inverseOf(nodeMap, gains.starCost.length - nodeMap.length);
    const partners = [...nodeMap, ...this.inverse];
    this.nodeDual = gains.starCost.map((cost, node) => (partners[node] < 0 ? 0 : cost));
    this.hasPair = new Uint8Array(this.nodeDual.length);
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

  /** Keeps a pair, and the pairs that the best node map has for its nodes. */
  add(i: number, k: number): void {
    const { gains } = this;
    if (i < 0 || k < 0 || this.isFull || this.has(i, k)) return;
    if (gains.sizeOf(i, k) > MAX_PAIR_LINKS || gains.ofStars(i, k) === -Infinity) return;
    const { rowDual, columnDual } = gains.arcMatching;
    const x = Number(this.nodeMap[i] === k);
    const pair = {
      i,
      k,
      gain: gains.ofNodes(i, k),
      x,
      firstRow: this.rowDual.length,
      firstSlot: this.use.length,
    };
    this.pairs.push(pair);
    this.byKey.set(this.keyOf(i, k), pair);
    this.hasPair[i] = this.hasPair[this.firstCount + k] = 1;
    for (let row = 0; row < degreeOf(gains.first, i); row++) this.rowDual.push(rowDual[row]);
    for (let row = 0; row < degreeOf(gains.second, k); row++) this.rowDual.push(columnDual[row]);
    this.forLinks(pair, (j, l) => this.use.push(x * Number(this.nodeMap[j] === l)));
    this.add(i, this.nodeMap[i]);
    this.add(this.inverse[k], k);
  }

  /** The pairs that are not kept, and whose links the relaxation takes by more than `least`. */
  usedOutside(least: number): [i: number, k: number][] {
    const found: [number, number][] = [];
    for (const pair of this.pairs) {
      if (pair.x <= least) continue;
      this.forLinks(pair, (j, l, slot) => {
        if (
          this.use[slot] > least &&
          !this.has(j, l) &&
          (this.nodeMap[j] !== l || this.nodeMap[pair.i] !== pair.k)
        )
          found.push([j, l]);
      });
    }
    return found;
  }

  /** The program as the engine takes it, and a way to take its iterate back. */
  write(): [subproblem: Subproblem, readBack: () => void] {
    const { gains, use, rowDual } = this;
    const { first, second } = gains;
    const pairs = this.pairs.sort((p, q) => p.i - q.i || p.k - q.k);
    const program = new Program(this.firstCount, this.inverse.length, pairs.length);
    const iterate = new Iterate(pairs.length, use.length, 0, 0);
    iterate.nodeDual = this.nodeDual;
    pairs.forEach(({ i, k, gain, x }, p) => {
      program.addPair(i, k, gain, p);
      iterate.x[p] = x;
    });
    program.closePairs(use.length);

    const slots = new Int32Array(2 * use.length);
    const setEnd = (end: number, p: number, a: number, b: number): void => {
      const { i, k, firstRow, firstSlot } = pairs[p];
      const [row, column] = [a - first.start[i], b - second.start[k]];
      program.endPair[end] = p;
      program.endRows[2 * end] = firstRow + row;
      program.endRows[2 * end + 1] = firstRow + degreeOf(first, i) + column;
      slots[end] = firstSlot + row * degreeOf(second, k) + column;
    };
    pairs.forEach((pair, p) =>
      this.forLinks(pair, (j, l, _, a, b) => {
        const gain = gains.ofArcs(pair.i, a, pair.k, b);
        const q = gain > 0 ? program.findPair(j, l) : -1;
        if (gain <= 0 || (q >= 0 && q < p)) return;
        const link = program.linkCount++;
        program.linkGain[link] = gain;
        setEnd(2 * link, p, a, b);
        if (q < 0) setEnd(2 * link + 1, p, a, b);
        else setEnd(2 * link + 1, q, first.reverse[a], second.reverse[b]);
        iterate.z[link] = (use[slots[2 * link]] + use[slots[2 * link + 1]]) / (q < 0 ? 4 : 2);
      }),
    );
    const ownRows = program.endRows.slice(0, 4 * program.linkCount);
    iterate.rowDual = arrangeRows(program, Float64Array.from(rowDual));

    const readBack = (): void => {
      pairs.forEach((pair, p) => (pair.x = iterate.x[p]));
      ownRows.forEach((row, at) => (rowDual[row] = iterate.rowDual[program.endRows[at]]));
      for (let end = 0; end < 2 * program.linkCount; end++)
        use[slots[end]] = iterate.z[end >> 1] * (slots[end] === slots[end ^ 1] ? 2 : 1);
    };
    return [allOpen(program, iterate, new Uint8Array(program.nodeCount)), readBack];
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
