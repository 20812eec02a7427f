// Portable: see ../portable.d.ts.
import { sumOf } from './sum';

/**
 * Maximum-weight matching in which any row or column may stay free, by shortest augmenting paths.
 * Only positive weights are ever matched. The arrays hold the last result and are reused by the next.
 *
 * The duals prove it: none is negative, `rowDual[r] + columnDual[c] ≥ weight(r, c)`, and they sum to the total.
 */
export class Assignment {
  /** -1 for a free row or column. */
  columnOf: Int32Array = new Int32Array(0);
  rowOf: Int32Array = new Int32Array(0);
  rowDual: Float64Array = new Float64Array(0);
  columnDual: Float64Array = new Float64Array(0);

  private distance: Float64Array = new Float64Array(0);
  private reachedFrom: Int32Array = new Int32Array(0);
  /** The columns that a search has reached, the settled ones first. */
  private reached: Int32Array = new Int32Array(0);
  private denseStart: Int32Array = new Int32Array(0);
  private denseColumn: Int32Array = new Int32Array(0);

  /** Row `r` may take the columns `column[start[r]]` to `column[start[r + 1] - 1]`. Returns the total weight. */
  solve(rowCount: i32, columnCount: i32, start: Int32Array, column: Int32Array, weight: Float64Array): f64 {
    this.begin(rowCount, columnCount);
    for (let r = 0; r < rowCount; r++) this.addRow(r, start, column, weight);
    return this.total(rowCount, columnCount);
  }

  /** `solve` in steps: this, then `addRow` for each row in turn, then `total`. */
  begin(rowCount: i32, columnCount: i32): void {
    this.reserve(rowCount > columnCount ? rowCount : columnCount);
    for (let c = 0; c < columnCount; c++) {
      this.rowOf[c] = -1;
      this.columnDual[c] = 0;
      this.distance[c] = Infinity;
    }
  }

  addRow(row: i32, start: Int32Array, column: Int32Array, weight: Float64Array): void {
    if (!this.takeBestColumn(row, start, column, weight)) this.augment(row, start, column, weight);
  }

  total(rowCount: i32, columnCount: i32): f64 {
    return sumOf(this.rowDual, rowCount) + sumOf(this.columnDual, columnCount);
  }

  /** The same for a full table of weights, row by row. */
  solveDense(weight: Float64Array, rowCount: i32, columnCount: i32): f64 {
    if (this.denseStart.length <= rowCount) this.denseStart = new Int32Array(rowCount + 1);
    if (this.denseColumn.length < weight.length) this.denseColumn = new Int32Array(weight.length);
    for (let r = 0; r < rowCount; r++) {
      this.denseStart[r + 1] = (r + 1) * columnCount;
      for (let c = 0; c < columnCount; c++) this.denseColumn[r * columnCount + c] = c;
    }
    return this.solve(rowCount, columnCount, this.denseStart, this.denseColumn, weight);
  }

  private reserve(size: i32): void {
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
  private takeBestColumn(row: i32, start: Int32Array, column: Int32Array, weight: Float64Array): boolean {
    const rowOf = this.rowOf;
    const columnDual = this.columnDual;
    let best: f64 = 0;
    let choice = -1;
    for (let at = start[row], end = start[row + 1]; at < end; at++) {
      const profit = weight[at] - columnDual[column[at]];
      if (profit > best || (profit === best && choice >= 0 && rowOf[choice] >= 0)) {
        best = profit;
        choice = column[at];
      }
    }
    this.rowDual[row] = best;
    this.columnOf[row] = -1;
    if (choice < 0) return true;
    if (rowOf[choice] >= 0) return false;
    rowOf[choice] = row;
    this.columnOf[row] = choice;
    return true;
  }

  /** Dijkstra over slacks, up to a free column or to a row that can let its column go at no loss. */
  private augment(root: i32, start: Int32Array, column: Int32Array, weight: Float64Array): void {
    const rowOf = this.rowOf;
    const columnDual = this.columnDual;
    const distance = this.distance;
    const reached = this.reached;
    let reachedCount = 0;
    let settledCount = 0;
    let length: f64 = Infinity;
    let rowDistance: f64 = 0;
    let leavingRow = root;
    let lastColumn = -1;
    for (let row = root; row >= 0;) {
      const base = rowDistance + this.rowDual[row];
      if (base < length) {
        length = base;
        leavingRow = row;
        lastColumn = -1;
      }
      for (let at = start[row], end = start[row + 1]; at < end; at++) {
        const c = column[at];
        let through = base + columnDual[c] - weight[at];
        if (through >= length) continue;
        // Rounding must not reopen a settled column.
        if (through < rowDistance) through = rowDistance;
        if (through >= distance[c]) continue;
        this.reachedFrom[c] = row;
        if (rowOf[c] < 0) {
          length = through;
          lastColumn = c;
        } else {
          if (distance[c] === Infinity) reached[reachedCount++] = c;
          distance[c] = through;
        }
      }
      const nearest = this.settleNearest(settledCount, reachedCount, length);
      row = nearest < 0 ? -1 : rowOf[nearest];
      if (nearest < 0) continue;
      rowDistance = distance[nearest];
      settledCount++;
    }

    this.rowDual[root] -= length;
    for (let at = 0; at < settledCount; at++) {
      const c = reached[at];
      columnDual[c] += length - distance[c];
      this.rowDual[rowOf[c]] = Math.max(0, this.rowDual[rowOf[c]] - (length - distance[c]));
    }
    for (let at = 0; at < reachedCount; at++) distance[reached[at]] = Infinity;
    this.flipPath(lastColumn, leavingRow);
  }

  /** Moves the nearest unsettled column, if it is nearer than `limit`, to the end of the settled ones. */
  private settleNearest(settledCount: i32, reachedCount: i32, limit: f64): i32 {
    const reached = this.reached;
    const distance = this.distance;
    let nearest = -1;
    for (let at = settledCount; at < reachedCount; at++) {
      if (distance[reached[at]] >= limit) continue;
      limit = distance[reached[at]];
      nearest = at;
    }
    if (nearest < 0) return -1;
    const c = reached[nearest];
    reached[nearest] = reached[settledCount];
    reached[settledCount] = c;
    return c;
  }

  private flipPath(lastColumn: i32, leavingRow: i32): void {
    if (lastColumn < 0) {
      lastColumn = this.columnOf[leavingRow];
      this.columnOf[leavingRow] = -1;
    }
    while (lastColumn >= 0) {
      const row = this.reachedFrom[lastColumn];
      const previous = this.columnOf[row];
      this.rowOf[lastColumn] = row;
      this.columnOf[row] = lastColumn;
      lastColumn = previous;
    }
  }
}
