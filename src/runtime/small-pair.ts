// A thread takes longer to start than a small pair takes to solve. So a command tries such a pair on its own thread first.
import { statSync } from 'node:fs';
import type { Comparison } from '../comparison/comparison';
import { DiskReader } from './graph-files';
import { Interrupted, type RunOptions } from './pool';
import type { SolverPool } from './solver-pool';
import type { GraphInput } from './tasks/inputs';
import { compare, type CompareInput, type CompareProgress } from './tasks/pair-tasks';

/** So short a text is read in a few dozen milliseconds, and in little memory. */
const MAX_CHARACTERS = 200_000;
/** Ctrl+C is heard only after this. */
const TRIAL_MS = 250;

/** As `pool.compare`. What the trial does not finish starts again on a worker, with the time that is left. */
export async function compareOnce(
  pool: SolverPool,
  input: CompareInput,
  options: RunOptions<CompareProgress>,
): Promise<Comparison> {
  const { method = 'auto' } = input.settings;
  const [first, second] = [input.first, input.second].map(side => method === 'auto' && loadedIfSmall(side));
  if (!first || !second) return pool.compare(input, options);

  // A shorter time limit would steer the search, and so could lead to another of the cheapest paths.
  const endsAt = performance.now() + TRIAL_MS;
  let isOver = false;
  const trial = await compare(
    { ...input, first, second, threads: 1, wantsProgress: false, printing: undefined },
    {
      isCancelled: () => (isOver = performance.now() > endsAt),
      report: progress => options.onProgress?.(progress),
    },
  );
  if (!isOver) return trial;
  const { timeLimit = Infinity } = input.settings;
  if (trial.ending !== 'finished' && trial.elapsedMs >= 1000 * timeLimit)
    return { ...trial, ending: 'time-limit' };
  const trialEndedAt = performance.now();
  // Lets a Ctrl+C be heard, so that no worker prices the same path again.
  await new Promise(setImmediate);
  const rest = { ...input, first, second, wantsGraphs: false, spentMs: trial.elapsedMs };
  return pool.compare(rest, options).then(
    result => (result.distance > trial.distance ? { ...trial, ...endOf(result) } : result),
    (error: unknown) => {
      if (!(error instanceof Interrupted)) throw error;
      return { ...trial, ending: 'cancelled', elapsedMs: trial.elapsedMs + performance.now() - trialEndedAt };
    },
  );
}

function endOf({ ending, elapsedMs }: Comparison): Partial<Comparison> {
  return { ending, elapsedMs };
}

/** A pipe is left to the worker: it may block, and can be read only once. */
function loadedIfSmall(input: GraphInput): GraphInput | undefined {
  let loaded = input;
  if (input.text === undefined && input.path !== undefined) {
    try {
      const stats = statSync(input.path);
      if (!stats.isFile() || stats.size > MAX_CHARACTERS) return undefined;
    } catch {
      return undefined;
    }
    loaded = { ...input, ...new DiskReader().textAt(input.path, input.graphId) };
  }
  return (loaded.text?.length ?? 0) <= MAX_CHARACTERS ? loaded : undefined;
}
