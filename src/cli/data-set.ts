import type { Command } from 'commander';
import { describeFault } from '../graph/diagnostic';
import { defaultCacheFolder } from '../runtime/dataset/cache';
import { DataSetJobs } from '../runtime/dataset/jobs';
import type { Listing, Member } from '../runtime/dataset/members';
import { costFolderAmong, joinListings, listOnDisk, type Purpose } from '../runtime/dataset/open';
import { diskFiles } from '../runtime/files';
import { unpacked } from '../runtime/gzip';
import { SolverPool } from '../runtime/solver-pool';
import type { CostInput } from '../runtime/tasks/inputs';
import type { Method } from '../solver/solver';
import { costsOf, type SolveFlags } from './options';
import { DASH, readArgument, STANDARD_INPUT } from './standard-input';
import { reportFault, warn } from './terminal';

export interface OpenDataSet {
  jobs: DataSetJobs;
  costs: CostInput;
  method: Method;
  /** For each member, a number for its content. It is the legacy id where there is one: see formats/corrections.ts. */
  contentIds: number[];
  folder: string;
  members: Member[];
  /** For each location, the indices of its members. */
  parts: number[][];
}

export interface DataSetFlags extends SolveFlags {
  cache?: string | false;
}

export function withCacheFlags(command: Command, kept: string): Command {
  return command
    .option('--cache <folder>', `where ${kept} are kept (default: graph-diff in the user's cache folder)`)
    .option('--no-cache', 'keep none, and use none');
}

export function cacheFolderOf({ cache }: DataSetFlags): string | undefined {
  return cache === false ? undefined : (cache ?? defaultCacheFolder());
}

export interface OpenOptions {
  /** The last so many locations are meant as data sets, so there each top-level graph of a file is a member. */
  setCount?: number;
  purpose?: Purpose;
  skipsContentIds?: boolean;
}

/** Loads folders, collections and graph files as one data set, and reports the graphs that it cannot use. */
export async function openDataSet(
  locations: string[],
  flags: DataSetFlags,
  { setCount = locations.length, purpose = 'sets', skipsContentIds }: OpenOptions = {},
): Promise<OpenDataSet> {
  const pool = new SolverPool(flags.threads);
  // A worker starts while the files are listed. If it cannot, the first real task says so.
  pool.run('graphIdsIn', new Uint8Array()).catch(() => undefined);
  const listings = await Promise.all(
    locations.map((location, at) =>
      listingOf(location, at >= locations.length - setCount ? pool : undefined),
    ),
  );
  const folder = (await costFolderAmong(listings, purpose)) || diskFiles.resolve('.', '.');
  const { data, parts } = await joinListings(locations, listings, await costsOf(flags, folder), pool, {
    cacheFolder: cacheFolderOf(flags),
    purpose,
    skipsContentIds,
    onFault: reportFault,
  });
  for (const warning of data.warnings) warn(describeFault(warning));
  const { costs, members, releasedIds } = data;
  const contentIds = data.contentIds.map((id, at) => (Number.isNaN(releasedIds[at]) ? id : releasedIds[at]));
  const { method, timeLimit } = flags;
  const jobs = new DataSetJobs(pool, data, { costs, method, timeLimit });
  return { jobs, costs, method, contentIds, folder, members, parts };
}

async function listingOf(location: string, pool?: SolverPool): Promise<Listing> {
  if (location !== DASH) return listOnDisk(location, pool);
  const content = unpacked(readArgument(DASH), STANDARD_INPUT);
  return {
    members: [{ name: STANDARD_INPUT, file: STANDARD_INPUT, content }],
    folder: '',
  };
}
