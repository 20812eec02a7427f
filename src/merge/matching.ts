import { PairComparer } from '../comparison/compare';
import type { Constraint } from '../comparison/comparison';
import type { CostModel } from '../costs/cost-model';
import type { Graph } from '../graph/graph';
import { solveAuto } from '../solver/auto';
import { isNoDearer, isProven } from '../solver/solver';
import { NONE } from './side';

/** The time that a merge may spend on matching. */
export interface Budget {
  /** As `performance.now()` counts. */
  deadline: number;
  isCancelled?(): boolean;
}

export function secondsLeft({ deadline, isCancelled }: Budget): number | undefined {
  if (isCancelled?.()) return 0;
  return deadline === Infinity ? undefined : Math.max(0, (deadline - performance.now()) / 1000);
}

/** The cheapest match of the base's nodes with those of one side, and its rivals. */
export class Matching {
  readonly nodeMap: Int32Array;
  readonly isProven: boolean;
  private readonly distance: number;

  constructor(
    private readonly base: Graph,
    private readonly side: Graph,
    private readonly model: CostModel,
    private readonly budget: Budget,
  ) {
    // The other side, and the search for rivals, need time too.
    const seconds = secondsLeft(budget);
    const pair = new PairComparer(base, side, model, { timeLimit: seconds && seconds / 3 });
    const solution = pair.solve(solveAuto, { isCancelled: budget.isCancelled });
    const { operations, distance, optimal } = pair.describe(solution, solution.ending);
    this.nodeMap = new Int32Array(base.nodes.length).fill(NONE);
    for (const { element, fromIndex, toIndex } of operations)
      if (element === 'node' && fromIndex !== null) this.nodeMap[fromIndex] = toIndex ?? NONE;
    this.distance = distance;
    this.isProven = optimal;
  }

  /** A match that costs no more and keeps these constraints, which pair nodes by index. */
  rival(kind: Constraint['kind'], node: number, partners: number[]): Int32Array | 'none' | 'unproven' {
    const { base, side, budget } = this;
    const timeLimit = secondsLeft(budget);
    if (timeLimit === 0) return 'unproven';
    const constraints = partners.map(partner => ({
      kind,
      from: base.nodes[node].id,
      to: side.nodes[partner].id,
    }));
    const start = base.nodes.flatMap(({ id }, at): [string, string][] =>
      at === node || this.nodeMap[at] === NONE ? [] : [[id, side.nodes[this.nodeMap[at]].id]],
    );
    const pair = new PairComparer(base, side, this.model, { constraints, start, timeLimit });
    const cutoff = this.distance + 1e-6 * (1 + this.distance);
    const { cost, lowerBound, nodeMap } = pair.solve(solveAuto, { cutoff, isCancelled: budget.isCancelled });
    if (cost < cutoff) return nodeMap;
    return isProven(cost, lowerBound) || !isNoDearer(lowerBound, this.distance) ? 'none' : 'unproven';
  }
}
