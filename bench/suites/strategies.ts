// What each strategy of `auto` contributes. The clock is the process's CPU time, so a busy machine changes little.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { presetSource } from '../../src/costs/cost-source';
import { compileFor } from '../../src/costs/fitted/resolve';
import { priceGraphs } from '../../src/costs/price';
import { decodeText } from '../../src/formats/decode';
import { readGraph } from '../../src/formats/read-graph';
import { solveAuto } from '../../src/solver/auto';
import type { Problem } from '../../src/solver/problem';
import { isProven, STRATEGIES, type Solution, type StrategyName } from '../../src/solver/solver';
import { makeRevision } from '../command-line';
import { makeFamily, makeMovedPoints, makeRenamedColumn, makeWeighted } from '../families';
import { mean, type Choices } from '../measure';
import { readReferenceTable, sharedFolder } from '../reference';
import { figure, startTable } from '../table';

/** Reference tables, with how many of their pairs are taken. */
const TABLES = {
  'letter-high': 100,
  grec5: 50,
  aids700: 100,
  imdb: 30,
  grec20: 10,
  prot30: 5,
  pah: 10,
  'muta-41-50': 5,
  ilpiso50: 3,
  cmu: 5,
  cora: 3,
};

const GENERATED: Record<string, (seed: number) => Problem> = {
  'dense-14': seed => problemOf(makeFamily(seed, 'random', 14, 0.5).files, 'unit'),
  'unrelated-100': seed => problemOf(makeFamily(seed, 'random', 100, 0.05).files, 'unit'),
  'revision-1000': seed => problemOf(makeRevision(1000, 30, seed, 'typed').files, 'unit'),
  'revision-1000-default': seed => problemOf(makeRevision(1000, 30, seed, 'named').files, 'default'),
  'revision-10000': seed => problemOf(makeRevision(10_000, 60, seed, 'typed').files, 'unit'),
  'noisy-network': seed =>
    problemOf(
      makeFamily(seed, 'noisy', path.join(sharedFolder, 'data/wild/gml/celegansneural.gml'), 0.01).files,
      'unit',
    ),
  'weighted-complete': seed => problemOf(makeWeighted(seed, 60, 3), 'default'),
  'moved-points': seed => problemOf(makeMovedPoints(seed, 1500), 'default'),
  'renamed-column': seed => problemOf(makeRenamedColumn(seed, 800), 'default'),
};

/** A pair that takes less is solved again and again until it has taken this long, in milliseconds. */
const MIN_MEASURED_MS = 1;
const MIN_TABLE_MS = 1200;
/** Reading the CPU time is a system call, so the limit is checked only this often. */
const POLL_MS = 2;

interface Run extends Solution {
  milliseconds: number;
}

/** A row for each strategy that has work in a table: the same pairs without it. */
export function strategies(choices: Choices): void {
  const { tables = [...Object.keys(TABLES), ...Object.keys(GENERATED)], timeLimit = 4 } = choices;
  const row = startTable(
    'Pairs',
    'Without',
    'Proven',
    'CPU time',
    'Counted work',
    'Cost',
    'Bound',
    'Path by',
    'Bound by',
  );
  for (const table of tables) {
    const problems = problemsOf(table, choices);
    const solveAll = (...without: StrategyName[]): Run[] => {
      // The first pass warms the compilers up. Brief pairs are solved again, and the fastest pass counts.
      const startedAt = cpuMs();
      let runs = problems.map(problem => timed(problem, without, timeLimit));
      while (cpuMs() - startedAt < MIN_TABLE_MS) {
        runs = runs.map((run, at) => {
          const again = timed(problems[at], without, timeLimit);
          return again.milliseconds < run.milliseconds ? again : run;
        });
      }
      return runs;
    };
    const usual = solveAll();
    const print = (without: string, runs: Run[]): void => {
      const sum = (of: Run[], key: 'cost' | 'lowerBound'): number => mean(of.map(run => run[key]));
      const share = (key: 'cost' | 'lowerBound'): string =>
        `${((100 * sum(runs, key)) / sum(usual, 'cost')).toFixed(1)}%`;
      const measure = (of: (run: Run) => number): string => {
        const [own, usually] = [runs, usual].map(each =>
          Math.exp(mean(each.map(run => Math.log(of(run) || 1e-3)))),
        );
        return runs === usual ? `${figure(own)} ms` : `${figure(own / usually)}×`;
      };
      row(
        table,
        without,
        `${runs.filter(run => isProven(run.cost, run.lowerBound)).length} of ${runs.length}`,
        measure(run => run.milliseconds),
        measure(run => Object.values(run.statistics.work).reduce((all, work) => all + work, 0) / 1e6),
        share('cost'),
        share('lowerBound'),
        commonest(runs.map(run => run.statistics.pathBy)),
        commonest(runs.map(run => run.statistics.boundBy)),
      );
    };
    print('', usual);
    for (const name of choices.without ?? STRATEGIES)
      if (usual.some(run => run.statistics.work[name])) print(name, solveAll(name));
  }
}

function problemsOf(table: string, { folder, pairs, seed = 1 }: Choices): Problem[] {
  if (Object.hasOwn(GENERATED, table))
    return Array.from({ length: pairs ?? 1 }, (_, at) => GENERATED[table](seed + at));
  return readReferenceTable(path.join(folder, `${table}.tsv`))
    .slice(0, pairs ?? TABLES[table as keyof typeof TABLES])
    .map(({ a, b, costs }) => problemOf([a, b], costs));
}

function problemOf(files: string[], costs: string): Problem {
  const [first, second] = files.map(file => readGraph(decodeText(readFileSync(file))).graph);
  return priceGraphs(first, second, compileFor(presetSource(costs), [first, second]));
}

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function timed(problem: Problem, without: StrategyName[], timeLimit: number): Run {
  const startedAt = cpuMs();
  let [polledAt, isOver] = [performance.now(), false];
  const isCancelled = (): boolean => {
    if (isOver || performance.now() < polledAt + POLL_MS) return isOver;
    polledAt = performance.now();
    return (isOver = cpuMs() - startedAt > 1000 * timeLimit);
  };
  for (let count = 1; ; count++) {
    const solution = solveAuto(problem, { without, isCancelled });
    const spent = cpuMs() - startedAt;
    if (spent > MIN_MEASURED_MS) return { ...solution, milliseconds: spent / count };
  }
}

function commonest(names: string[]): string {
  const count = (name: string): number => names.filter(other => other === name).length;
  return names.reduce((best, name) => (count(name) > count(best) ? name : best));
}
