import type { CostModel } from '../costs/cost-model';
import { priceGraphs } from '../costs/price';
import type { Graph } from '../graph/graph';
import type { Prices, Problem } from '../solver/problem';
import { isProven, type SolveOptions, type Solver } from '../solver/solver';

export interface Distance {
  distance: number;
  /** Equal to the distance when that is proven. */
  lowerBound: number;
}

/** How the distances of a data set are found. */
export interface Measure {
  model: CostModel;
  solver: Solver;
  options: SolveOptions;
}

/** Past this many substitutions, checking for symmetry could take longer than solving again. */
const MOST_CHECKS = 1_000_000;

export function distanceOf(problem: Problem, { solver, options }: Measure, cutoff?: number): Distance {
  const { cost, lowerBound } = solver(problem, cutoff === undefined ? options : { ...options, cutoff });
  return { distance: cost, lowerBound: isProven(cost, lowerBound) ? cost : lowerBound };
}

/** The distance each way. One solve serves both only where this pair's costs are the same both ways. */
export function distancesBothWays(
  first: Graph,
  second: Graph,
  measure: Measure,
): [there: Distance, back: Distance] {
  const forward = priceGraphs(first, second, measure.model);
  const there = distanceOf(forward, measure);
  if (first === second) return [there, there];
  const backward = priceGraphs(second, first, measure.model);
  const isSymmetric = mirrors(forward.nodes, backward.nodes) && mirrors(forward.edges, backward.edges);
  return [there, isSymmetric ? there : distanceOf(backward, measure)];
}

function repeatsClass({ firstClass }: Prices, at: number): boolean {
  return at > 0 && firstClass[at] === firstClass[at - 1];
}

function mirrors(forward: Prices, backward: Prices): boolean {
  const [rows, columns] = [forward.deletion.length, forward.insertion.length];
  if (rows * columns > MOST_CHECKS) return false;
  for (let to = 0; to < columns; to++) if (forward.insertion[to] !== backward.deletion[to]) return false;
  for (let from = 0; from < rows; from++) {
    if (forward.deletion[from] !== backward.insertion[from]) return false;
    if (repeatsClass(forward, from)) continue;
    for (let to = 0; to < columns; to++) {
      if (repeatsClass(backward, to)) continue;
      const there = forward.substitution(from, to);
      const back = backward.substitution(to, from);
      // A sum taken in another order may differ in its last digit.
      if (there !== back && !(Math.abs(there - back) <= 1e-14 * Math.min(there, back))) return false;
    }
  }
  return true;
}
