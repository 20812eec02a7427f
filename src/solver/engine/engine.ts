import { priceNodeMap } from '../common/edge-map';
import { Limits } from '../common/limits';
import type { NodeMap, Problem } from '../problem';
import { isProven, type Ending, type Incumbent, type Solution, type SolveOptions } from '../solver';
import { Board, createBoardMemory, type BoardMemory } from './board';
import { buildModel, type AllowedPairs, type Model } from './model';
import { fastestSteps } from './relaxation';
import { Search } from './search';
import type { Steps } from './steps';

/** Starting threads takes about as long as this; most searches are over sooner. */
const CALL_CREW_AFTER_MS = 150;

export interface EngineOptions extends SolveOptions {
  /** The result and its bound hold among the node maps that keep to these pairs. */
  allowed?: AllowedPairs;
  steps?: Steps;
  /** A limit on the rounds of steps. Unlike a time limit, it ends the same way on every run. */
  maxRounds?: number;
}

interface CrewJob {
  model: Model;
  memory: BoardMemory;
  floor: number;
}

/** Branch and bound on the oriented program. docs/methods.md explains it. */
export function solveExactly(problem: Problem, options: EngineOptions = {}): Solution {
  return new Solve(problem, options).run();
}

/** Joins, as thread number `thread` from 1, the search that dispatched this job. Returns when it is over. */
export function assist(job: unknown, thread: number): void {
  const { model, memory, floor } = job as CrewJob;
  const search: Search = new Search(model, fastestSteps(), () => {
    board.exchange();
    return !board.isClosed;
  });
  search.floor = floor;
  const board = new Board(memory, model, search, thread);
  try {
    while (board.fetch(() => true) && search.run());
  } catch (error) {
    board.close(true);
    if (!(error instanceof RangeError)) throw error;
  }
}

class Solve {
  private readonly limits: Limits;
  private readonly model: Model;
  private readonly search: Search;
  private readonly startedAt = performance.now();
  private board?: Board;
  private stopped?: Ending;
  private rounds = 0;
  private priced?: { nodeMap: NodeMap; cost: number };
  private reported?: Incumbent;

  constructor(
    private readonly problem: Problem,
    private readonly options: EngineOptions,
  ) {
    this.limits = new Limits(options);
    this.model = buildModel(problem, options.allowed);
    this.search = new Search(this.model, options.steps ?? fastestSteps(), () => this.goesOn());
    this.search.floor = this.model.total - (options.cutoff ?? Infinity);
  }

  run(): Solution {
    const { search, options } = this;
    if (options.start) search.offer(options.start);
    search.offer(this.problem.namesake);
    search.start();
    try {
      while (search.run() && this.board?.fetch(() => this.goesOn()));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.stopped = 'memory-limit';
    } finally {
      this.board?.close();
    }
    if (this.board?.hasLostWork) this.stopped ??= 'memory-limit';
    const incumbent = this.incumbent();
    return {
      ...incumbent,
      ending: isProven(incumbent.cost, incumbent.lowerBound) ? 'finished' : (this.stopped ?? 'cutoff'),
    };
  }

  private goesOn(): boolean {
    const { crew, onProgress, maxRounds = Infinity } = this.options;
    if (crew?.size && !this.board && performance.now() - this.startedAt > CALL_CREW_AFTER_MS) {
      const memory = createBoardMemory(this.model, crew.size + 1);
      this.board = new Board(memory, this.model, this.search, 0);
      crew.dispatch({ model: this.model, memory, floor: this.search.floor } satisfies CrewJob);
    }
    if (onProgress) {
      const incumbent = this.incumbent();
      const { cost = Infinity, lowerBound = 0 } = this.reported ?? {};
      if (incumbent.cost < cost || incumbent.lowerBound > lowerBound) onProgress((this.reported = incumbent));
    } else {
      this.board?.exchange();
    }
    this.stopped = this.limits.reached() ?? (++this.rounds > maxRounds ? 'time-limit' : undefined);
    return !this.stopped && !this.board?.hasLostWork;
  }

  private incumbent(): Incumbent {
    const { search } = this;
    const openGain = Math.max(this.board?.exchange() ?? search.bound(), search.floor);
    if (this.priced?.nodeMap !== search.bestMap) {
      this.priced = { nodeMap: search.bestMap, cost: priceNodeMap(this.problem, search.bestMap) };
    }
    const { cost } = this.priced;
    const isBest = openGain < search.goal.target(search.bestGain, { offset: 0, step: 0 });
    return {
      ...this.priced,
      lowerBound: isBest ? cost : Math.max(0, Math.min(cost, this.model.total - openGain)),
    };
  }
}
