import { solveAuto } from '../solver/auto';
import type { Prices, Problem } from '../solver/problem';
import type { Solution, SolveOptions, Solver } from '../solver/solver';
import type { PricedStore } from './priced-store';

export interface Distance {
  distance: number;
  /** Equal to the distance when that is proven. */
  lowerBound: number;
}

/** How the distances of a data set are found. */
export interface Measure {
  graphs: PricedStore;
  solver: Solver;
  options: SolveOptions;
}

/** Past this many substitutions, checking for symmetry could take longer than solving again. */
const MAX_CHECKS = 1_000_000;

export function solve(problem: Problem, { solver, options }: Measure, cutoff = Infinity): Solution {
  return solver(problem, cutoff < Infinity ? { ...options, cutoff } : options);
}

export function toDistance({ cost, lowerBound }: Solution): Distance {
  return { distance: cost, lowerBound };
}

export function distanceOf(problem: Problem, measure: Measure, cutoff = Infinity): Distance {
  return toDistance(solve(problem, measure, cutoff));
}

/** With few kinds of element, the map search is set up in microseconds. */
export function suitsMapSearch({ graphs: { prices }, solver }: Measure): boolean {
  return solver === solveAuto && !!prices?.node.isTabled && prices.edge.isTabled;
}

/** The distance each way. One solve serves both only where this pair's costs are the same both ways. */
export function distancesBothWays(
  first: number,
  second: number,
  measure: Measure,
): [there: Distance, back: Distance] {
  const { graphs } = measure;
  const forward = graphs.problem(first, second);
  const there = distanceOf(forward, measure);
  if (first === second || graphs.isSymmetric) return [there, there];
  const backward = graphs.problem(second, first);
  const isSymmetric = mirrors(forward.nodes, backward.nodes) && mirrors(forward.edges, backward.edges);
  return [there, isSymmetric ? there : distanceOf(backward, measure)];
}

function repeatsClass({ firstClass }: Prices, at: number): boolean {
  return at > 0 && firstClass[at] === firstClass[at - 1];
}

function mirrors(forward: Prices, backward: Prices): boolean {
  const [rows, columns] = [forward.deletion.length, forward.insertion.length];
  if (rows * columns > MAX_CHECKS) return false;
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
