import { readFileSync, statSync } from 'node:fs';
import { DEFAULT_TIME_LIMIT } from '../comparison/comparison';
import { MAX_FILE_BYTES, TOO_LARGE } from '../formats/limits';
import { InputError } from '../graph/diagnostic';
import type { Choices } from '../merge/result';
import { diskFiles, fileError } from './files';
import { findCosts } from './find-costs';
import type { MergeInput, MergeResult, MergeTasks } from './merge.worker';
import { WorkerPool } from './pool';

export type { MergeResult };

/** A path, or what a file holds. */
export type MergeFile = string | { content: string | Uint8Array; name?: string };

export interface MergeOptions {
  /** A preset or a cost file. Without it: the nearest `graph-costs.json` above our file, else `fitted`. */
  costs?: string;
  parameters?: Record<string, number>;
  /** Seconds for matching the nodes. What depends on a match that is not proven by then is a conflict. */
  timeLimit?: number;
  /** Settles conflicts of an earlier merge of the same files, by their ids. */
  choices?: Choices;
  /** Ends the matching early, as the time limit does. */
  signal?: AbortSignal;
}

export const MERGE_COSTS = 'fitted';

export const mergers = new WorkerPool<MergeTasks>('merge.worker', 1);

/** A file as it is on disk, even if it is gzipped, since the result must be like it. */
export function mergeFileAt(file: string, name = file): MergeInput['files']['ours'] {
  try {
    if (statSync(file).size > MAX_FILE_BYTES) throw new InputError({ file: name, cause: TOO_LARGE });
    return { name, content: readFileSync(file) };
  } catch (error) {
    throw fileError(name, error);
  }
}

/**
 * Merges two graph files that come from one base, on a worker thread, and writes nothing. Throws an
 * `InputError` if a file cannot be read, or if our file's format cannot hold the result.
 */
export async function mergeGraphs(
  base: MergeFile,
  ours: MergeFile,
  theirs: MergeFile,
  options: MergeOptions = {},
): Promise<MergeResult> {
  const { costs, parameters, timeLimit = DEFAULT_TIME_LIMIT, choices, signal } = options;
  const load = (file: MergeFile, name: string): MergeInput['files']['ours'] =>
    typeof file === 'string' ? mergeFileAt(file) : { name: file.name ?? name, content: file.content };
  const files = { base: load(base, 'base'), ours: load(ours, 'ours'), theirs: load(theirs, 'theirs') };
  const source = await findCosts(
    diskFiles,
    typeof ours === 'string'
      ? { chosen: costs, folder: diskFiles.resolve(ours, '..'), fallback: MERGE_COSTS }
      : { chosen: costs ?? MERGE_COSTS, folder: '.' },
  );
  return mergers.run(
    'merge',
    { files, costs: { source, values: parameters }, timeLimit, choices },
    { signal },
  );
}
