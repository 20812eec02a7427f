// AssemblyScript: depth-first branch and bound over partial node maps, which can pause at any step. A branch
// takes one pair of the bounding assignment; its sibling closes that pair and all that are symmetric to it.
import { Ints, Lanes } from '../../engine/kernel/memory.as';
import { EXHAUSTED, FOUND, MAX_COLUMNS, MAX_QUANTA, PAUSED } from '../sizes';
import { closeBlock, closeDominated, followUnused, resetDominance, undoDominance } from './dominance.as';
import { fillChild, fillRoot, settledGain } from './extend.as';
import { findInterchanges, orbitOf } from './interchange.as';
import { findLayers, layerCount } from './layers.as';
import { CLOSED, MIN_OPEN, Level, setShape, width } from './level.as';
import { NodeSet } from './node-set.as';
import { partners, stack } from './stack.as';
import { Cell, columns, kindGains, nodeGains, QUANTUM, rows } from './side.as';

/** For this many steps, each bounding assignment is also tried as a map. */
const EAGER_STEPS = 100;
/** More than any row's score. */
const PREFERRED: i64 = 0x10000000000;

const isLive = changetype<Ints>(memory.data(4 * MAX_COLUMNS, 16));
let stepCount: f64 = 0;
let foundGain = 0;

/** Addresses, in the order that ../kernel.ts lists them. */
export function mapSearchTable(number: i32): usize {
  const tables = [rows.colour, rows.cells, columns.colour, columns.cells, nodeGains, kindGains, partners];
  return changetype<usize>(tables[number]);
}

/** Starts a search on what the tables hold. */
export function beginMapSearch(rowCount: i32, columnCount: i32, rowKinds: i32, columnKinds: i32): void {
  rows.read(rowCount);
  columns.read(columnCount);
  findInterchanges(rows);
  findInterchanges(columns);
  findLayers(rowKinds, columnKinds);
  resetDominance();
  setShape(rowCount, columnCount);
  stack.begin(rowCount, layerCount);
  stepCount = 0;
  foundGain = i32.MIN_VALUE;
  fillRoot(stack.at(0));
  stack.at(0).cover(0);
}

/** Searches for a map that gains `targetQuanta` or more. One that is found is left in `partners`. */
export function advanceMapSearch(targetQuanta: f64, untilStep: f64): i32 {
  const target = (Math.max(-MAX_QUANTA, Math.min(targetQuanta, 2 * MAX_QUANTA)) as i64) * QUANTUM;
  while (stack.depth >= stack.floor) {
    if (stepCount >= untilStep) return PAUSED;
    stepCount++;
    const level = stack.at(stack.depth);
    if (level.branchRow >= 0) closeBranch(level);
    if (!level.assign(target)) {
      stack.depth--;
      continue;
    }
    if (level.rowCount === 1) {
      // Its weight is exact. The caller may still want others, since gains are rounded up to quanta.
      foundGain = assignedGain(level);
      level.close(level.rowList[0], NodeSet.of(level.columnOf[level.rowList[0]]));
      return FOUND;
    }
    if (stepCount <= EAGER_STEPS) {
      const gain = assignedGain(level);
      if (gain >= target && gain > foundGain) {
        foundGain = gain;
        return FOUND;
      }
    }
    branch(level, target);
  }
  return EXHAUSTED;
}

export function mapSearchFoundQuanta(): i32 {
  return foundGain / QUANTUM;
}

/** The most that a map which is still to be searched can gain. */
export function mapSearchOpenQuanta(): f64 {
  return stack.depth < stack.floor ? -Infinity : Math.floor((stack.bound() as f64) / QUANTUM);
}

export function mapSearchSteps(): f64 {
  return stepCount;
}

export function mapSearchDistinctRows(): i32 {
  let count = 0;
  for (let i = 0; i < rows.count; i++) if (NodeSet.first(rows.twins[i]) === i) count++;
  return count;
}

