import { ELEMENT_KINDS } from '../costs/cost-file';
import { hasExclusions, termsOf, type CostModel, type ElementCosts } from '../costs/cost-model';
import { Pricer } from '../costs/evaluate';
import { areNameless, pricedAlone } from '../costs/fitted/nameless';
import { keyMaker } from '../costs/prepare';
import { withoutAttributes } from '../graph/attributes';
import { InputError } from '../graph/diagnostic';
import type { Attributes, ElementKind, Graph, GraphNode } from '../graph/graph';
import { EDGE_WORDS, HEAD, type StoreReader } from './store';

/** Up to this many classes, all their substitutions are worth a table. */
const MAX_TABLED = 512;
/** Up to this many, pricing them all takes no time worth saving. */
const MAX_LISTED = 128;
const NO_GRAPH: Graph = { nodes: [], edges: [], attributes: new Map(), span: { start: 0, end: 0 } };

/** What the terms see of an element with these attributes, if nothing else about it matters. */
type SeenByTerms = (element: ElementKind, attributes: Attributes) => Attributes | undefined;

/** Nothing under `fitted` costs that tell nodes apart by more than their labels. */
export function classesOf(
  reader: StoreReader,
  model: CostModel,
): Record<ElementKind, StoreClasses> | undefined {
  if (reader.mixesDefaults() || hasExclusions(model)) return undefined;
  const outlines = model.roles ? reader.outlines() : [];
  if (model.roles && !areNameless(model.roles, outlines)) return undefined;
  const seen: SeenByTerms = (element, attributes) =>
    model.roles
      ? pricedAlone(element, attributes, outlines[0], model)
      : withoutAttributes({ ...NO_GRAPH, attributes }, model.ignore).attributes;
  const [node, edge] = ELEMENT_KINDS.map(element => new StoreClasses(reader, model, element, seen));
  return node.isByLabel && edge.isByLabel ? { node, edge } : undefined;
}

/** A store's nodes, or its edges, grouped by the attributes that the costs read. Parameter values play no part. */
export class StoreClasses {
  readonly ofLabel: Int32Array;
  /** One element of each class. */
  readonly members: GraphNode[] = [];
  /** Graph `g` has the pairs of a class and its count from `tallyStarts[g]` to `tallyStarts[g + 1]`. */
  readonly tallies: Int32Array;
  readonly tallyStarts: Int32Array;
  /** False if some price depends on more than labels. The rest is then incomplete. */
  isByLabel = true;

  constructor(reader: StoreReader, model: CostModel, element: ElementKind, seen: SeenByTerms) {
    const { words, starts, texts } = reader.store;
    const keyOf = keyMaker(termsOf(model[element]));
    const byKey = new Map<string, number>();
    const classify = (label: number): number => {
      const attributes = seen(element, reader.attributes(label));
      this.isByLabel &&= !!attributes;
      const member = { id: '', attributes: attributes ?? NO_GRAPH.attributes, span: NO_GRAPH.span };
      const key = keyOf(member.attributes);
      if (!byKey.has(key)) byKey.set(key, this.members.push(member) - 1);
      return byKey.get(key)!;
    };
    const ofLabel = (this.ofLabel = new Int32Array(texts.starts.length).fill(-1));
    const tally = new Tally(ofLabel, classify);
    this.tallyStarts = new Int32Array(starts.length + 1);
    for (let index = 0; index < starts.length && this.isByLabel; index++) {
      const start = starts[index];
      if (element === 'node') tally.add(words, start + HEAD, words[start], 1, 0);
      else tally.add(words, start + HEAD + words[start] + 2, words[start + 1], EDGE_WORDS, 1);
      this.tallyStarts[index + 1] = tally.length;
    }
    this.tallies = tally.pairs.slice(0, tally.length);
  }

