import type { NodeMap, Problem } from './problem';

export const METHODS = ['auto', 'blp', 'oriented', 'astar', 'jh', 'bipartite'] as const;

export type Method = (typeof METHODS)[number];

/** The methods that hand an integer program to GLPK. Their programs can be exported. */
export const PROGRAMS = ['blp', 'oriented', 'jh'] as const;

export type ProgramName = (typeof PROGRAMS)[number];

/** The strategies of `auto`, each of which can be switched off. */
export const STRATEGIES = [
  'depth-first',
  'map-search',
  'engine',
  'annealing',
  'initial-path',
  'star-bound',
  'repair',
  'column-generation',
  'priced-stars',
  'anchored-search',
] as const;

export type StrategyName = (typeof STRATEGIES)[number];

/**
 * What can improve a path or a bound. `start` is the path that was given, or that of deleting and inserting
 * everything, and the bound of 0. `parts` is the pairs that need no search, since their nodes have no other candidate.
 */
export type Contributor = StrategyName | 'start' | 'parts' | 'bundles' | 'bipartite' | 'astar' | 'glpk';

/** Where a solve's answer came from. */
export interface Statistics {
  /** The first to find a path this cheap. */
  pathBy: Contributor;
  /** The first to show a bound this high. */
  boundBy: Contributor;
  /** For each strategy that ran on the first thread: its counted steps, scaled to about nanoseconds. */
  work: Partial<Record<Contributor, number>>;
}

/** A true edit path and a true bound: `lowerBound ≤ distance ≤ cost`. */
export interface Incumbent {
  nodeMap: NodeMap;
  /** What the node map costs with its edges matched at their best. */
  cost: number;
  lowerBound: number;
}

/**
 * Why a solve ended. `finished`: the method has nothing more to try, which proves the path only if the
 * bound meets it. `cutoff`: the bound reached `SolveOptions.cutoff`.
 */
export type Ending = 'finished' | 'time-limit' | 'cancelled' | 'memory-limit' | 'cutoff';

export interface Solution extends Incumbent {
  ending: Ending;
  statistics: Statistics;
}

export const DEFAULT_MEMORY_LIMIT = 2 ** 30;

export interface SolveOptions {
  /**
   * No limit when absent. An unproven search goes on until the limit, or with no limit until it is cancelled.
   * If it has neither this nor `isCancelled`, a pair too large to search in full ends once the path stops improving.
   */
  timeLimitMs?: number;
  /** End, as `finished`, once this long has brought no cheaper path. */
  patienceMs?: number;
  memoryLimitBytes?: number;
  /** A node map to start from, such as the last one before an edit. It may hold forbidden pairs. */
  start?: NodeMap;
  /** Give up once the distance is proven to be at least this. */
  cutoff?: number;
  /** Strategies that `auto` is not to use. */
  without?: readonly StrategyName[];
  /** Polled often: a solve is synchronous. */
  isCancelled?(): boolean;
  /** Called with each better path or bound. The receiver may keep the node map. */
  onProgress?(incumbent: Incumbent): void;
  /** Further threads that a hard search may call in. */
  extraThreads?: ExtraThreads;
}

/** Threads that the caller lends to one solve. */
export interface ExtraThreads {
  size: number;
  /** Hands a copy of `job` to each thread, which passes it to `runWorker`. */
  dispatch(job: unknown): void;
}

export type Solver = (problem: Problem, options?: SolveOptions) => Solution;

/** Thrown by a method that cannot solve this problem. The message says why. */
export class MethodRefusal extends Error {
  override name = 'MethodRefusal';
}

/** A solver that has a proof gives the cost itself as its bound, so no tolerance is needed. */
export function isProven(cost: number, lowerBound: number): boolean {
  return lowerBound >= cost;
}

/** Whether `cost` is no more than `other`, if each is a path's cost and they may have been added up in two orders. */
export function isNoDearer(cost: number, other: number): boolean {
  return cost - other <= 1e-10 * cost;
}

export function isProgram(method: Method): method is ProgramName {
  return (PROGRAMS as readonly Method[]).includes(method);
}