function branch(level: Level, target: i64): void {
  const row = eliminate(level, (level.bound - target) as i32);
  if (NodeSet.exceeds(level.freeColumns, level.liveColumns) && !followUnused(level)) {
    stack.depth--;
    return;
  }
  // The rules may have closed a pair of the assignment.
  for (let at = 0; at < level.rowCount; at++) if (level.columnOf[level.rowList[at]] < 0) return;
  level.branchRow = row;
  level.branchColumn = level.columnOf[row];
  partners[row] = level.branchColumn;
  const child = stack.at(stack.depth + 1);
  fillChild(level, child);
  closeDominated(level, child);
  if (child.cover(target)) stack.depth++;
}

function closeBranch(level: Level): void {
  undoDominance(level);
  closeBlock(
    level,
    orbitOf(rows, level.branchRow, level.freeRows),
    orbitOf(columns, level.branchColumn, level.freeColumns),
  );
  level.branchRow = -1;
}

/**
 * Closes each pair whose slack under the duals is more than the bound can spare, and returns the row to
 * branch on: a twin of the last one, or else the one whose open pairs leave the least to spare.
 */
function eliminate(level: Level, spare: i32): i32 {
  const columnDual = level.columnDual;
  for (let c = 0; c < width; c += 4) isLive.setLanes(c, i32x4.splat(0));
  let chosen = -1;
  let minScore = i64.MAX_VALUE;
  const lastRows =
    stack.depth > stack.floor ? rows.twins[stack.at(stack.depth - 1).branchRow] : NodeSet.none();
  const lastColumns =
    stack.depth > stack.floor ? columns.twins[stack.at(stack.depth - 1).branchColumn] : NodeSet.none();
  for (let at = 0; at < level.rowCount; at++) {
    const row = level.rowList[at];
    const weights = level.weightsOf(row);
    const held = level.columnOf[row];
    const least = i32x4.splat(weights[held] - columnDual[held] - spare);
    let spared = i32x4.splat(0);
    for (let c = 0; c < width; c += 4) {
      const left = i32x4.sub(i32x4.sub(weights.lanes(c), columnDual.lanes(c)), least);
      const isOpen = v128.and(
        i32x4.ge_s(left, i32x4.splat(0)),
        i32x4.gt_s(weights.lanes(c), i32x4.splat(MIN_OPEN)),
      );
      weights.setLanes(c, v128.bitselect(weights.lanes(c), i32x4.splat(CLOSED), isOpen));
      isLive.setLanes(c, v128.or(isLive.lanes(c), isOpen));
      spared = i32x4.add(spared, v128.and(i32x4.add(i32x4.shr_s(left, 8), i32x4.splat(1)), isOpen));
    }
    let score =
      ((Lanes.sum(spared) as i64) << 8) - NodeSet.size(v128.and(rows.neighbours[row], level.freeRows));
    if (NodeSet.has(lastRows, row)) score -= NodeSet.has(lastColumns, held) ? 2 * PREFERRED : PREFERRED;
    chosen = select(row, chosen, score < minScore);
    minScore = min(score, minScore);
  }
  let low: u64 = 0;
  let high: u64 = 0;
  for (let c = 0; c < width; c += 4) {
    const bits = (i32x4.bitmask(isLive.lanes(c)) as u64) << (c & 63);
    if (c < 64) low |= bits;
    else high |= bits;
  }
  level.liveColumns = i64x2(low, high);
  return chosen;
}

/** What the level's map gains when its assignment completes it. Writes that map to `partners`. */
function assignedGain(level: Level): i32 {
  let gain = level.gain;
  let earlier = NodeSet.none();
  for (let at = 0; at < level.rowCount; at++) {
    const i = level.rowList[at];
    const k = level.columnOf[i];
    partners[i] = k;
    gain += settledGain(level, i, k);
    for (
      let rest = v128.and(rows.neighbours[i], earlier);
      v128.any_true(rest);
      rest = NodeSet.withoutFirst(rest)
    ) {
      const j = NodeSet.first(rest);
      gain += Cell.gain(rows.cellsOf(i)[j], columns.cellsOf(k)[partners[j]]);
    }
    earlier = v128.or(earlier, NodeSet.of(i));
  }
  return gain;
}
