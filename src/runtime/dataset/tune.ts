import { compileCosts, rangeOf, tablesOf } from '../../costs/cost-model';
import { onlyTable, tableIn, type CostTables, type TableName } from '../../costs/tables/table';
import { AUDIT_TIME_LIMIT } from '../../dataset/audit';
import { findAttribute } from '../../dataset/labels';
import {
  trainingQueriesOf,
  LEARNING_TIME_LIMIT,
  learnTable,
  type NearestPaths,
} from '../../dataset/learning';
import { evenSample, tune, type Tuning } from '../../dataset/tuning';
import { InputError } from '../../graph/diagnostic';
import { duplicatesIn } from './auditing';
import type { DataSetJobs, JobControl } from './jobs';

export interface TuningRequest {
  /** Those to search. With none named: all, or none if a table is learnt. */
  parameters: string[];
  trials: number;
  /** The values of k to choose from. */
  counts: number[];
  /** The attribute to learn a table for, as `findAttribute` takes it. */
  learn?: string;
  training: number[];
  validation?: number[];
  test?: number[];
}

/** A round of learning solves for the neighbours of at most this many graphs. */
const MAX_LEARNERS = 200;

/** A graph that several of the sets list counts only in the last of training, validation and test. */
export async function tuneDataSet(
  jobs: DataSetJobs,
  order: TuningRequest,
  control: JobControl = {},
): Promise<Tuning> {
  const { pool, data, measure } = jobs;
  const { signal } = control;
  const { source, values } = measure.costs;
  const model = compileCosts(source, values);
  compileCosts(source, Object.fromEntries(order.parameters.map(name => [name, 0])));
  const chosen = [...model.parameters].filter(([name]) =>
    order.parameters.length ? order.parameters.includes(name) : order.learn === undefined,
  );
  if (!chosen.length && order.learn === undefined && order.counts.length < 2)
    throw new InputError({ cause: `The costs ${source.name} have no parameters to tune.` });

  const labels = data.members.map(({ label }) => label);
  const taken = new Set<number>();
  const [test, validation, training = []] = [order.test, order.validation, order.training].map(part => {
    const usable = part?.filter(index => labels[index] !== undefined && !taken.has(index));
    usable?.forEach(index => taken.add(index));
    return usable;
  });
  if (training.length < 4 || new Set(training.map(index => labels[index])).size < 2) {
    const advice = order.training.some(index => labels[index] !== undefined && !training.includes(index))
      ? 'those that are also in the test or validation set do not count'
      : 'use a collection file, or a subfolder for each class';
    throw new InputError({ cause: `Tuning needs at least four graphs in two classes: ${advice}.` });
  }
  if (test?.length === 0) throw new InputError({ cause: 'No graph of the test set has a class.' });
  if (validation?.length === 0)
    throw new InputError({
      cause: 'The validation set has no graph with a class that is not in the test set too.',
    });

  const name =
    order.learn === undefined
      ? undefined
      : findAttribute(
          order.learn,
          await pool.run('listLabelled', { pack: data.pack, indices: training }, { signal }),
        );
  return tune({
    ...order,
    training,
    validation,
    test,
    labels,
    start: Object.fromEntries(chosen.map(([each]) => [each, model.values.get(each)!])),
    ranges: Object.fromEntries(chosen.map(([each, parameter]) => [each, rangeOf(parameter)])),
    onProgress: (done, total) => control.onProgress?.(done, total),
    search: (trial, queries, references, count) =>
      jobs.with(trial).neighbours(queries, references, count, { signal }),
    duplicates: async () => (await duplicatesIn(jobs.limitedTo(AUDIT_TIME_LIMIT), signal)).groups,
    learn:
      name &&
      ((values, graphs, rounds) =>
        learnOn(jobs.with({ values }).limitedTo(LEARNING_TIME_LIMIT), name, graphs, rounds, signal)),
  });
}

async function learnOn(
  jobs: DataSetJobs,
  name: TableName,
  graphs: number[],
  rounds: number,
  signal?: AbortSignal,
): Promise<CostTables[]> {
  const { pool, data, measure } = jobs;
  const { pack, members } = data;
  const prices = await pool.run(
    'priceLabels',
    { pack, costs: measure.costs, indices: graphs, name },
    { signal },
  );
  const table = { ...name, labels: prices.labels };
  const existing = tableIn(tablesOf(measure.costs.source), name) ?? {};
  const contests = trainingQueriesOf(
    evenSample(graphs, MAX_LEARNERS),
    graphs,
    members.map(({ label }) => label),
  );
  const learnt = await learnTable(prices, existing, rounds, async current => {
    const trial = jobs.with({ tables: onlyTable(name, current) }).measure;
    const rivals: NearestPaths[] = [];
    await jobs.forEach(contests.entries(), signal, async ([at, contest], signal) => {
      rivals[at] = await pool.run('findRivals', { ...trial, ...contest, pack, table }, { signal });
    });
    return rivals;
  });
  return learnt.map(each => onlyTable(name, each));
}
