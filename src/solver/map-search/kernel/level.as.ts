// AssemblyScript: one partial node map, and the assignment problem that bounds all its completions.
//
//     weight(i, k) = gain of the nodes + gain of their edges to mapped nodes + ½ · most gain of their other edges
//
// An edge between two unmapped rows is counted half at each end, so no completion gains more than the weights
// of its pairs (the bound of Gilmore and Lawler). Duals with u(i) + v(k) ≥ weight(i, k) therefore prove
//
//     gain of any completion ≤ gain so far + Σ u(i) + Σ v(k) − (number of unused columns) · least v.
import { Ints, Lanes } from '../../engine/kernel/memory.as';
import { MAX_COLUMNS, MAX_ROWS } from '../sizes';
import { NodeSet } from './node-set.as';

/** A closed pair's weight. Later gains are added to it, so all below `MIN_OPEN` are closed. */
export const CLOSED = -(1 << 29);
export const MIN_OPEN = -(1 << 28);

/** Holders of a column that are no rows. `UNUSED` stands for all the rows that the smaller graph lacks. */
export const UNUSED = MAX_ROWS;
export const NOBODY = -1;
export const GONE = -2;

const LIST = 4 * MAX_COLUMNS;
const HEADER = 160;

/** The number of columns, rounded up to whole vectors. */
export let width = 0;
let unusedCount = 0;

export function setShape(rowCount: i32, columnCount: i32): void {
  width = (columnCount + 3) & ~3;
  unusedCount = columnCount - rowCount;
}

export function levelBytes(rowCount: i32, layerCount: i32): i32 {
  return HEADER + (5 + 2 * layerCount) * LIST + 4 * rowCount * width;
}

// The shortest-path search keeps a distance in the high bits of a number, and a row or column in the low 8.
const LOW = 255;
const IS_HELD = 128;
const distance = changetype<Ints>(memory.data(LIST, 16));
/** A column's number, with `IS_HELD` so that free columns win ties; all ones once it is settled. */
const tag = changetype<Ints>(memory.data(LIST, 16));
const reachedFrom = changetype<Ints>(memory.data(LIST, 16));
const ZEROS = changetype<Ints>(memory.data(LIST, 16));

@unmanaged
export class Level {
  freeRows: v128;
  freeColumns: v128;
  /** The free columns that still have an open pair. */
  liveColumns: v128;
  /** What `takenBy` held for the branch row's twins before the branch. */
  takenBefore: v128;
  bound: i64;
  gain: i32;
  rowCount: i32;
  /** The dual of every unused column, and the least of all. */
  minDual: i32;
  /** The pair that the next level has taken, or -1. */
  branchRow: i32;
  branchColumn: i32;
  weights: Ints;

  @inline private list(number: i32): Ints {
    return changetype<Ints>(changetype<usize>(this) + HEADER + number * LIST);
  }

  /** The free rows. */
  @inline get rowList(): Ints {
    return this.list(0);
  }

  @inline get columnOf(): Ints {
    return this.list(1);
  }

  @inline get holderOf(): Ints {
    return this.list(2);
  }

  /** Kept only for rows without a column: the others' pairs are tight. */
  @inline get rowDual(): Ints {
    return this.list(3);
  }

  @inline get columnDual(): Ints {
    return this.list(4);
  }

  /** Half the layer's height for each edge of a row, or column, that leads to a free node. */
  @inline rowShares(layer: i32): Ints {
    return this.list(5 + 2 * layer);
  }

  @inline columnShares(layer: i32): Ints {
    return this.list(6 + 2 * layer);
  }

  placeWeights(layerCount: i32): void {
    this.weights = this.list(5 + 2 * layerCount);
  }

  @inline weightsOf(row: i32): Ints {
    return this.weights.from(row * width);
  }

  close(row: i32, columns: v128): void {
    const weights = this.weightsOf(row);
    const held = this.columnOf[row];
    if (held >= 0 && NodeSet.has(columns, held)) {
      this.rowDual[row] = weights[held] - this.columnDual[held];
      this.columnOf[row] = NOBODY;
      this.holderOf[held] = NOBODY;
    }
    for (; v128.any_true(columns); columns = NodeSet.withoutFirst(columns))
      weights[NodeSet.first(columns)] = CLOSED;
  }

