import { InvalidArgumentError, Option, type Command } from 'commander';
import { availableParallelism } from 'node:os';
import { DEFAULT_TIME_LIMIT, PATIENCE_SECONDS, type ComparisonSettings } from '../comparison/comparison';
import { DEFAULT_PRESET } from '../costs/presets';
import { GATES, type Gate } from '../review/gate';
import { diskFiles } from '../runtime/files';
import { findCosts } from '../runtime/find-costs';
import type { CostInput } from '../runtime/tasks/inputs';
import { METHODS, STRATEGIES, type Method, type StrategyName } from '../solver/solver';

/** The flags that all comparing commands take. */
export interface SolveFlags {
  costs?: string;
  /** No flag: a command's own choice for when there is no cost file. */
  fallbackCosts?: string;
  set?: Record<string, number>;
  method: Method;
  timeLimit: number;
  threads: number;
  json?: boolean;
}

export interface PairFlags extends SolveFlags {
  /** No flag: seconds without a better path after which a command gives its answer. */
  patience?: number;
  memoryLimit?: number;
  without?: StrategyName[];
  ignoreDirection?: boolean;
  exitCode?: boolean;
}

export function withSolveFlags(
  command: Command,
  fallback = DEFAULT_PRESET,
  timeLimit = DEFAULT_TIME_LIMIT,
): Command {
  return command
    .option(
      '--costs <name|file>',
      `"fitted", a preset or a cost file (default: the nearest graph-costs.json, else "${fallback}")`,
    )
    .option('--set <name=value>', 'a value for a parameter of the costs; may be repeated', addAssignment)
    .addOption(new Option('--method <method>', 'how to solve').choices(METHODS).default('auto'))
    .option('--time-limit <seconds>', 'for each pair', seconds, timeLimit)
    .option('--threads <n>', 'how many cores to use', count, availableParallelism())
    .option('--json', 'print JSON');
}

export function withPairFlags(command: Command, fallback?: string): Command {
  return withSolveFlags(command, fallback)
    .option('--memory-limit <mb>', 'for the search of auto and astar (default: 1024)', count)
    .addOption(
      new Option('--without <strategies>', 'that auto is not to use').argParser(addStrategies).hideHelp(),
    )
    .option('--ignore-direction', 'read every edge as undirected')
    .option('--exit-code', 'exit with 1 when the graphs differ');
}

export interface ReportFlags {
  html?: string;
  markdown?: string;
  failOn?: Gate;
}

/** For a pair and for a review. */
export function withReportFlags(command: Command): Command {
  return command
    .option('--html <file>', 'also write the diff view as one page', reportFile)
    .option('--markdown <file>', "also write a report for a pull request's comment", reportFile)
    .addOption(
      new Option(
        '--fail-on <what>',
        'exit with 1 if an element came, went or moved; for content, also if a name or a value changed',
      ).choices(GATES),
    );
}

/** A time limit that the user gave is used in full. */
export function patienceOf(command: Command): number | undefined {
  return command.getOptionValueSource('timeLimit') === 'default' ? PATIENCE_SECONDS : undefined;
}

export function settingsOf({
  method,
  timeLimit,
  patience,
  memoryLimit,
  without,
  ignoreDirection,
}: PairFlags): ComparisonSettings {
  return { method, timeLimit, patience, memoryLimit, without, ignoreDirection };
}

export async function costsOf(flags: SolveFlags, folder: string): Promise<CostInput> {
  const { costs: chosen, fallbackCosts: fallback } = flags;
  return { source: await findCosts(diskFiles, { chosen, folder, fallback }), values: flags.set };
}

/** A report is written beside the text on standard output, and nobody wants a file named `-`. */
export function reportFile(text: string): string {
  if (text === '-')
    throw new InvalidArgumentError('A report needs a file. For standard output, give /dev/stdout.');
  return text;
}

export function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1.');
  return Number(text);
}

function seconds(text: string): number {
  if (!text.trim() || !(Number(text) >= 0)) throw new InvalidArgumentError('It must be a number of seconds.');
  return Number(text);
}

function addStrategies(text: string, earlier: StrategyName[] = []): StrategyName[] {
  const names = text.split(',') as StrategyName[];
  if (!names.every(name => STRATEGIES.includes(name)))
    throw new InvalidArgumentError(`The strategies are ${STRATEGIES.join(', ')}.`);
  return [...earlier, ...names];
}

function addAssignment(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!Number.isFinite(Number(value))) throw new InvalidArgumentError('Write it as alpha=0.5.');
  return { ...earlier, [name.trim()]: Number(value) };
}
