import { endsKey } from '../formats/writing/keys';
import { facing } from '../formats/writing/orientation';
import { groupedBy } from '../graph/collections';
import type { Attributes, Graph, GraphEdge } from '../graph/graph';
import { ID } from '../graph/roles';
import { structureOf } from '../graph/structure';
import { idAttributeOf } from '../meaning/naming';
import type { MergeRoles } from './roles';

export const NONE = -1;

/** Edges can be the same edge only if they are in one bundle. */
export function bundleKey(
  source: number | string,
  target: number | string,
  edge: Pick<GraphEdge, 'directed' | 'attributes'>,
): string {
  return `${endsKey(source, target, edge.directed)} ${structureOf(edge) ?? ''}`;
}

export function inverse(map: Int32Array, size: number): Int32Array {
  const result = new Int32Array(size).fill(NONE);
  map.forEach((to, from) => to !== NONE && (result[to] = from));
  return result;
}

/** Pairs items of two lists, those with the least `distance` first, and none at `Infinity`. */
export function pairUp(
  first: number[],
  second: number[],
  distance: (p: number, q: number) => number,
): [number, number][] {
  const [left, right] = [new Set(first), new Set(second)];
  const pairs: [number, number][] = [];
  const take = (p: number, q: number): boolean => left.delete(p) && right.delete(q) && pairs.push([p, q]) > 0;
  for (const p of first) for (const q of right) if (distance(p, q) === 0 && take(p, q)) break;
  const rest = [...left].flatMap(p => [...right].map(q => ({ p, q, gap: distance(p, q) })));
  for (const { p, q, gap } of rest.sort((one, other) => one.gap - other.gap))
    if (gap < Infinity && left.has(p) && right.has(q)) take(p, q);
  return pairs;
}

/** One side of a merge, as it came from the base under a match of their nodes. */
export class MergeSide {
  /** For each node and edge of the base its index here, and the reverse. */
  readonly edgeMap: Int32Array;
  readonly baseNodes: Int32Array;
  readonly baseEdges: Int32Array;
  /** Whether the ids mean what they did. A few nodes may have been given ids that no other had. */
  readonly keepsIds: boolean;
  /** The base nodes that it changed, or changed an edge of. Changes of layout are left out. */
  readonly touched = new Set<number>();
  /** How many things it changed. */
  editCount = 0;
  /** How many of those are new ids of nodes that are named by their ids. */
  idEditCount = 0;

  constructor(
    readonly base: Graph,
    readonly graph: Graph,
    readonly nodeMap: Int32Array,
    private readonly roles: MergeRoles,
  ) {
    this.baseNodes = inverse(nodeMap, graph.nodes.length);
    this.edgeMap = this.matchEdges();
    this.baseEdges = inverse(this.edgeMap, graph.edges.length);
    this.keepsIds = this.idsHold();
    this.findChanges();
  }

  /** The same side under another match. */
  rematched(nodeMap: Int32Array): MergeSide {
    const isSame = nodeMap.every((partner, at) => partner === this.nodeMap[at]);
    return isSame ? this : new MergeSide(this.base, this.graph, nodeMap, this.roles);
  }

  /** The attributes of one of its edges, as they are when it starts at the counterpart of a base edge's source. */
  edgeAttributes(baseEdge: number, edge = this.edgeMap[baseEdge]): Attributes {
    const { source, attributes } = this.graph.edges[edge];
    return facing(attributes, source !== this.nodeMap[this.base.edges[baseEdge].source], this.graph);
  }

  private idsHold(): boolean {
    const { base, graph, nodeMap, edgeMap } = this;
    const [before, after] = [base, graph].map(({ nodes }) => new Set(nodes.map(({ id }) => id)));
    const kept = [...base.nodes.keys()].filter(at => nodeMap[at] !== NONE && !structureOf(base.nodes[at]));
    const changed = kept.filter(at => base.nodes[at].id !== graph.nodes[nodeMap[at]].id);
    if (!changed.length) return true;
    // A node without a name cannot have been renamed. If `n3` keeps its edges as `n7`, a tool gave it the new id.
    const linked = new Set(
      base.edges.flatMap((edge, at) =>
        edgeMap[at] === NONE || structureOf(edge) ? [] : [edge.source, edge.target],
      ),
    );
    const { nameKeys } = this.roles.profileOf(base);
    const isByHand = (at: number): boolean =>
      !after.has(base.nodes[at].id) &&
      !before.has(graph.nodes[nodeMap[at]].id) &&
      (!!nameKeys[at] || !linked.has(at));
    return 2 * changed.length <= kept.length && changed.every(isByHand);
  }

  /** The costs do not decide this: an edge between the same nodes is the same edge, however much it changed. */
  private matchEdges(): Int32Array {
    const { base, graph, nodeMap, roles } = this;
    const edgeMap = new Int32Array(base.edges.length).fill(NONE);
    const keyIn =
      ({ edges }: Graph, nodeOf: (node: number) => number) =>
      (at: number) =>
        bundleKey(nodeOf(edges[at].source), nodeOf(edges[at].target), edges[at]);
    const bundles = groupedBy(
      graph.edges.keys(),
      keyIn(graph, node => node),
    );
    for (const [key, before] of groupedBy(
      base.edges.keys(),
      keyIn(base, node => nodeMap[node]),
    )) {
      const after = bundles.get(key) ?? [];
      const distance = (p: number, q: number): number =>
        roles.changes('edge', base.edges[p].attributes, this.edgeAttributes(p, q)).length +
        (base.edges[p].id === graph.edges[q].id ? 0 : 0.5);
      const isPlain = before.length === 1 && after.length === 1;
      for (const [p, q] of isPlain ? [[before[0], after[0]]] : pairUp(before, after, distance))
        edgeMap[p] = q;
    }
    return edgeMap;
  }

  private findChanges(): void {
    const { base, graph, nodeMap, edgeMap, roles } = this;
    const note = (nodes: number[], owner: 'node' | 'edge', before?: Attributes, after?: Attributes): void => {
      const names = before && after && roles.changes(owner, before, after, graph);
      this.editCount += names?.length ?? 1 + (before ?? after)!.size;
      if (owner === 'node' && names?.some(name => name === ID || name === idAttributeOf(base)))
        this.idEditCount++;
      if (!names || names.some(name => !roles.isLayout(owner, name)))
        for (const node of nodes) if (node !== NONE) this.touched.add(node);
    };
    base.nodes.forEach((node, at) => {
      const partner = graph.nodes[nodeMap[at]];
      note([at], 'node', roles.attributesOf(node), partner && roles.attributesOf(partner));
    });
    base.edges.forEach(({ source, target, attributes }, at) =>
      note([source, target], 'edge', attributes, edgeMap[at] === NONE ? undefined : this.edgeAttributes(at)),
    );
    graph.nodes.forEach(({ attributes }, at) => this.baseNodes[at] === NONE && note([], 'node', attributes));
    graph.edges.forEach(({ source, target, attributes }, at) => {
      if (this.baseEdges[at] === NONE)
        note([this.baseNodes[source], this.baseNodes[target]], 'edge', attributes);
    });
  }
}
