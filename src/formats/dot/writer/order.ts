// Under `ordering`, Graphviz draws a node's edges from left to right in the order of the text.
import { textIn } from '../../../graph/attributes';
import { groupedBy } from '../../../graph/collections';
import type { Graph } from '../../../graph/graph';
import { isContainment } from '../../../graph/structure';
import { readingOrder } from '../../writing/plan';
import { parseDot } from './parse';
import { isolate, writtenEdgesOf } from './statements';

export function orderedEdges(graph: Graph): number[][] {
  const orderingAt = (node: number): string =>
    textIn(graph, 'ordering') || textIn(graph.nodes[node], 'ordering');
  const edges = readingOrder(graph.edges).filter(at => !isContainment(graph.edges[at]));
  return (['source', 'target'] as const).flatMap(end =>
    [...groupedBy(edges, at => graph.edges[at][end])].flatMap(([node, list]) =>
      list.length > 1 && orderingAt(node) === (end === 'source' ? 'out' : 'in') ? [list] : [],
    ),
  );
}

/** The edges of the list exchange their places in the text, so that they come in its order. */
export function reorderEdges(text: string, graph: Graph, list: number[]): string {
  const root = parseDot(text);
  root.measure();
  const links = writtenEdgesOf(root, graph);
  const statements = isolate(list.map(edge => links[edge][0]));
  root.measure();
  const contents = statements.map(({ children }) => children);
  statements.toSorted((p, q) => p.start - q.start).forEach((place, at) => (place.children = contents[at]));
  return root.text();
}
