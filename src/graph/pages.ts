// A file of several diagrams, such as draw.io's pages or the Mermaid blocks of a Markdown text, is one graph in which
// each diagram is a group. A file of one diagram has no such group, until it is compared with a file of several.
import type { Attributes, Graph, GraphEdge } from './graph';
import { isContainment, STRUCTURE, structureOf, type HasAttributes } from './structure';
import type { Value } from './value';

/** The attribute of a graph that is one page, for the name that the page's group would have as its label. */
export const PAGE_NAME = 'page';

export function isPage(node: HasAttributes): boolean {
  return structureOf(node) === 'page';
}

/** The attributes of the group that stands for a page with these attributes of its own. */
export function pageAttributes(name: string, own: Attributes): Map<string, Value> {
  const attributes = new Map<string, Value>([[STRUCTURE, 'page'], ...own]);
  attributes.delete(PAGE_NAME);
  return name ? attributes.set('label', name) : attributes;
}

/** A graph of one page, with a group for that page after its other nodes. Any other graph as it is. */
export function withPageGroup(graph: Graph): Graph {
  const { nodes, edges, pages, span } = graph;
  if (pages?.length !== 1 || nodes.some(isPage)) return graph;
  const members = new Set(edges.filter(isContainment).map(({ target }) => target));
  const containments = nodes.flatMap((node, target): GraphEdge[] => {
    const attributes = new Map([[STRUCTURE, 'contains']]);
    return members.has(target)
      ? []
      : [{ source: nodes.length, target, directed: true, attributes, span: node.span }];
  });
  const group = { id: `(${pages[0].id})`, attributes: pageAttributes(pages[0].name, graph.attributes), span };
  return { ...graph, nodes: [...nodes, group], edges: [...edges, ...containments], attributes: new Map() };
}

/** The indices of each page's nodes. */
export function nodesByPage({ nodes, pages = [] }: Graph): number[][] {
  return pages.map(({ firstNode }, at) =>
    Array.from({ length: (pages[at + 1]?.firstNode ?? nodes.length) - firstNode }, (_, n) => firstNode + n),
  );
}
