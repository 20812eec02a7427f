import { matchEdges } from '../maps/edge-map';
import { edgeSort, type NodeMap, type Prices, type Problem } from '../problem';
import type { BinaryProgram } from './binary-program';

/** GLPK takes reduced costs and objective values to be equal when they agree to this share. */
const GLPK_TOLERANCE = 1e-7;
/** GLPK's tolerances are absolute for coefficients below 1000, so the largest is scaled to about that. */
const SCALED_LARGEST = 512;
/** Two costs that agree to this share are one cost, worked out in two ways. */
const SAME_COST = 1e-14;

/** A power of two to multiply the objective by. */
export function objectiveScale(program: BinaryProgram): number {
  const largest = largestCoefficient(program);
  return largest ? 2 ** Math.min(1000, Math.floor(Math.log2(SCALED_LARGEST / largest))) : 1;
}

/**
 * How far above the distance a path of this cost, which GLPK calls optimal, may be. It is 0 unless one of the
 * path's operations is within GLPK's tolerance of a cheaper one, or of nothing: 0.001 beside a deletion of 1e9, say.
 */
export function doubtOf(problem: Problem, program: BinaryProgram, nodeMap: NodeMap, cost: number): number {
  const { first, second, nodes, edges } = problem;
  const largest = largestCoefficient(program);
  const resolution = 4 * GLPK_TOLERANCE * (cost + largest);
  const isInDoubt =
    hasCloseCall(nodes, nodeMap, resolution, () => true) ||
    hasCloseCall(
      edges,
      matchEdges(problem, nodeMap),
      resolution,
      (e, f) => edgeSort(first, e) === edgeSort(second, f),
    );
  return isInDoubt ? GLPK_TOLERANCE * (cost + largest * program.objective.length) : 0;
}

function largestCoefficient({ objective }: BinaryProgram): number {
  return objective.reduce((largest, { coef }) => Math.max(largest, Math.abs(coef)), 0);
}

function hasCloseCall(
  prices: Prices,
  map: Int32Array,
  resolution: number,
  fits: (from: number, to: number) => boolean,
): boolean {
  const { deletion, insertion } = prices;
  const isClose = (cost: number, others: Iterable<number>): boolean =>
    [0, ...others].some(other => cost - other > SAME_COST * cost && cost - other < resolution);
  const substitution = (from: number, to: number): number =>
    fits(from, to) ? prices.substitution(from, to) : Infinity;
  const taken = new Set(map);
  return (
    insertion.some((cost, to) => !taken.has(to) && isClose(cost, insertion)) ||
    map.some((to, from) => {
      if (to < 0) return isClose(deletion[from], deletion);
      return isClose(substitution(from, to), [
        ...insertion.map((_, other) => substitution(from, other)),
        ...deletion.map((_, other) => substitution(other, to)),
        deletion[from] + insertion[to],
      ]);
    })
  );
}
