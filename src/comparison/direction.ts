import type { Graph } from '../graph/graph';

/** Whether one graph has only directed edges and the other only undirected ones. */
export function directionsDiffer(first: Graph, second: Graph): boolean {
  const [one, other] = [first, second].map(({ edges }) => new Set(edges.map(edge => edge.directed)));
  return one.size === 1 && other.size === 1 && one.has(true) !== other.has(true);
}

export function directionNote(first: Graph): string {
  const [directed, undirected] = first.edges[0].directed ? ['first', 'second'] : ['second', 'first'];
  return `The ${directed} graph is directed and the ${undirected} is not, so no edge can be kept unless direction is ignored.`;
}

export function undirected(graph: Graph): Graph {
  return {
    ...graph,
    isDirectionUnstated: undefined,
    edges: graph.edges.map(edge => ({ ...edge, directed: false })),
  };
}
