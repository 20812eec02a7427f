import type { Value } from './value';

/** Offsets into the decoded text, in UTF-16 code units, the end excluded. */
export interface Span {
  start: number;
  end: number;
}

/** A map, not an object, so that any name (`__proto__` too) is only a name. */
export type Attributes = ReadonlyMap<string, Value>;

export interface GraphNode {
  /** Unique in its graph. It changes a distance only where it is a name: in DOT, or under `fitted` costs. */
  id: string;
  attributes: Attributes;
  /** DOT's `label=""`. It compares as no label, but is drawn as no text where no label is drawn as the name. */
  isBlank?: true;
  /** The whole element in its file. */
  span: Span;
}

export interface GraphEdge {
  id?: string;
  /** Indices into the graph's nodes; equal for a loop. */
  source: number;
  target: number;
  directed: boolean;
  /** An undirected edge with ports whose text names the target first. Its attributes were exchanged to match. */
  turned?: true;
  attributes: Attributes;
  span: Span;
}

export type GraphElement = GraphNode | GraphEdge;

export type ElementKind = 'node' | 'edge';

/** An attributed multigraph, flat: nesting and relations are read as further nodes and edges. */
export interface Graph {
  nodes: GraphNode[];
  edges: GraphEdge[];
  /** Attributes of the graph itself. Their changes are listed, outside the distance. */
  attributes: Attributes;
  /** The opening of the first graph in the file. */
  span: Span;
  /** The file's top-level graphs, each with the index of its first node. */
  parts?: { id: string; firstNode: number }[];
  /** The attributes that its format uses for drawing alone. `*` stands for any text. */
  appearance?: readonly string[];
  /** What the user should know about how the file was read. */
  notes?: string[];
}

export function elementsOf(graph: Graph, element: ElementKind): GraphElement[] {
  return element === 'node' ? graph.nodes : graph.edges;
}

export function edgeName(source: string, target: string, directed = false): string {
  return `${source} ${directed ? '→' : '–'} ${target}`;
}

export function elementName(element: GraphElement, { nodes }: Graph): string {
  return 'source' in element
    ? edgeName(nodes[element.source].id, nodes[element.target].id, element.directed)
    : element.id;
}
