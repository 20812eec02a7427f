import { InputError } from '../graph/diagnostic';
import { DataSetJobs } from '../runtime/dataset/jobs';
import { loadDataSet } from '../runtime/dataset/load';
import { keyOf } from '../runtime/dataset/member';
import { listMembers, type Listing, type Member } from '../runtime/dataset/members';
import { diskFiles } from '../runtime/files';
import { placeOnDisk } from '../runtime/graph-files';
import { unpacked } from '../runtime/gzip';
import { SolverPool } from '../runtime/solver-pool';
import type { CostInput } from '../runtime/tasks/inputs';
import { costsOf, type SolveFlags } from './options';
import { DASH, readArgument, STANDARD_INPUT } from './standard-input';
import { reportFault } from './terminal';

export interface OpenDataSet {
  jobs: DataSetJobs;
  costs: CostInput;
  folder: string;
  members: Member[];
  /** For each location, the indices of its members. */
  parts: number[][];
}

/**
 * Loads folders, collections and graph files as one data set, and reports the graphs that it cannot use.
 * The last `setCount` locations are meant as data sets, so there each top-level graph of a file is a member.
 */
export async function openDataSet(
  locations: string[],
  flags: SolveFlags,
  setCount: number,
): Promise<OpenDataSet> {
  const pool = new SolverPool(flags.threads);
  const listings = await Promise.all(
    locations.map((location, at) =>
      listingOf(location, at >= locations.length - setCount ? pool : undefined),
    ),
  );
  const { folder } = listings[locations[0] === DASH ? listings.length - 1 : 0];
  const wanted = await costsOf(flags, folder);
  // A graph in two listings is one member, so that it is never its own neighbour.
  const byKey = new Map<string, Member>();
  for (const member of listings.flatMap(({ members }) => members)) {
    byKey.set(keyOf(member), { ...member, label: member.label ?? byKey.get(keyOf(member))?.label });
  }
  const data = await loadDataSet(diskFiles, [...byKey.values()], wanted, pool);
  const { costs } = data;
  data.faults.forEach(reportFault);
  const indexOf = new Map(data.members.map((member, index) => [keyOf(member), index]));
  const parts = listings.map(({ members }) => [
    ...new Set(members.flatMap(member => indexOf.get(keyOf(member)) ?? [])),
  ]);
  const empty = parts.findIndex(part => !part.length);
  if (empty >= 0) throw new InputError({ file: locations[empty], cause: 'No graph here can be used.' });
  const jobs = new DataSetJobs(pool, data, { costs, method: flags.method, timeLimit: flags.timeLimit });
  return { jobs, costs, folder, members: data.members, parts };
}

async function listingOf(location: string, pool?: SolverPool): Promise<Listing> {
  if (location === DASH) {
    const content = unpacked(readArgument(DASH), STANDARD_INPUT);
    return {
      members: [{ name: STANDARD_INPUT, file: STANDARD_INPUT, content }],
      folder: diskFiles.resolve('.', '.'),
    };
  }
  const { file, graphId } = placeOnDisk(location);
  if (graphId !== undefined)
    return {
      members: [{ name: location, file: diskFiles.resolve(file, '.'), graphId }],
      folder: diskFiles.resolve(file, '..'),
    };
  const { members, folder } = await listMembers(diskFiles, location, pool);
  // A file's own graphs are named by its path as it was typed, which tells apart files of one name.
  const own = folder === location ? undefined : diskFiles.resolve(location, '.');
  const named = (member: Member): Member =>
    member.file === own
      ? { ...member, name: member.graphId ? `${location}#${member.graphId}` : location }
      : member;
  return { members: members.map(named), folder };
}
