import { elementsOf, writtenIdOf, type ElementKind, type Graph, type GraphNode } from '../graph/graph';
import { ID } from '../graph/roles';
import { STRUCTURE, structureOf } from '../graph/structure';
import { spelled } from '../graph/value';

/** The values of one attribute in one graph, as texts, by the index of their element. Empty ones are left out. */
type Values = Map<number, string>;

/** What the plain nodes, or edges, of some graphs have under one attribute name. Shares are from 0 to 1. */
export class Column {
  /** For each graph that has the attribute. */
  readonly texts: string[][];
  /** Of the elements of those graphs, the share that has it. */
  readonly coverage: number;
  private readonly values: Values[];
  private evidence?: { overlap: number; agreement: number };

  constructor(
    readonly name: string,
    private readonly graphs: Graph[],
    element: ElementKind,
  ) {
    let total = 0;
    this.values = graphs.map(graph => {
      const values: Values = new Map();
      let count = 0;
      elementsOf(graph, element).forEach((each, at) => {
        if (structureOf(each)) return;
        const value = name === ID ? writtenIdOf(each as GraphNode) : each.attributes.get(name);
        count++;
        if (value !== undefined && value !== '') values.set(at, spelled(value));
      });
      if (values.size) total += count;
      return values;
    });
    this.texts = this.values.filter(({ size }) => size).map(values => [...values.values()]);
    this.coverage = total && this.count() / total;
  }

  count(): number {
    return this.texts.reduce((sum, { length }) => sum + length, 0);
  }

  /** 1 if no value stands twice in a graph. */
  distinctness(): number {
    return this.texts.reduce((sum, texts) => sum + new Set(texts).size, 0) / (this.count() || 1);
  }

  shareThat(test: (text: string) => boolean): number {
    return this.texts.reduce((sum, texts) => sum + texts.filter(test).length, 0) / (this.count() || 1);
  }

  /** Whether it only repeats each node's id, as DOT's `name` does. */
  echoesId(): boolean {
    return this.values.every((values, graph) => {
      const { nodes } = this.graphs[graph];
      let others = 0;
      for (const [at, text] of values)
        if (text !== writtenIdOf(nodes[at]) && ++others > values.size / 10) return false;
      return true;
    });
  }

  /** Whether a graph without this attribute has its values as ids: one format's label is another's id. */
  standsForIds(): boolean {
    const texts = this.texts.flat();
    return this.graphs.some(({ nodes }, at) => {
      if (this.values[at].size || !nodes.length) return false;
      const ids = new Set(nodes.map(({ id }) => id));
      return texts.filter(text => ids.has(text)).length >= 0.8 * Math.min(texts.length, ids.size);
    });
  }

  isInEveryGraph(): boolean {
    return this.values.every(({ size }, at) => size || !this.graphs[at].nodes.length);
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
    let [shared, most, kept, edges] = [0, 0, 0, 0];
    for (let at = 1; at < this.graphs.length; at++) {
      const [before, after] = [at - 1, at].map(graph => uniqueOwners(this.values[graph]));
      const numbers = [at - 1, at].map(graph => new Int32Array(this.graphs[graph].nodes.length).fill(-1));
      let pairs = 0;
      for (const [text, i] of before) {
        const k = after.get(text) ?? -1;
        if (i >= 0 && k >= 0) numbers[0][i] = numbers[1][k] = pairs++;
      }
      const [first, second] = [0, 1].map(side => linksOf(this.graphs[at - 1 + side], numbers[side], pairs));
      for (const link of first) if (second.has(link)) kept++;
      edges += Math.max(first.size, second.size);
      shared += pairs;
      most += Math.min(before.size, after.size);
    }
    return { overlap: most && shared / most, agreement: edges ? kept / edges : 1 };
  }
}

/** For each text its element, or -1 if several have it. */
function uniqueOwners(values: Values): Map<string, number> {
  const owners = new Map<string, number>();
  for (const [at, text] of values) owners.set(text, owners.has(text) ? -1 : at);
  return owners;
}

/** A number for each two numbered nodes that an edge joins. */
function linksOf({ edges }: Graph, numbers: Int32Array, count: number): Set<number> {
  const links = new Set<number>();
  for (const { source, target } of edges) {
    const [p, q] = [numbers[source], numbers[target]];
    if (p >= 0 && q >= 0 && p !== q) links.add(Math.min(p, q) * count + Math.max(p, q));
  }
  return links;
}

export function attributeNames(graphs: Graph[], element: ElementKind): string[] {
  const names = new Set<string>();
  for (const graph of graphs) {
    for (const { attributes } of elementsOf(graph, element))
      for (const name of attributes.keys()) names.add(name);
  }
  names.delete(STRUCTURE);
  return [...names];
}
