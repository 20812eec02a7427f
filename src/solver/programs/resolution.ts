import { edgeSort, type Problem } from '../problem';
import type { BinaryProgram } from './binary-program';

/** GLPK takes reduced costs and objective values to be equal when they agree to this share. */
const GLPK_TOLERANCE = 1e-7;
/** Up to this ratio of the largest coefficient to the small costs, that tolerance is far below any of them. */
const WIDEST_RATIO = 1e5;
/** GLPK's tolerances are absolute for coefficients below 1000, so the largest is scaled to about that. */
const SCALED_LARGEST = 512;

/** A power of two to multiply the objective by. */
export function objectiveScale(program: BinaryProgram): number {
  const largest = largestCoefficient(program);
  return largest ? 2 ** Math.min(1000, Math.floor(Math.log2(SCALED_LARGEST / largest))) : 1;
}

/**
 * How far above the distance a path of this cost, which GLPK calls optimal, may be. It is 0 unless the
 * costs span so many orders of magnitude that the small ones drown in GLPK's tolerance of the large.
 */
export function doubtOf(problem: Problem, program: BinaryProgram, cost: number): number {
  const largest = largestCoefficient(program);
  if (largest <= WIDEST_RATIO * smallCostOf(problem)) return 0;
  return GLPK_TOLERANCE * (cost + largest * program.objective.length);
}

function largestCoefficient({ objective }: BinaryProgram): number {
  return objective.reduce((largest, { coef }) => Math.max(largest, Math.abs(coef)), 0);
}

/** The least lower quartile among the kinds of operation. One cost that is nearly 0 by chance does not count. */
function smallCostOf({ first, second, nodes, edges }: Problem): number {
  const substitutions = [...nodes.deletion.keys()].flatMap(i =>
    [...nodes.insertion.keys()].map(k => nodes.substitution(i, k)),
  );
  const edgeSubstitutions = [...edges.deletion.keys()].flatMap(e =>
    [...edges.insertion.keys()].map(f =>
      edgeSort(first, e) === edgeSort(second, f) ? edges.substitution(e, f) : 0,
    ),
  );
  const kinds = [
    substitutions,
    edgeSubstitutions,
    nodes.deletion,
    nodes.insertion,
    edges.deletion,
    edges.insertion,
  ];
  return Math.min(...kinds.map(lowerQuartile));
}

function lowerQuartile(costs: ArrayLike<number>): number {
  const positive = Float64Array.from(costs).filter(cost => cost > 0);
  return positive.sort()[positive.length >> 2] ?? Infinity;
}
