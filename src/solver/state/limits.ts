import { DEFAULT_MEMORY_LIMIT, type Ending, type SolveOptions } from '../solver';

/** The clock, the memory limit and the cancel switch of one solve. */
export class Limits {
  private readonly deadline: number;

  constructor(private readonly options: SolveOptions) {
    this.deadline = options.timeLimitMs === undefined ? Infinity : performance.now() + options.timeLimitMs;
  }

  get memoryBytes(): number {
    return this.options.memoryLimitBytes ?? DEFAULT_MEMORY_LIMIT;
  }

  remainingMs(): number {
    return Math.max(0, this.deadline - performance.now());
  }

  /** Why the solve must end now, if it must. */
  reached(): Extract<Ending, 'cancelled' | 'time-limit'> | undefined {
    if (this.options.isCancelled?.()) return 'cancelled';
    return this.deadline !== Infinity && performance.now() >= this.deadline ? 'time-limit' : undefined;
  }
}
