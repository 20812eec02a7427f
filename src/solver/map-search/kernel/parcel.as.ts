// AssemblyScript: hands the untried branches of the lowest level to another thread. A parcel holds their
// bound, the level's depth, the map so far, `takenBy` as it was at that level, and the level itself.
import { MOST_COLUMNS } from '../sizes';
import { takenBy } from './dominance.as';
import { layerCount } from './layers.as';
import { NodeSet, NodeSets } from './node-set.as';
import { QUANTUM, rows } from './side.as';
import { partners, stack } from './stack.as';

const DEPTH = 8;
const PARTNERS = 16;
const TAKEN_BY = PARTNERS + 4 * MOST_COLUMNS;
const LEVEL = TAKEN_BY + 16 * MOST_COLUMNS;

export function mapParcel(): usize {
  return changetype<usize>(stack.at(rows.count));
}

export function mapParcelBytes(): i32 {
  return LEVEL + stack.bytesALevel;
}

export function dropMapBranches(): void {
  stack.depth = -1;
}

/** False if the search has only one level. */
export function packMapBranch(): bool {
  if (stack.depth <= stack.floor) return false;
  const parcel = mapParcel();
  store<f64>(parcel, Math.floor((stack.bound() as f64) / QUANTUM));
  store<f64>(parcel + DEPTH, stack.floor as f64);
  memory.copy(parcel + PARTNERS, changetype<usize>(partners), 4 * MOST_COLUMNS);
  memory.copy(parcel + TAKEN_BY, changetype<usize>(takenBy), 16 * MOST_COLUMNS);
  for (let depth = stack.depth; depth > stack.floor; depth--) {
    const level = stack.at(depth);
    if (level.branchRow >= 0)
      changetype<NodeSets>(parcel + TAKEN_BY)[NodeSet.first(rows.twins[level.branchRow])] = level.takenBefore;
  }
  memory.copy(parcel + LEVEL, changetype<usize>(stack.at(stack.floor++)), stack.bytesALevel);
  return true;
}

export function unpackMapBranch(): void {
  const parcel = mapParcel();
  stack.floor = load<f64>(parcel + DEPTH) as i32;
  stack.depth = stack.floor;
  memory.copy(changetype<usize>(partners), parcel + PARTNERS, 4 * MOST_COLUMNS);
  memory.copy(changetype<usize>(takenBy), parcel + TAKEN_BY, 16 * MOST_COLUMNS);
  memory.copy(changetype<usize>(stack.at(stack.depth)), parcel + LEVEL, stack.bytesALevel);
  stack.at(stack.depth).placeWeights(layerCount);
}
