// What programs and users' files rely on. A release may add to these lists, and never take from them.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import manifest from '../../package.json';
import { ROOT } from '../../scripts/programs';
import { PRESETS } from '../../src/costs/presets';
import { EXAMPLES, folderWith } from '../support/command-line';
import { gxl } from '../support/gxl';
import { knownPart } from '../support/known-part';

const library = createRequire(__filename)(path.join(ROOT, 'dist/node/library.js'));
const words = text => text.split(' ');
const [before, after] = ['before', 'after'].map(name => path.join(EXAMPLES, `services/${name}.gxl`));

const assertHasAll = (actual, expected) =>
  assert.deepEqual(
    expected.filter(item => !actual.includes(item)),
    [],
    'Something that was released is gone.',
  );

test('command ids', () => {
  const ids =
    'compare selectForCompare compareWithSelected compareWithHead compareWithRevision compareTextDiff preview goToCounterpart exportProgram createCostFile compareAll findSimilar tuneCosts';
  assertHasAll(
    manifest.contributes.commands.map(({ command }) => command),
    words(ids).map(id => `graphDiff.${id}`),
  );
  assert.deepEqual(manifest.contributes.commands[0], {
    command: 'graphDiff.compare',
    title: 'Compare graphs',
    category: 'Graph Diff',
  });
});

test('settings, methods and presets', () => {
  const { properties } = manifest.contributes.configuration;
  assertHasAll(
    Object.keys(properties),
    words('costs method timeLimit threads').map(name => `graphDiff.${name}`),
  );
  const presets = words(
    'default unit structure letter-high letter-med letter-low grec protein protein-gedlib molecule muta cmu ilpiso',
  );
  assertHasAll([...PRESETS.keys()], presets);
  assertHasAll(properties['graphDiff.costs'].examples, [...PRESETS.keys()]);
  assertHasAll(library.METHODS, words('auto blp oriented astar jh bipartite'));
  assert.deepEqual(properties['graphDiff.method'].enum, library.METHODS);
});

test('flags', () => {
  const solve = 'costs set method time-limit threads json';
  const pair = `${solve} memory-limit ignore-direction exit-code`;
  const flags = {
    '': `version ${pair} graph html export-lp program`,
    batch: pair,
    'git-driver': pair,
    matrix: `${solve} output bounds shard cache no-cache`,
    merge: 'output',
    nearest: `${solve} neighbours`,
    tune: `${solve} parameters trials neighbours save`,
  };
  const { run } = folderWith();
  for (const [command, expected] of Object.entries(flags)) {
    const { stdout } = run(...words(`${command} --help`.trim()));
    assertHasAll(
      [...stdout.matchAll(/^ {2}(?:-\w, )?--([\w-]+)/gm)].map(match => match[1]),
      words(`${expected} help`),
    );
  }
});

test('JSON fields', () => {
  const { elapsedMs, ...result } = folderWith({
    a: gxl({ n: { x: 1 } }),
    b: gxl({ v: { x: 3 } }, [['v', 'v']]),
  }).json('a', 'b');
  const row = (element, kind, count = 0) => ({ element, kind, count, cost: count });
  assert.ok(elapsedMs > 0);
  const expected = {
    distance: 2,
    lowerBound: 2,
    optimal: true,
    costs: 'default',
    method: 'auto',
    ending: 'finished',
    notes: [],
    operations: [
      {
        ...{ element: 'node', kind: 'substitute', from: 'n', to: 'v', cost: 1, fromIndex: 0, toIndex: 0 },
        terms: [
          {
            name: 'attributes',
            cost: 1,
            expression: '2 * nodeCost * meanDifference(a, b)',
            values: [{ name: 'nodeCost', value: 1 }],
          },
        ],
        changes: [{ name: 'x', from: 1, to: 3 }],
      },
      {
        ...{
          element: 'edge',
          kind: 'insert',
          from: null,
          to: { source: 'v', target: 'v' },
          cost: 1,
          fromIndex: null,
          toIndex: 0,
        },
        terms: [
          { name: 'insert', cost: 1, expression: 'edgeCost', values: [{ name: 'edgeCost', value: 1 }] },
        ],
        changes: [],
      },
    ],
    breakdown: {
      byKind: [
        row('node', 'substitute', 1),
        row('node', 'delete'),
        row('node', 'insert'),
        row('edge', 'substitute'),
        row('edge', 'delete'),
        row('edge', 'insert', 1),
      ],
      byTerm: [
        { ...row('node', 'substitute', 1), term: 'attributes' },
        { ...row('edge', 'insert', 1), term: 'insert' },
      ],
    },
    graphChanges: [],
    identical: false,
  };
  assert.deepEqual(knownPart(result, expected), expected);
});

test('library exports', async () => {
  assertHasAll(
    Object.keys(library),
    words('InputError METHODS compare exportProgram readGraph readGraphFile'),
  );
  const graphs = [await library.readGraphFile(before), library.readGraph(readFileSync(after))];
  const results = [
    await library.compare(...graphs, { costs: 'unit' }),
    await library.compare(before, after, { costs: 'unit', method: 'oriented' }),
  ];
  assert.deepEqual(
    results.map(({ distance }) => distance),
    [5, 5],
  );
  assert.match(await library.exportProgram(...graphs, 'oriented'), /^Minimize$/m);
  assert.throws(
    () => library.readGraph('<gxl>'),
    error => error instanceof library.InputError && error.fault.line === 1,
  );
  await assert.rejects(library.compare(before, 'nope'), library.InputError);
});

test('a cost file that uses every feature', () => {
  const node = (x, word, more) => ({ x, 'odd name': 2 * x, word, t0: 'p', t1: word, layout: x, ...more });
  const { json } = folderWith({
    a: gxl({ n: node(1, 'abc'), gone: node(1, 'abc', { locked: true }) }, [['n', 'n', { w: 2 }]]),
    b: gxl({ n: node(4, 'bcad', { extra: '7' }) }, [['n', 'n', { w: 3 }]]),
  });
  const { operations } = json('a', 'b', '--costs', path.join(__dirname, 'fixtures/every-feature.json'));
  assert.deepEqual(
    operations.map(({ terms }) => Object.fromEntries(terms.map(({ name, cost }) => [name, cost]))),
    [
      { arithmetic: 12, logic: 3, rounding: 6, reals: 16, texts: 8, optional: 8, bags: 2, whole: 1 },
      { delete: 100 },
      { substitute: 0.5 },
    ],
  );
  assert.ok(!operations[0].changes.some(({ name }) => name === 'layout'));
});
