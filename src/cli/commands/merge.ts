import type { Command } from 'commander';
import { decodeText } from '../../formats/decode';
import { InputError } from '../../graph/diagnostic';
import { plural } from '../../graph/wording';
import type { Named } from '../../runtime/dataset/reports';
import { emit, matrixCsv, readMatrixCsv } from '../matrix-csv';
import { nearestReport, type SearchShard } from '../nearest-report';
import { requireOneRun } from '../shards';
import { readArgument } from '../standard-input';

export function defineMerge(program: Command): void {
  program
    .command('merge')
    .description('join the shards of a matrix or of a search')
    .argument('<shards...>', 'the CSV files of matrix --shard, or the JSON files of nearest --shard')
    .option('-o, --output <file>', 'write here, not to standard output')
    .action(runMerge);
}

async function runMerge(files: string[], flags: { output?: string }): Promise<void> {
  const text = textOf(files[0]);
  const read = (file: string, at: number): string => (at ? textOf(file) : text);
  await emit(text.startsWith('{') ? mergeSearches(files, read) : mergeMatrices(files, read), flags.output);
}

type Read = (file: string, at: number) => string;

function textOf(file: string): string {
  return decodeText(readArgument(file));
}

function mergeMatrices(files: string[], read: Read): string {
  const { names, columns, values, stamp } = readMatrixCsv(files[0], read(files[0], 0));
  const stamps = [{ file: files[0], stamp }];
  for (let at = 1; at < files.length; at++) {
    const file = files[at];
    const shard = readMatrixCsv(file, read(file, at));
    if (JSON.stringify([shard.names, shard.columns]) !== JSON.stringify([names, columns]))
      throw new InputError({ file, cause: `It lists other graphs than ${files[0]}.` });
    stamps.push({ file, stamp: shard.stamp });
    shard.values.forEach((value, cell) => Number.isNaN(values[cell]) && (values[cell] = value));
  }
  requireOneRun(stamps);
  const missing = values.filter(Number.isNaN).length;
  if (missing)
    throw new InputError({ cause: `A shard is missing: no file has ${plural(missing, 'distance')}.` });
  return matrixCsv(names, values, '', columns);
}

function mergeSearches(files: string[], read: Read): string {
  const shards = files.map((file, at) => ({ file, ...readSearchShard(file, read(file, at)) }));
  requireOneRun(shards);
  const other = shards.find(({ stamp }) => countIn(stamp) !== countIn(shards[0].stamp));
  if (other)
    throw new InputError({
      file: other.file,
      cause: `It is one of another number of shards than ${files[0]}.`,
    });
  const members: Named[] = [];
  for (const shard of shards) for (const [index, member] of shard.members) members[index] = member;
  const results = shards.flatMap(shard => shard.results).sort(([p], [q]) => p - q);
  return nearestReport(
    shards[0].costs,
    members,
    new Map(results.map(([, query, found]) => [query, found])),
    true,
  );
}

function countIn(stamp: string): string | undefined {
  return /\/(\d+)/.exec(stamp)?.[1];
}

function readSearchShard(file: string, text: string): SearchShard & { costs: string } {
  try {
    const { costs, shard } = JSON.parse(text) as { costs: string; shard: SearchShard };
    if (shard.stamp.startsWith('shard ') && [shard.results, shard.members].every(Array.isArray))
      return { ...shard, costs };
  } catch {
    // Refused below, as is JSON of another kind.
  }
  throw new InputError({
    file,
    cause: 'This is not a whole shard of nearest. The shards of a matrix merge as CSV.',
  });
}
