// It is only a guess that a removed node and an added one are the same node, renamed. The guess matters where the other
// side edited that node.
import { groupedBy } from '../graph/collections';
import type { Graph } from '../graph/graph';
import { isContainment, structureOf } from '../graph/structure';
import { SIDES } from './alignment';
import type { Choice, Choices } from './result';
import type { MergeRoles } from './roles';
import { NONE, type MergeSide } from './side';

/** A guess is strong with this many signs, such as a kept edge, a like name or the same place. */
const MIN_SIGNS = 2;

export interface Rename {
  side: Choice;
  /** In the base, and in that side. */
  node: number;
  partner: number;
  isStrong: boolean;
}

/**
 * The sides' matches, adjusted so that the other side's edits are not carried across a weak rename unless the user
 * says so.
 */
export class Renames {
  /** By the base's node, those that the other side edited. A weak one counts as a removal and an addition. */
  readonly crossed = new Map<number, Rename>();
  /** The base's nodes that both sides replaced or renamed. They count as renamed, so the two names conflict. */
  readonly replacedTwice = new Set<number>();
  /** Every guess, crossed or not. */
  readonly all: Rename[] = [];
  private readonly sides: MergeSide[];

  constructor(matched: MergeSide[], roles: MergeRoles) {
    this.sides = withCommonSuccessors(matched, roles);
    this.sides.forEach((side, at) => {
      const other = this.sides[1 - at];
      for (const guess of guessesIn(side, roles)) {
        const rename = { ...guess, side: SIDES[at] };
        const { node, partner } = rename;
        this.all.push(rename);
        if (other.nodeMap[node] === NONE) continue;
        const calledIn = (graph: Graph, index: number): string =>
          `${side.keepsIds && other.keepsIds ? graph.nodes[index].id : ''} ${nameOf(graph, index, roles)}`;
        const [old, own, others] = [
          calledIn(side.base, node),
          calledIn(side.graph, partner),
          calledIn(other.graph, other.nodeMap[node]),
        ];
        if (others !== old && own !== old && side.nodeMap[node] !== NONE) {
          if (own !== others) this.replacedTwice.add(node);
        } else if (other.touched.has(node) && !this.crossed.has(node)) this.crossed.set(node, rename);
      }
    });
  }

  /**
   * The sides' matches under the user's choices. The answer `both` treats a replaced node as renamed, and two renames
   * of one node as two new nodes.
   */
  sidesUnder(choices: Choices): MergeSide[] {
    const keepsBoth = Object.keys(choices).filter(id => choices[id] === 'both');
    return this.sides.map((side, at) => {
      const map = side.nodeMap.slice();
      for (const { node, partner, isStrong, side: renamer } of this.crossed.values())
        if (renamer === SIDES[at] && !isStrong)
          map[node] = keepsBoth.includes(removalId(node)) ? partner : NONE;
      for (const node of this.replacedTwice)
        if (keepsBoth.some(id => id.startsWith(`node ${node} `))) map[node] = NONE;
      return side.rematched(map);
    });
  }
}

export function removalId(node: number): string {
  return `removal of node ${node}`;
}

function nameOf(graph: Graph, node: number, roles: MergeRoles): string {
  return roles.profileOf(graph).nameKeys[node];
}

function guessesIn(side: MergeSide, roles: MergeRoles): Omit<Rename, 'side'>[] {
  const { base, graph, nodeMap } = side;
  const plain = [...base.nodes.keys()].filter(node => !structureOf(base.nodes[node]));
  const keptEdges = base.nodes.map(() => 0);
  const lostEdges = base.nodes.map(() => 0);
  base.edges.forEach((edge, at) => {
    if (isContainment(edge)) return;
    for (const end of [edge.source, edge.target]) (side.edgeMap[at] === NONE ? lostEdges : keptEdges)[end]++;
  });
  const contents = base.nodes.map(node => roles.contentKeyOf(node));
  const holders = groupedBy(contents, content => content);
  const guesses = plain.flatMap(node => {
    const partner = nodeMap[node];
    if (partner === NONE) return [];
    const [before, after] = [nameOf(base, node, roles), nameOf(graph, partner, roles)];
    const isSameContent = contents[node] === roles.contentKeyOf(graph.nodes[partner]);
    const isSure = side.keepsIds
      ? base.nodes[node].id === graph.nodes[partner].id || (!!before && before === after)
      : before === after && (!!before || isSameContent);
    if (isSure) return [];
    const place = roles.profileOf(base).placeOf(node);
    const isUnique = isSameContent && !!contents[node] && holders.get(contents[node])!.length === 1;
    // `store_v2` and `store_v3` are two things, however alike their edges are.
    const isNextInSeries = before !== after && before.replace(/\d+/g, '') === after.replace(/\d+/g, '');
    // An author who keeps the ids, and gives a node another id and another name, has made another node.
    const isReplaced = side.keepsIds && !roles.isNamedById(graph);
    const signs =
      (keptEdges[node] > lostEdges[node] ? keptEdges[node] : 0) +
      (before === after ? 0 : likeness(before, after)) +
      (isUnique ? 2 : Number(isSameContent && !!contents[node] && holders.size > 1)) +
      Number(!!place && place === roles.profileOf(graph).placeOf(partner)) -
      Number(!isSameContent && before !== after && likeness(before, after) < 2);
    return [{ node, partner, isStrong: signs >= MIN_SIGNS && !isReplaced && (isUnique || !isNextInSeries) }];
  });
  const lost = plain.filter(node => nodeMap[node] === NONE);
  const successors = lost.length ? [...successorsIn(side, lost, roles, true)] : [];
  return [...guesses, ...successors.map(([node, partner]) => ({ node, partner, isStrong: false }))];
}

