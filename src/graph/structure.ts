// Nesting and relations are read as further nodes and edges, marked by one attribute that says their role.
import type { Graph, GraphElement } from './graph';

/** The attribute of the nodes and edges that stand for nesting and relations, not for a plain element. */
export const STRUCTURE = '(structure)';

/**
 * A subgraph, a graph directly inside a graph, a hyperedge, an edge that holds a graph or is an end, a drawing's page
 * or layer, or the node at which edges without ends are kept.
 */
export type NodeStructure = 'subgraph' | 'graph' | 'relation' | 'edge' | 'page' | 'layer' | 'anchor';

/** From a group to a member, or between a relation or an `edge` node and one of its ends. */
export type EdgeStructure = 'contains' | 'end' | 'source' | 'target';

export type Structure = NodeStructure | EdgeStructure;

export type HasAttributes = Pick<GraphElement, 'attributes'>;

/** What the element stands for, or nothing for a plain node or edge. */
export function structureOf({ attributes }: HasAttributes): Structure | undefined {
  return attributes.get(STRUCTURE) as Structure | undefined;
}

export function isContainment(edge: HasAttributes): boolean {
  return structureOf(edge) === 'contains';
}

/** For each node, the groups that hold it directly. Only DOT can have more than one. */
export function parentsOf({ nodes, edges }: Pick<Graph, 'nodes' | 'edges'>): number[][] {
  const parents = nodes.map((): number[] => []);
  for (const edge of edges) if (isContainment(edge)) parents[edge.target].push(edge.source);
  return parents;
}

/** For each node, 1 if it is a group: it stands for a graph, or it holds other nodes. */
export function groupsOf({ nodes, edges }: Pick<Graph, 'nodes' | 'edges'>): Uint8Array {
  const isGroup = Uint8Array.from(nodes, node => {
    const structure = structureOf(node);
    return Number(structure === 'subgraph' || structure === 'graph');
  });
  for (const edge of edges) if (isContainment(edge)) isGroup[edge.source] = 1;
  return isGroup;
}
