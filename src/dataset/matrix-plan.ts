import { forEachCell, type Matrix } from './matrix';

/** Every `count`th item, from item `index`. */
export interface Shard {
  index: number;
  count: number;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Which pairs a matrix still needs solved. Of equal graphs, one stands for all. */
export class MatrixPlan {
  private readonly groups: number[][];
  private readonly groupOf: number[][];
  private readonly stride: number;
  private visited = 0;
  private place = 0;

  /** Equal graphs have the same number in `twins`. A shard has its rows from the diagonal on, and their mirrors. */
  constructor(
    private readonly matrix: Matrix,
    twins: number[],
    private readonly shard: Shard,
  ) {
    const byTwin = new Map<number, number[]>();
    this.groupOf = twins.map((twin, index) => {
      const group = byTwin.get(twin) ?? [];
      byTwin.set(twin, group);
      group.push(index);
      return group;
    });
    this.groups = [...byTwin.values()];
    // A low-discrepancy order: stepping by irrational fractions down and across fills the square evenly.
    const side = this.groups.length;
    let across = Math.round(side * (Math.SQRT2 - 1));
    while (side && commonDivisor(across, side) > 1) across++;
    this.stride = Math.floor(side * GOLDEN) * side + across;
  }

  missingCount(): number {
    let count = 0;
    for (let row = 0; row < this.matrix.size; row++)
      for (let column = 0; column < this.matrix.size; column++) count += Number(this.isMissing(row, column));
    return count;
  }

  /** The next pairs, as a flat list, in an order that fills the matrix evenly. Empty when there are no more. */
  take(count: number): number[] {
    const { groups } = this;
    const side = groups.length;
    const pairs: number[] = [];
    for (; pairs.length < 2 * count && this.visited < side * side; this.visited++) {
      const [down, across] = [Math.floor(this.place / side), this.place % side];
      this.place = (this.place + this.stride) % (side * side);
      if (down > across) continue;
      const isNeeded = groups[down].some(row =>
        groups[across].some(column => this.isMissing(row, column) || this.isMissing(column, row)),
      );
      if (isNeeded) pairs.push(groups[down][0], groups[across][0]);
    }
    return pairs;
  }

  /** All the missing cells that these solved ones stand for. */
  spread(solved: number[]): number[] {
    const cells: number[] = [];
    forEachCell(solved, (from, to, distance, lowerBound) => {
      for (const row of this.groupOf[from])
        for (const column of this.groupOf[to])
          if (this.isMissing(row, column)) cells.push(row, column, distance, lowerBound);
    });
    return cells;
  }

  private isMissing(row: number, column: number): boolean {
    return Math.min(row, column) % this.shard.count === this.shard.index && !this.matrix.has(row, column);
  }
}

function commonDivisor(p: number, q: number): number {
  return q ? commonDivisor(q, p % q) : p;
}
