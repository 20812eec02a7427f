import type { Comparison } from '../comparison/comparison';
import { InputError } from '../graph/diagnostic';
import { isProgram, isProven, type Ending } from '../solver/solver';
import { Interrupted, WorkerPool, type RunOptions } from './pool';
import type { SolverTasks } from './solver.worker';
import type { CompareInput, CompareProgress } from './tasks/pair-tasks';

/** GLPK looks at its clock seldom, and not at all while it prepares. This long past the limit, it is ended. */
const OVERRUN_MS = 250;
/** The other methods heed a cancel, but may be in the middle of reading, or of describing a long path. */
const PATIENCE_MS = 5000;

export class SolverPool extends WorkerPool<SolverTasks> {
  constructor(size: number, heapMb?: number) {
    super('solver.worker', size, heapMb);
  }

  /**
   * Compares on a worker. If its thread has to be ended, the result is the last path that it reported.
   * Rejects with `Interrupted` when it was cancelled before the graphs were read. After that it waits for a path,
   * however long one takes to build, unless the caller gives a `graceMs`.
   */
  async compare(
    input: CompareInput,
    { signal, onProgress, graceMs }: RunOptions<CompareProgress> = {},
  ): Promise<Comparison> {
    const { method = 'auto', timeLimit = Infinity } = input.settings;
    const stopper = new AbortController();
    const cancel = (): void => stopper.abort('cancelled');
    let timer: NodeJS.Timeout | undefined;
    let last: Comparison | undefined;
    let startedAt: number | undefined;
    signal?.addEventListener('abort', cancel);
    if (signal?.aborted) cancel();

    const track = (progress: CompareProgress): void => {
      if (progress.kind === 'path') last = progress.comparison;
      if (progress.kind === 'bounds' && last)
        last.lowerBound = Math.max(last.lowerBound, progress.lowerBound);
      // A task that is run again with a larger heap starts twice.
      if (progress.kind === 'started' && startedAt === undefined) {
        startedAt = performance.now() - (input.spentMs ?? 0);
        if (isProgram(method) && 1000 * timeLimit < 2 ** 30)
          timer = setTimeout(() => stopper.abort('time-limit'), 1000 * timeLimit + OVERRUN_MS);
      }
      onProgress?.(progress);
    };
    try {
      return await this.run('compare', input, {
        signal: stopper.signal,
        onProgress: track,
        graceMs: isProgram(method) ? 50 : (graceMs ?? PATIENCE_MS),
        isWorthWaitingFor: () => graceMs === undefined && startedAt !== undefined && !last,
      });
    } catch (error) {
      const ranOutOfMemory = error instanceof InputError && error.fault.kind === 'memory';
      const ending: Ending = ranOutOfMemory ? 'memory-limit' : (stopper.signal.reason ?? 'cancelled');
      if (!ranOutOfMemory && !(error instanceof Interrupted)) throw error;
      if (last)
        return {
          ...last,
          optimal: last.optimal || isProven(last.distance, last.lowerBound),
          ending,
          elapsedMs: performance.now() - startedAt!,
        };
      throw ending === 'time-limit'
        ? new InputError({
            kind: 'refusal',
            cause: `The time limit passed before ${method} had built its program.`,
          })
        : error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
    }
  }
}
