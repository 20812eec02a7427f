// Whole runs of `nearest` and `matrix` on one thread under unit costs, beside BMao's if its program is given.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readBytes } from '../../src/runtime/files';
import { seededRandom } from '../../src/solver/numbers/hash';
import { scratch, timeCommand } from '../command-line';
import { median, type Choices } from '../measure';
import { sharedFolder } from '../reference';
import { figure, startTable } from '../table';

const QUERIES = [
  5942, 6168, 9292, 12101, 12201, 12445, 19883, 29267, 29611, 29647, 30516, 31179, 33281, 33548, 35303, 36685,
  38494, 40236, 41279, 41579,
];
const UNIT = ['--costs', 'unit', '--threads', '1'];
const MAX_ATOMS = 25;
/** Beyond this distance one run of the rival takes minutes. */
const MAX_REPEATED_DISTANCE = 6;

const PARTS: Record<string, (choices: Choices) => void> = {
  within: choices =>
    within(choices, [
      ['aids', 3, 1],
      ['aids', 6, 1],
      ['pubchem', 6, 1],
    ]),
  nearest,
  growth,
  far: choices => within(choices, [['aids', 9, 1 / 3]]),
  matrices,
  imdb,
};
/** The others take minutes, mostly the rival's. */
const USUAL_PARTS = ['within', 'nearest', 'growth'];

/** `--tables` picks among the parts, and `--seed` draws other queries. */
export function search(choices: Choices): void {
  for (const name of choices.tables ?? USUAL_PARTS) {
    if (!Object.hasOwn(PARTS, name)) throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
    PARTS[name](choices);
  }
}

function recordsOf(name: string): string[] {
  return new TextDecoder().decode(readBytes(collection(name))).split(/^(?=t )/m);
}

function collection(name: string): string {
  return path.join(sharedFolder, 'data/collections', name);
}

function written(name: string, records: string[]): string {
  writeFileSync(path.join(scratch, name), records.join(''));
  return path.join(scratch, name);
}

function drawn(records: string[], count: number, seed = 1): string[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => records[Math.floor(random() * records.length)]);
}

function queriesIn(set: string, records: string[], seed?: number): string {
  const isUsual = set === 'aids' && seed === undefined;
  return written(
    'queries.txt',
    isUsual ? QUERIES.map(at => records[at]) : drawn(records, QUERIES.length, seed),
  );
}

