import type { Command } from 'commander';
import { InputError } from '../../graph/diagnostic';
import { plural } from '../../graph/format';
import { emit, matrixCsv, readMatrixCsv } from '../matrix-csv';

export function defineMerge(program: Command): void {
  program
    .command('merge')
    .description('join the shards of a matrix')
    .argument('<shards...>', 'the CSV files of matrix --shard')
    .option('-o, --output <file>', 'write here, not to standard output')
    .action(runMerge);
}

async function runMerge([firstFile, ...files]: string[], flags: { output?: string }): Promise<void> {
  const { names, values } = readMatrixCsv(firstFile);
  for (const file of files) {
    const shard = readMatrixCsv(file);
    if (JSON.stringify(shard.names) !== JSON.stringify(names))
      throw new InputError({ file, cause: `It lists other graphs than ${firstFile}.` });
    shard.values.forEach((value, at) => Number.isNaN(values[at]) && (values[at] = value));
  }
  const missing = values.filter(Number.isNaN).length;
  if (missing)
    throw new InputError({ cause: `A shard is missing: no file has ${plural(missing, 'distance')}.` });
  await emit(matrixCsv(names, values), flags.output);
}
