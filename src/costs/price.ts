import type { Graph, GraphElement } from '../graph/graph';
import type { Prices, Problem, Separation } from '../solver/problem';
import { LEAST_LIKENESS, type CostModel, type ElementCosts, type Term } from './cost-model';
import { Pricer } from './evaluate';
import type { Ties } from './fitted/blocks';
import { withPairing } from './fitted/pairing';
import { prepareGraph, type Elements, type PreparedGraph } from './prepare';
import { separationOf } from './separation';

/** Two graphs and their costs as the numbers that a solver takes. */
export function priceGraphs(first: Graph, second: Graph, model: CostModel): Problem {
  return pricePrepared(prepareGraph(first, model), prepareGraph(second, model), model);
}

/** `ties` lets `fitted` costs allow the matches that the user asks for. It does not enforce them. */
export function pricePrepared(
  first: PreparedGraph,
  second: PreparedGraph,
  model: CostModel,
  ties?: Ties,
): Problem {
  const pricer = new Pricer(first.priced, second.priced);
  const { nodes } = first.graph;
  const namesake = new Int32Array(nodes.length);
  for (let i = 0; i < nodes.length; i++) namesake[i] = second.indexOfId.get(nodes[i].id) ?? -1;
  const problem = {
    first: first.topology,
    second: second.topology,
    nodes: new ElementPrices(first.nodes, second.nodes, model.node, pricer),
    edges: new ElementPrices(first.edges, second.edges, model.edge, pricer),
    namesake,
  };
  if (!first.profile || !second.profile) return problem;
  return withPairing(problem, [first.profile, second.profile], model.values.get(LEAST_LIKENESS)!, ties);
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
  ) {
    this.deletion = first.deletion ??= priceEach(first, costs.delete, element =>
      pricer.sum(costs.delete, element, undefined),
    );
    this.insertion = second.insertion ??= priceEach(second, costs.insert, element =>
      pricer.sum(costs.insert, undefined, element),
    );
  }

  substitution(from: number, to: number): number {
    return this.pricer.sum(this.costs.substitute, this.first.all[from], this.second.all[to]);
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
  const { members, classOf } = elements.classes;
  const prices = members.map(price);
  for (let at = 0; at < classOf.length; at++) byElement[at] = prices[classOf[at]];
  return byElement;
}
