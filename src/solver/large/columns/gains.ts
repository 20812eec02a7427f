import { Assignment } from '../../numbers/assignment';
import { BundleMatcher } from '../../maps/bundles';
import { pairGain } from '../../engine/model';
import { simpleGraphOf, type SimpleGraph } from '../../engine/simple-graph';
import type { Problem, Topology } from '../../problem';
import { degreeOf } from '../neighbourhoods';

const MAX_TABLE_SIZE = 1 << 20;

/** The gains of the oriented program, priced on demand. Nodes are numbered through both graphs, as there. */
export class Gains {
  readonly first: SimpleGraph;
  readonly second: SimpleGraph;
  /** What deleting or inserting each node's star costs. */
  readonly starCost: Float64Array;
  /** Holds the best matching of arcs that `ofStars` last found. */
  readonly arcMatching = new Assignment();
  private readonly matcher: BundleMatcher;
  private readonly byColours?: Float64Array;
  private shares = new Float64Array(0);

  constructor(private readonly problem: Problem) {
    const { nodes, edges } = problem;
    this.matcher = new BundleMatcher(problem);
    this.first = simpleGraphOf(problem.first, this.matcher.first, nodes.firstClass, edges.firstClass);
    this.second = simpleGraphOf(problem.second, this.matcher.second, nodes.secondClass, edges.secondClass);
    this.starCost = Float64Array.from([
      ...starCosts(problem.first, nodes.deletion, edges.deletion),
      ...starCosts(problem.second, nodes.insertion, edges.insertion),
    ]);
    const size = this.first.arcOfColour.length * this.second.arcOfColour.length;
    if (size <= MAX_TABLE_SIZE) this.byColours = new Float64Array(size).fill(-1);
  }

  ofNodes(i: number, k: number): number {
    return pairGain(this.problem, this.matcher, this.first, i, this.second, k);
  }

  /** Arc `a` of node `i` becomes arc `b` of node `k`. */
  ofArcs(i: number, a: number, k: number, b: number): number {
    const { first, second, byColours } = this;
    const at = first.arcColour[a] * second.arcOfColour.length + second.arcColour[b];
    if (byColours && byColours[at] >= 0) return byColours[at];
    const gain = this.matcher.match(i, first.entry[a], k, second.entry[b]);
    if (byColours) byColours[at] = gain;
    return gain;
  }

  /** The most that a pair gains when each of its links gives it half. */
  ofStars(i: number, k: number): number {
    const { first, second } = this;
    const rows = degreeOf(first, i);
    const columns = degreeOf(second, k);
    if (this.shares.length < rows * columns) this.shares = new Float64Array(rows * columns);
    for (let a = first.start[i], at = 0; a < first.start[i + 1]; a++) {
      for (let b = second.start[k]; b < second.start[k + 1]; b++)
        this.shares[at++] = this.ofArcs(i, a, k, b) / 2;
    }
    return this.ofNodes(i, k) + this.arcMatching.solveDense(this.shares, rows, columns);
  }

  /** How many links a pair can have. */
  sizeOf(i: number, k: number): number {
    return degreeOf(this.first, i) * degreeOf(this.second, k);
  }
}

function starCosts(
  { source, target }: Topology,
  nodeCost: Float64Array,
  edgeCost: Float64Array,
): Float64Array {
  const costs = nodeCost.slice();
  edgeCost.forEach((cost, e) => {
    costs[source[e]] += cost / 2;
    costs[target[e]] += cost / 2;
  });
  return costs;
}
