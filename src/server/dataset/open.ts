import { tablesOf } from '../../costs/cost-model';
import type { CostSource } from '../../costs/cost-source';
import { PRESETS } from '../../costs/presets';
import { listTables, type TableName } from '../../costs/tables/table';
import type { Trial } from '../../dataset/tuning';
import { InputError } from '../../graph/diagnostic';
import type { DataSetControls, DataSetSummary } from '../../protocol/dataset-view';
import type { ViewGraph } from '../../protocol/diff-view';
import type { DataSetRequest } from '../../protocol/server';
import { DataSetJobs } from '../../runtime/dataset/jobs';
import { loadDataSet } from '../../runtime/dataset/load';
import { keyOf } from '../../runtime/dataset/member';
import { listMembers, type Member } from '../../runtime/dataset/members';
import { joinMembers } from '../../runtime/dataset/open';
import type { Files } from '../../runtime/files';
import type { GraphPlace } from '../../runtime/graph-files';
import { SolverPool } from '../../runtime/solver-pool';
import { costFilesOf, parametersOf, sampleOf } from '../costs';
import { fileName, forPeople, type Host } from '../host';
import { canRelabel } from './relabel';

/** A data set that is ready to work on. Whoever opens it closes its pool. */
export interface OpenDataSet {
  summary: DataSetSummary;
  members: Member[];
  folder: string;
  source: CostSource;
  pool: SolverPool;
  savedTables: TableName[];
  jobsWith(trial?: Trial): DataSetJobs;
  /** The graphs as the view draws them. */
  sketches(indices: number[]): Promise<(ViewGraph | null)[]>;
  /** The data set's own graphs, which come first. */
  own: number[];
  test?: number[];
}

/** `inputs` gets every file that the data set depends on, also if it cannot be opened. */
export async function openDataSet(
  host: Host,
  request: DataSetRequest,
  inputs: Set<string>,
): Promise<OpenDataSet> {
  const files: Files = { ...host.files, read: uri => (inputs.add(uri), host.files.read(uri)) };
  const { members: listed, folder, omissions } = await listMembers(files, request.location, host.solvers);
  const testSet = request.test ? await listMembers(files, request.test, host.solvers) : undefined;
  const tests = testSet?.members ?? [];
  const query = request.query ? [memberAt(request.query)] : [];
  const [ownKeys, testKeys, queryKeys] = [listed, tests, query].map(part => new Set(part.map(keyOf)));
  const isOwn = (member: Member): boolean => ownKeys.has(keyOf(member));
  // As `nearest` joins them, so that ties are broken alike.
  const joined = joinMembers([query, tests, listed], true);
  for (const { file } of joined) inputs.add(file);
  const classFolders = listed.flatMap(({ name, label }) => (name.startsWith(`${label}/`) ? label! : []));
  for (const label of new Set(classFolders)) inputs.add(host.files.resolve(folder, label));

  const { settings, source } = await host.setUp(folder, request.costs);
  for (const file of costFilesOf(source)) inputs.add(file);
  const ownFirst = [...joined.filter(isOwn), ...joined.filter(member => !isOwn(member))];
  const data = await loadDataSet(host.files, ownFirst, { source }, host.solvers, { isFitOn: isOwn });
  const { members, faults, warnings, pack, costs } = data;
  const indicesOf = (keys: Set<string>): number[] =>
    [...members.keys()].filter(index => keys.has(keyOf(members[index])));
  const own = indicesOf(ownKeys);
  if (!own.length)
    throw new InputError({ ...faults[0], cause: `No graph here can be used. ${faults[0]?.cause ?? ''}` });
  const omitted = [...((await omissions?.()) ?? []), ...((await testSet?.omissions?.()) ?? [])];
  const summary: DataSetSummary = {
    title: fileName(request.location),
    members: members.map(member => ({
      name: member.name,
      label: member.label,
      canRelabel: canRelabel(member),
    })),
    ownCount: own.length,
    testTitle: request.test && fileName(request.test),
    query: indicesOf(queryKeys)[0],
    faults: faults.map(forPeople),
    warnings: [...omitted, ...warnings].map(forPeople),
    costs: source.name,
    presets: [...PRESETS.keys()],
    suggestedPresets: await host.solvers.run('suggestPresets', await sampleOf(host, listed)),
    fit: costs.source.fit,
    ...controlsOf(costs.source, request),
  };
  const pool = new SolverPool(settings.threads);
  const jobs = new DataSetJobs(pool, data, { costs, method: settings.method, timeLimit: settings.timeLimit });
  return {
    summary,
    members,
    folder,
    source: costs.source,
    pool,
    own,
    test: request.test ? indicesOf(testKeys) : undefined,
    savedTables: listTables(tablesOf(source)),
    jobsWith: (trial = {}) => jobs.with(trial),
    sketches: indices => host.solvers.run('sketches', { pack, indices }),
  };
}

export function controlsOf(
  source: CostSource,
  { values, tables, neighbours = 1 }: DataSetRequest,
): DataSetControls {
  return { parameters: parametersOf(source, values), hasUnsavedTables: !!tables, neighbours };
}

/** In a URI, the fragment picks one of the file's graphs. */
export function uriOf({ file, graphId }: GraphPlace): string {
  return graphId === undefined ? file : `${file}#${encodeURIComponent(graphId)}`;
}

function memberAt(uri: string): Member {
  const [file, fragment] = uri.split('#');
  const graphId = fragment && decodeURIComponent(fragment);
  return graphId ? { name: `${fileName(file)}#${graphId}`, file, graphId } : { name: fileName(file), file };
}
