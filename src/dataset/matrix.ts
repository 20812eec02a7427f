/** All distances from the graphs of the rows to those of the columns. A cell that is not known yet is NaN. */
export class Matrix {
  readonly distance: Float64Array;
  readonly lowerBound: Float64Array;

  /** `size` is the number of rows. */
  constructor(
    readonly size: number,
    readonly width = size,
  ) {
    this.distance = new Float64Array(size * width).fill(NaN);
    this.lowerBound = this.distance.slice();
  }

  has(row: number, column: number): boolean {
    return !Number.isNaN(this.distance[row * this.width + column]);
  }

  /** Two results for one cell are both true, so it keeps the better of each. */
  add(row: number, column: number, distance: number, lowerBound: number): void {
    const at = row * this.width + column;
    if (!(this.distance[at] <= distance)) this.distance[at] = distance;
    this.lowerBound[at] = Math.min(this.distance[at], Math.max(this.lowerBound[at] || 0, lowerBound));
  }

  /** The distances or the lower bounds, as a view for each row. */
  rowsOf(values: Float64Array): Float64Array[] {
    return Array.from({ length: this.size }, (_, row) =>
      values.subarray(row * this.width, (row + 1) * this.width),
    );
  }

  unprovenCount(): number {
    return this.distance.reduce((count, distance, at) => count + Number(this.lowerBound[at] < distance), 0);
  }
}

/** Cells travel as flat lists of numbers: row, column, distance, lower bound. */
export const CELL_LENGTH = 4;

export function forEachCell(
  cells: ArrayLike<number>,
  visit: (row: number, column: number, distance: number, lowerBound: number) => void,
): void {
  for (let at = 0; at + CELL_LENGTH <= cells.length; at += CELL_LENGTH)
    visit(cells[at], cells[at + 1], cells[at + 2], cells[at + 3]);
}
