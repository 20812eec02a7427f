// Whether a side's ids still mean what they did. If so they are trusted, though another match may be cheaper: in a ring,
// or among atoms that are alike, only the ids say which node an author meant.
import { attributesKey } from '../formats/writing/keys';
import { groupedBy } from '../graph/collections';
import type { Graph } from '../graph/graph';
import { structureOf } from '../graph/structure';
import { areWords, countWithoutGap, hasWord } from '../meaning/ids';
import { idAttributeOf } from '../meaning/naming';
import { wasRenumbered } from '../meaning/renumbering';
import type { MergeRoles } from './roles';
import { NONE, MergeSide } from './side';

/** A match is plausible as long as it needs at most twice the edits of the best one, plus this many. */
const SPARE_EDITS = 2;

/** Up to this many nodes, each place is tried for one node that came or went. */
const MAX_PLACES = 60;

/** A side under its likeliest match, and under another by ids, costs or order if that cannot be ruled out. */
export interface Readings {
  side: MergeSide;
  rival?: MergeSide;
  /** The match that keeps the nodes in their order, where the likeliest does not and is no simpler. */
  inOrder?: MergeSide;
}

export function readingsOf(base: Graph, graph: Graph, cheapest: Int32Array, roles: MergeRoles): Readings {
  const readings = byIdsOrCosts(base, graph, cheapest, roles);
  // Costs can be misled, as by labels that start with an old id (`12: return x`). Matching nodes with equal attributes
  // cannot.
  const exact = readings.side.rematched(matchByAttributes(readings.side));
  if (
    2 * exact.editCount < readings.side.editCount &&
    keptEdges(exact).length > keptEdges(readings.side).length
  )
    return { side: exact };
  const shifted = byPosition(readings.side, roles);
  return {
    side: readings.side,
    rival: shifted ?? readings.rival,
    inOrder: inFileOrder(readings.side, roles),
  };
}

/**
 * A tool may deal out new ids and leave the lines where they were. The ring `0 1 2 3 4 5` saved as `0 1 5 4 3 2` still
 * has most of its edges by id, so only the order of the nodes shows that the ids moved.
 */
function inFileOrder(side: MergeSide, roles: MergeRoles): MergeSide | undefined {
  const { base, graph, nodeMap, baseNodes } = side;
  const isNamed = areWords(base.nodes.map(({ id }) => id)) && roles.isNamedById(graph);
  if (isNamed || isAscending(nodeMap.filter(node => node !== NONE))) return undefined;
  const [before, after] = [[...base.nodes.keys()], [...graph.nodes.keys()]];
  const lists = [
    [before, after],
    [before.filter(at => nodeMap[at] !== NONE), after.filter(at => baseNodes[at] !== NONE)],
  ];
  if (before.length <= MAX_PLACES) {
    if (before.length > after.length) lists.push(...before.map(at => [before.toSpliced(at, 1), after]));
    if (before.length < after.length) lists.push(...before.map(at => [before, after.toSpliced(at, 1)]));
  }
  const best = lists
    .map(([from, to]) => {
      const map = new Int32Array(before.length).fill(NONE);
      from.forEach((node, at) => (map[node] = to[at] ?? NONE));
      return side.rematched(map);
    })
    .reduce((p, q) => (editsBesideIds(q) < editsBesideIds(p) ? q : p));
  return editsBesideIds(best) <= editsBesideIds(side) ? best : undefined;
}

/** The edits other than new ids. Renumbering is no edit, even where the numbers are the nodes' only names. */
function editsBesideIds({ editCount, idEditCount }: MergeSide): number {
  return editCount - idEditCount;
}

function isAscending(indices: Int32Array): boolean {
  return indices.every((index, at) => !at || index > indices[at - 1]);
}

/**
 * A tool that starts to count at another number keeps the nodes in their order. In a ring that looks as if the first
 * node had been renamed, and the costs then take the numbers for names.
 */
function byPosition(side: MergeSide, roles: MergeRoles): MergeSide | undefined {
  const { base, graph } = side;
  const ids = base.nodes.map(({ id }) => id);
  if (graph.nodes.length < ids.length || areWords(ids) || graph.nodes.some(({ id }) => id === ids[0]))
    return undefined;
  const rival = side.rematched(Int32Array.from(ids.keys()));
  const alike = ({ nodeMap }: MergeSide): number =>
    base.nodes.filter(
      (node, at) =>
        nodeMap[at] !== NONE &&
        !roles.changes('node', node.attributes, graph.nodes[nodeMap[at]].attributes).length,
    ).length;
  const fit = (each: MergeSide): number => keptEdges(each).length + alike(each);
  return rival !== side && fit(rival) >= fit(side) ? rival : undefined;
}

