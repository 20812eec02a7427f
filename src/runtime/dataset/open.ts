// Data sets on disk, as the command line and the library open them.
import { InputError, type Fault } from '../../graph/diagnostic';
import { diskFiles } from '../files';
import { nearestCostFile } from '../find-costs';
import { folderOnDisk, placeOnDisk } from '../graph-files';
import type { SolverPool } from '../solver-pool';
import type { CostInput } from '../tasks/inputs';
import { loadDataSet, type DataSet, type LoadOptions } from './load';
import { keyOf, relisted } from './member';
import { listMembers, type Listing, type Member } from './members';

/**
 * How several listings relate, which decides whose cost file applies. In a `search` and a `rectangle` the others are
 * compared with the last. With `sets` the first leads, and in a `union` all count alike.
 */
export type Purpose = 'search' | 'rectangle' | 'sets' | 'union';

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
      folder: diskFiles.resolve(folderOnDisk(location), '.'),
    };
  const listing = await listMembers(diskFiles, location, pool);
  // A file's own graphs are named by its path as it was typed, which tells apart files of one name.
  const own = listing.folder === location ? undefined : diskFiles.resolve(location, '.');
  for (const member of listing.members)
    if (member.file === own) member.name = member.graphId ? `${location}#${member.graphId}` : location;
  return listing;
}

/** Where the search for a cost file starts. A rectangle has the costs that its columns have among themselves. */
export async function costFolderAmong(listings: Listing[], purpose: Purpose): Promise<string> {
  const folders = listings.flatMap(({ folder }) => folder || []);
  const last = folders.at(-1);
  return purpose === 'rectangle' && last && (await nearestCostFile(diskFiles, last))
    ? last
    : (folders[0] ?? '');
}

/**
 * Some lists as one. A graph in two of them is one member, so that it is never its own neighbour. Ties between
 * neighbours go by this order, so with `keepsLastInOrder` the last list is in its own, whatever came before.
 */
export function joinMembers(lists: Member[][], keepsLastInOrder: boolean): Member[] {
  return join(lists, keepsLastInOrder).listed;
}

/** The same, with the place that each member of each list has got. */
function join(lists: Member[][], keepsLastInOrder: boolean): { listed: Member[]; placesOf: number[][] } {
  const members: Member[] = [];
  // By file and then by graph: a text for both would take longer than searching a database does.
  const byFile = new Map<string, Map<string | undefined, number>>();
  const numbersOf = lists.map(list =>
    list.map(member => {
      const file = keyOf({ file: member.file });
      const byGraph = byFile.get(file) ?? byFile.set(file, new Map()).get(file)!;
      const known = byGraph.get(member.graphId);
      if (known === undefined) byGraph.set(member.graphId, members.push(member) - 1);
      else members[known] = relisted(members[known], member);
      return known ?? members.length - 1;
    }),
  );
  const last = keepsLastInOrder ? (numbersOf.at(-1) ?? []) : [];
  const isInLast = new Uint8Array(members.length);
  for (const number of last) isInLast[number] = 1;
  const listed: Member[] = [];
  const placeOf = new Int32Array(members.length).fill(-1);
  members.forEach((member, number) => isInLast[number] || (placeOf[number] = listed.push(member) - 1));
  for (const number of last) if (placeOf[number] < 0) placeOf[number] = listed.push(members[number]) - 1;
  return { listed, placesOf: numbersOf.map(numbers => numbers.map(number => placeOf[number])) };
}

/** Loads the listings of some locations as one data set. `onFault` hears of each graph that cannot be used. */
export async function joinListings(
  locations: string[],
  listings: Listing[],
  costs: CostInput,
  pool: SolverPool,
  options: LoadOptions & { purpose: Purpose; onFault?(fault: Fault): void },
): Promise<JoinedDataSet> {
  const isLastMain = options.purpose === 'search' || options.purpose === 'rectangle';
  const { listed, placesOf } = join(
    listings.map(({ members }) => members),
    isLastMain,
  );
  let places: Map<string, number> | undefined;
  const placeOf = (member: Member): number =>
    (places ??= new Map(listed.map((each, place) => [keyOf(each), place]))).get(keyOf(member))!;
  let main: Set<number> | undefined;
  const isFitOn = (member: Member): boolean =>
    options.purpose === 'union' || (main ??= new Set(placesOf.at(isLastMain ? -1 : 0))).has(placeOf(member));
  const data = await loadDataSet(diskFiles, listed, costs, pool, { ...options, isFitOn });
  for (const fault of data.faults) options.onFault?.(fault);
  for (const { omissions } of listings) data.warnings.push(...((await omissions?.()) ?? []));
  const indexAt = Int32Array.from(listed.keys());
  if (data.faults.length) {
    indexAt.fill(-1);
    data.members.forEach((member, index) => (indexAt[placeOf(member)] = index));
  }
  const parts = placesOf.map(part =>
    [...new Set(part)].map(place => indexAt[place]).filter(index => index >= 0),
  );
  const empty = parts.findIndex(part => !part.length);
  if (empty >= 0) throw new InputError({ file: locations[empty], cause: 'No graph here can be used.' });
  return { data, parts };
}
