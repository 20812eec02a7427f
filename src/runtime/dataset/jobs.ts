import { compileCosts, rangeOf } from '../../costs/cost-model';
import { accuracyOf } from '../../dataset/accuracy';
import { CELL_LENGTH, forEachCell, Matrix } from '../../dataset/matrix';
import { MatrixPlan, type Shard } from '../../dataset/matrix-plan';
import type { Neighbours, Wanted } from '../../dataset/nearest';
import { tuneParameters, type Tuning, type Values } from '../../dataset/tuning';
import { InputError, type Fault } from '../../graph/diagnostic';
import { faultOf } from '../faults';
import { Interrupted } from '../pool';
import type { SolverPool } from '../solver-pool';
import type { MeasureInput } from '../tasks/dataset-tasks';
import { DistanceCache } from './cache';
import type { DataSet } from './load';

export interface JobControl {
  signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
}

export interface MatrixOptions extends JobControl {
  cacheFolder?: string;
  /** Only every `count`th row, from row `index`, with its mirror cells. */
  shard?: Shard;
  /** For parameters of the costs, over those that the data set was opened with. */
  values?: Values;
  /** Called with the matrix as the cache has filled it, and then with each batch of new cells. */
  onStart?(matrix: Matrix): void;
  onCells?(cells: number[]): void;
  /** The cache cannot be written. The work goes on without it. */
  onCacheFault?(fault: Fault): void;
}

/** A matrix holds 16 bytes a cell. */
const MOST_GRAPHS = 10_000;
/** A batch of pairs grows until it takes this long, its wait for a worker included. */
const BATCH_MS = 100;
const MOST_PAIRS_IN_BATCH = 1024;

/** The work on one data set, spread over a pool. A cancelled job rejects with `Interrupted`. */
export class DataSetJobs {
  constructor(
    private readonly pool: SolverPool,
    private readonly data: DataSet,
    private readonly measure: MeasureInput,
  ) {}

  async matrix(options: MatrixOptions = {}): Promise<Matrix> {
    const { pack, contentIds } = this.data;
    const { cacheFolder, shard = { index: 0, count: 1 } } = options;
    const measure = this.measureWith(options.values);
    if (contentIds.length > MOST_GRAPHS)
      throw new InputError({
        cause: `A matrix takes at most ${MOST_GRAPHS} graphs, and there are ${contentIds.length}.`,
      });
    const matrix = new Matrix(contentIds.length);
    let cache = cacheFolder === undefined ? undefined : new DistanceCache(cacheFolder, measure, this.data);
    cache?.fill(matrix);
    options.onStart?.(matrix);

    const twins = await this.pool.run(
      'findTwins',
      { pack, costs: measure.costs, count: matrix.size },
      { signal: options.signal },
    );
    const plan = new MatrixPlan(matrix, twins, shard);
    const total = plan.missingCount();
    let done = 0;
    const receive = (solved: number[]): void => {
      const cells = plan.spread(solved);
      try {
        cache?.add(cells);
      } catch (error) {
        cache = undefined;
        options.onCacheFault?.(faultOf(error));
      }
      forEachCell(cells, (row, column, distance, lowerBound) =>
        matrix.add(row, column, distance, lowerBound),
      );
      options.onCells?.(cells);
      options.onProgress?.((done += cells.length / CELL_LENGTH), total);
    };
    let batchSize = 1;
    const batches = function* (): Generator<number[]> {
      for (let pairs; (pairs = plan.take(batchSize)).length;) yield pairs;
    };
    await this.forEach(batches(), options.signal, async (pairs, signal) => {
      const startedAt = performance.now();
      await this.pool.run('measurePairs', { ...measure, pack, pairs }, { signal, onProgress: receive });
      const fitting = Math.ceil(((pairs.length / 2) * BATCH_MS) / (performance.now() - startedAt));
      batchSize = Math.min(fitting, 2 * batchSize, MOST_PAIRS_IN_BATCH);
    });
    return matrix;
  }

