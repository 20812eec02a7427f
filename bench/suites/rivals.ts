import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratch } from '../command-line';
import { makeFamily } from '../families';
import { measure, type Choices, type Summary } from '../measure';
import { buildRelease } from '../release';
import { figure, startTable } from '../table';

const RELEASE = '37dbfd7';

/** How many times as fast as the release the faster rival is, about. */
const TARGETS: Record<string, number> = {
  aids700: 4,
  linux: 2.3,
  imdb: 2,
  'imdb-fori': 7,
  regular: 12,
  dense: 12,
};

/** Generated tables: a family, and its degrees or densities at each of the sizes. */
const GENERATED: Record<string, [family: string, amounts: number[]]> = {
  regular: ['regular', [3, 4, 6]],
  dense: ['random', [0.5, 0.65, 0.8]],
};
const SIZES = [12, 14, 16];

/** Against BMao and BBB if their programs are given, and otherwise against the last release. */
export function rivals(choices: Choices): void {
  const given = (['bmao', 'bbb'] as const).filter(name => choices[name]);
  const others = given.length ? given : ['release'];
  const release = given.length ? undefined : (choices.release ?? buildRelease(RELEASE));
  const row = startTable(
    'Table',
    'Pairs',
    '`auto`',
    ...others,
    'Times as fast',
    'Target',
    'Proven only by them',
  );
  for (const table of choices.tables ?? Object.keys(TARGETS)) {
    const folder = table in GENERATED ? writeGenerated(table, choices.seed ?? 1) : choices.folder;
    const [own, ...theirs] = ['auto', ...others].map(contender =>
      measure(table, contender, { timeLimit: 2, ...choices, release, folder, isRace: true }),
    );
    const sound = theirs.filter(({ wrong }) => !wrong);
    const times = Math.min(...sound.map(({ geometricMeanMs }) => geometricMeanMs)) / own.geometricMeanMs;
    const target = given.length ? 1 : (TARGETS[table] ?? 1);
    const missed = own.provenDistances.filter(
      (distance, at) => distance === undefined && sound.some(each => each.provenDistances[at] !== undefined),
    );
    // A generated pair has no known distance, so the contenders check each other.
    const disagrees = sound.some(each =>
      each.provenDistances.some((distance, at) => Math.abs(distance! - own.provenDistances[at]!) > 1e-6),
    );
    if (disagrees) process.exitCode = 1;
    const verdict = `${figure(times)}×${times < target ? ' (missed)' : ''}${disagrees ? ', DISTANCES DIFFER' : ''}`;
    row(table, own.count, cellOf(own), ...theirs.map(cellOf), verdict, `${target}×`, missed.length);
  }
  if (choices.tables) return;

  const reach = startTable('Table', 'Pairs', '`auto`, 5 s', 'Worst ms');
  for (const table of ['imdb-large', 'cora', 'pubmed']) {
    const summary = measure(table, 'auto', { timeLimit: 5, ...choices });
    reach(table, summary.count, cellOf(summary), summary.worstMs);
  }
}

/** Pairs proven / geometric mean ms. */
function cellOf({ proven, geometricMeanMs, wrong, refusal }: Summary): string {
  return refusal ?? `${proven} / ${figure(geometricMeanMs)}${wrong ? `, ${wrong} wrong` : ''}`;
}

/** Returns the folder of the table. */
function writeGenerated(table: string, seed: number): string {
  const [family, amounts] = GENERATED[table];
  const rows = SIZES.flatMap(size =>
    amounts.map(amount => [
      ...makeFamily(seed, family, size, amount).files,
      'unit',
      size ** 2,
      'upper-bound',
    ]),
  );
  const lines = [['a', 'b', 'costs', 'distance', 'source'], ...rows].map(cells => `${cells.join('\t')}\n`);
  writeFileSync(path.join(scratch, `${table}.tsv`), lines.join(''));
  return scratch;
}
