import { describeValue } from '../diff/describe';
import { elementName, type ElementKind, type Graph, type Span } from '../graph/graph';
import { structureOf } from '../graph/structure';

export interface OutlineEntry {
  element: ElementKind;
  name: string;
  detail: string;
  span: Span;
  children: OutlineEntry[];
}

/** A longer outline helps nobody, and slows the editor. */
const MAX_ENTRIES = 5000;

/** The nodes and edges, nested as they are in the text. */
export function outlineOf(graph: Graph): OutlineEntry[] {
  const written = graph.edges.slice(0, MAX_ENTRIES).filter(edge => !structureOf(edge));
  const elements = [...graph.nodes.slice(0, MAX_ENTRIES), ...written].sort(
    (p, q) => p.span.start - q.span.start,
  );
  const top: OutlineEntry[] = [];
  const open: OutlineEntry[] = [];
  for (const element of elements.slice(0, MAX_ENTRIES)) {
    const detail = [...element.attributes]
      .slice(0, 3)
      .map(([name, value]) => `${name}: ${describeValue(value, 30)}`)
      .join(', ');
    const name = elementName(element, graph).trim() || '""';
    const entry: OutlineEntry = {
      element: 'source' in element ? 'edge' : 'node',
      name,
      detail,
      span: element.span,
      children: [],
    };
    while (open.length && open[open.length - 1].span.end <= element.span.start) open.pop();
    (open.at(-1)?.children ?? top).push(entry);
    open.push(entry);
  }
  return top;
}
