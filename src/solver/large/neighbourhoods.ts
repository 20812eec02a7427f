import { combine, scatter } from '../numbers/hash';
import { incidenceOf, type Incidence } from '../containers/incidence';
import type { Problem, Topology } from '../problem';

/** How many steps away from a node its signatures look. */
export const DEPTH = 4;

/** A graph with hashes that mean the same in both graphs of a problem. */
export interface Neighbourhoods extends Incidence {
  nodeCount: number;
  /** By entry: the edge's label, and whether it is a loop, and points away from the node or to it. */
  arcKey: Int32Array;
  /** `signatures[d][i]` hashes all that lies within `d` steps of node `i`. */
  signatures: Int32Array[];
}

export type BothNeighbourhoods = [first: Neighbourhoods, second: Neighbourhoods];

/** Whose labels the signatures tell of, besides the graphs' shapes. */
export type LabelScope = 'all' | 'edges' | 'none';

export function neighbourhoodsOf(
  { first, second, nodes, edges }: Problem,
  labels: LabelScope,
): BothNeighbourhoods {
  const ofNodes = (classes: Int32Array): Int32Array =>
    labels === 'all' ? classes : new Int32Array(classes.length);
  const ofEdges = (classes: Int32Array): Int32Array =>
    labels === 'none' ? new Int32Array(classes.length) : classes;
  return [
    describe(first, ofNodes(nodes.firstClass), ofEdges(edges.firstClass)),
    describe(second, ofNodes(nodes.secondClass), ofEdges(edges.secondClass)),
  ];
}

/** From 0 to 4: undirected, outgoing or incoming, or an undirected or directed loop. */
export function arcSort({ source, target, directed }: Topology, node: number, edge: number): number {
  if (source[edge] === target[edge]) return 3 + directed[edge];
  return directed[edge] * (source[edge] === node ? 1 : 2);
}

export const ARC_SORTS = 5;

function describe(graph: Topology, nodeLabel: Int32Array, edgeLabel: Int32Array): Neighbourhoods {
  const { nodeCount } = graph;
  const incidence = incidenceOf(graph);
  const { start, neighbour, edge } = incidence;
  const arcKey = new Int32Array(edge.length);
  for (let i = 0; i < nodeCount; i++) {
    for (let at = start[i]; at < start[i + 1]; at++) {
      arcKey[at] = scatter(1 + ARC_SORTS * edgeLabel[edge[at]] + arcSort(graph, i, edge[at]));
    }
  }
  const signatures: Int32Array[] = [nodeLabel.map(label => scatter(label + 1))];
  for (let depth = 1; depth <= DEPTH; depth++) {
    const nearer = signatures[depth - 1];
    const signature = new Int32Array(nodeCount);
    for (let i = 0; i < nodeCount; i++) {
      let sum = 0;
      for (let at = start[i]; at < start[i + 1]; at++)
        sum = (sum + combine(nearer[neighbour[at]], arcKey[at])) | 0;
      signature[i] = combine(nearer[i], sum);
    }
    signatures.push(signature);
  }
  return { ...incidence, nodeCount, arcKey, signatures };
}

export function degreeOf({ start }: Pick<Incidence, 'start'>, node: number): number {
  return start[node + 1] - start[node];
}

/** Groups the nodes of both graphs by a key. Only keys that the first graph has are kept. */
export function groupBoth(
  nodes: [Iterable<number>, Iterable<number>],
  keyOf: (side: number, node: number) => number,
): Iterable<[number[], number[]]> {
  const groups = new Map<number, [number[], number[]]>();
  for (const i of nodes[0]) {
    const key = keyOf(0, i);
    const group = groups.get(key);
    if (group) group[0].push(i);
    else groups.set(key, [[i], []]);
  }
  for (const k of nodes[1]) groups.get(keyOf(1, k))?.[1].push(k);
  return groups.values();
}

/** For each node of the first graph, the node of the second with its key if no other has it, or -1. */
export function uniqueMatches(firstKeys: Int32Array, secondKeys: Int32Array): Int32Array {
  const [first, second] = [firstKeys, secondKeys].map(keys => {
    const holder = new Map<number, number>();
    keys.forEach((key, node) => holder.set(key, holder.has(key) ? -1 : node));
    return holder;
  });
  return firstKeys.map((key, node) => (first.get(key) === node ? (second.get(key) ?? -1) : -1));
}
