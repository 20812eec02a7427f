import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { StrategyName } from '../src/solver/solver';
import { readReferenceTable, verdictOf, type Answer, type ReferenceRow } from './reference';

export const PYTHON = process.env.PYTHON ?? 'python3';

/** The flags of `npm run bench`. Each suite has its own defaults. */
export interface Choices {
  folder: string;
  tables?: string[];
  methods?: string[];
  pairs?: number;
  timeLimit?: number;
  threads?: number;
  cold?: boolean;
  without?: StrategyName[];
  /** Set by a suite: see `BRIEF_MS`. */
  isRace?: boolean;
  seed?: number;
  /** The rivals' programs, and the folder of a built release. */
  bmao?: string;
  bbb?: string;
  release?: string;
}

export interface Job {
  /** A method, `highs-` and a program, `networkx`, `bmao`, `bbb` or `release`. */
  contender: string;
  /** Where one of the last three is. */
  location?: string;
  rows: ReferenceRow[];
  timeLimit: number;
  threads: number;
  without?: StrategyName[];
  /** Time spent solving before the clock starts, for the compilers. */
  warmUpMs: number;
  isRace?: boolean;
}

export interface Timing extends Answer {
  elapsedMs: number;
}

export interface Outcome {
  timings: Timing[];
  peakMb: number;
  refusal?: string;
}

export interface Summary {
  count: number;
  proven: number;
  wrong: number;
  /** By row; nothing where it is not proven. */
  provenDistances: (number | undefined)[];
  /** With an unproven pair counted as the time limit, if the method went on until then. */
  geometricMeanMs: number;
  /** Of the proven pairs, as the paper has it. */
  meanProvenMs: number;
  worstMs: number;
  /** How far above the known distance the worst path is, as a share. */
  worstExcess: number;
  peakMb: number;
  refusal?: string;
}

const WARM_UP_MS = 1000;
/** In a race, a pair that takes less is solved so many times in a row, so that no cold cache decides it. */
export const BRIEF_MS = 5;
export const BRIEF_RUNS = 20;

export function tablesIn(folder: string): string[] {
  return readdirSync(folder).flatMap(name => (name.endsWith('.tsv') ? name.slice(0, -4) : []));
}

export function hasNetworkx(): boolean {
  return spawnSync(PYTHON, ['-c', 'import networkx, scipy']).status === 0;
}

export function measure(
  table: string,
  contender: string,
  { folder, pairs, timeLimit = 10, threads = 1, without, cold, isRace, bmao, bbb, release }: Choices,
): Summary {
  const rows = readReferenceTable(path.join(folder, `${table}.tsv`)).slice(0, pairs);
  const job: Job = {
    contender,
    location: { bmao, bbb, release }[contender],
    rows,
    timeLimit,
    threads,
    without,
    warmUpMs: cold ? 0 : WARM_UP_MS,
    isRace,
  };
  const child = spawnSync(process.execPath, ['--import', 'tsx', path.join(__dirname, 'contender.ts')], {
    input: JSON.stringify(job),
    encoding: 'utf8',
  });
  const { timings, peakMb, refusal }: Outcome =
    child.status === 0
      ? JSON.parse(child.stdout.trim().split('\n').pop()!)
      : { timings: [], peakMb: 0, refusal: 'crashed' };
  const verdicts = timings.map((timing, at) =>
    verdictOf(rows[at], { ...timing, distance: timing.distance ?? Infinity }),
  );
  const times = timings.map(({ elapsedMs }) => Math.min(elapsedMs, 1000 * timeLimit));
  const provenTimes = times.filter((_, at) => verdicts[at] === 'proven');
  const wrong = verdicts.filter(verdict => verdict === 'wrong').length;
  if (wrong && !/^(networkx|highs-|bmao|bbb|release)/.test(contender)) process.exitCode = 1;
  return {
    count: rows.length,
    proven: provenTimes.length,
    wrong,
    provenDistances: timings.map(({ distance }, at) => (verdicts[at] === 'proven' ? distance : undefined)),
    geometricMeanMs: Math.exp(mean(times.map(Math.log))),
    meanProvenMs: mean(provenTimes),
    worstMs: Math.max(...timings.map(({ elapsedMs }) => elapsedMs)),
    worstExcess: Math.max(0, ...timings.map(({ distance }, at) => distance / rows[at].distance - 1 || 0)),
    peakMb,
    refusal,
  };
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: number[]): number {
  return values.toSorted((p, q) => p - q)[values.length >> 1];
}
