import path from 'node:path';
import type { Command } from 'commander';
import type { Matrix } from '../../dataset/matrix';
import type { Shard } from '../../dataset/matrix-plan';
import { describeFault, InputError } from '../../graph/diagnostic';
import { plural } from '../../graph/wording';
import type { MatrixOptions } from '../../runtime/dataset/jobs';
import { rectangleOf } from '../../runtime/dataset/rectangle';
import { writeWhole } from '../../runtime/write-whole';
import { cacheFolderOf, openDataSet, withCacheFlags, type DataSetFlags } from '../data-set';
import { emit, matrixCsv, rectangleKind } from '../matrix-csv';
import { withSolveFlags } from '../options';
import { parseShard, stampOf } from '../shards';
import { interruption, jsonLine, progressOf, status, warn } from '../terminal';

interface MatrixFlags extends DataSetFlags {
  output?: string;
  bounds?: string;
  against?: string;
  maps?: string;
  shard?: Shard;
}

export function defineMatrix(program: Command): void {
  withCacheFlags(withSolveFlags(program.command('matrix')), "finished pairs and folders' indexes")
    .description('all distances in a data set, as CSV; a run that is killed resumes')
    .argument('<collections...>', 'folders, collection files or files of many graphs')
    .option('--against <columns>', 'only the distances from those graphs to the graphs of this data set')
    .option('--maps <file>', 'also write the node map of each distance, as JSON lines')
    .option('-o, --output <file>', 'write here, not to standard output')
    .option('--bounds <file>', 'also write the lower bounds, which equal the proven distances')
    .option('--shard <i/n>', 'compute part i of n, from 1; see merge', parseShard)
    .action(runMatrix);
}

async function runMatrix(collections: string[], flags: MatrixFlags): Promise<void> {
  const { against, shard } = flags;
  const outputs = [flags.output, flags.bounds, flags.maps].flatMap(file => (file ? path.resolve(file) : []));
  if (new Set(outputs).size < outputs.length)
    throw new InputError({ cause: '--output, --bounds and --maps each need a file of their own.' });
  const isSquare = against === undefined;
  // One location is a data set. With several, as from `*.gxl`, each file is one graph.
  const rowSets = collections.length > 1 ? 0 : 1;
  const set = await (isSquare
    ? openDataSet(collections, flags, { setCount: rowSets, purpose: rowSets ? 'sets' : 'union' })
    : openDataSet([...collections, against], flags, { setCount: rowSets + 1, purpose: 'rectangle' }));
  const { jobs, members, parts, costs } = set;
  const rows = [...new Set(parts.slice(0, collections.length).flat())];
  const columns = isSquare ? rows : parts.at(-1)!;
  const options: MatrixOptions = {
    shard,
    cacheFolder: cacheFolderOf(flags),
    signal: interruption(),
    onProgress: progressOf('distances'),
    onCacheFault: fault => warn(describeFault(fault)),
  };
  const { matrix, maps } =
    isSquare && flags.maps === undefined
      ? { matrix: await jobs.matrix(options), maps: [] }
      : await rectangleOf(jobs, rows, columns, {
          ...options,
          wantsMaps: flags.maps !== undefined,
          // A shard of a square matrix has the same cells with `--maps` as without: its rows from the diagonal on, and
          // their mirrors.
          isWanted:
            shard &&
            ((row, column) => (isSquare ? Math.min(row, column) : row) % shard.count === shard.index),
        });
  status.clear();
  const [names, columnNames] = [rows, columns].map(part => part.map(index => members[index].name));
  const csv = (what: string, values: Float64Array): string =>
    matrixCsv(
      names,
      values,
      shard && stampOf(shard, isSquare ? what : rectangleKind(what, rows.length), set),
      columnNames,
    );
  const [distances, lowerBounds] = [matrix.distance, matrix.lowerBound].map(values =>
    flags.json ? matrix.rowsOf(values).map(row => [...row]) : [],
  );
  const text = flags.json
    ? jsonLine({
        costs: costs.source.name,
        names,
        ...(!isSquare && { columns: columnNames }),
        distances,
        lowerBounds,
      })
    : csv('distances', matrix.distance);
  if (flags.bounds !== undefined) writeWhole(flags.bounds, csv('bounds', matrix.lowerBound));
  if (flags.maps !== undefined) writeWhole(flags.maps, mapLines(matrix, maps, names, columnNames));
  await emit(text, flags.output);
  const unproven = matrix.unprovenCount();
  if (unproven)
    warn(`Not proven optimal: ${plural(unproven, 'distance')}. --bounds writes the lower bounds.`);
}

/** As bytes, since all the lines may be more than a string holds. */
function mapLines(
  matrix: Matrix,
  maps: (string | undefined)[],
  rows: string[],
  columns: string[],
): Uint8Array {
  const lineOf = (row: number, column: number): string => {
    const cell = row * columns.length + column;
    const [map, distance, lowerBound] = [maps[cell], matrix.distance[cell], matrix.lowerBound[cell]];
    return map
      ? jsonLine({ a: rows[row], b: columns[column], distance, lowerBound, map: JSON.parse(map) })
      : '';
  };
  return Buffer.concat(
    rows.map((_, row) => Buffer.from(columns.map((_, column) => lineOf(row, column)).join(''))),
  );
}
