import { InvalidArgumentError, type Command } from 'commander';
import { homedir } from 'node:os';
import path from 'node:path';
import { describeFault } from '../../graph/diagnostic';
import { plural } from '../../graph/format';
import type { MatrixOptions } from '../../runtime/dataset/jobs';
import { writeWhole } from '../../runtime/files';
import { openDataSet } from '../data-set';
import { emit, matrixCsv } from '../matrix-csv';
import { withSolveFlags, type SolveFlags } from '../options';
import { interruption, progressOf, status, warn } from '../terminal';

interface MatrixFlags extends SolveFlags {
  output?: string;
  bounds?: string;
  shard?: MatrixOptions['shard'];
  cache?: string | false;
}

export function defineMatrix(program: Command): void {
  withSolveFlags(program.command('matrix'))
    .description('all distances in a data set, as CSV; a run that is killed resumes')
    .argument('<collections...>', 'folders, collection files or files of many graphs')
    .option('-o, --output <file>', 'write here, not to standard output')
    .option('--bounds <file>', 'also write the lower bounds, which equal the proven distances')
    .option('--shard <i/n>', 'compute part i of n, from 1; see merge', parseShard)
    .option(
      '--cache <folder>',
      "where finished pairs are kept (default: graph-diff in the user's cache folder)",
    )
    .option('--no-cache', 'keep none, and use none')
    .action(runMatrix);
}

async function runMatrix(collections: string[], flags: MatrixFlags): Promise<void> {
  const { jobs, members, costs } = await openDataSet(collections, flags, collections.length > 1 ? 0 : 1);
  const matrix = await jobs.matrix({
    shard: flags.shard,
    cacheFolder: flags.cache === false ? undefined : (flags.cache ?? defaultCacheFolder()),
    signal: interruption(),
    onProgress: progressOf('distances'),
    onCacheFault: fault => warn(`Finished pairs cannot be kept. ${describeFault(fault)}`),
  });
  status.clear();
  const names = members.map(({ name }) => name);
  const rowsOf = (values: Float64Array): number[][] =>
    names.map((_, row) => [...values.subarray(row * names.length, (row + 1) * names.length)]);
  const text = flags.json
    ? `${JSON.stringify({ costs: costs.source.name, names, distances: rowsOf(matrix.distance), lowerBounds: rowsOf(matrix.lowerBound) })}\n`
    : matrixCsv(names, matrix.distance);
  await emit(text, flags.output);
  if (flags.bounds !== undefined) writeWhole(flags.bounds, matrixCsv(names, matrix.lowerBound));
  const unproven = matrix.unprovenCount();
  if (unproven)
    warn(`Not proven optimal: ${plural(unproven, 'distance')}. --bounds writes the lower bounds.`);
}

function defaultCacheFolder(): string {
  return path.join(
    process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || path.join(homedir(), '.cache'),
    'graph-diff',
  );
}

function parseShard(text: string): MatrixOptions['shard'] {
  const [, part, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!(part >= 1 && part <= count)) throw new InvalidArgumentError('Write it as 2/8, counting from 1.');
  return { index: part - 1, count };
}
