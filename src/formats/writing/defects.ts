// Defects that several formats share.
import { groupedBy } from '../../graph/collections';
import type { Graph, GraphElement } from '../../graph/graph';
import { structureOf } from '../../graph/structure';
import { endsKey } from './keys';
import type { Defect } from './settings';

export function plainEdges({ edges }: Graph): number[] {
  return [...edges.keys()].filter(at => !structureOf(edges[at]));
}

/** The lists of items that share a key. Items without one are left out. */
export function repeats(items: Iterable<number>, keyOf: (item: number) => string | undefined): number[][] {
  return [...groupedBy(items, keyOf)].flatMap(([key, list]) =>
    key !== undefined && list.length > 1 ? [list] : [],
  );
}

export function endsOf({ edges }: Graph, at: number): string {
  return endsKey(edges[at].source, edges[at].target, edges[at].directed);
}

export function repeatedEdgeIds(graph: Graph): Defect[] {
  return repeats(plainEdges(graph), at => graph.edges[at].id).map(edges => ({
    kind: 'edge id',
    cause: `Two edges would have the id ${graph.edges[edges[0]].id}.`,
    edges,
  }));
}

export function mixedDirections(graph: Graph): Defect[] {
  const [fewer, more] = [...groupedBy(plainEdges(graph), at => graph.edges[at].directed).values()].sort(
    (p, q) => p.length - q.length,
  );
  return more
    ? [{ kind: 'direction', cause: 'Some edges would be directed and others not.', edges: fewer }]
    : [];
}

/** The elements that have an attribute. */
export function holdersOf({ nodes, edges }: Graph, name: string): Pick<Defect, 'nodes' | 'edges'> {
  const among = (elements: GraphElement[]): number[] =>
    [...elements.keys()].filter(at => elements[at].attributes.has(name));
  return { nodes: among(nodes), edges: among(edges) };
}

/** A defect for each attribute name that the pattern does not allow. */
export function forbiddenNames(graph: Graph, allowed: RegExp, who: string): Defect[] {
  const names = new Set<string>();
  for (const owner of [graph, ...graph.nodes, ...graph.edges])
    for (const name of owner.attributes.keys()) if (name[0] !== '(') names.add(name);
  return [...names]
    .filter(name => !allowed.test(name))
    .map(name => ({
      kind: 'attribute name',
      isUnwritable: true,
      cause: `${who} allows no attribute named ${JSON.stringify(name)}.`,
      ...holdersOf(graph, name),
    }));
}
