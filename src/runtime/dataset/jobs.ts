import { mergeTables } from '../../costs/tables/table';
import { CELL_LENGTH, forEachCell, Matrix } from '../../dataset/matrix';
import { MatrixPlan, type Shard } from '../../dataset/matrix-plan';
import type { Neighbours, NeighbourLimits } from '../../dataset/nearest';
import type { Trial } from '../../dataset/tuning';
import { InputError, type Fault } from '../../graph/diagnostic';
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
  /** Only the first so many graphs. */
  count?: number;
  cacheFolder?: string;
  /** Only every `count`th row, from row `index`, with its mirror cells. */
  shard?: Shard;
  /** Called with the matrix as the cache has filled it, and then with each batch of new cells. */
  onStart?(matrix: Matrix): void;
  onCells?(cells: number[]): void;
  /** The cache cannot be read or written. The work goes on without it. */
  onCacheFault?(fault: Fault): void;
}

/** A matrix holds 16 bytes a cell. */
export const MAX_GRAPHS = 10_000;
/** A batch of pairs grows until it takes this long, its wait for a worker included. */
const BATCH_MS = 100;
const MAX_PAIRS_IN_BATCH = 1024;

/** How many pairs to give a worker at once. */
export class BatchSize {
  pairs = 1;

  async timed<Result>(count: number, work: () => Promise<Result>): Promise<Result> {
    const startedAt = performance.now();
    const result = await work();
    const fitting = Math.ceil((count * BATCH_MS) / (performance.now() - startedAt));
    this.pairs = Math.min(fitting, 2 * this.pairs, MAX_PAIRS_IN_BATCH);
    return result;
  }
}

/** The work on one data set, spread over a pool. A cancelled job rejects with `Interrupted`. */
export class DataSetJobs {
  constructor(
    readonly pool: SolverPool,
    readonly data: DataSet,
    readonly measure: MeasureInput,
  ) {}

  /** The same graphs, with these values and tables over the costs' own. */
  with({ values, tables }: Trial): DataSetJobs {
    let { costs } = this.measure;
    if (values) costs = { ...costs, values: { ...costs.values, ...values } };
    if (tables)
      costs = { ...costs, source: { ...costs.source, tables: mergeTables(costs.source.tables, tables) } };
    return new DataSetJobs(this.pool, this.data, { ...this.measure, costs });
  }

  /** The same, with at most so many seconds for a pair. */
  limitedTo(seconds: number): DataSetJobs {
    const timeLimit = Math.min(seconds, this.measure.timeLimit ?? Infinity);
    return new DataSetJobs(this.pool, this.data, { ...this.measure, timeLimit });
  }

  async matrix(options: MatrixOptions = {}): Promise<Matrix> {
    const { pack, members } = this.data;
    const { cacheFolder, count = members.length, shard = { index: 0, count: 1 } } = options;
    const { measure } = this;
    if (count > MAX_GRAPHS)
      throw new InputError({
        cause: `A matrix takes at most ${MAX_GRAPHS} graphs, and there are ${count}.`,
      });
    const matrix = new Matrix(count);
    const cache =
      cacheFolder === undefined
        ? undefined
        : new DistanceCache(cacheFolder, measure, this.data, options.onCacheFault);
    cache?.fill(matrix);
    options.onStart?.(matrix);

    const plan = new MatrixPlan(matrix, await this.twins(matrix.size, options.signal), shard);
    const total = plan.missingCount();
    let done = 0;
    const receive = (solved: number[]): void => {
      const cells = plan.spread(solved);
      cache?.add(cells);
      forEachCell(cells, (row, column, distance, lowerBound) =>
        matrix.add(row, column, distance, lowerBound),
      );
      options.onCells?.(cells);
      options.onProgress?.((done += cells.length / CELL_LENGTH), total);
    };
    const size = new BatchSize();
    const batches = function* (): Generator<number[]> {
      for (let pairs; (pairs = plan.take(size.pairs)).length;) yield pairs;
    };
    await this.forEach(batches(), options.signal, (pairs, signal) =>
      size.timed(pairs.length / 2, () =>
        this.pool.run('measurePairs', { ...measure, pack, pairs }, { signal, onProgress: receive }),
      ),
    );
    return matrix;
  }

  /** For each of the first graphs, a number that it shares only with graphs equal to it under the costs. */
  twins(count: number, signal?: AbortSignal): Promise<number[]> {
    return this.pool.run('findTwins', { pack: this.data.pack, costs: this.measure.costs, count }, { signal });
  }

  /** For each query, its `count` nearest references, itself aside. */
  neighbours(
    queries: number[],
    references: number[],
    count: number,
    control?: JobControl,
  ): Promise<Map<number, Neighbours>> {
    return this.search(queries, references, { count, within: Infinity }, control);
  }

  async search(
    queries: number[],
    references: number[],
    wanted: NeighbourLimits,
    control: JobControl = {},
  ): Promise<Map<number, Neighbours>> {
    const shared = new Int32Array(new SharedArrayBuffer(4 * references.length));
    shared.set(references);
    const input = { ...this.measure, pack: this.data.pack, references: shared, wanted };
    const results = new Map<number, Neighbours>();
    await this.forEach(queries.values(), control.signal, async (query, signal) => {
      results.set(query, await this.pool.run('nearest', { ...input, query }, { signal }));
      control.onProgress?.(results.size, queries.length);
    });
    return new Map(queries.map(query => [query, results.get(query)!]));
  }

  /** Keeps every worker busy. The first failure ends the rest. */
  async forEach<Item>(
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
