import type { Annealer } from '../annealing/annealer';
import type { Engine } from '../engine/engine';
import type { Repair } from '../large/repair';
import type { MapSearch } from '../map-search/map-search';
import type { SolveRecord } from '../state/record';
import type { Entry } from './portfolio';

/** In variables. Up to the first, the engine needs no help; past the second, its program is too large to hold. */
export const ENGINE_ALONE = 40_000;
const ENGINE_AT_ALL = 1_500_000;

/** In nanoseconds of work. Most solves are over before a strategy that seldom decides them is set up. */
const SOME_WORK = 1e7;
const LONG_WORK = 1e8;
const VERY_LONG_WORK = 1e9;

/** Shares of the work, where the usual one is 1. */
const SIDELINE = 0.03;
const MAINSTAY = 10;

/** The relaxation's gap over the gap of the map search's bound. From the first, the map search is the faster. */
const FLAT_RATIO = 0.66;
const DOUBTFUL_RATIO = 0.5;

/** In mean costs of an element: the widest gap that the engine, and the anchored search, are likely to close. */
const WIDEST_GAP = 24;
const WIDEST_ANCHORED_GAP = 100;
/** A gap that the engine's first rounds will not bring within its reach either. */
const HOPELESS_GAP = 3 * WIDEST_GAP;
/** Graphs are close, as a revision is, if the gap is within reach, or within this many mean costs a node. */
const CLOSE_GAP_PER_NODE = 0.15;

/** Sweeps of annealing: for a good path to prune by, and for the best that it will find in a small graph. */
const SOME_SWEEPS = 1000;
const ENOUGH_SWEEPS = 30_000;
const SMALL_GRAPH = 32;
const UNBIDDEN_SWEEPS = 200;

export type Entries = {
  anchored: Entry;
  pricedStars: Entry;
  repair: Entry<Repair>;
  pricing: Entry;
  engine: Entry<Engine>;
  mapSearch: Entry<MapSearch>;
  annealing: Entry<Annealer>;
};

/** Each strategy's share of the work, by what the solve has shown so far. They change its speed, never its truth. */
export class Shares {
  readonly isLarge: boolean;
  private readonly meanCost: number;
  /** See `FLAT_RATIO`. Taken once, when both searches have their first bound. */
  private gapRatio?: number;

  /** `size` is that of the oriented program. */
  constructor(
    private readonly record: SolveRecord,
    readonly size: number,
    private readonly entries: Entries,
  ) {
    const { first, second } = record.problem;
    this.isLarge = size > ENGINE_ALONE;
    this.meanCost =
      record.total / (first.nodeCount + second.nodeCount + first.source.length + second.source.length);
  }

  anchored(): number {
    const isNear = this.gap() < WIDEST_ANCHORED_GAP * this.meanCost;
    return this.size > ENGINE_AT_ALL && isNear ? MAINSTAY : 0;
  }

  pricedStars(): number {
    return this.isLarge && !this.isOnRevision() ? MAINSTAY : 0;
  }

  repair(): number {
    const { repair } = this.entries;
    if (!this.isLarge) return 0;
    if (!repair.strategy?.hasStalled) return this.areClose() ? 1 : this.hasAnnealed(LONG_WORK) ? 0.5 : 0;
    if (this.isOnRevision() || !this.record.limits.canEndSearch) return 0;
    return this.isEngineOn() ? SIDELINE : this.areClose() ? MAINSTAY / 2 : 0.5;
  }

  pricing(): number {
    const { repair, engine } = this.entries;
    if (!this.isLarge || engine.strategy) return 0;
    if (this.areClose()) return repair.strategy?.hasStalled ? 1 : 0;
    return this.size > ENGINE_AT_ALL && this.hasAnnealed(VERY_LONG_WORK) ? 1 : 0;
  }

  engine(): number {
    if (!this.isEngineOn()) return 0;
    // Setting a large program up would take the time in which annealing improves the path the most.
    const { annealing } = this.entries;
    const isAnnealingYoung = annealing.work < 2 * LONG_WORK && this.annealing() > 0 && !annealing.isDone;
    if (this.isLarge && this.isHopeless() && isAnnealingYoung) return 0;
    if (this.isFlat()) return SIDELINE;
    // Until it branches, each round raises the bound.
    return this.entries.engine.strategy?.hasBranched ? 1 : 2;
  }

