import { Annealer } from '../annealing/annealer';
import { annealingModelOf, type AnnealingModel } from '../annealing/model';
import { Coordinator } from '../threads/coordinator';
import { fastestCore, takeCore } from '../engine/cores';
import { Engine } from '../engine/engine';
import { searchFromAnchors } from '../large/anchored-search';
import { assignPricedStars } from '../large/priced-stars';
import { generateColumns } from '../large/columns/column-generation';
import { Repair } from '../large/repair';
import { MapSearch } from '../map-search/map-search';
import { hasHeavyBundles, lightEdgesOf, settleHeavyBundles } from '../maps/heavy-bundles';
import type { NodeMap } from '../problem';
import type { SolveRecord } from '../state/record';
import { programSize } from '../state/size';
import { Entry, stepwise, takeTurn, type Strategy } from './portfolio';
import { Shares, type Entries } from './policy';

/** Setting the engine up cannot be interrupted. */
const ENGINE_MS_PER_VARIABLE = 0.0004;
/** Pricing starts from the best path, and starts again once a better one has left this share of the gap. */
const PRICE_AGAIN_AT = 0.8;

/** Sets up a solve's strategies and gives them their turns, until the record says that it is over. */
export class Scheduler {
  private readonly entries: Entries;
  private readonly shares: Shares;
  private readonly coordinator: Coordinator;
  /** Not until heavy bundles have been matched at their best. No bound may rest on gains before that. */
  private areGainsExact: boolean;
  private model?: AnnealingModel;
  private costAtPricing = Infinity;

  /** A map search that has begun is carried on. */
  constructor(
    private readonly record: SolveRecord,
    begun?: MapSearch,
  ) {
    const { first, second } = record.problem;
    const isHeavy = hasHeavyBundles(record.problem);
    const size = programSize(
      isHeavy ? { first: lightEdgesOf(first), second: lightEdgesOf(second) } : record.problem,
    );
    this.entries = {
      anchored: new Entry(
        () => searchFromAnchors(record),
        () => this.shares.anchored(),
      ),
      pricedStars: new Entry(
        () => assignPricedStars(record),
        () => this.shares.pricedStars(),
      ),
      repair: new Entry(
        () => new Repair(record),
        () => this.shares.repair(),
      ),
      pricing: new Entry(
        () => this.beginPricing(),
        () => this.shares.pricing(),
      ),
      engine: new Entry(
        () => this.beginEngine(),
        () => this.shares.engine(),
      ),
      mapSearch: new Entry(
        () => MapSearch.begin(record),
        () => this.shares.mapSearch(),
      ),
      annealing: new Entry(
        () => this.beginAnnealing(),
        () => this.shares.annealing(),
      ),
    };
    this.entries.mapSearch.strategy = begun;
    // These two price the edges in their own ways, and would match heavy bundles afresh.
    this.entries.repair.isDone = this.entries.pricing.isDone = isHeavy;
    this.areGainsExact = !isHeavy;
    this.shares = new Shares(record, size, this.entries);
    this.coordinator = new Coordinator(record, () => this.annealingModel());
  }

  run(): void {
    const { record, entries } = this;
    try {
      if (!this.areGainsExact) {
        const bundles = new Entry(
          () => stepwise(this.settleBundles()),
          () => 1,
        );
        const annealing: Entry<Annealer> = new Entry(
          () => this.beginAnnealing(),
          () => this.shares.annealingBeside(bundles, annealing),
        );
        while (!this.areGainsExact && this.turn([bundles, annealing]));
        if (!this.areGainsExact) return;
      }
      for (const all = Object.values(entries); this.turn(all);) {
        const { cost, lowerBound } = record.best;
        const hasMovedOn = cost - lowerBound < PRICE_AGAIN_AT * (this.costAtPricing - lowerBound);
        if (entries.pricing.isDone && this.costAtPricing < Infinity && hasMovedOn) entries.pricing.renew();
      }
    } finally {
      this.coordinator.close();
    }
  }

  /** False once the solve is over. */
  private turn(entries: Entry[]): boolean {
    const { record, coordinator, shares } = this;
    if (record.ending() || !takeTurn(entries)) return false;
    if (coordinator.isDue()) coordinator.exchange(shares.searchToShare(), shares.annealing());
    record.report();
    return true;
  }

  private *settleBundles(): Generator<number, void> {
    const { record } = this;
    this.areGainsExact = yield* settleHeavyBundles(record.problem, record.limits.memoryBytes);
    record.isShortOfMemory = !this.areGainsExact;
    record.offer(record.best.nodeMap);
  }

  private beginEngine(): Engine | undefined {
    const { record, shares } = this;
    if (!shares.isLarge) return new Engine(record, fastestCore());
    if (record.limits.remainingMs() < ENGINE_MS_PER_VARIABLE * shares.size) return undefined;
    // Repair solves its regions on this thread's usual core, so the two cannot share that.
    const core = takeCore();
    this.entries.repair.isDone ||= !core;
    return new Engine(record, core ?? fastestCore());
  }

  private beginPricing(): Strategy | undefined {
    this.costAtPricing = this.record.best.cost;
    return generateColumns(this.record);
  }

  private beginAnnealing(): Annealer | undefined {
    const { record } = this;
    const store = {
      bestMap: () => record.best.nodeMap,
      offer: (nodeMap: NodeMap) => record.cross(nodeMap),
      remainingMs: () => record.limits.remainingMs(),
    };
    return Annealer.begin(this.annealingModel(), store, 0);
  }

  private annealingModel(): AnnealingModel {
    return (this.model ??= annealingModelOf(this.record.problem));
  }
}
