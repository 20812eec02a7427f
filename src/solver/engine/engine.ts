import { priceNodeMap } from '../maps/edge-map';
import { Limits } from '../state/limits';
import type { NodeMap, Problem } from '../problem';
import { isProven, type Ending, type Incumbent, type Solution, type SolveOptions } from '../solver';
import { Board, createBoardMemory, type BoardMemory } from './board';
import { discardKernel, fastestCore } from './cores';
import type { Core } from './kernel/load';
import { beginSearch, buildModel, offerMap, type Model } from './model';

/** Starting threads takes about as long as this; most searches are over sooner. */
const CALL_CREW_AFTER_MS = 120;

export interface EngineOptions extends SolveOptions {
  core?: Core;
  /** A limit on the rounds of steps. Unlike a time limit, it ends the same way on every run. */
  maxRounds?: number;
}

interface CrewJob {
  model: Model;
  memory: BoardMemory;
}

/** Branch and bound on the oriented program. docs/methods.md explains it. */
export function solveExactly(problem: Problem, options: EngineOptions = {}): Solution {
  return new Solve(problem, options).run();
}

/** Joins, as thread number `thread` from 1, the search that dispatched this job. Returns when it is over. */
export function assist(job: unknown, thread: number): void {
  const { model, memory } = job as CrewJob;
  const core = fastestCore();
  const board = new Board(memory, core, thread);
  if (board.isClosed) return;
  beginSearch(core, model);
  try {
    while (!board.isClosed && (core.round() || board.fetch(() => true))) {
      core.collect();
      board.exchange();
    }
  } catch (error) {
    board.close(true);
    throw error;
  }
}

class Solve {
  private readonly limits: Limits;
  private readonly model: Model;
  private readonly core: Core;
  private readonly startedAt = performance.now();
  private board?: Board;
  private stopped?: Ending;
  private rounds = 0;
  private best?: { gain: number; nodeMap: NodeMap; cost: number };
  /** The most that the work left can gain. */
  private openGain = Infinity;
  private reported?: Incumbent;

  constructor(
    private readonly problem: Problem,
    private readonly options: EngineOptions,
  ) {
    this.limits = new Limits(options);
    this.model = buildModel(problem, options);
    this.core = options.core ?? fastestCore();
  }

  run(): Solution {
    const { core, options } = this;
    try {
      beginSearch(core, this.model);
      if (options.start) offerMap(core, options.start);
      offerMap(core, this.problem.namesake);
      core.start();
      while (this.goesOn() && (core.round() || this.board?.fetch(() => this.goesOn()))) core.collect();
      this.takeStock();
    } catch (error) {
      discardKernel();
      if (!this.best || !(error instanceof RangeError || error instanceof WebAssembly.RuntimeError))
        throw error;
      this.stopped = 'memory-limit';
    } finally {
      this.board?.close();
    }
    if (this.board?.hasLostWork) this.stopped ??= 'memory-limit';
    const { nodeMap, cost, lowerBound } = this.incumbent();
    return {
      nodeMap,
      cost,
      lowerBound,
      ending: isProven(cost, lowerBound) ? 'finished' : (this.stopped ?? 'cutoff'),
    };
  }

  private goesOn(): boolean {
    const { crew, onProgress, maxRounds = Infinity } = this.options;
    const isLong = performance.now() - this.startedAt > CALL_CREW_AFTER_MS;
    if (isLong && crew?.size && !this.board) {
      const memory = createBoardMemory(this.core, crew.size + 1);
      this.board = new Board(memory, this.core, 0);
      crew.dispatch({ model: this.model, memory } satisfies CrewJob);
    }
    if (isLong || onProgress) this.takeStock();
    if (onProgress) {
      const incumbent = this.incumbent();
      const { cost = Infinity, lowerBound = 0 } = this.reported ?? {};
      if (incumbent.cost < cost || incumbent.lowerBound > lowerBound) onProgress((this.reported = incumbent));
    }
    this.stopped = this.limits.reached() ?? (++this.rounds > maxRounds ? 'time-limit' : undefined);
    return !this.stopped && !this.board?.hasLostWork;
  }

  private takeStock(): void {
    const { core } = this;
    const openGain = Math.max(this.board?.exchange() ?? core.bound(), this.model.floor);
    const gain = core.bestGain();
    if (gain !== this.best?.gain) {
      const nodeMap = core.bestMap().slice();
      this.best = { gain, nodeMap, cost: priceNodeMap(this.problem, nodeMap) };
    }
    this.openGain = openGain < gain + core.tolerance() ? -Infinity : openGain;
  }

  private incumbent(): Incumbent {
    const { nodeMap, cost } = this.best!;
    return { nodeMap, cost, lowerBound: Math.max(0, Math.min(cost, this.model.total - this.openGain)) };
  }
}
