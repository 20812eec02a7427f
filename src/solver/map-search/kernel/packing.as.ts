// AssemblyScript: hands the untried branches of the lowest level to another thread. A packed branch holds their
// bound, the level's depth, the map so far, `takenBy` as it was at that level, and the level itself.
import { MAX_COLUMNS } from '../sizes';
import { takenBy } from './dominance.as';
import { layerCount } from './layers.as';
import { NodeSet, NodeSets } from './node-set.as';
import { QUANTUM, rows } from './side.as';
import { partners, stack } from './stack.as';

const DEPTH = 8;
const PARTNERS = 16;
const TAKEN_BY = PARTNERS + 4 * MAX_COLUMNS;
const LEVEL = TAKEN_BY + 16 * MAX_COLUMNS;

export function mapBranchBuffer(): usize {
  return changetype<usize>(stack.at(rows.count));
}

export function mapBranchBytes(): i32 {
  return LEVEL + stack.bytesPerLevel;
}

export function dropMapBranches(): void {
  stack.depth = -1;
}

/** False if the search has only one level. */
export function packMapBranch(): bool {
  if (stack.depth <= stack.floor) return false;
  const packed = mapBranchBuffer();
  store<f64>(packed, Math.floor((stack.bound() as f64) / QUANTUM));
  store<f64>(packed + DEPTH, stack.floor as f64);
  memory.copy(packed + PARTNERS, changetype<usize>(partners), 4 * MAX_COLUMNS);
  memory.copy(packed + TAKEN_BY, changetype<usize>(takenBy), 16 * MAX_COLUMNS);
  for (let depth = stack.depth; depth > stack.floor; depth--) {
    const level = stack.at(depth);
    if (level.branchRow >= 0)
      changetype<NodeSets>(packed + TAKEN_BY)[NodeSet.first(rows.twins[level.branchRow])] = level.takenBefore;
  }
  memory.copy(packed + LEVEL, changetype<usize>(stack.at(stack.floor++)), stack.bytesPerLevel);
  return true;
}

export function unpackMapBranch(): void {
  const packed = mapBranchBuffer();
  stack.floor = load<f64>(packed + DEPTH) as i32;
  stack.depth = stack.floor;
  memory.copy(changetype<usize>(partners), packed + PARTNERS, 4 * MAX_COLUMNS);
  memory.copy(changetype<usize>(takenBy), packed + TAKEN_BY, 16 * MAX_COLUMNS);
  memory.copy(changetype<usize>(stack.at(stack.depth)), packed + LEVEL, stack.bytesPerLevel);
  stack.at(stack.depth).placeWeights(layerCount);
}
