// The library's functions on data sets.
import { availableParallelism } from 'node:os';
import { DEFAULT_TIME_LIMIT } from '../../comparison/comparison';
import { AUDIT_TIME_LIMIT, CHECKS, type Check } from '../../dataset/audit';
import { neighbourLimitsOf } from '../../dataset/nearest';
import { InputError, type Fault } from '../../graph/diagnostic';
import type { Graph } from '../../graph/graph';
import type { Method } from '../../solver/solver';
import { checkOptions, graphArgument, isRecord, wrongArgument, type NodeLinkGraph } from '../arguments';
import { diskFiles } from '../files';
import { findCosts, type CostObject } from '../find-costs';
import { SolverPool } from '../solver-pool';
import { auditDataSet } from './auditing';
import { DataSetJobs, type JobControl } from './jobs';
import type { Listing, Member } from './members';
import { costFolderAmong, joinListings, listOnDisk, type JoinedDataSet, type Purpose } from './open';
import { rectangleOf } from './rectangle';
import { auditReportOf, searchReportOf, type AuditReport, type SearchReport } from './reports';

type GraphObject = Graph | NodeLinkGraph;
type Item = string | GraphObject | { graph: GraphObject; name?: string; class?: string | number };

/** A location or a graph, or a list of those. A graph may come with a name and a class. */
export type GraphSet = Item | Item[];

