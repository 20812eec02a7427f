import { DEFAULT_MEMORY_LIMIT, type Ending, type SolveOptions } from '../solver';

/** The clock, the memory limit and the cancel switch of one solve. */
export class Limits {
  private readonly startedAt = performance.now();
  private readonly deadline: number;
  private patientUntil = Infinity;

  constructor(private readonly options: SolveOptions) {
    this.deadline = this.startedAt + (options.timeLimitMs ?? Infinity);
    this.noteProgress();
  }

  get memoryBytes(): number {
    return this.options.memoryLimitBytes ?? DEFAULT_MEMORY_LIMIT;
  }

  /** Whether anything would end a search that never ends by itself. */
  get canEndSearch(): boolean {
    return this.deadline < Infinity || this.patientUntil < Infinity || !!this.options.isCancelled;
  }

  elapsedMs(): number {
    return performance.now() - this.startedAt;
  }

  remainingMs(): number {
    return Math.max(0, this.deadline - performance.now());
  }

  /** The time limit of a further solve that counts as part of this one. */
  remaining(): Pick<SolveOptions, 'timeLimitMs'> {
    return { timeLimitMs: this.deadline < Infinity ? this.remainingMs() : undefined };
  }

  /** A cheaper path has been found. */
  noteProgress(): void {
    if (this.options.patienceMs !== undefined)
      this.patientUntil = performance.now() + this.options.patienceMs;
  }

  /** Why the solve must end now, if it must. */
  reached(): Extract<Ending, 'cancelled' | 'time-limit' | 'finished'> | undefined {
    if (this.options.isCancelled?.()) return 'cancelled';
    if (this.deadline === Infinity && this.patientUntil === Infinity) return undefined;
    const now = performance.now();
    return now >= this.deadline ? 'time-limit' : now >= this.patientUntil ? 'finished' : undefined;
  }
}
