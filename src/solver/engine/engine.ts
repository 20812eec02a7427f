import type { SharedTree } from '../threads/worker';
import { SharedSearch, createSearchMemory } from '../threads/shared-search';
import type { Strategy } from '../portfolio/portfolio';
import type { NodeMap, Problem } from '../problem';
import type { Solution, SolveOptions } from '../solver';
import { SolveRecord } from '../state/record';
import { discardKernel, fastestCore } from './cores';
import { EngineTree } from './engine-tree';
import type { Core } from './kernel/load';
import { buildModel, offerMap, type Model } from './model';

export interface EngineOptions extends SolveOptions {
  core?: Core;
  /** A limit on the rounds of steps. Unlike a time limit, it ends the same way on every run. */
  maxRounds?: number;
}

/** The engine alone, on one thread. */
export function solveExactly(problem: Problem, options: EngineOptions = {}): Solution {
  const record = new SolveRecord(problem, options);
  record.contributor = 'engine';
  const engine = new Engine(record, options.core ?? fastestCore());
  for (let left = options.maxRounds ?? Infinity; left > 0 && !record.ending(); left--) {
    record.report();
    const done = engine.advance();
    if (done === undefined) break;
    record.addWork(done);
  }
  return record.solution();
}

/** Branch and bound on the oriented program. docs/methods.md explains it. */
export class Engine implements Strategy {
  /** The least cost that the engine has not ruled out. */
  lowerBound = 0;
  private readonly model: Model;
  private tree?: EngineTree;
  private sharing?: SharedSearch;
  /** The core's best gain, and the record's best map, when the two last heard of each other. */
  private knownGain = 0;
  private knownMap: NodeMap;

  constructor(
    private readonly record: SolveRecord,
    private readonly core: Core,
  ) {
    const { problem, options } = record;
    this.model = buildModel(problem, { ...options, cutoff: record.cutoff });
    this.knownMap = record.best.nodeMap;
    this.withinMemory(() => {
      this.tree = new EngineTree(core, this.model);
      if (options.start) offerMap(core, options.start);
      if (record.best.cost < record.total) offerMap(core, record.best.nodeMap);
      offerMap(core, problem.namesake);
      const maxGain = core.start();
      this.synchronise();
      // Nothing has been closed yet, so this bound holds for every map, and each path found checks it.
      record.raiseBound(record.total - maxGain);
    });
  }

  /** Whether the relaxation of the whole problem has stalled. */
  get hasBranched(): boolean {
    return !this.tree || this.core.splitCount() > 0;
  }

  advance(): number | undefined {
    const { record, core } = this;
    if (!this.tree) return undefined;
    return this.withinMemory(() => {
      if (record.best.nodeMap !== this.knownMap) offerMap(core, record.best.nodeMap);
      const work = (this.sharing ?? this.tree!).advance();
      this.synchronise();
      if (this.sharing?.hasLostWork) record.isShortOfMemory = true;
      return work;
    });
  }

  /** Opens the search to other threads. */
  share(threadCount: number): SharedTree | undefined {
    if (!this.tree) return undefined;
    const sharing = createSearchMemory(this.tree, threadCount);
    this.sharing = new SharedSearch(sharing, this.tree, 0);
    return { sharing, engine: this.model };
  }

  private synchronise(): void {
    const { core, record } = this;
    const openGain = this.sharing?.exchange() ?? core.bound();
    const gain = core.bestGain();
    if (gain !== this.knownGain) record.offerAt(core.bestMap().slice(), record.total - gain);
    this.knownGain = gain;
    this.knownMap = record.best.nodeMap;
    this.lowerBound = openGain < gain + core.tolerance() ? Infinity : record.total - openGain;
    record.closeSearch(this.lowerBound);
  }

  private withinMemory<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      discardKernel();
      this.tree = undefined;
      this.sharing?.close(true);
      if (!(error instanceof RangeError || error instanceof WebAssembly.RuntimeError)) throw error;
      this.record.isShortOfMemory = true;
      return undefined;
    }
  }
}
