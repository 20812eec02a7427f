import type { Reading } from '../../formats/read-graph';
import type { Graph, GraphElement } from '../../graph/graph';
import type { GraphSpans } from '../../language/marks';
import type { ViewGraph } from '../../protocol/diff-view';
import type { GraphInput } from './inputs';

export function viewGraphOf(graph: Graph, { graphIds }: Reading, { name, graphId }: GraphInput): ViewGraph {
  return {
    title: name,
    nodes: graph.nodes.map(({ id, attributes }) => ({ id, attributes: [...attributes] })),
    edges: graph.edges.map(({ source, target, directed, attributes }) => ({
      source,
      target,
      directed,
      attributes: [...attributes],
    })),
    graphIds,
    pickedGraph: graphId,
  };
}

export function spansOf({ nodes, edges, span }: Graph): GraphSpans {
  const pack = (elements: GraphElement[]): Int32Array =>
    new Int32Array(2 * elements.length).map((_, at) => elements[at >> 1].span[at % 2 ? 'end' : 'start']);
  return { node: pack(nodes), edge: pack(edges), graph: span };
}