  /**
   * Makes the duals cover new weights, and sums the bound. A row keeps its column if their pair is still
   * tight. False if the bound is below `target`.
   */
  cover(target: i64): bool {
    const columnDual = this.columnDual;
    const holderOf = this.holderOf;
    const need = distance;
    let bound = (this.gain as i64) - (unusedCount as i64) * this.minDual;
    const least = i32x4.splat(unusedCount ? this.minDual : CLOSED);
    for (let c = 0; c < width; c += 4) need.setLanes(c, least);
    for (let at = 0; at < this.rowCount; at++) {
      const row = this.rowList[at];
      const weights = this.weightsOf(row);
      let most = i32x4.splat(CLOSED);
      for (let c = 0; c < width; c += 4)
        most = i32x4.max_s(most, i32x4.sub(weights.lanes(c), columnDual.lanes(c)));
      const dual = Lanes.largest(most);
      const duals = i32x4.splat(dual);
      for (let c = 0; c < width; c += 4)
        need.setLanes(c, i32x4.max_s(need.lanes(c), i32x4.sub(weights.lanes(c), duals)));
      bound += dual;
      this.rowDual[row] = dual;
      const held = this.columnOf[row];
      if (held < 0 || weights[held] - columnDual[held] === dual) continue;
      this.columnOf[row] = NOBODY;
      holderOf[held] = NOBODY;
    }
    let sum = i64x2.splat(0);
    for (let c = 0; c < width; c += 4) {
      const duals = v128.andnot(need.lanes(c), i32x4.eq(holderOf.lanes(c), i32x4.splat(GONE)));
      columnDual.setLanes(c, duals);
      sum = i64x2.add(sum, i64x2.add(i64x2.extend_low_i32x4_s(duals), i64x2.extend_high_i32x4_s(duals)));
    }
    this.bound = bound + i64x2.extract_lane(sum, 0) + i64x2.extract_lane(sum, 1);
    return this.bound >= target;
  }

  /** Finds the best assignment. False as soon as the bound falls below `target`. */
  assign(target: i64): bool {
    if (this.bound < target) return false;
    for (let at = 0; at < this.rowCount; at++) {
      const row = this.rowList[at];
      if (this.columnOf[row] < 0 && !this.augment(row, (this.bound - target) as i32)) return false;
    }
    return true;
  }

  /** Gives `root` a column along a shortest path of slacks, whose length comes off the bound. */
  private augment(root: i32, longest: i32): bool {
    const columnDual = this.columnDual;
    const holderOf = this.holderOf;
    const columnOf = this.columnOf;
    for (let c = 0, numbers = i32x4(0, 1, 2, 3); c < width; c += 4) {
      const holders = holderOf.lanes(c);
      const held = v128.and(i32x4.ge_s(holders, i32x4.splat(0)), i32x4.splat(IS_HELD));
      tag.setLanes(c, v128.or(v128.or(numbers, held), i32x4.eq(holders, i32x4.splat(GONE))));
      distance.setLanes(c, i32x4.splat(i32.MAX_VALUE));
      numbers = i32x4.add(numbers, i32x4.splat(4));
    }

    let length = 0;
    let column = -1;
    let toUnused = i32.MAX_VALUE;
    let weights = this.weightsOf(root);
    let dual = this.rowDual[root];
    for (let row = root; row >= 0;) {
      const nearest = relax(weights, columnDual, length + dual + row, column);
      length = nearest & ~LOW;
      if ((length as u32) > (longest as u32)) {
        this.bound -= longest + 1;
        return false;
      }
      column = nearest & (IS_HELD - 1);
      reachedFrom[column] = distance[column] & LOW;
      row = holderOf[column];
      if (row === UNUSED) {
        this.settleUnused(length);
        toUnused = length;
        columnOf[UNUSED] = column;
        weights = ZEROS;
        dual = -this.minDual;
      } else if (row >= 0) {
        weights = this.weightsOf(row);
        dual = weights[column] - columnDual[column];
      }
    }

    for (let c = 0; c < width; c += 4) {
      const rise = i32x4.sub(i32x4.splat(length), v128.andnot(distance.lanes(c), i32x4.splat(LOW)));
      columnDual.setLanes(c, i32x4.add(columnDual.lanes(c), i32x4.max_s(rise, i32x4.splat(0))));
    }
    this.minDual += max(0, length - toUnused);
    this.bound -= length;
    while (column >= 0) {
      const row = reachedFrom[column];
      const previous = columnOf[row];
      holderOf[column] = row;
      columnOf[row] = column;
      column = previous;
    }
    return true;
  }

  /** The unused columns can be exchanged at no cost, so to reach one is to reach all. */
  private settleUnused(length: i32): void {
    for (let c = 0; c < width; c += 4) {
      const isUnused = i32x4.eq(this.holderOf.lanes(c), i32x4.splat(UNUSED));
      tag.setLanes(c, v128.or(tag.lanes(c), isUnused));
      distance.setLanes(c, v128.bitselect(i32x4.splat(length), distance.lanes(c), isUnused));
    }
  }
}

/** Settles a column, shortens the distances through its row, and returns the nearest unsettled column's. */
function relax(weights: Ints, columnDual: Ints, base: i32, settled: i32): i32 {
  let nearest = i32x4.splat(-1);
  const settledTag = i32x4.splat(settled | IS_HELD);
  for (let c = 0; c < width; c += 4) {
    const through = i32x4.sub(i32x4.add(i32x4.splat(base), columnDual.lanes(c)), weights.lanes(c));
    const shortest = i32x4.min_s(distance.lanes(c), through);
    const tags = v128.or(tag.lanes(c), i32x4.eq(tag.lanes(c), settledTag));
    distance.setLanes(c, shortest);
    tag.setLanes(c, tags);
    nearest = i32x4.min_u(nearest, v128.or(v128.andnot(shortest, i32x4.splat(LOW)), tags));
  }
  return Lanes.minUnsigned(nearest);
}
