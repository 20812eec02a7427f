// The library's functions on data sets.
import { availableParallelism } from 'node:os';
import { DEFAULT_TIME_LIMIT } from '../../comparison/comparison';
import { wantedOf } from '../../dataset/nearest';
import { InputError, type Fault } from '../../graph/diagnostic';
import type { Method } from '../../solver/solver';
import { diskFiles } from '../files';
import { findCosts } from '../find-costs';
import { SolverPool } from '../solver-pool';
import { DataSetJobs } from './jobs';
import { joinListings, listOnDisk, type JoinedDataSet } from './open';

export interface DataSetOptions {
  /** A preset or a cost file. Without it: the nearest `graph-costs.json` above the first location, else `default`. */
  costs?: string;
  parameters?: Record<string, number>;
  method?: Method;
  /** Seconds a pair. */
  timeLimit?: number;
  threads?: number;
  /** A folder for finished pairs and folders' indexes. Without it nothing is written. */
  cache?: string;
  /** The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Counts a matrix's cells, or a search's queries. */
  onProgress?(progress: { done: number; total: number }): void;
}

export interface DistanceMatrix {
  names: string[];
  /** From the row's graph to the column's. */
  distances: Float64Array[];
  /** Equal to the distances that are proven. */
  lowerBounds: Float64Array[];
  /** The graphs that were left out, and why. */
  faults: Fault[];
}

export interface NearestOptions extends DataSetOptions {
  /** How many: 5 for one query, else 1; with `within`, all. */
  neighbours?: number;
  /** Only the graphs at this distance or less. */
  within?: number;
}

export interface NearGraph {
  file: string;
  class?: string;
  distance: number;
  lowerBound: number;
  optimal: boolean;
}

export interface NearestResult {
  /** `exact` is false if a time limit leaves open which graphs are the nearest, or how near. */
  queries: { file: string; class?: string; exact: boolean; nearest: NearGraph[] }[];
  /** The graphs that were left out, and why. */
  faults: Fault[];
}

/** All distances in a folder, a collection file or a file of many graphs, or between the graphs of several. */
export async function distanceMatrix(
  locations: string | string[],
  options: DataSetOptions = {},
): Promise<DistanceMatrix> {
  const all = [locations].flat();
  if (!all.length) throw new InputError({ cause: 'A matrix needs at least one location.' });
  return withDataSet(all, all.length === 1, options, async (jobs, { data }) => {
    const matrix = await jobs.matrix({
      cacheFolder: options.cache,
      signal: options.signal,
      onProgress: (done, total) => options.onProgress?.({ done, total }),
    });
    const rowsOf = (values: Float64Array): Float64Array[] =>
      data.members.map((_, row) => values.subarray(row * matrix.size, (row + 1) * matrix.size));
    return {
      names: data.members.map(({ name }) => name),
      distances: rowsOf(matrix.distance),
      lowerBounds: rowsOf(matrix.lowerBound),
      faults: data.faults,
    };
  });
}

/** For each query, the nearest references, itself aside. The two locations may be the same. */
export async function nearest(
  queries: string,
  references = queries,
  options: NearestOptions = {},
): Promise<NearestResult> {
  const { neighbours = 1, within = 0 } = options;
  if (!Number.isInteger(neighbours) || neighbours < 1)
    throw new InputError({ cause: '"neighbours" must be a whole number from 1.' });
  if (!(within >= 0)) throw new InputError({ cause: '"within" must be a number from 0.' });
  return withDataSet([...new Set([queries, references])], true, options, async (jobs, { data, parts }) => {
    const [own, others = own] = parts;
    const results = await jobs.search(own, others, wantedOf(options, own.length), {
      signal: options.signal,
      onProgress: (done, total) => options.onProgress?.({ done, total }),
    });
    const named = (index: number): Pick<NearGraph, 'file' | 'class'> => ({
      file: data.members[index].name,
      class: data.members[index].label,
    });
    const answers = [...results].map(([query, found]) => ({
      ...named(query),
      exact: found.exact,
      nearest: found.nearest.map(({ index, distance, lowerBound }) => ({
        ...named(index),
        distance,
        lowerBound,
        optimal: lowerBound === distance,
      })),
    }));
    return { queries: answers, faults: data.faults };
  });
}

/** If the last location is meant as a set, each top-level graph of a file there is a member. */
async function withDataSet<Result>(
  locations: string[],
  isLastASet: boolean,
  options: DataSetOptions,
  work: (jobs: DataSetJobs, set: JoinedDataSet) => Promise<Result>,
): Promise<Result> {
  const {
    threads = availableParallelism(),
    method = 'auto',
    timeLimit = DEFAULT_TIME_LIMIT,
    signal,
  } = options;
  if (!Number.isInteger(threads) || threads < 1)
    throw new InputError({ cause: '"threads" must be a whole number from 1.' });
  const pool = new SolverPool(threads);
  try {
    const listings = await Promise.all(
      locations.map((location, at) =>
        listOnDisk(location, isLastASet && at === locations.length - 1 ? pool : undefined),
      ),
    );
    const source = await findCosts(diskFiles, { chosen: options.costs, folder: listings[0].folder });
    const set = await joinListings(locations, listings, { source, values: options.parameters }, pool, {
      cacheFolder: options.cache,
      signal,
    });
    return await work(new DataSetJobs(pool, set.data, { costs: set.data.costs, method, timeLimit }), set);
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    pool.close();
  }
}
