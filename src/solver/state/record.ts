import { totalCost, UNMATCHED, type NodeMap, type Problem } from '../problem';
import { isProven, type Ending, type Incumbent, type Solution, type SolveOptions } from '../solver';
import { priceNodeMap } from '../maps/edge-map';
import { checkedBound } from './bound-check';
import { Limits } from './limits';
import { memoised } from './memo';

/** The best path and the best bound of a solve that goes through several stages. */
export class SolveRecord {
  readonly limits: Limits;
  /** Memoised once the clock runs, since that takes a while on large graphs. */
  readonly problem: Problem;
  /** The cost of deleting and inserting everything. */
  readonly total: number;
  best: Incumbent;
  private reported?: Incumbent;
  private isShortOfTime = false;
  private improvedAt = performance.now();

  constructor(
    problem: Problem,
    private readonly options: SolveOptions,
  ) {
    this.limits = new Limits(options);
    this.problem = memoised(problem);
    const nodeMap = new Int32Array(problem.first.nodeCount).fill(UNMATCHED);
    this.total = totalCost(problem);
    this.best = { nodeMap, cost: this.total, lowerBound: 0 };
  }

  /** The record keeps `nodeMap`, which must not change afterwards. */
  offer(nodeMap: NodeMap, cost = priceNodeMap(this.problem, nodeMap)): void {
    if (cost >= this.best.cost) return;
    this.improvedAt = performance.now();
    this.best = { nodeMap, cost, lowerBound: checkedBound(this.best.lowerBound, cost, this.total) };
  }

  raiseBound(bound: number): void {
    const lowerBound = checkedBound(bound, this.best.cost, this.total);
    if (lowerBound > this.best.lowerBound) this.best = { ...this.best, lowerBound };
  }

  /** Takes over what a stage that worked on the whole problem has found. */
  merge({ nodeMap, cost, lowerBound }: Incumbent): void {
    this.offer(nodeMap, cost);
    this.raiseBound(lowerBound);
    this.report();
  }

  report(): void {
    if (this.best !== this.reported) this.options.onProgress?.((this.reported = this.best));
  }

  /** Why the solve is over, if it is. */
  ending(): Ending | undefined {
    const { cost, lowerBound } = this.best;
    if (isProven(cost, lowerBound)) return 'finished';
    if (lowerBound >= (this.options.cutoff ?? Infinity)) return 'cutoff';
    if (performance.now() - this.improvedAt > (this.options.patienceMs ?? Infinity)) return 'finished';
    return this.limits.reached() ?? (this.isShortOfTime ? 'time-limit' : undefined);
  }

  /** Whether to begin work that takes this long and cannot be interrupted. */
  hasTimeFor(milliseconds: number): boolean {
    this.isShortOfTime ||= this.limits.remainingMs() < milliseconds;
    return !this.ending();
  }

  /** Options for a stage that may use the time that is left. */
  stageOptions(): SolveOptions {
    const onProgress = this.options.onProgress && ((incumbent: Incumbent) => this.merge(incumbent));
    return { ...this.options, timeLimitMs: this.limits.remainingMs(), start: this.best.nodeMap, onProgress };
  }

  solution(otherwise: Ending = 'finished'): Solution {
    return { ...this.best, ending: this.ending() ?? otherwise };
  }
}
