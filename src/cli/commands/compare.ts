import { Option, type Command } from 'commander';
import { describeGap } from '../../comparison/verdict';
import { decodeText } from '../../formats/decode';
import { formatCost, formatDuration } from '../../graph/format';
import { writeWhole } from '../../runtime/files';
import { htmlPage } from '../../runtime/html-page';
import { SolverPool } from '../../runtime/solver-pool';
import type { GraphInput } from '../../runtime/tasks/inputs';
import type { PairGraphs } from '../../runtime/tasks/pair-tasks';
import { isProgram, PROGRAMS, type ProgramName } from '../../solver/solver';
import { usesColour, withColourFlags, type ColourFlags } from '../colour';
import { costFolderOf } from '../cost-folder';
import { costsOf, settingsOf, withPairFlags, type PairFlags } from '../options';
import { DASH, readArgument, STANDARD_INPUT } from '../standard-input';
import { EXIT, interruption, print, status } from '../terminal';
import { textDiff } from '../text-diff';

export interface CompareFlags extends PairFlags, ColourFlags {
  html?: string;
  exportLp?: string;
  program?: ProgramName;
  graph?: string;
}

export function defineCompare(program: Command): void {
  withColourFlags(withPairFlags(program))
    .argument('<a>', 'the first graph file: GXL, GraphML, GML or DOT')
    .argument('<b>', 'the second; either may be - for standard input')
    .option('--graph <id>', "compare only this one of each file's top-level graphs")
    .option('--html <file>', 'also write the diff view as one page')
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

function argumentInput(file: string): GraphInput {
  return file === DASH ? { name: STANDARD_INPUT, text: decodeText(readArgument(file)) } : fileInput(file);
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
    first: { ...first, graphId: flags.graph },
    second: { ...second, graphId: flags.graph },
    costs: await costsOf(flags, costFolder),
    settings: settingsOf(flags),
  };
  const pool = new SolverPool(1);
  if (flags.exportLp !== undefined) {
    const program = flags.program ?? (isProgram(flags.method) ? flags.method : 'oriented');
    return writeWhole(flags.exportLp, await pool.run('exportProgram', { ...input, program }));
  }

  let views: PairGraphs['views'] | undefined;
  const comparison = await pool.compare(
    {
      ...input,
      threads: flags.threads,
      wantsGraphs: flags.html !== undefined,
      wantsProgress: process.stderr.isTTY,
    },
    {
      signal: interruption(),
      onProgress(progress) {
        if (progress.kind === 'graphs') views = progress.graphs.views;
        if (progress.kind !== 'bounds') return;
        const { distance, lowerBound, elapsedMs } = progress;
        status.show(
          `best ${formatCost(distance)}, ${describeGap(distance, lowerBound)}, ${formatDuration(elapsedMs)}; Ctrl+C stops`,
        );
      },
    },
  );
  status.clear();
  await print(
    flags.json
      ? `${JSON.stringify(comparison)}\n`
      : textDiff(comparison, [first.name, second.name], usesColour(flags)),
  );
  if (views) writeWhole(flags.html!, htmlPage({ first: views[0], second: views[1], comparison }));
  if (flags.exitCode && !comparison.identical) process.exitCode = EXIT.different;
}
