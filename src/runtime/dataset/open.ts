// Data sets on disk, as the command line and the library open them.
import { InputError, type Fault } from '../../graph/diagnostic';
import { diskFiles } from '../files';
import { placeOnDisk } from '../graph-files';
import type { SolverPool } from '../solver-pool';
import type { CostInput } from '../tasks/inputs';
import { loadDataSet, type DataSet, type LoadOptions } from './load';
import { keyOf } from './member';
import { listMembers, type Listing, type Member } from './members';

export interface JoinedDataSet {
  data: DataSet;
  /** For each listing, the indices of its members. */
  parts: number[][];
}

/** With a pool, each top-level graph of a file is a member. */
export async function listOnDisk(location: string, pool?: SolverPool): Promise<Listing> {
  const { file, graphId } = placeOnDisk(location);
  if (graphId !== undefined)
    return {
      members: [{ name: location, file: diskFiles.resolve(file, '.'), graphId }],
      folder: diskFiles.resolve(file, '..'),
    };
  const listing = await listMembers(diskFiles, location, pool);
  // A file's own graphs are named by its path as it was typed, which tells apart files of one name.
  const own = listing.folder === location ? undefined : diskFiles.resolve(location, '.');
  for (const member of listing.members)
    if (member.file === own) member.name = member.graphId ? `${location}#${member.graphId}` : location;
  return listing;
}

/** Loads the listings of some locations as one data set. `onFault` hears of each graph that cannot be used. */
export async function joinListings(
  locations: string[],
  listings: Listing[],
  costs: CostInput,
  pool: SolverPool,
  options: LoadOptions & { onFault?(fault: Fault): void },
): Promise<JoinedDataSet> {
  // A graph in two listings is one member, so that it is never its own neighbour.
  const places = new Map<string, number>();
  const listed: Member[] = [];
  const placesOf = listings.map(({ members }) =>
    members.map(member => {
      const key = keyOf(member);
      const place = places.get(key) ?? listed.length;
      if (place === listed.length) places.set(key, listed.push(member) - 1);
      else listed[place] = { ...member, label: member.label ?? listed[place].label };
      return place;
    }),
  );
  const data = await loadDataSet(diskFiles, listed, costs, pool, options);
  for (const fault of data.faults) options.onFault?.(fault);
  const indexAt = Int32Array.from(listed.keys());
  if (data.faults.length) {
    indexAt.fill(-1);
    data.members.forEach((member, index) => (indexAt[places.get(keyOf(member))!] = index));
  }
  const parts = placesOf.map(part =>
    [...new Set(part)].map(place => indexAt[place]).filter(index => index >= 0),
  );
  const empty = parts.findIndex(part => !part.length);
  if (empty >= 0) throw new InputError({ file: locations[empty], cause: 'No graph here can be used.' });
  return { data, parts };
}