  mapSearch(): number {
    const { engine, mapSearch } = this.entries;
    const search = mapSearch.strategy;
    if (this.size > ENGINE_AT_ALL || engine.isDone) return 1;
    if (!engine.strategy?.hasBranched) return search && this.isLarge ? 1 : 0;
    if (!search) return engine.work > SOME_WORK ? 1 : 0;
    const cost = this.ceiling();
    this.gapRatio ??= (cost - engine.strategy.lowerBound) / (cost - search.lowerBound);
    if (this.isFlat()) return 1;
    return this.gapRatio >= DOUBTFUL_RATIO ? 0.3 : engine.work > VERY_LONG_WORK ? SIDELINE / 3 : 0;
  }

  annealing(): number {
    const { engine, pricing, anchored, annealing } = this.entries;
    if (this.isOnRevision() || this.hasAnnealedUnbidden(annealing)) return 0;
    if (!this.isEngineOn()) {
      const isProofAhead = (this.areClose() && !pricing.isDone) || (anchored.strategy && !anchored.isDone);
      return isProofAhead ? 1 : MAINSTAY;
    }
    const isLong = engine.work > LONG_WORK;
    const sweeps = annealing.strategy?.sweeps ?? 0;
    const { first, second } = this.record.problem;
    const hasSeenEnough =
      sweeps > ENOUGH_SWEEPS && Math.min(first.nodeCount, second.nodeCount) <= SMALL_GRAPH;
    const isGapKnown =
      this.isLarge ||
      isLong ||
      this.gapRatio !== undefined ||
      (this.isHopeless() && engine.work > SOME_WORK / 2);
    if (isGapKnown && !this.isWithinReach() && !hasSeenEnough) return MAINSTAY;
    if (this.isFlat()) return sweeps < SOME_SWEEPS ? 0.3 : SIDELINE;
    return isLong ? SIDELINE : 0;
  }

  /** While heavy bundles are matched, or after that has failed. */
  annealingBeside(bundles: Entry, annealing: Entry<Annealer>): number {
    return this.hasAnnealedUnbidden(annealing) ? 0 : bundles.isDone ? 1 : SIDELINE;
  }

  /** The search that further threads had best join, once that is known. */
  searchToShare(): Engine | MapSearch | undefined {
    const { engine, mapSearch } = this.entries;
    if (this.isFlat() || this.size > ENGINE_AT_ALL) return mapSearch.strategy;
    return engine.strategy?.hasBranched && (this.gapRatio !== undefined || mapSearch.isDone)
      ? engine.strategy
      : undefined;
  }

  /** Whether annealing has had this much work, or will have no more. */
  private hasAnnealed(work: number): boolean {
    const { annealing } = this.entries;
    return annealing.work > work || annealing.isDone || this.hasAnnealedUnbidden(annealing);
  }

  /** With nothing to end the solve, annealing must end by itself. */
  private hasAnnealedUnbidden({ strategy }: Entry<Annealer>): boolean {
    return !this.record.limits.canEndSearch && (strategy?.sweeps ?? 0) > UNBIDDEN_SWEEPS;
  }

  /** What a bound has to reach. */
  private ceiling(): number {
    return Math.min(this.record.best.cost, this.record.cutoff);
  }

  private gap(): number {
    return this.ceiling() - this.record.best.lowerBound;
  }

  private isFlat(): boolean {
    return (this.gapRatio ?? 0) >= FLAT_RATIO;
  }

  private isWithinReach(): boolean {
    return this.gap() <= WIDEST_GAP * this.meanCost;
  }

  private isHopeless(): boolean {
    return this.gap() > HOPELESS_GAP * this.meanCost;
  }

  private areClose(): boolean {
    return (
      this.isWithinReach() ||
      this.gap() <= CLOSE_GAP_PER_NODE * this.meanCost * this.record.problem.first.nodeCount
    );
  }

  /** Whether repair and then pricing, which settle most revisions of a large graph, are still at work. */
  private isOnRevision(): boolean {
    const { pricing, engine } = this.entries;
    return this.isLarge && this.isWithinReach() && !pricing.isDone && !engine.strategy;
  }

  private isEngineOn(): boolean {
    return this.size <= ENGINE_AT_ALL && !this.entries.engine.isDone && !this.isOnRevision();
  }
}
