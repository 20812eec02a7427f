import { crossed } from '../maps/crossover';
import { priceNodeMap } from '../maps/edge-map';
import { totalCost, UNMATCHED, type NodeMap, type Problem } from '../problem';
import { isProven, type Ending, type Incumbent, type Solution, type SolveOptions } from '../solver';
import { checkCost, checkedBound } from './bound-check';
import { Limits } from './limits';
import { memoised } from './memo';

/** The best path and the best bound of a solve, whichever of its strategies found them. */
export class SolveRecord {
  readonly limits: Limits;
  /** The cost of deleting and inserting everything. */
  readonly total: number;
  /** Set by a search that gave up for want of memory. */
  isShortOfMemory = false;
  best: Incumbent;
  private reported?: Incumbent;
  private isPriced = true;

  constructor(
    public problem: Problem,
    readonly options: SolveOptions,
  ) {
    this.limits = new Limits(options);
    this.total = totalCost(problem);
    const nodeMap = new Int32Array(problem.first.nodeCount).fill(UNMATCHED);
    this.best = { nodeMap, cost: this.total, lowerBound: 0 };
  }

  get cutoff(): number {
    return this.options.cutoff ?? Infinity;
  }

  /** For strategies that ask for the same substitutions again and again. */
  memoise(): this {
    this.problem = memoised(this.problem);
    return this;
  }

  /** The record keeps `nodeMap`, which must not change afterwards. */
  offer(nodeMap: NodeMap, cost = priceNodeMap(this.problem, nodeMap)): void {
    if (cost >= this.best.cost) return;
    this.limits.noteProgress();
    this.isPriced = true;
    this.best = { nodeMap, cost, lowerBound: checkedBound(this.best.lowerBound, cost, this.total) };
  }

  /** Takes a search's own account of the cost. The map is priced, and the account checked, before anyone sees it. */
  offerAt(nodeMap: NodeMap, claimedCost: number): void {
    this.offer(nodeMap, Math.max(0, claimedCost));
    if (this.best.nodeMap === nodeMap) this.isPriced = false;
  }

  /** Takes over those parts of a node map that are cheaper than the best map's. */
  cross(other: NodeMap): void {
    const { nodeMap, saved } = crossed(this.problem, this.best.nodeMap, other);
    if (saved > 0) this.offer(nodeMap);
  }

  /** Takes a bound that holds for every node map. Throws if the best path disproves it. */
  raiseBound(bound: number): void {
    const lowerBound = checkedBound(bound, this.best.cost, this.total);
    if (lowerBound > this.best.lowerBound) this.best = { ...this.best, lowerBound };
  }

  /**
   * Takes the word of a search that has ruled out every map cheaper than the best and than the cut-off,
   * except among those that are still open, none of which costs less than `leastOpenCost`.
   */
  closeSearch(leastOpenCost: number): void {
    this.raiseBound(Math.min(leastOpenCost, this.best.cost, this.cutoff));
  }

  report(): void {
    if (this.options.onProgress && this.best !== this.reported)
      this.options.onProgress((this.reported = this.priced()));
  }

  /** Why the solve is over, if it is. */
  ending(): Ending | undefined {
    const { cost, lowerBound } = this.best;
    if (isProven(cost, lowerBound)) return 'finished';
    if (lowerBound >= this.cutoff) return 'cutoff';
    return this.limits.reached();
  }

  solution(otherwise: Ending = this.isShortOfMemory ? 'memory-limit' : 'finished'): Solution {
    const { nodeMap, cost, lowerBound } = this.priced();
    return {
      nodeMap,
      cost,
      lowerBound: isProven(cost, lowerBound) ? cost : lowerBound,
      ending: this.ending() ?? otherwise,
    };
  }

  private priced(): Incumbent {
    if (this.isPriced) return this.best;
    const { nodeMap, cost: claimed, lowerBound } = this.best;
    const cost = priceNodeMap(this.problem, nodeMap);
    checkCost(claimed, cost, this.total);
    this.isPriced = true;
    return (this.best = {
      nodeMap,
      cost,
      lowerBound: isProven(claimed, lowerBound) ? cost : Math.min(cost, lowerBound),
    });
  }
}
