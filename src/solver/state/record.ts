import { crossed } from '../maps/crossover';
import { pricePath } from '../maps/edge-map';
import { ROUNDING } from '../numbers/precision';
import { totalCost, UNMATCHED, type NodeMap, type Problem } from '../problem';
import type { Contributor, Ending, Incumbent, Solution, SolveOptions, Statistics } from '../solver';
import { checkCost, checkedBound } from './bound-check';
import { Limits } from './limits';
import { memoised } from './memo';
import { smallestResolvedCost } from './rescale';

/** Rounding is overlooked in a proof, or in a bound, only up to this share of it. */
const MAX_ROUNDING = 1e-9;
/** An operation is told from rounding if it costs this many times as much. */
const MIN_OPERATION = 16;
/** Operations that add up to less than this share of a path's cost are lost in the last digit of that cost. */
const LAST_DIGIT = 1e-15;

/** The best path and the best bound of a solve, whichever of its strategies found them. */
export class SolveRecord {
  readonly limits: Limits;
  /** The cost of deleting and inserting everything. */
  readonly total: number;
  /** How far off a cost or a bound may be that is worked out as the total less a gain. */
  readonly rounding: number;
  /** Where a search may stop: the caller's cut-off, with room for rounding. */
  readonly cutoff: number;
  /** Set by a search that gave up for want of memory. */
  isShortOfMemory = false;
  /** As the strategies see it. Its bound may be too high by `boundRounding`, which `settled` allows for. */
  best: Incumbent;
  /** Who is at work, and gets the credit for what is offered. */
  contributor: Contributor = 'start';
  private readonly statistics: Statistics = { pathBy: 'start', boundBy: 'start', work: {} };
  private isMemoised = false;
  private boundRounding = 0;
  private reported?: Incumbent;
  private isPriced = true;
  /** No operation of the best path costs less, unless it is free. */
  private cheapestOperation = 0;

  constructor(
    public problem: Problem,
    readonly options: SolveOptions,
  ) {
    this.limits = new Limits(options);
    this.total = totalCost(problem);
    this.rounding = ROUNDING * this.total;
    this.cutoff = (options.cutoff ?? Infinity) + 2 * this.rounding;
    const nodeMap = new Int32Array(problem.first.nodeCount).fill(UNMATCHED);
    this.best = { nodeMap, cost: this.total, lowerBound: 0 };
  }

  /** For strategies that ask for the same substitutions again and again. */
  memoise(): this {
    if (!this.isMemoised) this.problem = memoised(this.problem);
    this.isMemoised = true;
    return this;
  }

  addWork(work: number): void {
    const { statistics, contributor } = this;
    if (work) statistics.work[contributor] = (statistics.work[contributor] ?? 0) + Math.round(work);
  }

  /** The record keeps `nodeMap`, which must not change afterwards. It is priced unless its cost is given. */
  offer(nodeMap: NodeMap, knownCost?: number): void {
    const priced = knownCost === undefined ? pricePath(this.problem, nodeMap) : undefined;
    const cost = knownCost ?? priced!.cost;
    if (cost >= this.best.cost) return;
    this.limits.noteProgress();
    this.statistics.pathBy = this.contributor;
    this.isPriced = true;
    this.cheapestOperation = priced?.cheapestOperation ?? 0;
    this.best = { nodeMap, cost, lowerBound: checkedBound(this.best.lowerBound, cost, this.total) };
  }

  /** Takes a search's own account of the cost. The map is priced, and the account checked, before anyone sees it. */
  offerAt(nodeMap: NodeMap, claimedCost: number): void {
    // An account that is mostly rounding cannot be compared with the best.
    if (MAX_ROUNDING * claimedCost < this.rounding) return this.offer(nodeMap);
    this.offer(nodeMap, claimedCost);
    if (this.best.nodeMap === nodeMap) this.isPriced = false;
  }

