/** Well above any rounding: these shares of the path's cost, and of the cost of deleting and inserting everything. */
const COST_MARGIN = 1e-9;
const TOTAL_MARGIN = 1e-12;

/** A solver has contradicted itself. This is a bug in it, and never the input's fault. */
export class SolverFault extends Error {
  override name = 'SolverFault';
}

/**
 * A lower bound, with any rounding above the cost of a known path taken off. A bound that is further above
 * is false, and would read as a proof. `total` is the cost of deleting and inserting everything.
 */
export function checkedBound(bound: number, cost: number, total: number, rounding = 0): number {
  if (!(bound <= cost + rounding + marginOf(cost, total)))
    throw new SolverFault(`The lower bound ${bound} is above the cost ${cost} of a path.`);
  return Math.min(bound, cost);
}

/** A search prunes by its own account of the best path, so that must be the path's true cost. */
export function checkCost(claimed: number, cost: number, total: number): void {
  if (!(Math.abs(claimed - cost) <= marginOf(cost, total)))
    throw new SolverFault(`A search took a path that costs ${cost} to cost ${claimed}.`);
}

function marginOf(cost: number, total: number): number {
  return COST_MARGIN * cost + TOTAL_MARGIN * total;
}
