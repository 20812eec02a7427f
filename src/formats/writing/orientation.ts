// A port belongs to one end of an edge, even of one without direction, and readers may have turned such an edge.
import { reverseDotEdge } from '../dot/attributes';
import { exchanging } from '../orientation';
import type { Attributes, Graph, GraphEdge } from '../../graph/graph';

const exchangeXmlEnds = exchanging([
  ['sourceport', 'targetport'],
  ['fromorder', 'toorder'],
]);

/** An edge's attributes, or if `isTurned` those that it has in this graph's format when its ends are exchanged. */
export function facing(
  attributes: Attributes,
  isTurned: boolean,
  { format, producer }: Pick<Graph, 'format' | 'producer'>,
): Attributes {
  if (!isTurned) return attributes;
  return format === 'dot' || producer === 'graphviz'
    ? reverseDotEdge(attributes)
    : exchangeXmlEnds(attributes);
}

/** The graph with each edge's ends in the order of its text. */
export function asWritten(graph: Graph): Graph {
  const turnedBack = ({ turned, ...edge }: GraphEdge): GraphEdge =>
    turned
      ? {
          ...edge,
          source: edge.target,
          target: edge.source,
          attributes: facing(edge.attributes, true, graph),
        }
      : edge;
  return graph.edges.some(({ turned }) => turned) ? { ...graph, edges: graph.edges.map(turnedBack) } : graph;
}
