import type { CostModel } from '../costs/cost-model';
import { priceSamples } from '../costs/fitting-presets';
import { prepareGraph } from '../costs/prepare';
import { priceGraphs } from '../costs/price';
import type { ElementKind } from '../graph/graph';
import { commonStepOf } from '../solver/numbers/rounding';
import type { Prices, Problem } from '../solver/problem';
import { classesOf, ClassPrices, StoreClasses } from './classes';
import { Slab } from './slab';
import { EDGE_WORDS, HEAD, type StoreReader } from './store';
import { Twins, type ClassifiedGraph } from './twins';

/** Larger graphs are priced as any pair is, which gives the solver hints that only they need. */
const MAX_DIRECT_NODES = 64;
const MAX_KEPT_SHAPES = 10_000;

/** A typed array keeps its whole buffer alive, so short-lived arrays are cut from another slab than long-lived ones. */
const [kept, passing] = [new Slab(), new Slab()];

/** A store with its elements classified. It is shared by all costs that read the same attributes. */
class Classified {
  readonly twins: Twins;
  private readonly shapes = new Map<number, ClassifiedGraph>();

  constructor(
    private readonly reader: StoreReader,
    readonly node: StoreClasses,
    readonly edge: StoreClasses,
  ) {
    this.twins = new Twins(index => this.shape(index));
  }

  /** `isReused` keeps it even if many are kept already. */
  shape(index: number, isReused = false): ClassifiedGraph {
    const known = this.shapes.get(index);
    if (known) return known;
    const { words, starts } = this.reader.store;
    const [nodeCount, edgeCount] = [words[starts[index]], words[starts[index] + 1]];
    const isKept = (isReused || this.shapes.size < MAX_KEPT_SHAPES) && nodeCount <= MAX_DIRECT_NODES;
    const slab = isKept ? kept : passing;
    const shape: ClassifiedGraph = {
      nodeCount,
      nodeClass: slab.integers(nodeCount),
      source: slab.integers(edgeCount),
      target: slab.integers(edgeCount),
      edgeClass: slab.integers(edgeCount),
      directed: slab.bytes(edgeCount),
    };
    let at = starts[index] + HEAD;
    for (let i = 0; i < nodeCount; i++) shape.nodeClass[i] = this.node.ofLabel[words[at++]];
    for (let e = 0; e < edgeCount; e++, at += EDGE_WORDS) {
      shape.source[e] = words[at];
      shape.target[e] = words[at + 1];
      shape.directed[e] = words[at + 2] & 1;
      shape.edgeClass[e] = this.edge.ofLabel[words[at + 2] >> 1];
    }
    if (isKept) this.shapes.set(index, shape);
    return shape;
  }
}

const lastClassified = new WeakMap<StoreReader, { signature: string; classified?: Classified }>();

function classifiedFor(reader: StoreReader, model: CostModel): Classified | undefined {
  const signature = StoreClasses.signatureOf(model);
  if (lastClassified.get(reader)?.signature !== signature) {
    const classes = classesOf(reader, model);
    const classified = classes && new Classified(reader, classes.node, classes.edge);
    lastClassified.set(reader, { signature, classified });
  }
  return lastClassified.get(reader)!.classified;
}

/** A store under one cost model. */
export class PricedStore {
  /** Absent under `fitted` costs with names or groups, where a price depends on more than the two elements' labels. */
  readonly prices?: Record<ElementKind, ClassPrices>;
  private readonly classified?: Classified;
  private symmetric?: boolean;
  private commonStep?: number;
  private readonly numbers: Int32Array;

  constructor(
    readonly reader: StoreReader,
    readonly model: CostModel,
  ) {
    this.classified = classifiedFor(reader, model);
    if (this.classified) {
      const { node, edge } = this.classified;
      this.prices = { node: new ClassPrices(node, model.node), edge: new ClassPrices(edge, model.edge) };
    }
    this.numbers = new Int32Array(Math.max(this.prices?.node.count ?? 0, this.prices?.edge.count ?? 0)).fill(
      -1,
    );
  }

  /** True if every distance is known to be the same both ways. */
  get isSymmetric(): boolean {
    return (this.symmetric ??= !!this.prices?.node.isSymmetric() && this.prices.edge.isSymmetric());
  }

