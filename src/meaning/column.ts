import { memoised } from '../graph/collections';
import { elementsOf, writtenIdOf, type ElementKind, type Graph, type GraphNode } from '../graph/graph';
import { ID } from '../graph/roles';
import { STRUCTURE, structureOf } from '../graph/structure';
import { spelled, type Value } from '../graph/value';

/** The values of one attribute in one graph, as texts, each with the index of its element. Empty ones are left out. */
interface Values {
  owners: number[];
  texts: string[];
}

/** The column of any attribute, or of `ID`. All are gathered in one pass, since each node may have names of its own. */
export function columnsOf(graphs: Graph[], element: ElementKind): (name: string) => Column {
  const none: Values = { owners: [], texts: [] };
  const counts = graphs.map(() => 0);
  const tables = graphs.map((graph, side) => {
    const table = new Map<string, Values>();
    let at = 0;
    const add = (value: Value, name: string): void => {
      if (value === '') return;
      const values = table.get(name) ?? table.set(name, { owners: [], texts: [] }).get(name)!;
      values.owners.push(at);
      values.texts.push(spelled(value));
    };
    const addAttribute = (value: Value, name: string): unknown => name === ID || add(value, name);
    for (const each of elementsOf(graph, element)) {
      if (!structureOf(each)) {
        counts[side]++;
        if (element === 'node') add(writtenIdOf(each as GraphNode), ID);
        each.attributes.forEach(addAttribute);
      }
      at++;
    }
    return table;
  });
  return memoised(
    name =>
      new Column(
        name,
        graphs,
        tables.map(table => table.get(name) ?? none),
        counts,
      ),
  );
}

/** What the plain nodes, or edges, of some graphs have under one attribute name. Shares are from 0 to 1. */
export class Column {
  /** For each graph that has the attribute. */
  readonly texts: string[][];
  /** Of the elements of those graphs, the share that has it. */
  readonly coverage: number;
  private evidence?: { overlap: number; agreement: number };

  private distinct?: number;

  constructor(
    readonly name: string,
    private readonly graphs: Graph[],
    private readonly values: Values[],
    /** For each graph, how many plain elements it has. */
    counts: number[],
  ) {
    this.texts = values.flatMap(({ texts }) => (texts.length ? [texts] : []));
    const total = counts.reduce((sum, count, graph) => sum + (values[graph].texts.length && count), 0);
    this.coverage = total && this.count() / total;
  }

  count(): number {
    return this.texts.reduce((sum, { length }) => sum + length, 0);
  }

  /** 1 if no value stands twice in a graph. */
  distinctness(): number {
    this.distinct ??= this.texts.reduce((sum, texts) => sum + new Set(texts).size, 0);
    return this.distinct / (this.count() || 1);
  }

  shareThat(test: (text: string) => boolean): number {
    return this.texts.reduce((sum, texts) => sum + texts.filter(test).length, 0) / (this.count() || 1);
  }

  /** Whether it only repeats each node's id, as DOT's `name` does. */
  echoesId(): boolean {
    return this.values.every(({ owners, texts }, graph) => {
      const { nodes } = this.graphs[graph];
      let others = 0;
      return texts.every(
        (text, at) => text === writtenIdOf(nodes[owners[at]]) || ++others <= texts.length / 10,
      );
    });
  }

  /** Whether a graph without this attribute has its values as ids, as when DOT's node `cart` is GML's `label "cart"`. */
  standsForIds(): boolean {
    return this.graphs.some(({ nodes }, at) => {
      if (this.values[at].texts.length || !nodes.length) return false;
      const texts = this.texts.flat();
      const ids = new Set(nodes.map(({ id }) => id));
      return texts.filter(text => ids.has(text)).length >= 0.8 * Math.min(texts.length, ids.size);
    });
  }

  isInEveryGraph(): boolean {
    return this.values.every(({ texts }, at) => texts.length || !this.graphs[at].nodes.length);
  }

  /** The share of the values that the next graph has too. */
  overlap(): number {
    return (this.evidence ??= this.weighEvidence()).overlap;
  }

  /** With the nodes paired by this attribute, the share of the edges between paired nodes that is kept. */
  agreement(): number {
    return (this.evidence ??= this.weighEvidence()).agreement;
  }

  private weighEvidence(): { overlap: number; agreement: number } {
    let [shared, possible, kept, edges] = [0, 0, 0, 0];
    for (let at = 1; at < this.graphs.length; at++) {
      const [before, after] = [at - 1, at].map(graph => uniqueOwners(this.values[graph]));
      const numbers = [at - 1, at].map(graph => new Int32Array(this.graphs[graph].nodes.length).fill(-1));
      let pairs = 0;
      for (const [text, i] of before) {
        const k = after.get(text) ?? -1;
        if (i >= 0 && k >= 0) numbers[0][i] = numbers[1][k] = pairs++;
      }
      const [first, second] = [0, 1].map(side =>
        edgeKeysOf(this.graphs[at - 1 + side], numbers[side], pairs),
      );
      for (const key of first) if (second.has(key)) kept++;
      edges += Math.max(first.size, second.size);
      shared += pairs;
      possible += Math.min(before.size, after.size);
    }
    return { overlap: possible && shared / possible, agreement: edges ? kept / edges : 1 };
  }
}

/** For each text its element, or -1 if several have it. */
function uniqueOwners(values: Values): Map<string, number> {
  const owners = new Map<string, number>();
  values.texts.forEach((text, at) => owners.set(text, owners.has(text) ? -1 : values.owners[at]));
  return owners;
}

/** A number for each two numbered nodes that an edge joins. */
function edgeKeysOf({ edges }: Graph, numbers: Int32Array, count: number): Set<number> {
  const keys = new Set<number>();
  for (const { source, target } of edges) {
    const [p, q] = [numbers[source], numbers[target]];
    if (p >= 0 && q >= 0 && p !== q) keys.add(Math.min(p, q) * count + Math.max(p, q));
  }
  return keys;
}

export function attributeNames(graphs: Graph[], element: ElementKind): string[] {
  const names = new Set<string>();
  const add = (_: Value, name: string): unknown => names.add(name);
  for (const graph of graphs) {
    for (const { attributes } of elementsOf(graph, element)) attributes.forEach(add);
  }
  names.delete(STRUCTURE);
  return [...names];
}
