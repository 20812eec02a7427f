import { Annealer } from '../annealing/annealer';
import { annealingModelOf, type AnnealingModel } from '../annealing/model';
import { searchDepthFirst } from '../depth-first';
import { fastestCore, takeCore } from '../engine/cores';
import { Engine } from '../engine/engine';
import { searchFromAnchors } from '../large/anchored-search';
import { generateColumns } from '../large/columns/column-generation';
import { findInitialPath } from '../large/initial-path';
import { assignPricedStars } from '../large/priced-stars';
import { Repair } from '../large/repair';
import { boundByStars } from '../large/star-bound';
import { MapSearch } from '../map-search/map-search';
import { settleHeavyBundles } from '../maps/heavy-bundles';
import type { NodeMap } from '../problem';
import type { SolveRecord } from '../state/record';
import { Coordinator } from '../threads/coordinator';
import { SolveFacts } from './facts';
import { decide, isLarge, type Decision, type Progress, type Task } from './policy';
import { nextTurn, Slot, stepwise, type Strategy } from './portfolio';

/** In nanoseconds. Setting the engine up cannot be interrupted. */
const ENGINE_SETUP_PER_VARIABLE = 400;

/** Sets up a solve's strategies and gives them the turns that the policy decides on, until the solve is over. */
export class Scheduler implements Progress {
  readonly tasks: Record<Task, Slot> = {
    'depth-first': new Slot(),
    'map-search': new Slot(),
    engine: new Slot(),
    annealing: new Slot(),
    'initial-path': new Slot(),
    'star-bound': new Slot(),
    repair: new Slot(),
    'column-generation': new Slot(),
    'priced-stars': new Slot(),
    'anchored-search': new Slot(),
    bundles: new Slot(),
  };
  gapRatio?: number;
  private readonly facts: SolveFacts;
  private engine?: Engine;
  private mapSearch?: MapSearch;
  private repair?: Repair;
  private annealer?: Annealer;
  private coordinator?: Coordinator;
  private model?: AnnealingModel;
  private costAtColumnGeneration?: number;
  private hasMatchedBundles = false;

  constructor(private readonly record: SolveRecord) {
    this.facts = new SolveFacts(record);
    for (const name of record.options.without ?? []) this.tasks[name].isDone = true;
  }

  get cost(): number {
    return this.record.best.cost;
  }

  get gap(): number {
    return this.gapFrom(this.cost);
  }

  get gapAtColumnGeneration(): number | undefined {
    return this.costAtColumnGeneration && this.gapFrom(this.costAtColumnGeneration);
  }

  get distinctNodes(): number | undefined {
    return this.mapSearch?.tree.distinctRows;
  }

  get engineHasBranched(): boolean {
    return !!this.engine?.hasBranched;
  }

  get repairHasStalled(): boolean {
    return !!this.repair?.hasStalled;
  }

  get annealingSweeps(): number {
    return this.annealer?.sweeps ?? 0;
  }

  get areBundlesMatched(): boolean {
    return this.hasMatchedBundles || !this.facts.hasHeavyBundles;
  }

  run(): void {
    try {
      while (this.turn()) this.record.report();
    } finally {
      this.coordinator?.close();
    }
  }

  /** False once the solve is over. */
  private turn(): boolean {
    const { record, tasks, engine, mapSearch } = this;
    const ending = record.ending();
    if (ending === 'finished' || ending === 'cutoff') return false;
    if (engine?.hasBranched && mapSearch && this.gapRatio === undefined) {
      const ceiling = Math.min(this.cost, record.cutoff);
      this.gapRatio = (ceiling - engine.lowerBound) / (ceiling - mapSearch.lowerBound);
    }
    const decision = decide(this.facts, this);
    const task = !ending || decision.isRequired ? nextTurn(tasks, decision.shares) : undefined;
    if (!task) return false;
    if (decision.threads && record.options.extraThreads?.size) this.useThreads(decision);
    record.contributor = task;
    record.addWork(tasks[task].takeTurn(decision.shares[task]!, () => this.begin(task)));
    return true;
  }

  private gapFrom(cost: number): number {
    return Math.min(cost, this.record.cutoff) - this.record.best.lowerBound;
  }

  private useThreads({ threads, shares }: Decision): void {
    const { record } = this;
    const anneals = !record.options.without?.includes('annealing');
    this.coordinator ??= new Coordinator(record, () => (anneals ? this.annealingModel() : undefined));
    if (!this.coordinator.isDue()) return;
    const search = threads === 'engine' ? this.engine : threads === 'map-search' ? this.mapSearch : undefined;
    record.contributor = 'annealing';
    this.coordinator.exchange(search, shares.annealing ?? 0);
  }

  /** Nothing if the strategy cannot take this problem. */
  private begin(task: Task): Strategy | undefined {
    const { record } = this;
    switch (task) {
      case 'depth-first':
        return searchDepthFirst(record);
      case 'map-search':
        return (this.mapSearch = MapSearch.begin(record));
      case 'engine':
        return (this.engine = this.beginEngine());
      case 'annealing':
        return (this.annealer = this.beginAnnealing());
      case 'initial-path':
        return findInitialPath(record.memoise());
      case 'star-bound':
        return boundByStars(record.memoise());
      case 'repair':
        return (this.repair = new Repair(record.memoise()));
      case 'column-generation':
        this.costAtColumnGeneration = this.cost;
        return generateColumns(record.memoise());
      case 'priced-stars':
        return assignPricedStars(record.memoise());
      case 'anchored-search':
        return searchFromAnchors(record.memoise());
      case 'bundles':
        return stepwise(this.matchBundles());
    }
  }

  private *matchBundles(): Generator<number, void> {
    const { record } = this;
    this.hasMatchedBundles = yield* settleHeavyBundles(record.problem, record.limits.memoryBytes);
    record.isShortOfMemory = !this.hasMatchedBundles;
    record.offer(record.best.nodeMap);
  }

  private beginEngine(): Engine | undefined {
    const { record, facts } = this;
    const setUp = ENGINE_SETUP_PER_VARIABLE * facts.variables;
    if (isLarge(facts) && 1e6 * record.limits.remainingMs() < setUp) return undefined;
    record.addWork(setUp);
    if (!isLarge(facts)) return new Engine(record, fastestCore());
    // Repair solves its regions on this thread's usual core, so the two cannot share that.
    const core = takeCore();
    this.tasks.repair.isDone ||= !core;
    return new Engine(record, core ?? fastestCore());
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