function timeRival(program: string, ...words: string[]): { stdout: string; seconds: number } {
  const startedAt = performance.now();
  const { stdout, error, status } = spawnSync(program, [...words, '-p', 'astar', '-l', 'BMao'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw error ?? new Error(`BMao failed: ${stdout}`);
  return { stdout, seconds: (performance.now() - startedAt) / 1000 };
}

/** A search that is not exact is no result. */
function matchesIn(stdout: string): number {
  const { queries } = JSON.parse(stdout) as { queries: { exact: boolean; nearest: unknown[] }[] };
  if (!queries.every(({ exact }) => exact)) throw new Error('A search was not exact.');
  return queries.reduce((sum, query) => sum + query.nearest.length, 0);
}

function verdict(value: number, max: number): string {
  return Number.isNaN(value) ? '–' : `${figure(max)}: ${value <= max ? 'met' : 'missed'}`;
}

function within({ bmao, seed }: Choices, cases: [set: string, distance: number, target: number][]): void {
  const row = startTable('Set', 'Within', 'Matches', 'Seconds', 'MB', 'BMao, s', 'Ratio', 'Target');
  for (const [set, distance, target] of cases) {
    const records = recordsOf(`${set}.txt.gz`);
    const [database, queries] = [written('database.txt', records), queriesIn(set, records, seed)];
    const runs = Array.from({ length: distance > MAX_REPEATED_DISTANCE ? 1 : 5 }, () => {
      const ours = timeCommand('nearest', queries, database, '--within', `${distance}`, ...UNIT, '--json');
      const matches = matchesIn(ours.stdout);
      const rival = bmao
        ? timeRival(bmao, '-d', database, '-q', queries, '-m', 'search', '-t', `${distance}`)
        : undefined;
      const theirs = rival ? Number(/#matches: (\d+)/.exec(rival.stdout)?.[1]) : matches;
      if (theirs !== matches)
        throw new Error(`${set} within ${distance}: ${matches} matches, and BMao has ${theirs}.`);
      const seconds = rival?.seconds ?? NaN;
      return [matches, ours.seconds, ours.peakMb, seconds, ours.seconds / seconds];
    });
    const medians = runs[0].map((_, column) => median(runs.map(each => each[column])));
    row(set, distance, ...medians, verdict(medians.at(-1)!, target));
  }
}

function asGxl(record: string): string {
  const label = (text: string): string => `<attr name="label"><string>${text}</string></attr>`;
  const elements = record
    .replace(/^t.*/, '')
    .replace(/^v (\S+) (\S+)/gm, `<node id="n$1">${label('$2')}</node>`)
    .replace(/^e (\S+) (\S+) (\S+)/gm, `<edge from="n$1" to="n$2">${label('$3')}</edge>`);
  return `<gxl><graph id="g" edgemode="undirected">${elements}</graph></gxl>\n`;
}

function nearest({ seed, pairs = 5 }: Choices): void {
  const records = recordsOf('aids.txt.gz');
  const database = written('database.txt', records);
  const folder = path.join(scratch, 'molecules');
  mkdirSync(folder);
  records.forEach((record, at) => writeFileSync(path.join(folder, `${at}.gxl`), asGxl(record)));
  const small = records.filter(record => record.split('\nv ').length - 1 <= MAX_ATOMS);
  const queries = drawn(small, pairs, seed).map((record, at) => written(`query-${at}.txt`, [record]));
  const flags = ['-k', '10', ...UNIT, '--json', '--cache', path.join(scratch, 'cache')];
  const row = startTable('The ten nearest, from', 'Median, s', 'Slowest, s', 'Target', 'Most MB', 'Target');
  const cases: [title: string, location: string, queries: string[], hasTarget: boolean][] = [
    ['one file', database, queries, true],
    ['a folder of GXL, first run', folder, queries.slice(0, 1), false],
    ['a folder of GXL, later runs', folder, queries, true],
  ];
  for (const [title, location, some, hasTarget] of cases) {
    const runs = some.map(query => timeCommand('nearest', query, location, ...flags));
    if (runs.some(({ stdout }) => matchesIn(stdout) !== 10)) throw new Error('A search did not find ten.');
    const seconds = runs.map(run => run.seconds).sort((p, q) => p - q);
    const [slowest, most] = [seconds.at(-1)!, Math.max(...runs.map(run => run.peakMb))];
    const [time, memory] = hasTarget ? [verdict(slowest, 3), verdict(most, 300)] : ['–', '–'];
    row(title, seconds[seconds.length >> 1], slowest, time, most, memory);
  }
}

/** Each copy has labels of its own on its first node, so that it is not merely solved once with the others. */
function growth({ seed }: Choices): void {
  const records = recordsOf('aids.txt.gz');
  const queries = queriesIn('aids', records, seed);
  const row = startTable('Graphs, within 3', 'Seconds', 'MB', 'Time ratio', 'Memory ratio', 'Target');
  const [one, ten] = [1, 10].map(copies => {
    const all = Array.from({ length: copies }, (_, copy) =>
      records.map((record, at) =>
        record.replace(
          /^t.*\nv 0 (\S+)/,
          `t # ${copy * records.length + at}\nv 0 ${copy ? `x${copy}` : '$1'}`,
        ),
      ),
    );
    return timeCommand(
      'nearest',
      queries,
      written('database.txt', all.flat()),
      '--within',
      '3',
      ...UNIT,
      '--json',
    );
  });
  const ratios = [ten.seconds / one.seconds, ten.peakMb / one.peakMb];
  row(records.length, one.seconds, one.peakMb, '–', '–', '–');
  row(10 * records.length, ten.seconds, ten.peakMb, ...ratios, verdict(Math.max(...ratios), 10));
}

function cellsIn(file: string): number[][] {
  const [, ...rows] = readFileSync(file, 'utf8').trim().split('\n');
  return rows.map(row => row.split(',').slice(1).map(Number));
}

/** BMao is given each pair once, and its distances must be ours. */
function matrices({ bmao }: Choices): void {
  const row = startTable('Matrix', 'Seconds', 'MB', 'BMao, s', 'Ratio', 'Target');
  for (const set of ['aids700', 'linux']) {
    const output = path.join(scratch, 'matrix.csv');
    const ours = timeCommand('matrix', collection(`${set}.txt`), ...UNIT, '--no-cache', '--output', output);
    let seconds = NaN;
    if (bmao) {
      const records = recordsOf(`${set}.txt`);
      const firsts = written(
        'firsts.txt',
        records.flatMap((record, at) => Array<string>(at).fill(record)),
      );
      const others = written(
        'others.txt',
        records.flatMap((_, at) => records.slice(0, at)),
      );
      const rival = timeRival(bmao, '-d', firsts, '-q', others, '-m', 'pair', '-g');
      const due = cellsIn(output).flatMap((cells, at) => cells.slice(0, at));
      if (rival.stdout.match(/^\d+$/gm)?.join() !== due.join())
        throw new Error(`${set}: BMao has other distances.`);
      seconds = rival.seconds;
    }
    row(
      set,
      ours.seconds,
      ours.peakMb,
      seconds,
      ours.seconds / seconds,
      verdict(ours.seconds / seconds, 0.5),
    );
  }
}

function imdb({ timeLimit = 1, threads = 1 }: Choices): void {
  const [output, bounds] = ['matrix.csv', 'bounds.csv'].map(name => path.join(scratch, name));
  const flags = ['--costs', 'unit', '--threads', `${threads}`, '--time-limit', `${timeLimit}`, '--no-cache'];
  const { seconds, peakMb } = timeCommand(
    'matrix',
    collection('imdb.txt'),
    ...flags,
    '-o',
    output,
    '--bounds',
    bounds,
  );
  const [distances, lowerBounds] = [output, bounds].map(file => cellsIn(file).flat());
  const open = distances.filter((distance, at) => lowerBounds[at] < distance).length;
  const row = startTable('Matrix', 'Threads', 'Limit a pair, s', 'Seconds', 'MB', 'Cells', 'Left open');
  row('imdb', threads, timeLimit, seconds, peakMb, distances.length, open);
}
