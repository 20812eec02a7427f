import { totalCost, UNMATCHED, type NodeMap, type Problem } from '../problem';
import { isProven, type Ending, type Incumbent, type Solution, type SolveOptions } from '../solver';
import { priceNodeMap } from './edge-map';
import { Limits } from './limits';
import { memoised } from './memo';

/** The best path and the best bound of a solve that goes through several stages. */
export class SolveRecord {
  readonly limits: Limits;
  /** Memoised once the clock runs, since that takes a while on large graphs. */
  readonly problem: Problem;
  best: Incumbent;
  private reported?: Incumbent;
  private isShortOfTime = false;

  constructor(
    problem: Problem,
    private readonly options: SolveOptions,
  ) {
    this.limits = new Limits(options);
    this.problem = memoised(problem);
    const nodeMap = new Int32Array(problem.first.nodeCount).fill(UNMATCHED);
    this.best = { nodeMap, cost: totalCost(problem), lowerBound: 0 };
  }

  /** The record keeps `nodeMap`, which must not change afterwards. */
  offer(nodeMap: NodeMap, cost = priceNodeMap(this.problem, nodeMap)): void {
    if (cost < this.best.cost)
      this.best = { nodeMap, cost, lowerBound: Math.min(cost, this.best.lowerBound) };
  }

  raiseBound(bound: number): void {
    if (bound > this.best.lowerBound)
      this.best = { ...this.best, lowerBound: Math.min(bound, this.best.cost) };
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