export interface DataSetOptions {
  /** A preset, a cost file, or its content. Without it: the nearest `graph-costs.json` above the first location, else `default`. */
  costs?: string | CostObject;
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

interface Remarks {
  /** The graphs that were left out, and why. */
  faults: Fault[];
  /** Doubts about graphs that were used, and what a folder has that is no part of the set, if there are any. */
  warnings?: Fault[];
}

export interface DistanceMatrix extends Remarks {
  names: string[];
  /** The names of the columns, with `against`. */
  columns?: string[];
  /** From the row's graph to the column's. */
  distances: Float64Array[];
  /** Equal to the distances that are proven. */
  lowerBounds: Float64Array[];
}

export interface NearestOptions extends DataSetOptions {
  /** How many: 5 for one query, else 1; with `within`, all. */
  neighbours?: number;
  /** Only the graphs at this distance or less. */
  within?: number;
}

export interface NearestResult extends SearchReport, Remarks {}
export interface AuditResult extends AuditReport, Remarks {}

/** All distances within some graphs, or with `against` from each of them to each of those. */
export async function distanceMatrix(
  graphs: GraphSet,
  options: DataSetOptions & { against?: GraphSet } = {},
): Promise<DistanceMatrix> {
  checkOptions(options);
  const { against } = options;
  const sets = against === undefined ? { graphs } : { graphs, against };
  return withDataSet(
    sets,
    against === undefined ? 'sets' : 'rectangle',
    options,
    async (jobs, { data, parts }, control) => {
      const [rows, columns] = parts;
      const settings = { ...control, cacheFolder: options.cache };
      const matrix = columns
        ? (await rectangleOf(jobs, rows, columns, settings)).matrix
        : await jobs.matrix(settings);
      const namesOf = (part: number[]): string[] => part.map(index => data.members[index].name);
      return {
        names: namesOf(rows),
        ...(columns && { columns: namesOf(columns) }),
        distances: matrix.rowsOf(matrix.distance),
        lowerBounds: matrix.rowsOf(matrix.lowerBound),
      };
    },
  );
}

/** For each query, the nearest references, itself aside. The two may be the same. */
export async function nearest(
  queries: GraphSet,
  references = queries,
  options: NearestOptions = {},
): Promise<NearestResult> {
  checkOptions(options);
  // Passed over like other unknown options, these would give the accuracy of another k.
  const mistaken = ['k', 'neighbors'].find(name => name in options);
  if (mistaken && options.neighbours === undefined)
    throw new InputError({ cause: `There is no option "${mistaken}". Did you mean "neighbours"?` });
  const sets = references === queries ? { queries } : { queries, references };
  return withDataSet(sets, 'search', options, async (jobs, { data, parts }, control) => {
    const [own, others = own] = parts;
    return searchReportOf(
      data.members,
      await jobs.search(own, others, neighbourLimitsOf(options, own.length), control),
    );
  });
}

/** Duplicates, likely wrong labels, outliers and central graphs, and the graphs that are in `other` too. */
export async function audit(
  graphs: GraphSet,
  options: DataSetOptions & { other?: GraphSet; checks?: Check[] } = {},
): Promise<AuditResult> {
  checkOptions(options);
  const { other, checks, timeLimit = AUDIT_TIME_LIMIT } = options;
  if (checks !== undefined && !(Array.isArray(checks) && checks.every(check => CHECKS.includes(check))))
    throw wrongArgument('"checks"', `a list of some of ${CHECKS.join(', ')}`, checks);
  const sets = other === undefined ? { graphs } : { graphs, other };
  return withDataSet(sets, 'sets', { ...options, timeLimit }, async (jobs, { data, parts }, control) =>
    auditReportOf(
      data.members,
      await auditDataSet(jobs, { own: parts[0], other: parts[1], checks }, control),
    ),
  );
}

/** `sets` are by the names of the arguments. */
async function withDataSet<Result>(
  sets: Record<string, GraphSet | undefined>,
  purpose: Purpose,
  options: DataSetOptions,
  work: (jobs: DataSetJobs, set: JoinedDataSet, control: JobControl) => Promise<Result>,
): Promise<Result & Remarks> {
  const {
    threads = availableParallelism(),
    method = 'auto',
    timeLimit = DEFAULT_TIME_LIMIT,
    signal,
  } = options;
  if (!Number.isInteger(threads) || threads < 1)
    throw wrongArgument('"threads"', 'a whole number from 1', threads);
  const pool = new SolverPool(threads);
  try {
    const given = Object.entries(sets);
    const listings = await Promise.all(
      given.map(([name, set], at) =>
        listingOf(name, set, purpose === 'search' && at < given.length - 1 ? undefined : pool),
      ),
    );
    const folder = await costFolderAmong(listings, purpose);
    const source = await findCosts(diskFiles, {
      chosen: options.costs ?? (folder ? undefined : 'default'),
      folder,
    });
    const locations = given.map(([name, set]) => (typeof set === 'string' ? set : name));
    const set = await joinListings(locations, listings, { source, values: options.parameters }, pool, {
      purpose,
      cacheFolder: options.cache,
      signal,
    });
    const { costs, faults, warnings } = set.data;
    const result = await work(new DataSetJobs(pool, set.data, { costs, method, timeLimit }), set, {
      signal,
      onProgress: (done, total) => options.onProgress?.({ done, total }),
    });
    return { ...result, faults, ...(warnings.length > 0 && { warnings }) };
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    pool.close();
  }
}

/** With a pool, each top-level graph of a file that is given alone is a member. Graphs in memory have no folder. */
async function listingOf(argument: string, set: unknown, pool?: SolverPool): Promise<Listing> {
  const items: unknown[] = [set].flat();
  if (!items.length) throw new InputError({ cause: `"${argument}" needs at least one location or graph.` });
  const listings = await Promise.all(
    items.map((item, at): Listing | Promise<Listing> =>
      typeof item === 'string'
        ? listOnDisk(item, items.length === 1 ? pool : undefined)
        : { members: [memberOf(item, Array.isArray(set) ? `${argument}[${at}]` : argument)], folder: '' },
    ),
  );
  return {
    members: listings.flatMap(({ members }) => members),
    folder: listings.find(({ folder }) => folder)?.folder ?? '',
    omissions: async () =>
      (await Promise.all(listings.map(async ({ omissions }) => omissions?.() ?? []))).flat(),
  };
}

function memberOf(item: unknown, place: string): Member {
  // A node-link object has a `graph` too, for the graph's own attributes.
  const entry = isRecord(item) && !('nodes' in item) && 'graph' in item ? item : { graph: item };
  const given = graphArgument(entry.graph, `"${place}"`);
  const label = entry.class ?? undefined;
  return {
    name: String(entry.name ?? place),
    file: place,
    label: label === undefined ? undefined : String(label),
    ...('graph' in given ? given : { content: new TextEncoder().encode(given.text) }),
  };
}