  /** Costs with the same text here have the same classes. */
  static signatureOf(model: CostModel): string {
    const read = (costs: ElementCosts): unknown =>
      termsOf(costs).map(({ attributes, prefixes, layer }) => [
        attributes.map(({ name }) => name),
        prefixes,
        !!layer.file,
      ]);
    return JSON.stringify([
      read(model.node),
      read(model.edge),
      model.ignore,
      model.fit,
      hasExclusions(model),
    ]);
  }
}

/** Pairs of a class and its count, for one graph after another. */
class Tally {
  pairs = new Int32Array(1024);
  length = 0;
  /** By class: where its latest count is. */
  private readonly placeOf: Int32Array;

  /** `ofLabel` is filled from `classify` as labels turn up. */
  constructor(
    private readonly ofLabel: Int32Array,
    private readonly classify: (label: number) => number,
  ) {
    this.placeOf = new Int32Array(ofLabel.length).fill(-1);
  }

  /** A graph's labels are `count` words, `stride` apart, each shifted left by `shift`. */
  add(words: Int32Array, start: number, count: number, stride: number, shift: number): void {
    const first = this.length;
    if (first + 2 * count > this.pairs.length) {
      const larger = new Int32Array(2 * (first + 2 * count));
      larger.set(this.pairs);
      this.pairs = larger;
    }
    const { pairs, placeOf, ofLabel } = this;
    for (let at = start, end = start + count * stride; at < end; at += stride) {
      const label = words[at] >> shift;
      const own = ofLabel[label] < 0 ? (ofLabel[label] = this.classify(label)) : ofLabel[label];
      if (placeOf[own] < first) {
        pairs[this.length] = own;
        placeOf[own] = this.length + 1;
        this.length += 2;
      }
      pairs[placeOf[own]]++;
    }
  }
}

/** What the operations on each class cost. A price that cannot be had is NaN. */
export class ClassPrices {
  readonly deletion: Float64Array;
  readonly insertion: Float64Array;
  readonly count: number;
  private readonly table?: Float64Array;
  private readonly pricer = new Pricer(NO_GRAPH, NO_GRAPH);

  constructor(
    readonly classes: StoreClasses,
    private readonly costs: ElementCosts,
  ) {
    const { members } = classes;
    this.count = members.length;
    this.deletion = Float64Array.from(members, member => this.price('delete', member, undefined));
    this.insertion = Float64Array.from(members, member => this.price('insert', undefined, member));
    if (this.count <= MAX_TABLED) this.table = new Float64Array(this.count ** 2).fill(-1);
  }

  get isTabled(): boolean {
    return !!this.table;
  }

  substitution(from: number, to: number): number {
    const { table } = this;
    const at = from * this.count + to;
    if (table && !(table[at] < 0)) return table[at];
    const cost = this.price('substitute', this.classes.members[from], this.classes.members[to]);
    if (table) table[at] = cost;
    return cost;
  }

  /** Every finite price, with repeats. Nothing if there are too many classes to price them all. */
  allPrices(): number[] | undefined {
    if (this.count > MAX_LISTED) return undefined;
    const prices = [...this.deletion, ...this.insertion];
    for (let from = 0; from < this.count; from++)
      for (let to = 0; to < this.count; to++) prices.push(this.substitution(from, to));
    return prices.filter(Number.isFinite);
  }

  /** Whether all the operations are known to cost what their reverses do. */
  isSymmetric(): boolean {
    if (!this.table) return false;
    for (let from = 0; from < this.count; from++) {
      if (this.deletion[from] !== this.insertion[from]) return false;
      for (let to = 0; to < from; to++)
        if (this.substitution(from, to) !== this.substitution(to, from)) return false;
    }
    return true;
  }

  private price(kind: keyof ElementCosts, from?: GraphNode, to?: GraphNode): number {
    try {
      return this.pricer.sum(this.costs[kind], from, to);
    } catch (error) {
      if (error instanceof InputError) return NaN;
      throw error;
    }
  }
}
