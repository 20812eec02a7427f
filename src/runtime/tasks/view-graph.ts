import type { Reading } from '../../formats/read-graph';
import type { ElementKind, Graph, GraphElement, Span } from '../../graph/graph';
import type { ViewGraph } from '../../protocol/diff-view';
import type { GraphInput } from './inputs';

/** Where a graph lies in its text. An element's start and end are at twice its index. */
export interface GraphSpans extends Record<ElementKind, Int32Array> {
  graph: Span;
}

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