  /** A number that every distance is known to be a multiple of, or 0. */
  get step(): number {
    if (this.commonStep !== undefined) return this.commonStep;
    const [nodes, edges] = [this.prices?.node.allPrices(), this.prices?.edge.allPrices()];
    return (this.commonStep = nodes && edges ? commonStepOf([...new Set([...nodes, ...edges])]) : 0);
  }

  /** Gives a graph with the classes of its elements. Absent where `prices` is. */
  get shapeOf(): ((index: number) => ClassifiedGraph) | undefined {
    const { classified } = this;
    return classified && (index => classified.shape(index));
  }

  /** A graph that equals this one under the costs, and the same one for all that were found equal. */
  twinOf(index: number): number {
    return this.classified?.twins.firstOf(index) ?? index;
  }

  /** The graphs whose own elements may have no price. `check` tells. */
  doubtful(): number[] {
    const all = Array.from({ length: this.reader.size }, (_, index) => index);
    if (!this.prices) return all;
    const tests = Object.values(this.prices).flatMap(prices => {
      const sums = prices.deletion.map(
        (cost, own) => cost + prices.insertion[own] + prices.substitution(own, own),
      );
      const { tallies, tallyStarts } = prices.classes;
      const fails = (index: number): boolean =>
        tallies
          .subarray(tallyStarts[index], tallyStarts[index + 1])
          .some((own, at) => at % 2 === 0 && Number.isNaN(sums[own]));
      return sums.some(Number.isNaN) ? [fails] : [];
    });
    return all.filter(index => tests.some(fails => fails(index)));
  }

  /** Throws what a comparison of this graph would. */
  check(index: number): void {
    priceSamples(prepareGraph(this.reader.graph(index), this.model).priced, this.model);
  }

  problem(from: number, to: number): Problem {
    const { classified, prices, reader } = this;
    const { words, starts } = reader.store;
    const inFull = (): Problem => priceGraphs(reader.graph(from), reader.graph(to), this.model);
    if (!classified || !prices || Math.max(words[starts[from]], words[starts[to]]) > MAX_DIRECT_NODES)
      return inFull();
    const [first, second] = [classified.shape(from, true), classified.shape(to)];
    const namesake = passing.integers(first.nodeCount);
    for (let i = 0; i < namesake.length; i++) namesake[i] = i < second.nodeCount ? i : -1;
    const { numbers } = this;
    return {
      first,
      second,
      nodes: new PairPrices(first.nodeClass, second.nodeClass, prices.node, numbers, () => inFull().nodes),
      edges: new PairPrices(first.edgeClass, second.edgeClass, prices.edge, numbers, () => inFull().edges),
      namesake,
    };
  }
}

class PairPrices implements Prices {
  readonly deletion: Float64Array;
  readonly insertion: Float64Array;
  readonly firstClass: Int32Array;
  readonly secondClass: Int32Array;
  classCount = 0;

  /** `numbers` is scratch, all -1. `inFull` knows the elements' names, so it can say why a price fails. */
  constructor(
    private readonly first: Int32Array,
    private readonly second: Int32Array,
    private readonly prices: ClassPrices,
    numbers: Int32Array,
    private readonly inFull: () => Prices,
  ) {
    const [rows, columns] = [first.length, second.length];
    this.deletion = passing.doubles(rows);
    this.insertion = passing.doubles(columns);
    this.firstClass = passing.integers(rows);
    this.secondClass = passing.integers(columns);
    let sum = this.fill(first, prices.deletion, this.deletion, this.firstClass, numbers);
    sum += this.fill(second, prices.insertion, this.insertion, this.secondClass, numbers);
    for (let at = 0; at < rows; at++) numbers[first[at]] = -1;
    for (let at = 0; at < columns; at++) numbers[second[at]] = -1;
    if (Number.isNaN(sum)) inFull();
  }

  substitution(from: number, to: number): number {
    const cost = this.prices.substitution(this.first[from], this.second[to]);
    return Number.isNaN(cost) ? this.inFull().substitution(from, to) : cost;
  }

  private fill(
    classes: Int32Array,
    byClass: Float64Array,
    costs: Float64Array,
    ownClasses: Int32Array,
    numbers: Int32Array,
  ): number {
    let sum = 0;
    for (let at = 0; at < classes.length; at++) {
      const each = classes[at];
      sum += costs[at] = byClass[each];
      ownClasses[at] = numbers[each] < 0 ? (numbers[each] = this.classCount++) : numbers[each];
    }
    return sum;
  }
}