/** Two signs if one name holds the other, and one if they start alike, as `store` and `storage` do. */
function likeness(...names: string[]): number {
  const [short, long] = names.map(name => name.toLowerCase()).sort((p, q) => p.length - q.length);
  if (short.length < 3) return 0;
  return long.includes(short) ? 2 : Number(long.startsWith(short.slice(0, Math.ceil(0.75 * short.length))));
}

/**
 * A node with a wholly new name may be matched as removed and added. If both sides did that to one node,
 * the merge would keep two nodes without a word. So here it is matched with its successors.
 */
function withCommonSuccessors(sides: MergeSide[], roles: MergeRoles): MergeSide[] {
  const lost = [...sides[0].base.nodes.keys()].filter(node =>
    sides.every(({ nodeMap }) => nodeMap[node] === NONE),
  );
  if (!lost.length) return sides;
  const successors = sides.map(side => successorsIn(side, lost, roles, false));
  const renamed = lost.filter(node => successors.every(each => each.has(node)));
  return sides.map((side, at) => {
    const map = side.nodeMap.slice();
    for (const node of renamed) map[node] = successors[at].get(node)!;
    return side.rematched(map);
  });
}

/** A successor is the one new node that differs from a lost one only in its name, or has its id and its neighbours. With `isLoose` the neighbours suffice. */
function successorsIn(
  side: MergeSide,
  lost: number[],
  roles: MergeRoles,
  isLoose: boolean,
): Map<number, number> {
  const { base, graph, nodeMap, baseNodes } = side;
  const around = new Map([
    [base, neighboursIn(base, node => (nodeMap[node] === NONE ? NONE : node))],
    [graph, neighboursIn(graph, node => baseNodes[node])],
  ]);
  const byContent = (each: Graph, node: number): string => roles.contentKeyOf(each.nodes[node]);
  const byId = (each: Graph, node: number): string => each.nodes[node].id;
  const successors = new Map<number, number>();
  let fresh = [...graph.nodes.keys()].filter(
    node => baseNodes[node] === NONE && !structureOf(graph.nodes[node]),
  );
  const traits = [...(side.keepsIds ? [byId] : []), byContent, ...(isLoose ? [() => ''] : [])];
  for (const traitOf of traits) {
    const keyIn = (each: Graph) => (node: number) => around.get(each)![node] + traitOf(each, node);
    const candidates = groupedBy(fresh, keyIn(graph));
    for (const [key, nodes] of groupedBy(
      lost.filter(node => !successors.has(node)),
      keyIn(base),
    ))
      if (key && nodes.length === 1 && candidates.get(key)?.length === 1)
        successors.set(nodes[0], candidates.get(key)![0]);
    const taken = new Set(successors.values());
    fresh = fresh.filter(node => !taken.has(node));
  }
  return successors;
}

function neighboursIn({ nodes, edges }: Graph, baseOf: (node: number) => number): string[] {
  const neighbours = nodes.map((): number[] => []);
  for (const { source, target } of edges.filter(edge => !isContainment(edge))) {
    if (baseOf(target) !== NONE) neighbours[source].push(baseOf(target));
    if (baseOf(source) !== NONE) neighbours[target].push(baseOf(source));
  }
  return neighbours.map(each => each.sort().join());
}
