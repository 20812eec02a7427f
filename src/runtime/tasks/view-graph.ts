import type { Reading } from '../../formats/read-graph';
import type { Graph, GraphElement } from '../../graph/graph';
import type { GraphSpans } from '../../language/marks';
import { drawingOf } from '../../meaning/drawing';
import type { Profile } from '../../meaning/profile';
import type { ViewGraph } from '../../protocol/diff-view';
import type { GraphInput } from './inputs';

export function viewGraphOf(
  graph: Graph,
  { graphIds, graphNames }: Pick<Reading, 'graphIds' | 'graphNames'>,
  { name, graphId }: GraphInput,
  profile?: Profile,
): ViewGraph {
  const drawing = drawingOf(graph, profile);
  return {
    title: name,
    ...drawing.graph,
    nodes: graph.nodes.map(({ id, attributes }, at) => ({
      id,
      attributes: [...attributes],
      ...drawing.nodes[at],
    })),
    edges: graph.edges.map(({ source, target, directed, attributes }, at) => ({
      source,
      target,
      directed,
      attributes: [...attributes],
      ...drawing.edges[at],
    })),
    graphIds,
    graphNames,
    pickedGraph: graphId && (graph.pages?.[0]?.id ?? graphId),
  };
}

export function spansOf({ nodes, edges, span }: Graph): GraphSpans {
  const pack = (elements: GraphElement[]): Int32Array =>
    new Int32Array(2 * elements.length).map((_, at) => elements[at >> 1].span[at % 2 ? 'end' : 'start']);
  return { node: pack(nodes), edge: pack(edges), graph: span };
}
