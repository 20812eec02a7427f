import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { seededRandom } from '../../src/solver/numbers/hash';
import { makeRevision, scratch, timeCommand } from '../command-line';
import { startTable } from '../table';

const BRIEF = ['--time-limit', '1'];
const FITTED = ['--costs', 'fitted'];

function written(name: string, text: string): string {
  const file = path.join(scratch, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
  return file;
}

/** Versions 0, 1 and so on of a DOT file with `count` statements. */
function versions(
  howMany: number,
  count: number,
  statement: (at: number, version: number) => string,
): string[] {
  return Array.from({ length: howMany }, (_, version) =>
    written(
      `${version}.dot`,
      `digraph {\n${Array.from({ length: count }, (_, at) => statement(at, version)).join('\n')}\n}`,
    ),
  );
}

const random = seededRandom(1);
const wordOf = (length: number): string =>
  Array.from({ length }, () => 'abcdefgh'[Math.floor(8 * random())]).join('');
const named = (count: number): string[] => makeRevision(count, count / 20, 1, 'named').files;

/** Each gives a command for a size. */
const CASES: [title: string, size: number, command: (size: number) => string[]][] = [
  ['A revision with one edit in 20 nodes', 2000, size => [...named(size), ...FITTED]],
  ['The same as JSON', 2000, size => [...named(size), ...FITTED, '--json']],
  [
    'The same as Markdown and SVG',
    2000,
    size => [...named(size), ...FITTED, '--markdown', written('a.md', ''), '--svg', written('a.svg', '')],
  ],
  [
    'Each node has an attribute name of its own',
    1000,
    size => [
      ...versions(2, size, (at, version) => `step_${at} [only_${at}=${at % 9 ? 0 : version}]`),
      ...FITTED,
    ],
  ],
  [
    'Every node is renamed, with a limit of 1 s',
    1000,
    size => [
      ...versions(
        2,
        size,
        (at, version) => `${['old', 'new'][version]}_${at}x -> ${['old', 'new'][version]}_${at >> 1}x`,
      ),
      ...FITTED,
      ...BRIEF,
    ],
  ],
  [
    'A hub loses half its edges',
    1000,
    size => [
      ...versions(2, size, (at, version) => `${version && at % 2 ? 'other' : 'hub'} -> leaf_${at}`),
      ...FITTED,
    ],
  ],
  [
    'Half the nodes change cluster, with that limit',
    1000,
    size => [
      ...versions(2, size, (at, version) => `subgraph cluster_${(at + version) >> 1} { step_${at} }`),
      ...FITTED,
      ...BRIEF,
    ],
  ],
  [
    'A merge with a cluster for every four nodes',
    1000,
    size => [
      'merge-graphs',
      ...versions(
        3,
        size,
        (at, version) =>
          `subgraph cluster_${at >> 2} { step_${at} [color=${version === 1 && !at ? 'red' : 'black'}]; ${version === 2 && !at ? 'added' : ''} }`,
      ),
      '-o',
      written('merged.dot', ''),
    ],
  ],
  [
    'A matrix of equal files, from the cache',
    20,
    size => {
      const files = Array.from({ length: size }, (_, at) =>
        written(`equal-${size}/${at}.dot`, 'graph { a -- b }'),
      );
      const command = ['matrix', path.dirname(files[0]), '--cache', path.join(scratch, `cache-${size}`)];
      timeCommand(...command);
      return command;
    },
  ],
  [
    '`levenshtein` on labels of 300 characters, with a limit of 1 s',
    100,
    size => [
      ...versions(2, size, at => `n${at} [label=${wordOf(300)}]`),
      ...BRIEF,
      '--costs',
      written(
        'costs.json',
        '{ "node": { "delete": 200, "insert": 200, "substitute": "levenshtein(a.label, b.label)" } }',
      ),
    ],
  ],
];

/** Whole runs at a usual size and at ten times that. None should take much more than ten times as long. */
export function growth(): void {
  const row = startTable('Input', 'Size', 'Seconds', 'At ten times the size', 'Ratio');
  for (const [title, size, command] of CASES) {
    const [usual, large] = [size, 10 * size].map(each => timeCommand(...command(each)).seconds);
    row(title, size, usual, large, large / usual);
  }
}