function byIdsOrCosts(base: Graph, graph: Graph, cheapest: Int32Array, roles: MergeRoles): Readings {
  const byCost = new MergeSide(base, graph, cheapest, roles);
  // Tools number clusters afresh even where the nodes keep their names.
  const [byId] = [true, false]
    .map(groupsToo => new MergeSide(base, graph, matchById(base, graph, cheapest, groupsToo), roles))
    .sort((p, q) => p.editCount - q.editCount);
  const ids = [base, graph].map(({ nodes }) => nodes.flatMap(node => (structureOf(node) ? [] : node.id)));
  const areNames = ids.every(areWords) && roles.isNamedById(graph);
  if (areNames || byCost.keepsIds) return { side: byId };
  // Two labels that an author exchanged leave the edges with the ids. Renumbered nodes take their edges along.
  if (namesMoved(byCost, roles))
    return {
      side:
        keptEdges(byId).length > keptEdges(byCost).length && byId.editCount <= byCost.editCount
          ? byId
          : byCost,
    };
  // Ids that were shuffled can fit by chance, but the edges then come in another order.
  const isInOrder = isAscending(keptEdges(byId));
  if (byId.editCount < byCost.editCount || (byId.editCount === byCost.editCount && isInOrder))
    return { side: byId };
  if (byId.editCount > 2 * byCost.editCount + SPARE_EDITS) return { side: byCost };
  // A tool that numbers afresh leaves no gaps, though it may start at another number.
  if (countWithoutGap(ids[0]) && !countWithoutGap(ids[1]) && ids[1].includes(ids[0][0]))
    return { side: byId };
  return wasRenumbered(base, graph) ? { side: byCost, rival: byId } : { side: byId, rival: byCost };
}

/**
 * Whether the match relies on counter ids although many edges are lost under it, as happens when a tool shuffles the
 * ids.
 */
export function mayBeShuffled(side: MergeSide, roles: MergeRoles): boolean {
  const { base, nodeMap, edgeMap } = side;
  const { nameKeys } = roles.profileOf(base);
  const lost = base.edges.filter(
    ({ source, target }, at) => edgeMap[at] === NONE && nodeMap[source] !== NONE && nodeMap[target] !== NONE,
  );
  const isUnnamed = !idAttributeOf(base) && nameKeys.every(name => !hasWord(name));
  return side.keepsIds && isUnnamed && lost.length >= Math.max(2, base.edges.length / 4);
}

/** Pairs nodes whose attributes no other has. The rest keep their partner, or else their position, if that is free. */
function matchByAttributes({ base, graph, nodeMap }: MergeSide): Int32Array {
  const [before, after] = [base, graph].map(({ nodes }) =>
    groupedBy(nodes.keys(), at => attributesKey(nodes[at].attributes)),
  );
  const map = new Int32Array(base.nodes.length).fill(NONE);
  for (const [key, nodes] of before)
    if (nodes.length === 1 && after.get(key)?.length === 1) map[nodes[0]] = after.get(key)![0];
  const taken = new Set(map);
  if (2 * taken.size < base.nodes.length) return nodeMap;
  const isFree = (node: number): boolean =>
    node !== NONE && node < graph.nodes.length && !taken.has(node) && !!taken.add(node);
  return map.map((partner, at) => (partner === NONE ? ([nodeMap[at], at].find(isFree) ?? NONE) : partner));
}

/** Nodes of one id are paired. The costs pair those that are left. */
function matchById(base: Graph, graph: Graph, cheapest: Int32Array, groupsToo: boolean): Int32Array {
  const indices = new Map(graph.nodes.map(({ id }, at) => [id, at]));
  const map = Int32Array.from(base.nodes, node => {
    const counts = !structureOf(node) || (groupsToo && node.attributes.has('name'));
    return (counts ? indices.get(node.id) : undefined) ?? NONE;
  });
  const taken = new Set(map);
  return map.map((partner, at) => (partner === NONE && !taken.has(cheapest[at]) ? cheapest[at] : partner));
}

/** Whether some node has another id, and is known all the same by a name that no other has. */
function namesMoved({ base, graph, nodeMap }: MergeSide, roles: MergeRoles): boolean {
  const [before, after] = [base, graph].map(each => {
    const { nameKeys } = roles.profileOf(each);
    return groupedBy(nameKeys.keys(), node => nameKeys[node]);
  });
  return [...before].some(([name, [node, other]]) => {
    const [partner, more] = after.get(name) ?? [];
    const isUnique = !!name && other === undefined && more === undefined && partner === nodeMap[node];
    return isUnique && !structureOf(base.nodes[node]) && base.nodes[node].id !== graph.nodes[partner].id;
  });
}

function keptEdges({ edgeMap }: MergeSide): Int32Array {
  return edgeMap.filter(edge => edge !== NONE);
}
