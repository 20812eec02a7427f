import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Constraint } from '../../comparison/comparison';
import { describeGap } from '../../comparison/verdict';
import { decode } from '../../formats/decode';
import { formatCost, formatDuration } from '../../graph/wording';
import { failsGate } from '../../review/gate';
import { pairMarkdown } from '../../review/markdown';
import type { PictureTasks } from '../../runtime/picture.worker';
import { WorkerPool } from '../../runtime/pool';
import { printed } from '../../runtime/printing';
import { writeWhole } from '../../runtime/write-whole';
import { unpacked } from '../../runtime/gzip';
import { htmlPage } from '../../runtime/html-page';
import { compareOnce } from '../../runtime/small-pair';
import { SolverPool } from '../../runtime/solver-pool';
import type { GraphInput } from '../../runtime/tasks/inputs';
import { viewsOf, type Views } from '../../runtime/views';
import { isProgram, PROGRAMS, type ProgramName } from '../../solver/solver';
import { usesColour, withColourFlags, type ColourFlags } from '../colour';
import { costFolderOf } from '../cost-folder';
import {
  costsOf,
  reportFile,
  settingsOf,
  withPairFlags,
  withReportFlags,
  type PairFlags,
  type ReportFlags,
} from '../options';
import { DASH, readArgument, STANDARD_INPUT } from '../standard-input';
import { EXIT, interruption, print, status } from '../terminal';

export interface CompareFlags extends PairFlags, ReportFlags, ColourFlags {
  svg?: string;
  exportLp?: string;
  program?: ProgramName;
  graph?: string;
  all?: boolean;
  pin?: Constraint[];
  forbid?: Constraint[];
}

/** The flags of the commands that print one comparison. */
export function withTextFlags(command: Command): Command {
  return withColourFlags(command).option(
    '--all',
    'print every operation, with all its attributes and its cost',
  );
}

export function defineCompare(program: Command): void {
  withReportFlags(withTextFlags(withPairFlags(program)))
    .argument('<a>', 'the first graph file, or FILE#ID for one graph of many')
    .argument('<b>', 'the second; either may be - for standard input')
    .option('--graph <id>', "compare only this one of each file's top-level graphs")
    .option('--pin <a=b>', 'match these two nodes, by id; may be repeated', constraintAdder('pin'))
    .option('--forbid <a=b>', 'keep these two nodes apart, by id; may be repeated', constraintAdder('forbid'))
    .option('--svg <file>', "also write the view's picture", reportFile)
    .option('--export-lp <file>', 'write the integer program as an LP file, and do not solve')
    .addOption(
      new Option('--program <program>', 'which one to export (default: the method, else oriented)').choices(
        PROGRAMS,
      ),
    )
    .action((a: string, b: string, flags: CompareFlags) =>
      compareFiles(argumentInput(a), argumentInput(b), costFolderOf(a, b), flags),
    );
}

function constraintAdder(kind: Constraint['kind']): (text: string, earlier?: Constraint[]) => Constraint[] {
  return (text, earlier = []) => {
    const ids = text.split(/(?<!\\)=/).map(id => id.replaceAll('\\=', '='));
    if (ids.length !== 2 || ids.includes(''))
      throw new InvalidArgumentError(
        'Write it as A=B, with a node id of each file, and \\= for an = in an id.',
      );
    return [...earlier, { kind, from: ids[0], to: ids[1] }];
  };
}

function argumentInput(file: string): GraphInput {
  return file === DASH
    ? { name: STANDARD_INPUT, ...decode(unpacked(readArgument(file), STANDARD_INPUT)) }
    : fileInput(file);
}

/** The null device is the empty graph, as git names the missing side of an added or deleted file. */
export function fileInput(file: string, name = file): GraphInput {
  return /^(\/dev\/null|nul)$/i.test(file) ? { name: '/dev/null' } : { name, path: file };
}

export async function compareFiles(
  first: GraphInput,
  second: GraphInput,
  costFolder: string,
  flags: CompareFlags,
): Promise<void> {
  const input = {
    first: { ...first, graphId: flags.graph, isReadOnce: true },
    second: { ...second, graphId: flags.graph, isReadOnce: true },
    costs: await costsOf(flags, costFolder),
    settings: { ...settingsOf(flags), constraints: [...(flags.pin ?? []), ...(flags.forbid ?? [])] },
    refusesUnknownIds: true,
  };
  const pool = new SolverPool(1);
  if (flags.exportLp !== undefined) {
    const program = flags.program ?? (isProgram(flags.method) ? flags.method : 'oriented');
    return writeWhole(flags.exportLp, await pool.run('exportProgram', { ...input, program }));
  }

  const printing = {
    names: [first.name, second.name],
    json: flags.json,
    inColour: usesColour(flags),
    all: flags.all,
    suggestsFitted: !flags.costs && input.costs.source.layers.length === 1,
  };
  const needsOperations = (flags.html ?? flags.svg ?? flags.markdown ?? flags.failOn) !== undefined;
  let views: Views | undefined;
  const comparison = await compareOnce(
    pool,
    {
      ...input,
      threads: flags.threads,
      wantsGraphs: (flags.html ?? flags.svg) !== undefined,
      printing: needsOperations ? undefined : printing,
      wantsProgress: process.stderr.isTTY,
    },
    {
      signal: interruption(),
      onProgress(progress) {
        if (progress.kind === 'graphs') views = viewsOf(progress.graphs);
        if (progress.kind !== 'bounds') return;
        const { distance, lowerBound, elapsedMs } = progress;
        status.show(
          `best ${formatCost(distance)}, ${describeGap(distance, lowerBound)}, ${formatDuration(elapsedMs)}; Ctrl+C stops`,
        );
      },
    },
  );
  status.clear();
  const snapshot = views && { first: views[0], second: views[1], comparison };
  if (flags.html !== undefined) writeWhole(flags.html, htmlPage(snapshot!));
  if (flags.markdown !== undefined)
    writeWhole(flags.markdown, pairMarkdown(comparison, [first.name, second.name]));
  if (flags.svg !== undefined)
    writeWhole(flags.svg, await new WorkerPool<PictureTasks>('picture.worker', 1).run('svg', snapshot!));
  if ((flags.exitCode && !comparison.identical) || (flags.failOn && failsGate(comparison, flags.failOn)))
    process.exitCode = EXIT.different;
  await print(printed(comparison, printing));
}
