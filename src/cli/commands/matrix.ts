import type { Command } from 'commander';
import type { Shard } from '../../dataset/matrix-plan';
import { describeFault } from '../../graph/diagnostic';
import { plural } from '../../graph/wording';
import { writeWhole } from '../../runtime/write-whole';
import { cacheFolderOf, openDataSet, withCacheFlags, type DataSetFlags } from '../data-set';
import { emit, matrixCsv } from '../matrix-csv';
import { withSolveFlags } from '../options';
import { parseShard, stampOf } from '../shards';
import { interruption, progressOf, status, warn } from '../terminal';

interface MatrixFlags extends DataSetFlags {
  output?: string;
  bounds?: string;
  shard?: Shard;
}

export function defineMatrix(program: Command): void {
  withCacheFlags(withSolveFlags(program.command('matrix')), "finished pairs and folders' indexes")
    .description('all distances in a data set, as CSV; a run that is killed resumes')
    .argument('<collections...>', 'folders, collection files or files of many graphs')
    .option('-o, --output <file>', 'write here, not to standard output')
    .option('--bounds <file>', 'also write the lower bounds, which equal the proven distances')
    .option('--shard <i/n>', 'compute part i of n, from 1; see merge', parseShard)
    .action(runMatrix);
}

async function runMatrix(collections: string[], flags: MatrixFlags): Promise<void> {
  const set = await openDataSet(collections, flags, collections.length > 1 ? 0 : 1);
  const { jobs, members, costs } = set;
  const matrix = await jobs.matrix({
    shard: flags.shard,
    cacheFolder: cacheFolderOf(flags),
    signal: interruption(),
    onProgress: progressOf('distances'),
    onCacheFault: fault => warn(`Finished pairs cannot be kept. ${describeFault(fault)}`),
  });
  status.clear();
  const names = members.map(({ name }) => name);
  const rowsOf = (values: Float64Array): number[][] =>
    names.map((_, row) => [...values.subarray(row * names.length, (row + 1) * names.length)]);
  const stamp = (what: string): string | undefined => flags.shard && stampOf(flags.shard, what, set);
  const text = flags.json
    ? `${JSON.stringify({ costs: costs.source.name, names, distances: rowsOf(matrix.distance), lowerBounds: rowsOf(matrix.lowerBound) })}\n`
    : matrixCsv(names, matrix.distance, stamp('distances'));
  if (flags.bounds !== undefined)
    writeWhole(flags.bounds, matrixCsv(names, matrix.lowerBound, stamp('bounds')));
  await emit(text, flags.output);
  const unproven = matrix.unprovenCount();
  if (unproven)
    warn(`Not proven optimal: ${plural(unproven, 'distance')}. --bounds writes the lower bounds.`);
}
