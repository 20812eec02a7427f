import { incidenceOf } from '../containers/incidence';
import type { MapEditor } from '../maps/map-editor';
import { UNMATCHED, type Prices, type Problem, type Topology } from '../problem';

/** Some nodes of each graph. A matched node is in it with its partner or not at all. */
export type Region = [first: number[], second: number[]];

/**
 * The problem of matching a region while all other nodes stay as `editor` has them. The region's nodes
 * must be unmatched there. Its costs differ from the whole problem's by a constant, and its optimum
 * says nothing of the whole problem's.
 */
export function regionProblem(problem: Problem, editor: MapEditor, [left, right]: Region): Problem {
  const first = induce(problem.first, left);
  const second = induce(problem.second, right);
  const { nodes, edges } = problem;
  const rim = (
    graph: Topology,
    inner: Induced,
    members: number[],
    own: Float64Array,
    edgeCost: Float64Array,
  ): Float64Array => {
    const { start, neighbour, edge } = incidenceOf(graph);
    return Float64Array.from(members, node => {
      let cost = own[node];
      for (let at = start[node]; at < start[node + 1]; at++) {
        if (neighbour[at] === node || !inner.indexOf.has(neighbour[at])) cost += edgeCost[edge[at]];
      }
      return cost;
    });
  };
  // Loops and edges that leave the region count with their node.
  const deletion = rim(problem.first, first, left, nodes.deletion, edges.deletion);
  const insertion = rim(problem.second, second, right, nodes.insertion, edges.insertion);
  const regionNodes: Prices = {
    deletion,
    insertion,
    substitution: (i, k) => Math.max(0, deletion[i] + insertion[k] - editor.gain(left[i], right[k])),
    firstClass: Int32Array.from(left.keys()),
    secondClass: Int32Array.from(right.keys(), k => left.length + k),
    classCount: left.length + right.length,
  };
  const regionEdges: Prices = {
    deletion: Float64Array.from(first.edges, e => edges.deletion[e]),
    insertion: Float64Array.from(second.edges, f => edges.insertion[f]),
    substitution: (e, f) => edges.substitution(first.edges[e], second.edges[f]),
    firstClass: Int32Array.from(first.edges, e => edges.firstClass[e]),
    secondClass: Int32Array.from(second.edges, f => edges.secondClass[f]),
    classCount: edges.classCount,
  };
  const namesake = Int32Array.from(left, i => second.indexOf.get(problem.namesake[i]) ?? UNMATCHED);
  return { first: first.topology, second: second.topology, nodes: regionNodes, edges: regionEdges, namesake };
}

interface Induced {
  topology: Topology;
  edges: number[];
  indexOf: Map<number, number>;
}

function induce(graph: Topology, members: number[]): Induced {
  const { start, neighbour, edge } = incidenceOf(graph);
  const indexOf = new Map(members.map((node, at) => [node, at]));
  const edges: number[] = [];
  for (const node of members) {
    for (let at = start[node]; at < start[node + 1]; at++) {
      if (neighbour[at] > node && indexOf.has(neighbour[at])) edges.push(edge[at]);
    }
  }
  const topology = {
    nodeCount: members.length,
    source: Int32Array.from(edges, e => indexOf.get(graph.source[e])!),
    target: Int32Array.from(edges, e => indexOf.get(graph.target[e])!),
    directed: Uint8Array.from(edges, e => graph.directed[e]),
  };
  return { topology, edges, indexOf };
}
