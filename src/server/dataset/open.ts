import type { CostSource } from '../../costs/cost-source';
import { PRESETS } from '../../costs/presets';
import { byName } from '../../dataset/accuracy';
import { decodeText } from '../../formats/decode';
import type { DataSetSummary } from '../../protocol/dataset-view';
import type { DataSetRequest } from '../../protocol/server';
import { DataSetJobs } from '../../runtime/dataset/jobs';
import { loadDataSet } from '../../runtime/dataset/load';
import { keyOf } from '../../runtime/dataset/member';
import { isCollection, listMembers, type Member } from '../../runtime/dataset/members';
import type { GraphPlace } from '../../runtime/graph-files';
import { SolverPool } from '../../runtime/solver-pool';
import { parametersOf, sampleOf } from '../costs';
import { fileName, forPeople, type Host } from '../host';

/** A data set that is ready to work on. Whoever opens it closes its pool. */
export interface OpenDataSet {
  summary: DataSetSummary;
  members: Member[];
  /** Every file listed, the unreadable ones too. */
  files: Set<string>;
  folder: string;
  source: CostSource;
  pool: SolverPool;
  /** Its matrix covers the data set's own graphs, not the test graphs or the query. */
  jobs: DataSetJobs;
  test?: number[];
}

export async function openDataSet(host: Host, request: DataSetRequest): Promise<OpenDataSet> {
  const { members: listed, folder } = await listMembers(host.files, request.location, host.solvers);
  const own = listed.toSorted((p, q) => byName(p.label ?? '', q.label ?? ''));
  const tests = request.test ? (await listMembers(host.files, request.test, host.solvers)).members : [];
  const query = request.query ? [memberAt(request.query)] : [];
  const byKey = new Map<string, Member>();
  for (const member of [...own, ...tests, ...query])
    if (!byKey.has(keyOf(member))) byKey.set(keyOf(member), member);

  const { settings, source } = await host.setUp(folder, request.costs);
  const { members, faults, pack, contentIds, costs } = await loadDataSet(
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
    parameters: parametersOf(costs.source),
  };
  const pool = new SolverPool(settings.threads);
  const measure = { costs, method: settings.method, timeLimit: settings.timeLimit };
  const jobs = new DataSetJobs(
    pool,
    { members, faults, pack, costs, contentIds: contentIds.slice(0, ownCount) },
    measure,
  );
  const test = request.test
    ? [...members.keys()].filter(index => testKeys.has(keyOf(members[index])))
    : undefined;
  const files = new Set([...byKey.values()].map(({ file }) => file));
  return { summary, members, files, folder, source: costs.source, pool, jobs, test };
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
