import { withEdgeDefaults } from '../graph/attributes';
import type { Attributes, Graph, GraphElement } from '../graph/graph';
import type { Prices, Problem, Separation } from '../solver/problem';
import { LIKENESS_PARAMETER, type CostModel, type ElementCosts, type Term } from './cost-model';
import { Pricer } from './evaluate';
import type { PairConstraints } from './fitted/blocks';
import { withPairing, type PairedProblem } from './fitted/pairing';
import type { PricingWatch } from './overrun';
import { classify, keyMaker, prepareGraph, type Elements, type PreparedGraph } from './prepare';
import { separationOf } from './separation';

const MANY = 1000;
const MAX_ROWS = 256;

/** Two graphs and their costs as the numbers that a solver takes. */
export function priceGraphs(first: Graph, second: Graph, model: CostModel): Problem {
  const [before, after] = withEdgeDefaults(first, second);
  return pricePrepared(prepareGraph(before, model), prepareGraph(after, model), model);
}

/** `constraints` are the user's pins. They make `fitted` costs allow those pairs, and are not enforced here. */
export function pricePrepared(
  first: PreparedGraph,
  second: PreparedGraph,
  model: CostModel,
  constraints?: PairConstraints,
  watch?: PricingWatch,
): PairedProblem {
  const pricer = new Pricer(first.priced, second.priced, watch);
  const problem = {
    first: first.topology,
    second: second.topology,
    nodes: new ElementPrices(first.nodes, second.nodes, model.node, pricer),
    edges: new ElementPrices(first.edges, second.edges, model.edge, pricer, first.profile && new Map()),
  };
  if (!first.profile || !second.profile) {
    const { nodes } = first.graph;
    const namesake = new Int32Array(nodes.length);
    for (let i = 0; i < nodes.length; i++) namesake[i] = second.indexOfId.get(nodes[i].id) ?? -1;
    return { ...problem, namesake };
  }
  return withPairing(
    problem,
    [first.profile, second.profile],
    model.values.get(LIKENESS_PARAMETER)!,
    constraints,
  );
}

class ElementPrices implements Prices {
  readonly deletion: Float64Array;
  readonly insertion: Float64Array;
  private shared?: { secondClass: Int32Array; classCount: number };

  constructor(
    private readonly first: Elements,
    private readonly second: Elements,
    private readonly costs: ElementCosts,
    private readonly pricer: Pricer,
    /** Substitutions by the two maps of attributes, where many elements share theirs. */
    private readonly known?: Map<Attributes, Map<Attributes, number>>,
  ) {
    this.deletion = first.deletion ??= priceEach(first, costs.delete, element =>
      pricer.sum(costs.delete, element, undefined),
    );
    this.insertion = second.insertion ??= priceEach(second, costs.insert, element =>
      pricer.sum(costs.insert, undefined, element),
    );
  }

  substitution(from: number, to: number): number {
    const a = this.first.all[from];
    const b = this.second.all[to];
    if (!this.known) return this.pricer.sum(this.costs.substitute, a, b);
    let row = this.known.get(a.attributes);
    if (!row && this.known.size < MAX_ROWS) this.known.set(a.attributes, (row = new Map()));
    const cost = row?.get(b.attributes) ?? this.pricer.sum(this.costs.substitute, a, b);
    if (row && row.size < MAX_ROWS) row.set(b.attributes, cost);
    return cost;
  }

  separation(): Separation {
    return separationOf(this.first.classes, this.second.classes, this.costs.substitute, this);
  }

  get firstClass(): Int32Array {
    return this.first.classes.classOf;
  }

  get secondClass(): Int32Array {
    return this.share().secondClass;
  }

  get classCount(): number {
    return this.share().classCount;
  }

  /** Numbers the second graph's classes as the first does. */
  private share(): { secondClass: Int32Array; classCount: number } {
    if (this.shared) return this.shared;
    const [first, second] = [this.first.classes, this.second.classes];
    let classCount = first.keys.length;
    const numbers = second.keys.map(key => first.byKey.get(key) ?? classCount++);
    return (this.shared = { secondClass: second.classOf.map(own => numbers[own]), classCount });
  }
}

/** Prices one element of each class, or just one if the terms read no attribute. */
function priceEach(
  elements: Elements,
  terms: Term[],
  price: (element: GraphElement) => number,
): Float64Array {
  const byElement = new Float64Array(elements.all.length);
  if (!byElement.length) return byElement;
  if (terms.every(term => !term.attributes.length && !term.prefixes.length))
    return byElement.fill(price(elements.all[0]));
  // With names each node is a class of its own, which is slow to work out. So a large graph is classified only by what
  // these terms read.
  const { members, classOf } =
    byElement.length > MANY ? classify(elements.all, keyMaker(terms)) : elements.classes;
  const prices = members.map(price);
  for (let at = 0; at < classOf.length; at++) byElement[at] = prices[classOf[at]];
  return byElement;
}
