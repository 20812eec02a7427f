// AssemblyScript: closes the pairs that an exchange of partners could only improve on. Of all optimal maps,
// those with the largest Σ degree(i) · degree(partner of i), and then the least even spread of twins, pass
// every rule here, and so do their images under any automorphism. docs/methods.md has the proofs.
import { MAX_COLUMNS } from '../sizes';
import { Level } from './level.as';
import { NodeSet, NodeSets } from './node-set.as';
import { columns, rows } from './side.as';

/** By the first row of a clique of twins: all the cliques of twins in which its members have taken a column. */
export const takenBy = changetype<NodeSets>(memory.data(16 * MAX_COLUMNS, 16));
let cliqueLeaders = NodeSet.none();

export function resetDominance(): void {
  cliqueLeaders = NodeSet.none();
  for (let i = 0; i < rows.count; i++) {
    takenBy[i] = NodeSet.none();
    if (
      rows.isPlain &&
      columns.isPlain &&
      NodeSet.has(rows.inCliques, i) &&
      NodeSet.first(rows.twins[i]) === i
    )
      cliqueLeaders = v128.or(cliqueLeaders, NodeSet.of(i));
  }
}

/** Closes in `child` what its new pair, the branch of `parent`, rules out. */
export function closeDominated(parent: Level, child: Level): void {
  const i = parent.branchRow;
  const k = parent.branchColumn;
  closeBlock(child, rows.below[i], columns.above[k]);
  closeBlock(child, rows.above[i], columns.below[k]);

  const leader = NodeSet.first(rows.twins[i]);
  parent.takenBefore = takenBy[leader];
  if (!NodeSet.has(cliqueLeaders, leader) || !NodeSet.has(columns.inCliques, k)) return;
  if (NodeSet.has(takenBy[leader], k)) return;
  const own = v128.or(takenBy[leader], columns.twins[k]);
  takenBy[leader] = own;
  // Two cliques of rows never share two cliques of columns.
  for (let rest = cliqueLeaders; v128.any_true(rest); rest = NodeSet.withoutFirst(rest)) {
    const other = NodeSet.first(rest);
    if (other === leader || !NodeSet.exchange(own, takenBy[other])) continue;
    closeBlock(child, rows.twins[other], v128.andnot(own, takenBy[other]));
    closeBlock(child, rows.twins[leader], v128.andnot(takenBy[other], own));
  }
}

/** Forgets the branch pair of `level`. */
export function undoDominance(level: Level): void {
  takenBy[NodeSet.first(rows.twins[level.branchRow])] = level.takenBefore;
}

/**
 * Follows up the columns that no row can take any more: none below them is taken either. False if the level
 * breaks that rule, or a clique of rows leaves two cliques of columns partly used.
 */
export function followUnused(level: Level): bool {
  const unused = v128.andnot(level.freeColumns, level.liveColumns);
  let below = NodeSet.none();
  let partlyUnused = NodeSet.none();
  for (let rest = unused; v128.any_true(rest);) {
    const k = NodeSet.first(rest);
    below = v128.or(below, columns.below[k]);
    partlyUnused = v128.or(partlyUnused, columns.twins[k]);
    rest = v128.andnot(rest, columns.twins[k]);
  }
  if (NodeSet.exceeds(below, level.freeColumns)) return false;
  for (let rest = cliqueLeaders; v128.any_true(rest); rest = NodeSet.withoutFirst(rest)) {
    const shared = v128.and(takenBy[NodeSet.first(rest)], partlyUnused);
    if (v128.any_true(shared) && NodeSet.exceeds(shared, columns.twins[NodeSet.first(shared)])) return false;
  }
  closeBlock(level, level.freeRows, v128.and(below, level.liveColumns));
  level.liveColumns = v128.andnot(level.liveColumns, below);
  return true;
}

export function closeBlock(level: Level, someRows: v128, someColumns: v128): void {
  someColumns = v128.and(someColumns, level.freeColumns);
  if (!v128.any_true(someColumns)) return;
  for (let rest = v128.and(someRows, level.freeRows); v128.any_true(rest); rest = NodeSet.withoutFirst(rest))
    level.close(NodeSet.first(rest), someColumns);
}
