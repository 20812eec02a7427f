// The distances from some graphs to others, each solved one way only, and their node maps.
import { Matrix } from '../../dataset/matrix';
import { InputError } from '../../graph/diagnostic';
import type { IdMap } from '../tasks/study-tasks';
import { DistanceCache } from './cache';
import { BatchSize, MAX_GRAPHS, type DataSetJobs, type MatrixOptions } from './jobs';

export interface RectangleOptions extends Pick<
  MatrixOptions,
  'signal' | 'onProgress' | 'cacheFolder' | 'onCacheFault'
> {
  /** By place. The other cells are left unknown, unless the cache has them. */
  isWanted?(row: number, column: number): boolean;
  wantsMaps?: boolean;
}

/** Maps are kept in memory until all are known, at some hundred bytes each. */
const MAX_MAPS = 4_000_000;

/** `maps` has the JSON text of each wanted cell's map, row by row. */
export async function rectangleOf(
  jobs: DataSetJobs,
  rows: number[],
  columns: number[],
  options: RectangleOptions = {},
): Promise<{ matrix: Matrix; maps: (string | undefined)[] }> {
  const { pool, data, measure } = jobs;
  const { cacheFolder, signal, wantsMaps = false, isWanted = () => true } = options;
  const width = columns.length;
  if (rows.length * width > MAX_GRAPHS ** 2)
    throw new InputError({ cause: `A matrix takes at most ${MAX_GRAPHS} × ${MAX_GRAPHS} distances.` });
  const matrix = new Matrix(rows.length, width);
  const wanted = (cell: number): boolean => isWanted(Math.floor(cell / width), cell % width);
  if (wantsMaps && matrix.distance.reduce((count, _, cell) => count + Number(wanted(cell)), 0) > MAX_MAPS)
    throw new InputError({ cause: `One run writes at most ${MAX_MAPS} node maps. Use --shard.` });
  const maps: (string | undefined)[] = [];
  const cache =
    cacheFolder === undefined
      ? undefined
      : new DistanceCache(cacheFolder, measure, data, options.onCacheFault);
  // A distance from the cache without its map could be that of another path than the one that is found now.
  if (wantsMaps) cache?.fillMaps(matrix, rows, columns, (cell, map) => wanted(cell) && (maps[cell] = map));
  else cache?.fill(matrix, rows, columns);

  // Of equal graphs one stands for all, but not for their maps, whose ids differ.
  const count = data.members.length;
  const twins = wantsMaps ? [] : await jobs.twins(count, signal);
  const [down, across] = [rows, columns].map(graphs => {
    const groups = new Map<number, number[]>();
    graphs.forEach(
      (index, place) =>
        groups.get(twins[index] ?? index)?.push(place) ?? groups.set(twins[index] ?? index, [place]),
    );
    return [...groups.values()];
  });
  const isMissing = (row: number, column: number): boolean =>
    !matrix.has(row, column) && isWanted(row, column);
  const total = matrix.distance.reduce(
    (sum, value, cell) => sum + Number(Number.isNaN(value) && wanted(cell)),
    0,
  );
  const size = new BatchSize();
  const batches = function* (): Generator<[row: number, column: number][][]> {
    let batch: [number, number][][] = [];
    for (const someRows of down) {
      for (const someColumns of across) {
        const alike = someRows.flatMap(row =>
          someColumns
            .filter(column => isMissing(row, column))
            .map((column): [number, number] => [row, column]),
        );
        if (alike.length && batch.push(alike) >= size.pairs) {
          yield batch;
          batch = [];
        }
      }
    }
    if (batch.length) yield batch;
  };
  let done = 0;
  await jobs.forEach(batches(), signal, async (batch, signal) => {
    const pairs = batch.map(([[row, column]]): [number, number] => [rows[row], columns[column]]);
    const solved = await size.timed(pairs.length, () =>
      pool.run('measureCells', { ...measure, pack: data.pack, pairs, wantsMaps }, { signal }),
    );
    const [cells, solvedMaps]: [number[], IdMap[]] = [[], []];
    solved.forEach(({ distance, lowerBound, map }, at) => {
      for (const [row, column] of batch[at]) {
        matrix.add(row, column, distance, lowerBound);
        cells.push(rows[row], columns[column], distance, lowerBound);
        if (map) maps[row * width + column] = JSON.stringify(map);
        if (map) solvedMaps.push(map);
        done++;
      }
    });
    cache?.add(cells, solvedMaps);
    options.onProgress?.(done, total);
  });
  return { matrix, maps };
}
