import { sumOf } from './numbers/sum';

/** A graph's shape. Edge `e` runs from `source[e]` to `target[e]`. */
export interface Topology {
  nodeCount: number;
  source: Int32Array;
  target: Int32Array;
  /** 1 for a directed edge. */
  directed: Uint8Array;
}

/** What editing the nodes, or the edges, costs. No cost is negative or NaN. */
export interface Prices {
  /** Finite, by element of the first graph. */
  deletion: Float64Array;
  /** Finite, by element of the second graph. */
  insertion: Float64Array;
  /**
   * `Infinity` forbids the pair. Computed on demand, so a large problem never holds a square table.
   * Ask it only about edges of one sort: see `edgeSort`.
   */
  substitution(first: number, second: number): number;
  /**
   * Elements of one class cost the same in every operation. Both graphs share one numbering, so a
   * class on both sides is the same priced attributes on both.
   */
  firstClass: Int32Array;
  secondClass: Int32Array;
  classCount: number;
  /** What is known of all substitutions without pricing them. */
  separation?(): Separation;
}

/** A substitution between elements of different groups costs at least `least`. */
export interface Separation {
  firstGroup: Int32Array;
  secondGroup: Int32Array;
  least: number;
}

export interface Problem {
  first: Topology;
  second: Topology;
  nodes: Prices;
  edges: Prices;
  /** For each node of the first graph, the node of the second that it likely is, by id or by name. A hint. */
  namesake: Int32Array;
  /** Given where most pairs of nodes are forbidden, so that a solver need not find that out pair by pair. */
  candidates?: Candidates;
}

/** A node can be substituted only by one of its own block, or by one that `extra` pairs it with. */
export interface Candidates {
  /** By node; negative for none. Every block has nodes of both graphs. */
  firstBlock: Int32Array;
  secondBlock: Int32Array;
  blockCount: number;
  extra: [first: number, second: number][];
}

/** For each node of the first graph, its substitute in the second, or `UNMATCHED`. One to one. */
export type NodeMap = Int32Array;

export const UNMATCHED = -1;

/** An edge is substituted only by one of its own sort: directed or not, a loop or not. */
export function edgeSort(graph: Topology, edge: number): number {
  return graph.directed[edge] + (graph.source[edge] === graph.target[edge] ? 2 : 0);
}

/** The same deletions, insertions and classes. Whatever was known of the old substitutions is left behind. */
export function withSubstitution(prices: Prices, substitution: Prices['substitution']): Prices {
  const { deletion, insertion, firstClass, secondClass, classCount } = prices;
  return { deletion, insertion, firstClass, secondClass, classCount, substitution };
}

/** The cost of deleting and inserting everything. */
export function totalCost({ nodes, edges }: Problem): number {
  return sum(nodes.deletion) + sum(nodes.insertion) + sum(edges.deletion) + sum(edges.insertion);
}

function sum(values: Float64Array): number {
  return sumOf(values, values.length);
}

/** The nodes and edges of both graphs. */
export function elementCount({ first, second }: Problem): number {
  return first.nodeCount + second.nodeCount + first.source.length + second.source.length;
}

/** Whether edge `e` at node `i` and edge `f` at node `k` are both undirected, or point the same way. */
export function edgesAlign({ first, second }: Problem, i: number, e: number, k: number, f: number): boolean {
  if (first.directed[e] !== second.directed[f]) return false;
  return !first.directed[e] || (first.source[e] === i) === (second.source[f] === k);
}

/** For each node of the second graph, the node of the first that it replaces, or `UNMATCHED`. */
export function inverseOf(nodeMap: NodeMap, secondCount: number): Int32Array {
  const inverse = new Int32Array(secondCount).fill(UNMATCHED);
  for (let i = 0; i < nodeMap.length; i++) if (nodeMap[i] >= 0) inverse[nodeMap[i]] = i;
  return inverse;
}
