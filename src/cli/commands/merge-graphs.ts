import { Option, type Command } from 'commander';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { describeFault, InputError } from '../../graph/diagnostic';
import { plural } from '../../graph/wording';
import { describeConflict, type Choice, type Merged } from '../../merge/result';
import { faultOf } from '../../runtime/faults';
import { writeWhole } from '../../runtime/write-whole';
import type { MergeInput, MergeResult } from '../../runtime/merge.worker';
import { MERGE_COSTS, mergeFileAt, mergers } from '../../runtime/merging';
import { costFolderOf } from '../cost-folder';
import { costsOf, withSolveFlags, type SolveFlags } from '../options';
import { EXIT, print, printable, warn } from '../terminal';

interface MergeFlags extends SolveFlags {
  output?: string;
  prefer?: Choice;
}

/** Choosing a side can bring up a conflict that the other side hid, but not without end. */
const MOST_ROUNDS = 10;

function withMergeFlags(command: Command): Command {
  const wanted = withSolveFlags(command.createCommand(), MERGE_COSTS).options.filter(
    ({ long }) => long === '--costs' || long === '--set' || long === '--time-limit',
  );
  for (const option of wanted) {
    if (option.long === '--time-limit') option.description = 'for matching the nodes';
    command.addOption(option);
  }
  return command.addOption(
    new Option('--prefer <side>', 'settle every conflict for one side').choices(['ours', 'theirs']),
  );
}

export function defineMergeGraphs(program: Command): void {
  withMergeFlags(program.command('merge-graphs'))
    .description('merge two graph files that come from one base; exit with 1 on conflicts')
    .argument('<base>', 'the common ancestor')
    .argument('<ours>', 'the file whose text is edited: GXL, GraphML, GML or DOT')
    .argument('<theirs>', 'the file whose changes are brought in')
    .option('-o, --output <file>', 'write here, not to standard output')
    .option('--json', 'print the conflicts and notes as JSON')
    .action(runMerge);
  withMergeFlags(program.command('git-merge-driver'))
    .description("serve as git's merge driver")
    .argument('<base>', '%O')
    .argument('<ours>', '%A, which gets the result')
    .argument('<theirs>', '%B')
    .argument('[path]', '%P')
    // Git's last argument is a path, even if it starts with a dash.
    .passThroughOptions()
    .action(drive);
}

async function merge(files: MergeInput['files'], folder: string, flags: MergeFlags): Promise<MergeResult> {
  const costs = await costsOf({ ...flags, fallbackCosts: MERGE_COSTS }, folder);
  const input = { files, costs, timeLimit: flags.timeLimit, choices: {} as Record<string, Choice> };
  const settled: string[] = [];
  for (let round = 0; ; round++) {
    const result = await mergers.run('merge', input);
    if (!flags.prefer || !result.conflicts.length || round === MOST_ROUNDS)
      return { ...result, notes: [...settled, ...result.notes] };
    for (const conflict of result.conflicts) {
      input.choices[conflict.id] = flags.prefer;
      settled.push(`Settled for ${flags.prefer}: ${describeConflict(conflict)}`);
    }
  }
}

function report({ conflicts, notes }: Merged, file: string): string {
  const lines = [
    ...notes.map(note => `Note: ${note}`),
    ...conflicts.map(conflict => `Conflict: ${describeConflict(conflict)}`),
    ...(conflicts.length
      ? [
          `${plural(conflicts.length, 'conflict')} in ${file}, which has all that merged and our side of the rest.`,
        ]
      : []),
  ];
  return lines.map(line => `${printable(line)}\n`).join('');
}

async function runMerge(base: string, ours: string, theirs: string, flags: MergeFlags): Promise<void> {
  const files = { base: mergeFileAt(base), ours: mergeFileAt(ours), theirs: mergeFileAt(theirs) };
  const { bytes, text, ...told } = await merge(files, costFolderOf(ours, base, theirs), flags);
  const { output } = flags;
  if (output !== undefined) writeWhole(output, bytes);
  if (told.conflicts.length) process.exitCode = EXIT.different;
  if (flags.json) return print(`${JSON.stringify(output === undefined ? { ...told, text } : told)}\n`);
  if (output !== undefined) return print(report({ ...told, text }, output));
  process.stderr.write(report({ ...told, text }, 'the output'));
  await print(bytes);
}

async function drive(
  base: string,
  ours: string,
  theirs: string,
  given: string | undefined,
  flags: MergeFlags,
): Promise<void> {
  const name = given ?? ours;
  const names = ['base', 'ours', 'theirs'].map(version => `${name} (${version})`);
  let result: MergeResult;
  try {
    const files = {
      base: mergeFileAt(base, names[0]),
      ours: mergeFileAt(ours, names[1]),
      theirs: mergeFileAt(theirs, names[2]),
    };
    result = await merge(files, path.dirname(name), flags);
  } catch (error) {
    const fault = faultOf(error);
    warn(`Merging the lines of ${name}, since its graphs cannot be merged. ${describeFault(fault)}`);
    const isClean = mergeAsGitDoes(base, ours, theirs);
    // Lines that merge cleanly can still give a wrong graph.
    const isGraph = !names.includes(fault.file ?? '');
    if (isClean && isGraph)
      warn('The lines merged, but nothing vouches for the graph. Check it, and then git add it.');
    if (!isClean || isGraph) process.exitCode = EXIT.different;
    return;
  }
  writeWhole(ours, result.bytes);
  process.stderr.write(report(result, name));
  if (!result.conflicts.length) return;
  process.stderr.write(
    'It has no conflict markers. Edit it, or use "Resolve as graphs" in VS Code, and then git add it.\n',
  );
  process.exitCode = EXIT.different;
}

/** Git would write over our file in place, so its result is taken from its output. */
function mergeAsGitDoes(base: string, ours: string, theirs: string): boolean {
  const labels = ['ours', 'base', 'theirs'].flatMap(label => ['-L', label]);
  const { status, stdout, error } = spawnSync(
    'git',
    ['merge-file', '--stdout', ...labels, '--', ours, base, theirs],
    { stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: Infinity },
  );
  if (error) throw new InputError({ cause: `Cannot run git merge-file: ${error.message}` });
  // The status counts conflicts up to 127. Any other means that there is no result, as for binary files.
  if (status !== null && status <= 127) writeWhole(ours, stdout);
  return status === 0;
}