  /** For each query, its `count` nearest references, itself aside. */
  neighbours(
    queries: number[],
    references: number[],
    count: number,
    control?: JobControl,
    values?: Values,
  ): Promise<Map<number, Neighbours>> {
    return this.search(queries, references, { count, within: Infinity }, control, values);
  }

  /** For each query, all references at this distance or less, itself aside. */
  within(
    queries: number[],
    references: number[],
    distance: number,
    control?: JobControl,
    values?: Values,
  ): Promise<Map<number, Neighbours>> {
    return this.search(queries, references, { count: Infinity, within: distance }, control, values);
  }

  async search(
    queries: number[],
    references: number[],
    wanted: Wanted,
    control: JobControl = {},
    values?: Values,
  ): Promise<Map<number, Neighbours>> {
    const shared = new Int32Array(new SharedArrayBuffer(4 * references.length));
    shared.set(references);
    const input = { ...this.measureWith(values), pack: this.data.pack, references: shared, wanted };
    const results = new Map<number, Neighbours>();
    await this.forEach(queries.values(), control.signal, async (query, signal) => {
      results.set(query, await this.pool.run('nearest', { ...input, query }, { signal }));
      control.onProgress?.(results.size, queries.length);
    });
    return new Map(queries.map(query => [query, results.get(query)!]));
  }

  /** Searches these parameters, or with none named all of them, for nearest-neighbour accuracy. */
  tune(
    plan: { parameters: string[]; trials: number; count: number; training: number[]; test?: number[] },
    control: JobControl = {},
  ): Promise<Tuning> {
    const { source, values } = this.measure.costs;
    const model = compileCosts(source, values);
    compileCosts(source, Object.fromEntries(plan.parameters.map(name => [name, 0])));
    const chosen = [...model.parameters].filter(
      ([name]) => !plan.parameters.length || plan.parameters.includes(name),
    );
    const labels = this.data.members.map(({ label }) => label);
    const unseen = new Set(plan.test);
    const training = plan.training.filter(index => labels[index] !== undefined && !unseen.has(index));
    if (!chosen.length)
      throw new InputError({ cause: `The costs ${source.name} have no parameters to tune.` });
    if (training.length < 4 || new Set(training.map(index => labels[index])).size < 2) {
      throw new InputError({
        cause:
          'Tuning needs at least four graphs in two classes: use a collection file, or a subfolder for each class.',
      });
    }
    return tuneParameters({
      ...plan,
      training,
      labels,
      start: Object.fromEntries(chosen.map(([name]) => [name, model.values.get(name)!])),
      ranges: Object.fromEntries(chosen.map(([name, parameter]) => [name, rangeOf(parameter)])),
      onProgress: (done, total) => control.onProgress?.(done, total),
      classify: async (trial, queries, references) =>
        accuracyOf(
          await this.neighbours(queries, references, plan.count, { signal: control.signal }, trial),
          labels,
        ),
    });
  }

  private measureWith(values?: Values): MeasureInput {
    const { costs } = this.measure;
    return values
      ? { ...this.measure, costs: { ...costs, values: { ...costs.values, ...values } } }
      : this.measure;
  }

  /** Keeps every worker busy. The first failure ends the rest. */
  private async forEach<Item>(
    items: Iterator<Item>,
    outer: AbortSignal | undefined,
    work: (item: Item, signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const lanes = Array.from({ length: this.pool.size + 1 }, () => new AbortController());
    const stop = (): void => lanes.forEach(lane => lane.abort());
    outer?.addEventListener('abort', stop);
    try {
      await Promise.all(
        lanes.map(async ({ signal }) => {
          for (let next; !signal.aborted && !outer?.aborted && !(next = items.next()).done;)
            await work(next.value, signal);
        }),
      );
      if (outer?.aborted) throw new Interrupted();
    } finally {
      outer?.removeEventListener('abort', stop);
      stop();
    }
  }
}