  /** Takes over those parts of a node map that are cheaper than the best map's. */
  cross(other: NodeMap): void {
    const { nodeMap, saved } = crossed(this.problem, this.best.nodeMap, other);
    if (saved > 0) this.offer(nodeMap);
  }

  /** Takes a bound that holds for every node map, up to `rounding`. Throws if the best path disproves it. */
  raiseBound(bound: number, rounding = this.rounding): void {
    const { cost, lowerBound: before } = this.best;
    const lowerBound = checkedBound(bound, cost, this.total, rounding);
    const isHigher = lowerBound - rounding > before - this.boundRounding;
    if (!isHigher && (cost - lowerBound > rounding || this.isClosed())) return;
    this.best = { ...this.best, lowerBound };
    this.boundRounding = rounding;
    this.statistics.boundBy = this.contributor;
  }

  /**
   * Takes the word of a search that has ruled out every map cheaper than the best and than the cut-off,
   * except among those that are still open, none of which costs less than `minOpenCost`.
   */
  closeSearch(minOpenCost: number): void {
    this.raiseBound(Math.min(minOpenCost, this.best.cost, this.cutoff));
  }

  report(): void {
    if (!this.options.onProgress || this.best === this.reported) return;
    this.options.onProgress(this.settled());
    this.reported = this.best;
  }

  /** Why the solve is over, if it is. It is also over where its precision has run out: see rescale.ts. */
  ending(): Ending | undefined {
    if (this.isClosed()) return 'finished';
    if (this.isCutOff()) return 'cutoff';
    const needsRescaling = this.best.cost < smallestResolvedCost(this.problem, this.total);
    return this.limits.reached() ?? (needsRescaling ? 'finished' : undefined);
  }

  solution(otherwise: Ending = this.isShortOfMemory ? 'memory-limit' : 'finished'): Solution {
    const { nodeMap, cost, lowerBound } = this.settled();
    return { nodeMap, cost, lowerBound, ending: this.ending() ?? otherwise, statistics: this.statistics };
  }

  /** Whether the bound has come as near to the path as its rounding lets it. */
  private isClosed(): boolean {
    return this.best.cost - this.best.lowerBound <= this.boundRounding;
  }

  private isCutOff(): boolean {
    return Math.max(0, this.best.lowerBound - this.boundRounding) >= (this.options.cutoff ?? Infinity);
  }

  /** The best as others may see it: the path at its true cost, and the bound less any rounding that could matter. */
  private settled(): Incumbent {
    if (!this.isPriced) this.price();
    const { nodeMap, cost, lowerBound } = this.best;
    const isSlight = this.boundRounding <= MAX_ROUNDING * lowerBound;
    if (this.isClosed()) {
      if (isSlight && !this.hasUnresolvedOperations()) return { nodeMap, cost, lowerBound: cost };
    } else if (isSlight && !this.isCutOff()) return this.best;
    return { nodeMap, cost, lowerBound: Math.max(0, lowerBound - this.boundRounding) };
  }

  /** A bound of 1e9 + 0.006 that may be off by 0.01 does not show that six changes of 0.001 are needed. */
  private hasUnresolvedOperations(): boolean {
    const { nodeMap, cost } = this.best;
    const small = MIN_OPERATION * this.boundRounding;
    return (
      this.cheapestOperation < small && pricePath(this.problem, nodeMap, small).smallCost > LAST_DIGIT * cost
    );
  }

  private price(): void {
    const { nodeMap, cost: claimed, lowerBound } = this.best;
    const { cost, cheapestOperation } = pricePath(this.problem, nodeMap);
    checkCost(claimed, cost, this.total);
    if (this.isClosed()) this.boundRounding = Math.max(this.boundRounding, cost - lowerBound);
    this.best = { nodeMap, cost, lowerBound: Math.min(cost, lowerBound) };
    this.cheapestOperation = cheapestOperation;
    this.isPriced = true;
  }
}
