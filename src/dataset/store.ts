import type { Attributes, Graph, GraphEdge, GraphNode } from '../graph/graph';
import type { Value } from '../graph/value';

/**
 * Graphs as whole numbers, whatever the costs. A graph is its node count, its edge count and its details, then a
 * label for each node, then for each edge its source, its target, and twice its label plus 1 if it is directed.
 * Labels and details are numbers of texts, so that equal ones are kept once.
 */
export interface Packed<Texts> {
  words: Int32Array;
  /** Where each graph begins in `words`. */
  starts: Int32Array;
  texts: Texts;
}

/** Some graphs on their way to a store. */
export type Chunk = Packed<string[]>;

/** A data set in memory that all workers share. */
export interface Store extends Packed<{ bytes: Uint8Array; starts: Float64Array }> {
  /** Tells stores apart. */
  key: string;
}

export const HEAD = 3;
export const EDGE_WORDS = 3;

/** What is left of a graph besides its shape and labels. Nodes without ids here have their places as ids. */
interface Details extends Omit<Graph, 'nodes' | 'edges' | 'attributes' | 'span' | 'notes'> {
  attributes?: [string, Value][];
  nodeIds?: string[];
  writtenIds?: (string | null)[];
  edgeIds?: (string | null)[];
  blank?: number[];
  turned?: number[];
}

const NOWHERE = { start: 0, end: 0 };

export function lengthAt(words: Int32Array, start: number): number {
  return HEAD + words[start] + EDGE_WORDS * words[start + 1];
}

export class ChunkWriter {
  private length = 0;
  private readonly starts: number[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly renumberings = new Map<Chunk, Int32Array>();

  constructor(private words: Int32Array = new Int32Array(1024)) {}

  labelOf(attributes: Attributes): number {
    return this.numberOf(JSON.stringify([...attributes]));
  }

  detailsOf(details: Details): number {
    return this.numberOf(JSON.stringify(details));
  }

  /** Each way to add a graph returns its place. */
  add(graph: Graph): number {
    const { nodes, edges, attributes, format, producer, appearance, edgeDefaults, parts } = graph;
    const placesOf = <Item>(items: Item[], isMarked: (item: Item) => unknown): number[] | undefined =>
      items.some(isMarked) ? items.flatMap((item, at) => (isMarked(item) ? at : [])) : undefined;
    const details = this.detailsOf({
      format,
      producer,
      appearance,
      edgeDefaults,
      parts: parts && parts.length > 1 ? parts : undefined,
      attributes: attributes.size ? [...attributes] : undefined,
      nodeIds: nodes.some(({ id }, at) => id !== String(at)) ? nodes.map(({ id }) => id) : undefined,
      writtenIds: nodes.some(node => node.writtenId) ? nodes.map(node => node.writtenId ?? null) : undefined,
      edgeIds: edges.some(({ id }) => id !== undefined) ? edges.map(({ id }) => id ?? null) : undefined,
      blank: placesOf(nodes, node => node.isBlank),
      turned: placesOf(edges, edge => edge.turned),
    });
    let at = this.reserve(HEAD + nodes.length + EDGE_WORDS * edges.length);
    const { words } = this;
    words.set([nodes.length, edges.length, details], at);
    at += HEAD;
    for (const node of nodes) words[at++] = this.labelOf(node.attributes);
    for (const edge of edges) {
      words[at++] = edge.source;
      words[at++] = edge.target;
      words[at++] = 2 * this.labelOf(edge.attributes) + Number(edge.directed);
    }
    return this.starts.length - 1;
  }

  /** A graph that is in this writer's numbers already. */
  addWords(graph: Int32Array): number {
    const length = lengthAt(graph, 0);
    const at = this.reserve(length);
    this.words.set(graph.subarray(0, length), at);
    return this.starts.length - 1;
  }

  copy(chunk: Chunk, index: number): number {
    let numbers = this.renumberings.get(chunk);
    if (!numbers) this.renumberings.set(chunk, (numbers = new Int32Array(chunk.texts.length).fill(-1)));
    const from = chunk.words;
    let read = chunk.starts[index];
    const end = read + lengthAt(from, read);
    const nodesEnd = read + HEAD + from[read];
    let at = this.reserve(end - read);
    const { words } = this;
    words[at++] = from[read++];
    words[at++] = from[read++];
    for (; read < nodesEnd; read++) {
      const text = from[read];
      words[at++] = numbers[text] < 0 ? (numbers[text] = this.numberOf(chunk.texts[text])) : numbers[text];
    }
    for (; read < end; read += EDGE_WORDS) {
      const text = from[read + 2] >> 1;
      if (numbers[text] < 0) numbers[text] = this.numberOf(chunk.texts[text]);
      words[at++] = from[read];
      words[at++] = from[read + 1];
      words[at++] = 2 * numbers[text] + (from[read + 2] & 1);
    }
    return this.starts.length - 1;
  }

  finish(): Chunk {
    const words = this.length < this.words.length ? this.words.slice(0, this.length) : this.words;
    return { words, starts: Int32Array.from(this.starts), texts: [...this.numbers.keys()] };
  }

  private numberOf(text: string): number {
    return this.numbers.get(text) ?? this.numbers.set(text, this.numbers.size).size - 1;
  }

  private reserve(count: number): number {
    if (this.length + count > this.words.length) {
      const larger = new Int32Array(2 * (this.length + count));
      larger.set(this.words);
      this.words = larger;
    }
    this.starts.push(this.length);
    return (this.length += count) - count;
  }
}

export interface ChunkPlace {
  chunk: Chunk;
  index: number;
}

export function storeOf(places: ChunkPlace[], key: string): Store {
  const length = places.reduce(
    (sum, { chunk, index }) => sum + lengthAt(chunk.words, chunk.starts[index]),
    0,
  );
  const writer = new ChunkWriter(new Int32Array(new SharedArrayBuffer(4 * length)));
  for (const { chunk, index } of places) writer.copy(chunk, index);
  const { words, starts, texts } = writer.finish();
  // No text has a line break, being JSON.
  const encoded = new TextEncoder().encode(texts.map(text => `${text}\n`).join(''));
  const bytes = new Uint8Array(new SharedArrayBuffer(encoded.length));
  bytes.set(encoded);
  const textStarts = new Float64Array(new SharedArrayBuffer(8 * (texts.length + 1)));
  for (let at = 0; at < texts.length; at++) textStarts[at + 1] = encoded.indexOf(10, textStarts[at]) + 1;
  return { key, words, starts: shared(starts), texts: { bytes, starts: textStarts } };
}

/** Only these graphs of a store. Nothing is copied. */
export function subsetOf(store: Store, indices: number[], key: string): Store {
  return { ...store, key, starts: shared(indices.map(index => store.starts[index])) };
}

function shared(numbers: ArrayLike<number>): Int32Array {
  const copy = new Int32Array(new SharedArrayBuffer(4 * numbers.length));
  copy.set(numbers);
  return copy;
}

const MAX_KEPT_ELEMENTS = 200_000;
const MAX_KEPT_LABELS = 50_000;

/** One thread's view of a store. It makes graphs of objects on demand, and keeps a limited number. */
export class StoreReader {
  private readonly labels = new Map<number, Attributes>();
  private readonly graphs = new Map<number, Graph>();
  private keptElements = 0;
  private isMixed?: boolean;
  private readonly decoder = new TextDecoder();

