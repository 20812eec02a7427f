import { InputError } from '../graph/diagnostic';
import { DataSetJobs } from '../runtime/dataset/jobs';
import { loadDataSet } from '../runtime/dataset/load';
import { listMembers, looksLikeCollection, type Listing, type Member } from '../runtime/dataset/members';
import { diskFiles, readBytes } from '../runtime/files';
import { SolverPool } from '../runtime/solver-pool';
import type { CostInput } from '../runtime/tasks/inputs';
import { costsOf, type SolveFlags } from './options';
import { reportFault } from './terminal';

export interface OpenDataSet {
  jobs: DataSetJobs;
  costs: CostInput;
  folder: string;
  members: Member[];
  /** For each location, the indices of its members. */
  parts: number[][];
}

/** Loads folders, collections and single graph files as one data set, and reports the files that it cannot use. */
export async function openDataSet(locations: string[], flags: SolveFlags): Promise<OpenDataSet> {
  const listings = await Promise.all(locations.map(listingOf));
  const { folder } = listings[0];
  const costs = await costsOf(flags, folder);
  const pool = new SolverPool(flags.threads);
  // A file in two listings is one member, so that it is never its own neighbour.
  const byFile = new Map<string, Member>();
  for (const member of listings.flatMap(({ members }) => members)) {
    byFile.set(member.file, { ...member, label: member.label ?? byFile.get(member.file)?.label });
  }
  const data = await loadDataSet(diskFiles, [...byFile.values()], costs, pool);
  data.faults.forEach(reportFault);
  const indexOf = new Map(data.members.map(({ file }, index) => [file, index]));
  const parts = listings.map(({ members }) => [
    ...new Set(members.flatMap(({ file }) => indexOf.get(file) ?? [])),
  ]);
  const empty = parts.findIndex(part => !part.length);
  if (empty >= 0) throw new InputError({ file: locations[empty], cause: 'No graph here can be used.' });
  const jobs = new DataSetJobs(pool, data, { costs, method: flags.method, timeLimit: flags.timeLimit });
  return { jobs, costs, folder, members: data.members, parts };
}

async function listingOf(location: string): Promise<Listing> {
  if (
    (await diskFiles.list(location)) ||
    /\.cxl$/i.test(location) ||
    looksLikeCollection(readBytes(location))
  ) {
    return listMembers(diskFiles, location);
  }
  return {
    members: [{ name: location, file: diskFiles.resolve('.', location) }],
    folder: diskFiles.resolve(location, '..'),
  };
}
