import { UNMATCHED } from '../problem';

/** Row `r` may take the columns `column[start[r]]` to `column[start[r + 1] - 1]`. */
export interface Candidates {
  rowCount: number;
  columnCount: number;
  start: Int32Array;
  column: Int32Array;
  weight: Float64Array;
}

/**
 * Maximum-weight matching in which any row or column may stay free, by shortest augmenting paths.
 * Only positive weights are ever matched. The arrays hold the last result and are reused by the next.
 *
 * The duals prove it: none is negative, `rowDual[r] + columnDual[c] ≥ weight(r, c)`, and they sum to the total.
 */
export class Assignment {
  columnOf = new Int32Array(0);
  rowOf = new Int32Array(0);
  rowDual = new Float64Array(0);
  columnDual = new Float64Array(0);

  private distance = new Float64Array(0);
  private reachedFrom = new Int32Array(0);
  /** The columns that a search has reached, the settled ones first. */
  private reached = new Int32Array(0);
  private denseStart = new Int32Array(0);
  private denseColumn = new Int32Array(0);

  /** Returns the matching's total weight. */
  solve(candidates: Candidates): number {
    const { rowCount, columnCount } = candidates;
    this.reserve(Math.max(rowCount, columnCount));
    const { rowOf, rowDual, columnDual, distance } = this;
    for (let c = 0; c < columnCount; c++) {
      rowOf[c] = UNMATCHED;
      columnDual[c] = 0;
      distance[c] = Infinity;
    }
    for (let r = 0; r < rowCount; r++) {
      if (!this.takeBestColumn(candidates, r)) this.augment(candidates, r);
    }
    let total = 0;
    for (let r = 0; r < rowCount; r++) total += rowDual[r];
    for (let c = 0; c < columnCount; c++) total += columnDual[c];
    return total;
  }

  /** The same for a full table of weights, row by row. */
  solveDense(weight: Float64Array, rowCount: number, columnCount: number): number {
    if (this.denseStart.length <= rowCount) this.denseStart = new Int32Array(rowCount + 1);
    if (this.denseColumn.length < weight.length) this.denseColumn = new Int32Array(weight.length);
    const { denseStart: start, denseColumn: column } = this;
    for (let r = 0; r < rowCount; r++) {
      start[r + 1] = (r + 1) * columnCount;
      for (let c = 0; c < columnCount; c++) column[r * columnCount + c] = c;
    }
    return this.solve({ rowCount, columnCount, start, column, weight });
  }

  private reserve(size: number): void {
    if (size <= this.columnOf.length) return;
    this.columnOf = new Int32Array(size);
    this.rowOf = new Int32Array(size);
    this.rowDual = new Float64Array(size);
    this.columnDual = new Float64Array(size);
    this.distance = new Float64Array(size);
    this.reachedFrom = new Int32Array(size);
    this.reached = new Int32Array(size);
  }

  /** Sets the row's dual, and settles the row unless others hold all its best columns. */
  private takeBestColumn({ start, column, weight }: Candidates, row: number): boolean {
    const { rowOf, columnDual } = this;
    let best = 0;
    let choice = UNMATCHED;
    for (let at = start[row], end = start[row + 1]; at < end; at++) {
      const c = column[at];
      const profit = weight[at] - columnDual[c];
      if (profit > best || (profit === best && choice >= 0 && rowOf[choice] >= 0)) {
        best = profit;
        choice = c;
      }
    }
    this.rowDual[row] = best;
    this.columnOf[row] = UNMATCHED;
    if (choice < 0) return true;
    if (rowOf[choice] >= 0) return false;
    rowOf[choice] = row;
    this.columnOf[row] = choice;
    return true;
  }

  /** Dijkstra over slacks, up to a free column or to a row that can let its column go at no loss. */
  private augment({ start, column, weight }: Candidates, root: number): void {
    const { rowOf, columnOf, rowDual, columnDual, distance, reachedFrom, reached } = this;
    let reachedCount = 0;
    let settledCount = 0;
    let length = Infinity;
    let leavingRow = root;
    let lastColumn = UNMATCHED;
    for (let row = root, rowDistance = 0; ;) {
      const base = rowDistance + rowDual[row];
      if (base < length) {
        length = base;
        leavingRow = row;
        lastColumn = UNMATCHED;
      }
      for (let at = start[row], end = start[row + 1]; at < end; at++) {
        const c = column[at];
        let through = base + columnDual[c] - weight[at];
        if (through >= length) continue;
        // Rounding must not reopen a settled column.
        if (through < rowDistance) through = rowDistance;
        if (through >= distance[c]) continue;
        reachedFrom[c] = row;
        if (rowOf[c] < 0) {
          length = through;
          lastColumn = c;
        } else {
          if (distance[c] === Infinity) reached[reachedCount++] = c;
          distance[c] = through;
        }
      }
      let nearest = -1;
      rowDistance = length;
      for (let at = settledCount; at < reachedCount; at++) {
        if (distance[reached[at]] < rowDistance) {
          rowDistance = distance[reached[at]];
          nearest = at;
        }
      }
      if (nearest < 0) break;
      const c = reached[nearest];
      reached[nearest] = reached[settledCount];
      reached[settledCount++] = c;
      row = rowOf[c];
    }

    rowDual[root] -= length;
    for (let at = 0; at < settledCount; at++) {
      const c = reached[at];
      columnDual[c] += length - distance[c];
      rowDual[rowOf[c]] = Math.max(0, rowDual[rowOf[c]] - (length - distance[c]));
    }
    for (let at = 0; at < reachedCount; at++) distance[reached[at]] = Infinity;

    if (lastColumn < 0) {
      lastColumn = columnOf[leavingRow];
      columnOf[leavingRow] = UNMATCHED;
    }
    while (lastColumn >= 0) {
      const row = reachedFrom[lastColumn];
      const previous = columnOf[row];
      rowOf[lastColumn] = row;
      columnOf[row] = lastColumn;
      lastColumn = previous;
    }
  }
}
