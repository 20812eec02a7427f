// AssemblyScript: which nodes of one graph can stand in for which. docs/methods.md says what the search
// makes of each relation, and why that loses no optimum.
//
// Node i *covers* node j if they have one colour, are joined the same both ways or not at all, and i is joined
// to every other neighbour of j just as j is. Nodes that cover each other are *twins*: swapping them is an
// automorphism. If only i covers j, then i is *above* j. Two sets of twins are *lookalikes* if swapping them
// whole is an automorphism.
import { NodeSet } from './node-set.as';
import { SearchGraph } from './side.as';

export function findInterchanges(side: SearchGraph): void {
  for (let i = 0; i < side.count; i++) {
    side.twins[i] = NodeSet.of(i);
    side.above[i] = NodeSet.none();
    side.below[i] = NodeSet.none();
  }
  for (let i = 1; i < side.count; i++) for (let j = 0; j < i; j++) relate(side, i, j);

  side.inCliques = NodeSet.none();
  let leaders = NodeSet.none();
  for (let i = 0; i < side.count; i++) side.lookalikes[i] = side.twins[i];
  for (let i = 0; i < side.count; i++) {
    const twins = side.twins[i];
    if (NodeSet.first(twins) !== i || NodeSet.size(twins) === 1) continue;
    if (NodeSet.exchange(side.neighbours[i], twins)) side.inCliques = v128.or(side.inCliques, twins);
    for (let rest = leaders; v128.any_true(rest); rest = NodeSet.withoutFirst(rest)) {
      const j = NodeSet.first(rest);
      if (!areLookalikes(side, i, j)) continue;
      const all = v128.or(side.lookalikes[j], twins);
      for (let each = all; v128.any_true(each); each = NodeSet.withoutFirst(each))
        side.lookalikes[NodeSet.first(each)] = all;
      break;
    }
    leaders = v128.or(leaders, NodeSet.of(i));
  }
}

/** The nodes that an automorphism can take `node` to, when it leaves in place all that are not `free`. */
export function orbitOf(side: SearchGraph, node: i32, free: v128): v128 {
  const twins = side.twins[node];
  if (NodeSet.exceeds(twins, free)) return v128.and(twins, free);
  let orbit = side.lookalikes[node];
  for (let used = v128.andnot(orbit, free); v128.any_true(used); used = v128.and(used, orbit))
    orbit = v128.andnot(orbit, side.twins[NodeSet.first(used)]);
  return orbit;
}

function relate(side: SearchGraph, i: i32, j: i32): void {
  const own = v128.andnot(side.neighbours[i], NodeSet.of(j));
  const other = v128.andnot(side.neighbours[j], NodeSet.of(i));
  const covers = !NodeSet.exceeds(other, own);
  const isCovered = !NodeSet.exceeds(own, other);
  if (!(covers || isCovered) || !joinAlike(side, i, j, v128.and(own, other))) return;
  if (covers && isCovered) {
    side.twins.add(i, j);
    side.twins.add(j, i);
  } else {
    side.below.add(covers ? i : j, covers ? j : i);
    side.above.add(covers ? j : i, covers ? i : j);
  }
}

function areLookalikes(side: SearchGraph, i: i32, j: i32): bool {
  const own = side.twins[i];
  const other = side.twins[j];
  const outside = v128.andnot(side.neighbours[i], v128.or(own, other));
  return (
    NodeSet.size(own) === NodeSet.size(other) &&
    !NodeSet.exceeds(v128.xor(side.neighbours[i], side.neighbours[j]), v128.or(own, other)) &&
    innerCell(side, i) === innerCell(side, j) &&
    joinAlike(side, i, j, outside)
  );
}

/** What joins the first of several twins to the others. */
function innerCell(side: SearchGraph, leader: i32): i32 {
  return side.cellsOf(leader)[NodeSet.first(NodeSet.withoutFirst(side.twins[leader]))];
}

/** Whether two nodes have one colour, the same cell to each other, and the same cells to `shared`. */
function joinAlike(side: SearchGraph, i: i32, j: i32, shared: v128): bool {
  if (side.colour[i] !== side.colour[j]) return false;
  if (side.isPlain) return true;
  const own = side.cellsOf(i);
  const other = side.cellsOf(j);
  for (; v128.any_true(shared); shared = NodeSet.withoutFirst(shared)) {
    if (own[NodeSet.first(shared)] !== other[NodeSet.first(shared)]) return false;
  }
  return own[j] === other[i];
}
