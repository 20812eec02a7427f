import type { Graph, GraphElement } from '../graph/graph';
import type { Prices, Problem, Separation } from '../solver/problem';
import type { CostModel, ElementCosts } from './cost-model';
import { Pricer } from './evaluate';
import { prepareGraph, type Classes, type PreparedGraph } from './prepare';
import { separationOf } from './separation';

/** Two graphs and their costs as the numbers that a solver takes. */
export function priceGraphs(first: Graph, second: Graph, model: CostModel): Problem {
  return pricePrepared(prepareGraph(first, model), prepareGraph(second, model), model);
}

export function pricePrepared(first: PreparedGraph, second: PreparedGraph, model: CostModel): Problem {
  const pricer = new Pricer(first.graph, second.graph);
  const { nodes } = first.graph;
  const namesake = new Int32Array(nodes.length);
  for (let i = 0; i < nodes.length; i++) namesake[i] = second.indexOfId.get(nodes[i].id) ?? -1;
  return {
    first: first.topology,
    second: second.topology,
    nodes: new ClassPrices(first.nodes, second.nodes, model.node, pricer),
    edges: new ClassPrices(first.edges, second.edges, model.edge, pricer),
    namesake,
  };
}

class ClassPrices implements Prices {
  readonly deletion: Float64Array;
  readonly insertion: Float64Array;
  private shared?: { secondClass: Int32Array; classCount: number };

  constructor(
    private readonly first: Classes,
    private readonly second: Classes,
    private readonly costs: ElementCosts,
    private readonly pricer: Pricer,
  ) {
    this.deletion = first.deletion ??= byClass(first, member => pricer.sum(costs.delete, member, undefined));
    this.insertion = second.insertion ??= byClass(second, member =>
      pricer.sum(costs.insert, undefined, member),
    );
  }

  substitution(from: number, to: number): number {
    const { first, second } = this;
    return this.pricer.sum(
      this.costs.substitute,
      first.members[first.classOf[from]],
      second.members[second.classOf[to]],
    );
  }

  separation(): Separation {
    return separationOf(this.first, this.second, this.costs.substitute, this);
  }

  get firstClass(): Int32Array {
    return this.first.classOf;
  }

  get secondClass(): Int32Array {
    return this.share().secondClass;
  }

  get classCount(): number {
    return this.share().classCount;
  }

  /** Numbers the second graph's classes as the first does. Tiny pairs never ask for it. */
  private share(): { secondClass: Int32Array; classCount: number } {
    if (this.shared) return this.shared;
    let classCount = this.first.keys.length;
    const numbers = this.second.keys.map(key => this.first.byKey.get(key) ?? classCount++);
    return (this.shared = { secondClass: this.second.classOf.map(own => numbers[own]), classCount });
  }
}

function byClass({ members, classOf }: Classes, price: (member: GraphElement) => number): Float64Array {
  const prices = members.map(price);
  const byElement = new Float64Array(classOf.length);
  for (let at = 0; at < classOf.length; at++) byElement[at] = prices[classOf[at]];
  return byElement;
}
