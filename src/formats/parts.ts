import type { Graph, GraphNode } from '../graph/graph';
import { isPage } from '../graph/pages';

/** Each of a file's top-level graphs by itself, in one pass. Edges from one to another are left out. */
export function partsOf(graph: Graph): Graph[] {
  const starts = (graph.parts ?? []).map(({ firstNode }) => firstNode);
  const partOf = new Int32Array(graph.nodes.length);
  const parts = starts.map((start, at): Graph => {
    partOf.fill(at, start, starts[at + 1]);
    const nodes = withWrittenIds(graph.nodes.slice(start, starts[at + 1]).filter(node => !isPage(node)));
    const pages = graph.pages && { pages: [{ ...graph.pages[at], firstNode: 0 }] };
    return { ...graph, nodes, edges: [], attributes: new Map(), parts: undefined, ...pages };
  });
  for (const edge of graph.edges) {
    const at = partOf[edge.source];
    if (at === partOf[edge.target] && !isPage(graph.nodes[edge.source]))
      parts[at].edges.push({ ...edge, source: edge.source - starts[at], target: edge.target - starts[at] });
  }
  return parts;
}

/** The nodes of one top-level graph, with the ids that they would have in a file of their own. */
export function withWrittenIds(nodes: GraphNode[]): GraphNode[] {
  return nodes.map(({ writtenId, ...node }) => ({ ...node, id: writtenId ?? node.id }));
}
