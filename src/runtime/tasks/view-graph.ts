import type { Reading } from '../../formats/read-graph';
import type { Graph, GraphElement } from '../../graph/graph';
import type { GraphSpans } from '../../language/marks';
import type { ViewGraph } from '../../protocol/diff-view';
import type { GraphInput } from './inputs';

/** A graph's own attributes can hold whole images, which the view has no use for. */
const LONGEST_GRAPH_ATTRIBUTE = 200;

export function viewGraphOf(
  graph: Graph,
  { graphIds, format }: Reading,
  { name, graphId }: GraphInput,
  titles: string[] = [],
): ViewGraph {
  return {
    title: name,
    nodes: graph.nodes.map(({ id, isBlank, attributes }, at) => ({
      id,
      name: titles[at] || undefined,
      isBlank,
      attributes: [...attributes],
    })),
    edges: graph.edges.map(({ source, target, directed, attributes }) => ({
      source,
      target,
      directed,
      attributes: [...attributes],
    })),
    format,
    attributes: [...graph.attributes].filter(
      ([, value]) => typeof value !== 'object' && String(value).length <= LONGEST_GRAPH_ATTRIBUTE,
    ),
    appearance: graph.appearance,
    graphIds,
    pickedGraph: graphId,
  };
}

export function spansOf({ nodes, edges, span }: Graph): GraphSpans {
  const pack = (elements: GraphElement[]): Int32Array =>
    new Int32Array(2 * elements.length).map((_, at) => elements[at >> 1].span[at % 2 ? 'end' : 'start']);
  return { node: pack(nodes), edge: pack(edges), graph: span };
}
