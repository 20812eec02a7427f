import type { CostSource } from '../../costs/cost-source';
import { PRESETS } from '../../costs/presets';
import { byName } from '../../dataset/accuracy';
import type { DataSetSummary } from '../../protocol/dataset-view';
import type { DataSetRequest } from '../../protocol/server';
import { DataSetJobs } from '../../runtime/dataset/jobs';
import { loadDataSet } from '../../runtime/dataset/load';
import { listMembers, type Member } from '../../runtime/dataset/members';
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
  const { members: listed, folder } = await listMembers(host.files, request.location);
  const own = listed.toSorted((p, q) => byName(p.label ?? '', q.label ?? ''));
  const tests = request.test ? (await listMembers(host.files, request.test)).members : [];
  const query = request.query ? [{ name: fileName(request.query), file: request.query }] : [];
  const byFile = new Map<string, Member>();
  for (const member of [...own, ...tests, ...query])
    if (!byFile.has(member.file)) byFile.set(member.file, member);

  const { settings, source } = await host.setUp(folder, request.costs);
  const parameters = parametersOf(source);
  const { members, faults, pack, contentIds } = await loadDataSet(
    host.files,
    [...byFile.values()],
    { source },
    host.solvers,
  );
  const [ownFiles, testFiles] = [own, tests].map(part => new Set(part.map(({ file }) => file)));
  const ownCount = members.filter(({ file }) => ownFiles.has(file)).length;
  const queryIndex = members.findIndex(({ file }) => file === request.query);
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
    parameters,
  };
  const pool = new SolverPool(settings.threads);
  const measure = { costs: { source }, method: settings.method, timeLimit: settings.timeLimit };
  const jobs = new DataSetJobs(
    pool,
    { members, faults, pack, contentIds: contentIds.slice(0, ownCount) },
    measure,
  );
  const test = request.test
    ? [...members.keys()].filter(index => testFiles.has(members[index].file))
    : undefined;
  return { summary, members, files: new Set(byFile.keys()), folder, source, pool, jobs, test };
}
