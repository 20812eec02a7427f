/** What sums of doubles may be off by: these shares of the path's cost, and of the cost of starting afresh. */
const COST_ROUNDING = 1e-9;
const TOTAL_ROUNDING = 1e-12;

/** A solver has contradicted itself. This is a bug in it, and never the input's fault. */
export class SolverFault extends Error {
  override name = 'SolverFault';
}

/**
 * A lower bound, with any rounding above the cost of a known path taken off. A bound that is further above
 * is false, and would read as a proof. `total` is the cost of deleting and inserting everything.
 */
export function checkedBound(bound: number, cost: number, total: number): number {
  if (!(bound <= cost + roundingOf(cost, total)))
    throw new SolverFault(`The lower bound ${bound} is above the cost ${cost} of a path.`);
  return Math.min(bound, cost);
}

/** A search prunes by its own account of the best path, so that must be the path's true cost. */
export function checkCost(claimed: number, cost: number, total: number): void {
  if (!(Math.abs(claimed - cost) <= roundingOf(cost, total)))
    throw new SolverFault(`A search took a path that costs ${cost} to cost ${claimed}.`);
}

export function roundingOf(cost: number, total: number): number {
  return COST_ROUNDING * cost + TOTAL_ROUNDING * total;
}
