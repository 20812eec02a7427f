// Runs BMao and BBB, two C++ programs for unit costs and simple undirected graphs. Each reports its own time.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { decodeText } from '../src/formats/decode';
import { readGraph } from '../src/formats/read-graph';
import type { Attributes } from '../src/graph/graph';
import { valueKey } from '../src/graph/value';
import { scratch } from './command-line';
import { BRIEF_MS, BRIEF_RUNS, type Timing } from './measure';
import type { ReferenceRow } from './reference';

const BBB_RUNS = 3;

export function withBmao(program: string, row: ReferenceRow, timeLimit: number): Timing {
  const run = (copies: number): Timing => {
    const [database, queries] = writePair(row, copies);
    const flags = ['-d', database, '-q', queries, '-m', 'pair', '-p', 'astar', '-l', 'BMao', '-g'];
    return timingOf(program, flags, timeLimit, /min_ged: (\d+)/, /total average time: ([\d,]+)/, 0.001);
  };
  const once = run(1);
  return once.elapsedMs < BRIEF_MS ? run(BRIEF_RUNS) : once;
}

export function withBbb(program: string, row: ReferenceRow, timeLimit: number): Timing {
  const files = writePair(row, 1);
  const run = (): Timing =>
    timingOf(program, files, timeLimit, /\] GED\s*: (\d+)/, /ElapsedTime\s*: ([\d.]+)/, 1);
  const runs = [run()];
  while (runs[0].elapsedMs < BRIEF_MS && runs.length < BBB_RUNS) runs.push(run());
  return runs.reduce((best, each) => (each.elapsedMs < best.elapsedMs ? each : best));
}

function timingOf(
  program: string,
  words: string[],
  timeLimit: number,
  distanceAt: RegExp,
  timeAt: RegExp,
  msAUnit: number,
): Timing {
  const { stdout, error } = spawnSync(program, words, { encoding: 'utf8', timeout: 1000 * timeLimit });
  if (error && !error.message.includes('ETIMEDOUT')) throw error;
  const [distance, time] = [distanceAt, timeAt].map(pattern =>
    Number(pattern.exec(stdout)?.[1].replaceAll(',', '')),
  );
  if (Number.isNaN(distance + time))
    return { distance: Infinity, lowerBound: 0, optimal: false, elapsedMs: 1000 * timeLimit };
  return { distance, lowerBound: distance, optimal: true, elapsedMs: Math.max(0.001, time * msAUnit) };
}

/** As t/v/e text, with a number for each set of attributes. */
function writePair({ a, b }: ReferenceRow, copies: number): string[] {
  const labels = new Map<string, number>();
  const labelOf = (attributes: Attributes): number => {
    const key = JSON.stringify([...attributes].map(([name, value]) => [name, valueKey(value)]).sort());
    return labels.get(key) ?? labels.set(key, labels.size).size - 1;
  };
  return [a, b].map((file, side) => {
    const { nodes, edges } = readGraph(decodeText(readFileSync(file))).graph;
    const lines = [
      't # 0',
      ...nodes.map(({ attributes }, at) => `v ${at} ${labelOf(attributes)}`),
      ...edges.map(({ source, target, attributes }) => `e ${source} ${target} ${labelOf(attributes)}`),
    ];
    const written = path.join(scratch, `side-${side}.txt`);
    writeFileSync(written, `${lines.join('\n')}\n`.repeat(copies));
    return written;
  });
}
