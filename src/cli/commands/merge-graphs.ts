import { InvalidArgumentError, Option, type Command } from 'commander';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { describeFault, InputError } from '../../graph/diagnostic';
import { plural } from '../../graph/wording';
import { DEFAULT_MARKER_SIZE, hasMarkers } from '../../merge/markers';
import { describeConflict, type Choice, type Merged } from '../../merge/result';
import { faultOf } from '../../runtime/faults';
import { looksLikeGraph } from '../../runtime/git-attributes';
import { MAX_CONFLICT_STATUS } from '../../runtime/git-merge-file';
import { printable } from '../../runtime/printable';
import { writeWhole } from '../../runtime/write-whole';
import type { MergeInput, MergeResult } from '../../runtime/merge.worker';
import { MERGE_COSTS, mergeFileAt, mergers } from '../../runtime/merging';
import { costFolderOf } from '../cost-folder';
import { costsOf, withSolveFlags, type SolveFlags } from '../options';
import { EXIT, print, warn } from '../terminal';

interface MergeFlags extends SolveFlags {
  output?: string;
  prefer?: Choice;
  markers?: boolean;
  markerSize?: number;
}

function withMergeFlags(command: Command): Command {
  const wanted = withSolveFlags(command.createCommand(), MERGE_COSTS).options.filter(
    ({ long }) => long === '--costs' || long === '--set' || long === '--time-limit',
  );
  for (const option of wanted) {
    if (option.long === '--time-limit') option.description = 'for matching the nodes';
    command.addOption(option);
  }
  return command
    .addOption(
      new Option('--prefer <side>', 'settle every conflict for one side').choices(['ours', 'theirs']),
    )
    .option('--markers', "write conflicts between git's markers")
    .option('--marker-size <length>', "of those markers, as git's %L gives it", markerSizeIn);
}

function markerSizeIn(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text))
    throw new InvalidArgumentError('It must be a whole number from 1 to 999.');
  return Number(text);
}

export function defineMergeGraphs(program: Command): void {
  withMergeFlags(program.command('merge-graphs'))
    .description('merge two graph files that come from one base; exit with 1 on conflicts')
    .argument('<base>', 'the common ancestor')
    .argument('<ours>', 'the file whose text is edited: GXL, GraphML, GML, DOT or draw.io')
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
  const markerSize = flags.markers ? (flags.markerSize ?? DEFAULT_MARKER_SIZE) : undefined;
  return mergers.run('merge', { files, costs, timeLimit: flags.timeLimit, prefer: flags.prefer, markerSize });
}

function report({ conflicts, notes, text }: Merged, file: string): string {
  const lines = [
    ...notes.map(note => `Note: ${note}`),
    ...conflicts.map(conflict => `Conflict: ${describeConflict(conflict)}`),
    ...(conflicts.length
      ? [
          `${plural(conflicts.length, 'conflict')} in ${file}, which has all that merged and ${hasMarkers(text) ? 'the rest between markers' : 'our side of the rest'}.`,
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
    // Other programs use some of these extensions, as GameMaker does `.gml`. Their files get git's own merge with no
    // message.
    if ([ours, theirs].some(looksLikeGraph))
      warn(`Merging the lines of ${name}, since its graphs cannot be merged. ${describeFault(fault)}`);
    const isClean = mergeAsGitDoes(base, ours, theirs, flags);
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
    `${hasMarkers(result.text) ? '' : 'It has no conflict markers. '}Edit it, or use "Resolve as graphs" in VS Code, and then git add it.\n`,
  );
  process.exitCode = EXIT.different;
}

/** Git would write over our file in place, so its result is taken from its output. */
function mergeAsGitDoes(
  base: string,
  ours: string,
  theirs: string,
  { prefer, markerSize }: MergeFlags,
): boolean {
  const options = [`--marker-size=${markerSize ?? DEFAULT_MARKER_SIZE}`, ...(prefer ? [`--${prefer}`] : [])];
  const labels = ['ours', 'base', 'theirs'].flatMap(label => ['-L', label]);
  const { status, stdout, error } = spawnSync(
    'git',
    ['merge-file', '--stdout', ...options, ...labels, '--', ours, base, theirs],
    { stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: Infinity },
  );
  if (error) throw new InputError({ cause: `Cannot run git merge-file: ${error.message}` });
  if (status !== null && status <= MAX_CONFLICT_STATUS) writeWhole(ours, stdout);
  return status === 0;
}