  constructor(readonly store: Store) {}

  get size(): number {
    return this.store.starts.length;
  }

  /** The graph as it was read, but for its places in the file. */
  graph(index: number): Graph {
    const known = this.graphs.get(index);
    if (known) return known;
    const graph = this.unpack(this.store.starts[index]);
    if (this.keptElements > MAX_KEPT_ELEMENTS && this.graphs.size > 2) {
      this.graphs.clear();
      this.keptElements = 0;
    }
    this.keptElements += 1 + graph.nodes.length + graph.edges.length;
    this.graphs.set(index, graph);
    return graph;
  }

  attributes(label: number): Attributes {
    let attributes = this.labels.get(label);
    if (attributes) return attributes;
    attributes = new Map(this.parse<[string, Value][]>(label));
    if (this.labels.size < MAX_KEPT_LABELS) this.labels.set(label, attributes);
    return attributes;
  }

  /** Each of the graphs' details once. */
  outlines(): Details[] {
    const { words, starts } = this.store;
    return [...new Set(starts.map(start => words[start + 2]))].map(text => this.parse<Details>(text));
  }

  /** Whether some graphs leave a default of their format unstated, and others state it: see `withEdgeDefaults`. */
  mixesDefaults(): boolean {
    return (this.isMixed ??= this.findMixedDefaults());
  }

  private findMixedDefaults(): boolean {
    const names = new Set(
      this.outlines().flatMap(({ edgeDefaults = [] }) => edgeDefaults.map(([name]) => name)),
    );
    if (!names.size) return false;
    const { words, starts } = this.store;
    const labels = new Set<number>();
    for (const start of starts)
      for (let at = start + HEAD + words[start] + 2; at < start + lengthAt(words, start); at += EDGE_WORDS)
        labels.add(words[at] >> 1);
    const all = [...labels].map(label => this.attributes(label));
    return [...names].some(name => new Set(all.map(attributes => attributes.has(name))).size > 1);
  }

  private parse<Parsed>(text: number): Parsed {
    const { bytes, starts } = this.store.texts;
    return JSON.parse(this.decoder.decode(bytes.slice(starts[text], starts[text + 1]))) as Parsed;
  }

  private unpack(start: number): Graph {
    const { words } = this.store;
    const { nodeIds, writtenIds, edgeIds, blank, turned, attributes, ...rest } = this.parse<Details>(
      words[start + 2],
    );
    const nodes: GraphNode[] = [];
    const edges: GraphEdge[] = [];
    let at = start + HEAD;
    for (let i = 0; i < words[start]; i++)
      nodes.push({ id: nodeIds?.[i] ?? String(i), attributes: this.attributes(words[at++]), span: NOWHERE });
    for (let e = 0; e < words[start + 1]; e++, at += EDGE_WORDS) {
      edges.push({
        id: edgeIds?.[e] ?? undefined,
        source: words[at],
        target: words[at + 1],
        directed: (words[at + 2] & 1) === 1,
        attributes: this.attributes(words[at + 2] >> 1),
        span: NOWHERE,
      });
    }
    writtenIds?.forEach((id, i) => id !== null && (nodes[i].writtenId = id));
    for (const i of blank ?? []) nodes[i].isBlank = true;
    for (const e of turned ?? []) edges[e].turned = true;
    return { ...rest, nodes, edges, attributes: new Map(attributes), span: NOWHERE };
  }
}
