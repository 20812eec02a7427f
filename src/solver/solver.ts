import type { NodeMap, Problem } from './problem';

export const METHODS = ['auto', 'blp', 'oriented', 'astar', 'jh', 'bipartite'] as const;

export type Method = (typeof METHODS)[number];

/** The methods that hand an integer program to GLPK. Their programs can be exported. */
export const PROGRAMS = ['blp', 'oriented', 'jh'] as const;

export type ProgramName = (typeof PROGRAMS)[number];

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
  /** Hands a copy of `job` to each thread, which passes it to the engine's `runWorker`. */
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
