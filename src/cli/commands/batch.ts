import type { Command } from 'commander';
import path from 'node:path';
import { presetName } from '../../costs/cost-source';
import { decodeText } from '../../formats/decode';
import { requireNoError } from '../../formats/read-graph';
import { readTable, type TableRow } from '../../formats/table';
import { describeFault, InputError } from '../../graph/diagnostic';
import { formatCost } from '../../graph/wording';
import { faultOf } from '../../runtime/faults';
import { folderOnDisk } from '../../runtime/graph-files';
import { printable } from '../../runtime/printable';
import { SolverPool } from '../../runtime/solver-pool';
import type { CostInput } from '../../runtime/tasks/inputs';
import type { CompareInput } from '../../runtime/tasks/pair-tasks';
import { costsOf, settingsOf, withPairFlags, type PairFlags } from '../options';
import { answerPairs } from '../pair-stream';
import { readArgument } from '../standard-input';
import { EXIT, jsonLine, print, progressOf, reportFault, status } from '../terminal';

export function defineBatch(program: Command): void {
  withPairFlags(program.command('batch'))
    .description('compare many pairs in one process')
    .argument('[tables...]', 'with columns a, b and, optionally, costs; paths are relative to the table')
    .option('--stream', 'answer each line { "a": …, "b": … } of standard input with a line of JSON')
    .action((tables: string[], flags: PairFlags & { stream?: boolean }, command: Command) => {
      if (flags.stream && tables.length)
        command.error('error: --stream reads standard input, and takes no tables');
      if (!flags.stream && !tables.length) command.error("error: missing required argument 'tables'");
      return flags.stream ? answerPairs(flags) : runBatch(tables, flags);
    });
}

async function runBatch(tables: string[], flags: PairFlags): Promise<void> {
  const pairs = tables.flatMap(table => {
    const { rows, diagnostics } = readTable(decodeText(readArgument(table)), ['a', 'b']);
    requireNoError(diagnostics, table);
    return rows.map(row => ({ table, row }));
  });
  const pool = new SolverPool(1);
  const knownCosts = new Map<string, Promise<CostInput>>();
  const onProgress = progressOf('pairs');
  if (!flags.json) await print('a\tb\tdistance\tlowerBound\toptimal\n');
  for (const [at, { table, row }] of pairs.entries()) {
    const [a, b] = [row.cells.get('a')!, row.cells.get('b')!];
    const line = (object: object, ...cells: unknown[]): Promise<void> => {
      status.clear();
      return print(
        flags.json ? jsonLine({ ...object, a, b }) : `${[asCell(a), asCell(b), ...cells].join('\t')}\n`,
      );
    };
    try {
      const comparison = await pool.compare(await inputOf(table, row, flags, knownCosts));
      if (flags.exitCode && !comparison.identical) process.exitCode ||= EXIT.different;
      await line(
        comparison,
        formatCost(comparison.distance),
        formatCost(comparison.lowerBound),
        comparison.optimal,
      );
    } catch (error) {
      const message = describeFault(faultOf(error));
      reportFault({ file: table, line: row.line, cause: message });
      await line({ error: message }, '', '', '');
    }
    onProgress(at + 1, pairs.length);
  }
  status.clear();
}

/** A row's own costs outrank the flag, which serves the rows that name none. */
async function inputOf(
  table: string,
  { cells }: TableRow,
  flags: PairFlags,
  knownCosts: Map<string, Promise<CostInput>>,
): Promise<CompareInput> {
  const locate = (file: string): string =>
    path.isAbsolute(file) ? file : path.join(path.dirname(table), file.replaceAll('\\', '/'));
  const [first, second] = ['a', 'b'].map(column => {
    if (!cells.get(column)) throw new InputError({ cause: `The row has nothing in column ${column}.` });
    const file = locate(cells.get(column)!);
    return { name: file, path: file };
  });
  const own = cells.get('costs');
  const costs = own ? (presetName(own) ?? locate(own)) : flags.costs;
  const folder = folderOnDisk(first.path);
  const key = costs ?? `\0${folder}`;
  if (!knownCosts.has(key)) knownCosts.set(key, costsOf({ ...flags, costs }, folder));
  return {
    first,
    second,
    costs: await knownCosts.get(key)!,
    settings: settingsOf(flags),
    threads: flags.threads,
    omitsPath: !flags.json && !flags.exitCode,
  };
}

/** A spreadsheet would run a name that starts like a formula. */
function asCell(name: string): string {
  return printable(name).replace(/^[=+\-@]/, "'$&");
}
