import { compileCosts, rangeOf } from '../../costs/cost-model';
import { accuracyOf } from '../../dataset/accuracy';
import { CELL_LENGTH, forEachCell, Matrix } from '../../dataset/matrix';
import type { Neighbours } from '../../dataset/nearest';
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
  shard?: { index: number; count: number };
  /** Called with the matrix as the cache has filled it, and then with each batch of new cells. */
  onStart?(matrix: Matrix): void;
  onCells?(cells: number[]): void;
  /** The cache cannot be written. The work goes on without it. */
  onCacheFault?(fault: Fault): void;
}

/** A matrix holds 16 bytes a cell. */
const MOST_GRAPHS = 10_000;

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
    if (contentIds.length > MOST_GRAPHS)
      throw new InputError({
        cause: `A matrix takes at most ${MOST_GRAPHS} graphs, and there are ${contentIds.length}.`,
      });
    const matrix = new Matrix(contentIds.length);
    let cache =
      cacheFolder === undefined ? undefined : new DistanceCache(cacheFolder, this.measure, contentIds);
    cache?.fill(matrix);
    options.onStart?.(matrix);

    const indices = [...contentIds.keys()];
    const missingIn = (row: number): number[] =>
      indices.slice(row).filter(column => !matrix.has(row, column) || !matrix.has(column, row));
    const rows = indices.filter(row => row % shard.count === shard.index);
    const total = rows.reduce(
      (sum, row) => missingIn(row).reduce((count, column) => count + (column === row ? 1 : 2), sum),
      0,
    );
    let done = 0;
    const receive = (cells: number[]): void => {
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
    await this.forEach(rows, options.signal, async (row, signal) => {
      const columns = missingIn(row);
      if (columns.length)
        await this.pool.run(
          'measureRow',
          { ...this.measure, pack, row, columns },
          { signal, onProgress: receive },
        );
    });
    return matrix;
  }

  /** For each query, its `count` nearest references, itself aside. */
  async neighbours(
    queries: number[],
    references: number[],
    count: number,
    control: JobControl = {},
    values?: Values,
  ): Promise<Map<number, Neighbours>> {
    const { measure, data } = this;
    const costs = { ...measure.costs, values: { ...measure.costs.values, ...values } };
    const results = new Map<number, Neighbours>();
    await this.forEach(queries, control.signal, async (query, signal) => {
      results.set(
        query,
        await this.pool.run(
          'nearest',
          { ...measure, costs, pack: data.pack, query, references, count },
          { signal },
        ),
      );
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

  /** Keeps every worker busy. The first failure ends the rest. */
  private async forEach(
    items: number[],
    outer: AbortSignal | undefined,
    work: (item: number, signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const lanes = Array.from({ length: this.pool.size + 1 }, () => new AbortController());
    const stop = (): void => lanes.forEach(lane => lane.abort());
    outer?.addEventListener('abort', stop);
    let next = 0;
    try {
      await Promise.all(
        lanes.map(async ({ signal }) => {
          while (next < items.length && !signal.aborted && !outer?.aborted) await work(items[next++], signal);
        }),
      );
      if (outer?.aborted) throw new Interrupted();
    } finally {
      outer?.removeEventListener('abort', stop);
      stop();
    }
  }
}
