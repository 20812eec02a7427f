// AssemblyScript: a bound on what the edges at two nodes can gain, from counts alone.
//
// A layer is a height, a set of kinds in each graph, and a field. They are chosen so that for any two edges
//
//     gain(e, f) ≤ Σ height over the layers that hold both e and f.
//
// A matching of the edges at i with those at k has at most min(count(i), count(k)) pairs in a layer, so it
// gains at most Σ height · min(count(i), count(k)). With one price for changing a label, that is exact.
import { Ints } from '../../engine/kernel/memory.as';
import { FIELDS, KINDS, MAX_COLUMNS } from '../sizes';
import { NodeSet, NodeSets } from './node-set.as';
import { Cell, columns, kindGains, QUANTUM, rows, SearchGraph } from './side.as';

/** Past about this many, the rest of the gains go into one last layer. */
const ENOUGH_LAYERS = 6;
/** Each open call of `coverAbove` may add one more. */
export const MAX_LAYERS = FIELDS * 2 * ENOUGH_LAYERS;

export let layerCount = 0;
export const halfHeight = changetype<Ints>(memory.data(4 * MAX_LAYERS, 16));
/** At `layer * MAX_COLUMNS + node`: the neighbours that the node's edges in the layer lead to. */
export const rowNeighbours = changetype<NodeSets>(memory.data(16 * MAX_LAYERS * MAX_COLUMNS, 16));
export const columnNeighbours = changetype<NodeSets>(memory.data(16 * MAX_LAYERS * MAX_COLUMNS, 16));

let rowKindCount = 0;
let columnKindCount = 0;
let blockCount = 0;

/** The counts are one more than the highest kind. */
export function findLayers(rowKinds: i32, columnKinds: i32): void {
  rowKindCount = rowKinds;
  columnKindCount = columnKinds;
  layerCount = 0;
  blockCount = 0;
  coverAbove(0, -1);
}

/** Covers what the gains of these row kinds, a bit each, have above `floor`, one connected block at a time. */
function coverAbove(floor: i32, kinds: i32): void {
  for (let seed = 1; seed < rowKindCount; seed++) {
    let far = kinds & (1 << seed) ? partnersAbove(floor, seed) : 0;
    if (!far) continue;
    const isLast = ++blockCount >= ENOUGH_LAYERS;
    let near = 1 << seed;
    for (let kind = 1; kind < rowKindCount; kind++) {
      const partners = kinds & ~near & (1 << kind) ? partnersAbove(floor, kind) : 0;
      if (!(partners & (isLast ? -1 : far))) continue;
      near |= 1 << kind;
      far |= partners;
      kind = 0;
    }
    const top = gainAbove(floor, near, isLast);
    for (let field = 0; field < FIELDS; field++) addLayer(top - floor, near, far, field);
    kinds &= ~near;
    coverAbove(top, near);
  }
}

function partnersAbove(floor: i32, kind: i32): i32 {
  let partners = 0;
  for (let other = 1; other < columnKindCount; other++)
    if (kindGains[kind * KINDS + other] > floor) partners |= 1 << other;
  return partners;
}

/** The least, or the largest, of these row kinds' gains that are above `floor`. */
function gainAbove(floor: i32, kinds: i32, wantsLargest: bool): i32 {
  let found = wantsLargest ? 0 : i32.MAX_VALUE;
  for (let kind = 1; kind < rowKindCount; kind++) {
    for (let other = 1; kinds & (1 << kind) && other < columnKindCount; other++) {
      const gain = kindGains[kind * KINDS + other];
      if (gain > floor) found = wantsLargest ? max(found, gain) : min(found, gain);
    }
  }
  return found;
}

function addLayer(height: i32, rowKinds: i32, columnKinds: i32, field: i32): void {
  if (!(rows.fieldsUsed & columns.fieldsUsed & (1 << field))) return;
  halfHeight[layerCount] = (height * QUANTUM) / 2;
  if (
    listNeighbours(rows, rowKinds, field, rowNeighbours) &&
    listNeighbours(columns, columnKinds, field, columnNeighbours)
  )
    layerCount++;
}

/** False if the layer has no edge on this side. */
function listNeighbours(side: SearchGraph, kinds: i32, field: i32, into: NodeSets): bool {
  let all = NodeSet.none();
  for (let i = 0; i < side.count; i++) {
    let kept = side.neighbours[i];
    for (let rest = kept; v128.any_true(rest); rest = NodeSet.withoutFirst(rest)) {
      const j = NodeSet.first(rest);
      if (!(kinds & (1 << Cell.kind(side.cellsOf(i)[j], field))))
        kept = side.isPlain ? NodeSet.none() : v128.andnot(kept, NodeSet.of(j));
      if (side.isPlain) break;
    }
    into[layerCount * MAX_COLUMNS + i] = kept;
    all = v128.or(all, kept);
  }
  return v128.any_true(all);
}
