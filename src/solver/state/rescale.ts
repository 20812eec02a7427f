import { elementCount, totalCost, withSubstitution, type Prices, type Problem } from '../problem';
import { isProven, type Solution, type SolveOptions, type Solver } from '../solver';
import { better, combined } from './combine';
import { Limits } from './limits';

/** The total may be this many times the best path's cost, or else this many times for each element. */
const MAX_RATIO = 1e4;
const MAX_RATIO_PER_ELEMENT = 4;
/** The same after capping. A lower cap would gain digits, but weaken the relaxation. */
const CAPPED_RATIO = 1e3;
const CAPPED_RATIO_PER_ELEMENT = 2;

/** A cost below this is too small beside the total: its digits are lost in a sum of gains. */
export function smallestResolvedCost(problem: Problem, total: number): number {
  return total / Math.max(MAX_RATIO, MAX_RATIO_PER_ELEMENT * elementCount(problem));
}

/**
 * Solves, and starts again with capped costs whenever the path has become too cheap beside the total. An operation
 * that costs more than a known path is in no better path, so capping it above that cost changes no optimum. With
 * deletions at 1e9 and a path of 0.006 between graphs of 50 elements, a deletion then costs 0.12.
 */
export function solveRescaling(solve: Solver, problem: Problem, options: SolveOptions): Solution {
  const limits = new Limits(options);
  const { onProgress } = options;
  let best = solve(problem, options);
  for (let solved = problem; best.ending === 'finished' && !isProven(best.cost, best.lowerBound);) {
    // The solve went by its own account of the cost, which may be a little lower.
    if (0.9 * best.cost >= smallestResolvedCost(solved, totalCost(solved))) break;
    const cap = best.cost * Math.max(CAPPED_RATIO_PER_ELEMENT, CAPPED_RATIO / elementCount(problem));
    solved = { ...problem, nodes: capped(problem.nodes, cap), edges: capped(problem.edges, cap) };
    const known = best;
    // A path that costs less than the cap has no capped operation, so its cost is its true one.
    const found = solve(solved, {
      ...options,
      ...limits.remaining(),
      start: known.nodeMap,
      onProgress: onProgress && (report => onProgress(better(known, report, report.cost < cap))),
    });
    best = combined(known, found, found.cost < cap);
  }
  return best;
}

function capped(prices: Prices, cap: number): Prices {
  const substitution = (from: number, to: number): number => {
    const cost = prices.substitution(from, to);
    return cost === Infinity ? cost : Math.min(cost, cap);
  };
  return {
    ...withSubstitution(prices, substitution),
    deletion: prices.deletion.map(cost => Math.min(cost, cap)),
    insertion: prices.insertion.map(cost => Math.min(cost, cap)),
    separation:
      prices.separation &&
      (() => {
        const separation = prices.separation!();
        return { ...separation, least: Math.min(separation.least, cap) };
      }),
  };
}
