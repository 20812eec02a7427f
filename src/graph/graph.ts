import type { Value } from './value';

/** Offsets into the decoded text, in UTF-16 code units, the end excluded. */
export interface Span {
  start: number;
  end: number;
}

/** A map, not an object, so that any name (`__proto__` too) is only a name. */
export type Attributes = ReadonlyMap<string, Value>;

/** By attribute, the text of each number whose format has no types, if that says more: `3.10` is read as 3.1. */
export type Spellings = Record<string, string>;

export interface GraphNode {
  /** Unique in its graph. It changes a distance only where it is a name: in DOT, or under `fitted` costs. */
  id: string;
  attributes: Attributes;
  /** The id in the file, where `id` has its graph's id before it because another graph of the file has it too. */
  writtenId?: string;
  /** DOT's `label=""`: the node is drawn with no text, where one with no label is drawn with its name. */
  isBlank?: true;
  /** While two files of several pages are compared: a number that its page shares with its counterpart alone. */
  page?: number;
  spellings?: Spellings;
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
  spellings?: Spellings;
  span: Span;
}

export type GraphElement = GraphNode | GraphEdge;

export type ElementKind = 'node' | 'edge';

/** One of a file's separate diagrams. See pages.ts. */
export interface Page {
  /** What `FILE#ID` picks it by. */
  id: string;
  /** The id only counts, so it says nothing about a page of another file. */
  isNumbered?: true;
  /** Its name, or the heading above it. It may be empty. */
  name: string;
  /** Its nodes are those from here to the next page's. */
  firstNode: number;
}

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
  /** In a format whose files hold separate diagrams, those that were read. */
  pages?: Page[];
  /** The format that it was read from, and the program that wrote it if that has conventions of its own. */
  format?: string;
  producer?: string;
  /** Its file does not say whether edges are directed. They are read as undirected, in the order written. */
  isDirectionUnstated?: true;
  /** Values that its format gives every edge, and that some edge of this file leaves unstated. */
  edgeDefaults?: [name: string, value: Value][];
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

/** A node's id as its file has it. */
export function writtenIdOf({ id, writtenId }: GraphNode): string {
  return writtenId ?? id;
}
