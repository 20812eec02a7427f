import type { Limits } from '../state/limits';
import type { NodeMap } from '../problem';
import { DEPTH, type BothNeighbourhoods } from './neighbourhoods';

/** How much refinement a search may spend, for each arc and node, before it gives up. */
const EFFORT = 400;

/**
 * A node map under which the graphs look the same, if one is found: colour refinement on both graphs
 * at once, matching two nodes whenever it stalls. It rests on hashes, so the caller prices the result.
 */
export function findIsomorphism(sides: BothNeighbourhoods, limits: Limits): NodeMap | undefined {
  const [first, second] = sides;
  if (first.nodeCount !== second.nodeCount || first.edge.length !== second.edge.length) return undefined;
  const partition = new Partition(sides);
  if (!partition.start()) return undefined;

  const maxWork = 1e6 + EFFORT * (first.nodeCount + first.edge.length);
  const choices: { node: number; tried: number; cellCount: number; partners?: Int32Array }[] = [];
  for (let node = 0; node < first.nodeCount; node++) {
    if (partition.isSettled(node)) continue;
    choices.push({ node, tried: 0, cellCount: partition.cellCount });
    for (let holds = partition.match(node, partition.partnersOf(node)[0]); !holds;) {
      const choice = choices.at(-1);
      if (!choice || partition.work > maxWork || limits.reached()) return undefined;
      partition.undoTo(choice.cellCount);
      choice.partners ??= partition.partnersOf(choice.node).slice();
      node = choice.node;
      if (choice.tried < choice.partners.length)
        holds = partition.match(node, choice.partners[choice.tried++]);
      else choices.pop();
    }
  }
  return new Int32Array(first.nodeCount).map((_, node) => partition.partnersOf(node)[0]);
}

/** Cells of nodes, each with as many of one graph as of the other, in the same range of both `order`s. */
class Partition {
  cellCount = 1;
  work = 0;
  private readonly order: Int32Array[];
  private readonly place: Int32Array[];
  private readonly cellOf: Int32Array[];
  /** What a node has seen of the cell that is splitting others. */
  private readonly seen: Int32Array[];
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly parent: Int32Array;
  private readonly isQueued: Uint8Array;
  private queue: number[] = [];

  constructor(private readonly sides: BothNeighbourhoods) {
    const { nodeCount } = sides[0];
    const numbers = (): Int32Array => new Int32Array(nodeCount + 1);
    this.order = sides.map(() => numbers().map((_, at) => at));
    this.place = this.order.map(order => order.slice());
    this.cellOf = sides.map(numbers);
    this.seen = sides.map(numbers);
    [this.from, this.to, this.parent] = [numbers(), numbers(), numbers()];
    this.to[0] = nodeCount;
    this.isQueued = new Uint8Array(nodeCount + 1);
  }

  start(): boolean {
    const all = this.sides.map(({ signatures }, side) => {
      this.seen[side].set(signatures[DEPTH]);
      return [...signatures[DEPTH].keys()];
    });
    this.enqueue(0);
    return this.splitBySeen(all) && this.refine();
  }

  isSettled(node: number): boolean {
    return this.sizeOf(this.cellOf[0][node]) === 1;
  }

  partnersOf(node: number): Int32Array {
    const cell = this.cellOf[0][node];
    return this.order[1].subarray(this.from[cell], this.to[cell]);
  }

  /** Gives two nodes a cell of their own. False if the graphs then differ. */
  match(i: number, k: number): boolean {
    this.seen[0][i] = this.seen[1][k] = 1;
    return this.splitBySeen([[i], [k]]) && this.refine();
  }

  undoTo(cellCount: number): void {
    for (const cell of this.queue) this.isQueued[cell] = 0;
    this.queue = [];
    while (this.cellCount > cellCount) {
      const cell = --this.cellCount;
      const parent = this.parent[cell];
      for (let at = this.from[cell]; at < this.to[cell]; at++) {
        this.cellOf[0][this.order[0][at]] = this.cellOf[1][this.order[1][at]] = parent;
      }
      this.to[parent] = this.to[cell];
    }
  }

  private refine(): boolean {
    for (let cell; (cell = this.queue.pop()) !== undefined;) {
      this.isQueued[cell] = 0;
      if (!this.splitBySeen([this.touch(0, cell), this.touch(1, cell)])) return false;
    }
    return true;
  }

  private touch(side: number, cell: number): number[] {
    const { start, neighbour, arcKey } = this.sides[side];
    const seen = this.seen[side];
    const touched: number[] = [];
    for (let at = this.from[cell]; at < this.to[cell]; at++) {
      const node = this.order[side][at];
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        if (!seen[neighbour[arc]]) touched.push(neighbour[arc]);
        seen[neighbour[arc]] = (seen[neighbour[arc]] + arcKey[arc]) | 0 || 1;
      }
      this.work += 1 + start[node + 1] - start[node];
    }
    return touched;
  }

  /** Parts the touched nodes from their cells, by what they have seen. False if the two graphs disagree. */
  private splitBySeen(touched: number[][]): boolean {
    const { cellOf, seen } = this;
    touched.forEach((nodes, side) =>
      nodes.sort((p, q) => cellOf[side][p] - cellOf[side][q] || seen[side][p] - seen[side][q]),
    );
    const [left, right] = touched;
    const agree =
      left.length === right.length &&
      left.every((i, at) => cellOf[0][i] === cellOf[1][right[at]] && seen[0][i] === seen[1][right[at]]);
    for (let at = 0; agree && at < left.length;) {
      const cell = cellOf[0][left[at]];
      const parts = [cell];
      for (let end = at; at < left.length && cellOf[0][left[at]] === cell; at = end) {
        while (end < left.length && cellOf[0][left[end]] === cell && seen[0][left[end]] === seen[0][left[at]])
          end++;
        if (end - at < this.sizeOf(cell)) parts.push(this.carve(cell, touched, at, end));
      }
      // What the largest part would split, the others and their old cell have split already.
      const largest = parts.reduce((p, q) => (this.sizeOf(q) > this.sizeOf(p) ? q : p));
      const skipped = this.isQueued[cell] ? cell : largest;
      for (const part of parts) if (part !== skipped) this.enqueue(part);
    }
    touched.forEach((nodes, side) => nodes.forEach(node => (seen[side][node] = 0)));
    return agree;
  }

  /** Moves some of the touched nodes to the end of their cell's range, as a new cell. */
  private carve(cell: number, touched: number[][], from: number, to: number): number {
    const part = this.cellCount++;
    this.parent[part] = cell;
    this.to[part] = this.to[cell];
    this.from[part] = this.to[cell] -= to - from;
    for (let side = 0; side < 2; side++) {
      const [order, place] = [this.order[side], this.place[side]];
      for (let at = from; at < to; at++) {
        const node = touched[side][at];
        const target = this.from[part] + at - from;
        place[(order[place[node]] = order[target])] = place[node];
        place[(order[target] = node)] = target;
        this.cellOf[side][node] = part;
      }
    }
    return part;
  }

  private sizeOf(cell: number): number {
    return this.to[cell] - this.from[cell];
  }

  private enqueue(cell: number): void {
    this.isQueued[cell] = 1;
    this.queue.push(cell);
  }
}
