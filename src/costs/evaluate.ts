import { InputError } from '../graph/diagnostic';
import { abridge } from '../graph/wording';
import { elementName, type Attributes, type Graph, type GraphElement } from '../graph/graph';
import type { Term } from './cost-model';
import { placeIn } from './cost-source';
import { asNumber, EvaluationError } from './expression/operands';
import type { PricingWatch } from './overrun';

const NO_ATTRIBUTES: Attributes = new Map();

/** Prices operations on the elements of two graphs. A cost that cannot be had is an `InputError`. */
export class Pricer {
  constructor(
    private readonly first: Graph,
    private readonly second: Graph,
    private readonly watch?: PricingWatch,
  ) {}

  /** The cost of an operation that has these terms. Only a substitution, with both elements, may be infinite. */
  sum(terms: Term[], from: GraphElement | undefined, to: GraphElement | undefined): number {
    return this.watch?.isPastEnd()
      ? this.watch.timed(() => this.add(terms, from, to))
      : this.add(terms, from, to);
  }

  private add(terms: Term[], from: GraphElement | undefined, to: GraphElement | undefined): number {
    let cost = 0;
    for (const term of terms) cost += this.term(term, from, to);
    return cost;
  }

  term(term: Term, from: GraphElement | undefined, to: GraphElement | undefined): number {
    let cost: number;
    try {
      cost = asNumber(term.evaluate(from?.attributes ?? NO_ATTRIBUTES, to?.attributes ?? NO_ATTRIBUTES));
    } catch (error) {
      throw error instanceof EvaluationError ? this.failure(term, from, to, error.message) : error;
    }
    if (cost >= 0 && (cost < 1e300 || (from && to))) return cost + 0;
    const why =
      cost < 0 ? 'is negative' : cost > 0 ? 'is allowed only for a substitution' : 'is not a number';
    throw this.failure(term, from, to, `its value ${cost} ${why}`);
  }

  private failure(
    term: Term,
    from: GraphElement | undefined,
    to: GraphElement | undefined,
    reason: string,
  ): InputError {
    const elements = [
      from && `a = ${describe(from, this.first)} of the first graph`,
      to && `b = ${describe(to, this.second)} of the second graph`,
    ];
    const cause = `The cost "${abridge(term.expression, 160)}" fails for ${elements.filter(Boolean).join(' and ')}: ${reason}.`;
    return new InputError({ ...placeIn(term.layer, term.span.start), cause });
  }
}

function describe(element: GraphElement, graph: Graph): string {
  return `${'source' in element ? 'edge' : 'node'} "${elementName(element, graph)}"`;
}
