// AssemblyScript: the weights of the empty map, and of a map with one pair more.
import { Ints } from '../../engine/kernel/memory.as';
import { FORBIDDEN, MAX_COLUMNS } from '../sizes';
import { columnNeighbours, halfHeight, layerCount, rowNeighbours } from './layers.as';
import { CLOSED, GONE, Level, NOBODY, UNUSED, width } from './level.as';
import { NodeSet } from './node-set.as';
import { Cell, columns, nodeGains, QUANTUM, rows } from './side.as';

/** By column: what the edges to the new pair gain, for a row that has a given cell to it. */
const edgeGains = changetype<Ints>(memory.data(4 * MAX_COLUMNS, 16));
const ZEROS = changetype<Ints>(memory.data(4 * MAX_COLUMNS, 16));

export function fillRoot(root: Level): void {
  root.freeRows = NodeSet.none();
  root.freeColumns = NodeSet.none();
  for (let k = 0; k < width; k++) {
    root.columnDual[k] = 0;
    root.holderOf[k] = k < columns.count ? NOBODY : GONE;
    if (k < columns.count) root.freeColumns = v128.or(root.freeColumns, NodeSet.of(k));
  }
  for (let i = 0; i < rows.count; i++) {
    root.freeRows = v128.or(root.freeRows, NodeSet.of(i));
    root.rowList[i] = i;
    root.columnOf[i] = NOBODY;
  }
  root.liveColumns = root.freeColumns;
  root.rowCount = rows.count;
  root.gain = 0;
  root.minDual = 0;
  root.branchRow = -1;
  leaveUnused(root);
  countShares(root);
  for (let i = 0; i < rows.count; i++) {
    const weights = root.weightsOf(i);
    const gains = nodeGains.from(rows.colour[i] * MAX_COLUMNS);
    for (let k = 0; k < width; k++) {
      let weight = k < columns.count ? gains[columns.colour[k]] * QUANTUM : FORBIDDEN * QUANTUM;
      for (let layer = 0; layer < layerCount; layer++)
        weight += min(root.rowShares(layer)[i], root.columnShares(layer)[k]);
      weights[k] = weight;
    }
  }
}

/** A first guess at the columns that no row takes: those with the fewest neighbours. */
function leaveUnused(root: Level): void {
  for (let degree = 0, left = columns.count - rows.count; left > 0; degree++) {
    for (let k = 0; k < columns.count && left > 0; k++) {
      if (NodeSet.size(columns.neighbours[k]) !== degree) continue;
      root.holderOf[k] = UNUSED;
      left--;
    }
  }
}

/** Fills `child` with the map of `parent` and its branch pair, which must be in the parent's assignment. */
export function fillChild(parent: Level, child: Level): void {
  const i = parent.branchRow;
  const k = parent.branchColumn;
  child.freeRows = v128.andnot(parent.freeRows, NodeSet.of(i));
  child.freeColumns = v128.andnot(parent.freeColumns, NodeSet.of(k));
  child.liveColumns = v128.andnot(parent.liveColumns, NodeSet.of(k));
  child.gain = parent.gain + settledGain(parent, i, k);
  child.minDual = parent.minDual;
  child.branchRow = -1;
  let rowCount = 0;
  for (let at = 0; at < parent.rowCount; at++) {
    const row = parent.rowList[at];
    child.rowList[rowCount] = row;
    child.columnOf[row] = parent.columnOf[row];
    rowCount += (row !== i) as i32;
  }
  child.rowCount = rowCount;
  for (let c = 0; c < width; c += 4) {
    child.columnDual.setLanes(c, parent.columnDual.lanes(c));
    child.holderOf.setLanes(c, parent.holderOf.lanes(c));
  }
  child.holderOf[k] = GONE;
  countShares(child);

  const rowCells = rows.cellsOf(i);
  const columnCells = columns.cellsOf(k);
  for (let at = 0, pricedCell = 0; at < rowCount; at++) {
    const row = child.rowList[at];
    const cell = rowCells[row];
    if ((cell !== pricedCell) & (cell !== 0)) {
      for (let l = 0; l < columns.count; l++) edgeGains[l] = Cell.gain(cell, columnCells[l]);
      pricedCell = cell;
    }
    reweigh(parent, child, row, select(edgeGains, ZEROS, cell));
  }
}

/** A pair's weight less the part that is only a bound. */
export function settledGain(level: Level, i: i32, k: i32): i32 {
  let gain = level.weightsOf(i)[k];
  for (let layer = 0; layer < layerCount; layer++)
    gain -= min(level.rowShares(layer)[i], level.columnShares(layer)[k]);
  return gain;
}

/** An edge to a column that no row can take gains nothing, and is not counted. */
function countShares(level: Level): void {
  const freeRows = level.freeRows;
  const liveColumns = level.liveColumns;
  for (let layer = 0; layer < layerCount; layer++) {
    const half = halfHeight[layer];
    const first = layer * MAX_COLUMNS;
    for (let k = 0; k < width; k++)
      level.columnShares(layer)[k] = half * NodeSet.size(v128.and(columnNeighbours[first + k], liveColumns));
    for (let at = 0; at < level.rowCount; at++) {
      const i = level.rowList[at];
      level.rowShares(layer)[i] = half * NodeSet.size(v128.and(rowNeighbours[first + i], freeRows));
    }
  }
}

function reweigh(parent: Level, child: Level, row: i32, added: Ints): void {
  const before = parent.weightsOf(row);
  const weights = child.weightsOf(row);
  for (let c = 0; c < width; c += 4) {
    const isGone = i32x4.eq(child.holderOf.lanes(c), i32x4.splat(GONE));
    weights.setLanes(
      c,
      v128.bitselect(i32x4.splat(CLOSED), i32x4.add(before.lanes(c), added.lanes(c)), isGone),
    );
  }
  for (let layer = 0; layer < layerCount; layer++) {
    const oldShare = i32x4.splat(parent.rowShares(layer)[row]);
    const newShare = i32x4.splat(child.rowShares(layer)[row]);
    const oldShares = parent.columnShares(layer);
    const newShares = child.columnShares(layer);
    for (let c = 0; c < width; c += 4) {
      const change = i32x4.sub(
        i32x4.min_s(newShare, newShares.lanes(c)),
        i32x4.min_s(oldShare, oldShares.lanes(c)),
      );
      weights.setLanes(c, i32x4.add(weights.lanes(c), change));
    }
  }
}
