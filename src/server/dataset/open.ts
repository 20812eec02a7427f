import type { CostSource } from '../../costs/cost-source';
import { PRESETS } from '../../costs/presets';
import { byName } from '../../dataset/accuracy';
import type { Values } from '../../dataset/tuning';
import { decodeText } from '../../formats/decode';
import type { DataSetSummary } from '../../protocol/dataset-view';
import type { ViewGraph } from '../../protocol/diff-view';
import type { DataSetRequest } from '../../protocol/server';
import { DataSetJobs } from '../../runtime/dataset/jobs';
import { loadDataSet } from '../../runtime/dataset/load';
import { keyOf } from '../../runtime/dataset/member';
import { isCollection, listMembers, type Member } from '../../runtime/dataset/members';
import type { Files } from '../../runtime/files';
import type { GraphPlace } from '../../runtime/graph-files';
import { SolverPool } from '../../runtime/solver-pool';
import { costFilesOf, parametersOf, sampleOf } from '../costs';
import { fileName, forPeople, type Host } from '../host';

/** A data set that is ready to work on. Whoever opens it closes its pool. */
export interface OpenDataSet {
  summary: DataSetSummary;
  members: Member[];
  folder: string;
  source: CostSource;
  pool: SolverPool;
  /** Its matrix covers the data set's own graphs, not the test graphs or the query. */
  jobsWith(values?: Values): DataSetJobs;
  /** The graphs as the view draws them. */
  sketches(indices: number[]): Promise<(ViewGraph | null)[]>;
  test?: number[];
}

/** `inputs` gets every file that the data set depends on, also if it cannot be opened. */
export async function openDataSet(
  host: Host,
  request: DataSetRequest,
  inputs: Set<string>,
): Promise<OpenDataSet> {
  const files: Files = { ...host.files, read: uri => (inputs.add(uri), host.files.read(uri)) };
  const { members: listed, folder } = await listMembers(files, request.location, host.solvers);
  const own = listed.toSorted((p, q) => byName(p.label ?? '', q.label ?? ''));
  const tests = request.test ? (await listMembers(files, request.test, host.solvers)).members : [];
  const query = request.query ? [memberAt(request.query)] : [];
  const byKey = new Map<string, Member>();
  for (const member of [...own, ...tests, ...query])
    if (!byKey.has(keyOf(member))) byKey.set(keyOf(member), member);
  for (const { file } of byKey.values()) inputs.add(file);

  const { settings, source } = await host.setUp(folder, request.costs);
  for (const file of costFilesOf(source)) inputs.add(file);
  const { members, faults, pack, contentIds, releasedIds, costs } = await loadDataSet(
    host.files,
    [...byKey.values()],
    { source },
    host.solvers,
  );
  const [ownKeys, testKeys, queryKeys] = [own, tests, query].map(part => new Set(part.map(keyOf)));
  const ownCount = members.filter(member => ownKeys.has(keyOf(member))).length;
  const queryIndex = members.findIndex(member => queryKeys.has(keyOf(member)));
  const summary: DataSetSummary = {
    title: fileName(request.location),
    members: members.map(({ name, label }) => ({ name, label })),
    ownCount,
    testTitle: request.test && fileName(request.test),
    query: queryIndex < 0 ? undefined : queryIndex,
    faults: faults.map(forPeople),
    costs: source.name,
    presets: [...PRESETS.keys()],
    suggestedPresets: await host.solvers.run('suggestPresets', await sampleOf(host, own)),
    parameters: parametersOf(costs.source, request.values),
    fit: costs.source.fit,
  };
  const pool = new SolverPool(settings.threads);
  const { method, timeLimit } = settings;
  const dataSet = {
    members,
    faults,
    pack,
    costs,
    contentIds: contentIds.slice(0, ownCount),
    releasedIds: releasedIds.slice(0, ownCount),
  };
  const test = request.test
    ? [...members.keys()].filter(index => testKeys.has(keyOf(members[index])))
    : undefined;
  return {
    summary,
    members,
    folder,
    source: costs.source,
    pool,
    test,
    jobsWith: values =>
      new DataSetJobs(pool, dataSet, { costs: values ? { ...costs, values } : costs, method, timeLimit }),
    sketches: indices => host.solvers.run('sketches', { pack, indices }),
  };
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

/** The data set that a file stands for: itself if it lists or holds several graphs, else its folder. */
export async function dataSetOf(host: Host, uri: string): Promise<{ location: string; graphIds: string[] }> {
  const listing = await listMembers(host.files, uri, host.solvers).catch(() => undefined);
  const graphIds =
    listing?.members.flatMap(({ file, graphId }) => (file === uri ? (graphId ?? []) : [])) ?? [];
  const isItself =
    graphIds.length > 0 ||
    (await host.files.list(uri)) ||
    isCollection(uri, await host.files.read(uri).then(decodeText, () => ''));
  return { location: isItself ? uri : host.files.resolve(uri, '..'), graphIds };
}
