import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { METHODS } from '../../src/solver/solver';
import { CLI, folderWith } from '../support/command-line';
import { randomGraph, tangle } from '../support/graphs';
import { gxl } from '../support/gxl';

const pair = {
  'a.gxl': gxl({ p: { name: 'one', size: 1 }, q: { name: 'two' } }, [['p', 'q']]),
  'b.gxl': gxl({ r: { name: 'one', size: 3 }, q: { name: 'two' }, s: { name: 'new\u009b31m' } }, [
    ['r', 'q'],
  ]),
};

test('prints the changes only, old and new values, and totals', () => {
  const { stdout, status } = folderWith(pair).run('a.gxl', 'b.gxl');
  assert.equal(status, 0);
  assert.equal(
    stdout.replace(/[\d.]+ ms/, 'TIME'),
    `--- a.gxl
+++ b.gxl

1 node added, 1 changed.

+ node new\\u009b31m
~ node one
    size: 1 → 3

Operation        Count  Cost  By term
node substitute  1      0.5   attributes 0.5
node insert      1      1

Distance 1.5, proven optimal
Costs default, method auto, TIME, 2 elements unchanged
To pair nodes by their names and leave layout out, use --costs fitted.
`,
  );
});

test('--exit-code says whether the graphs differ, at no cost too', () => {
  const { run } = folderWith({ ...pair, 'c.gxl': pair['a.gxl'].replace('one', 'uno') });
  const statuses = [['b.gxl'], ['a.gxl'], ['c.gxl', '--costs', 'structure']].map(
    rest => run('a.gxl', ...rest, '--exit-code').status,
  );
  assert.deepEqual(statuses, [1, 0, 1]);
});

/** A tangle without loops and parallel edges, which `jh` does not take. */
function simpleTangle(seed) {
  const [nodes, edges] = randomGraph(seed, 40, 130, 0);
  const byEnds = new Map(edges.map(edge => [edge.slice(0, 2).sort().join(), edge]));
  return gxl(
    nodes,
    [...byEnds.values()].filter(([from, to]) => from !== to),
  );
}

for (const method of METHODS) {
  test(`--method ${method} finds the distance`, () => {
    const result = folderWith(pair).json('a.gxl', 'b.gxl', '--method', method);
    assert.deepEqual([result.method, result.distance, result.optimal], [method, 1.5, true]);
  });

  test(`--method ${method} ends at the time limit with a path and a bound`, () => {
    const result = folderWith({ a: simpleTangle(1), b: simpleTangle(2) }).json(
      'a',
      'b',
      '--method',
      method,
      '--time-limit',
      '0.3',
    );
    assert.equal(result.optimal, false);
    assert.ok(result.lowerBound < result.distance);
    assert.equal(
      result.operations.reduce((sum, { cost }) => sum + cost, 0),
      result.distance,
    );
  });
}

const TROUBLE = [
  ['a missing file', {}, ['a.gxl', 'nope.gxl'], /nope\.gxl: There is no such file/],
  ['a folder', {}, ['a.gxl', '.'], /This is a folder/],
  [
    'broken XML',
    { x: '<gxl>\n<graph>\n</gxl>' },
    ['a.gxl', 'x'],
    /x:3:1: Broken XML: found <\/gxl> where <\/graph> is due/,
  ],
  [
    'an edge to a missing node',
    { x: gxl({ a: {} }, [['a', 'z']]) },
    ['x', 'a.gxl'],
    /x:3:20: .*missing node.*"z"/,
  ],
  [
    'a bad cost file',
    { 'graph-costs.json': '{\n"node": { "delete": "1 +" } }' },
    ['a.gxl', 'b.gxl'],
    /graph-costs\.json:2:24: In "1 \+"/,
  ],
  [
    'cost files in a circle',
    { 'c.json': '{"extends":"c.json"}' },
    ['a.gxl', 'b.gxl', '--costs', 'c.json'],
    /c\.json:1:12: .*circle/,
  ],
  ['an unknown preset', {}, ['a.gxl', 'b.gxl', '--costs', 'grek'], /no such cost file or preset.*grec/],
  ['an unknown parameter', {}, ['a.gxl', 'b.gxl', '--set', 'beta=1'], /no parameter "beta"/],
  [
    'a preset that does not fit',
    {},
    ['a.gxl', 'b.gxl', '--costs', 'letter-high'],
    /a\.x - b\.x.*node "p".*no attribute "x"/,
  ],
  [
    'a method that does not apply',
    { x: 'digraph { a -> b }' },
    ['x', 'x', '--method', 'jh'],
    /jh does not apply.*directed/,
  ],
  ['a bad flag', {}, ['a.gxl', 'b.gxl', '--time-limit', 'soon'], /number of seconds/],
  [
    'an output that cannot be written',
    {},
    ['a.gxl', 'b.gxl', '--export-lp', 'no/x.lp'],
    /no\/x\.lp: There is no such file or folder/,
  ],
];
for (const [name, files, words, message] of TROUBLE) {
  test(`${name} is trouble, with its cause and no stack trace`, () => {
    const { status, stderr, stdout } = folderWith({ ...pair, ...files }).run(...words);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /\n\s+at /);
  });
}

test('the costs are the flag, else the nearest cost file upward from the first file', () => {
  const { json } = folderWith({
    'graph-costs.json': '{ "extends": "base/costs.json" }',
    'base/costs.json': '// Dear nodes\n{ "extends": "unit", "parameters": { "nodeCost": 10 } }',
    'deep/er/a.gxl': pair['a.gxl'],
    'b.gxl': pair['b.gxl'],
  });
  assert.equal(json('deep/er/a.gxl', 'b.gxl').distance, 20);
  assert.equal(json('deep/er/a.gxl', 'b.gxl', '--set', 'nodeCost=3').distance, 6);
  assert.equal(json('deep/er/a.gxl', 'b.gxl', '--costs', 'unit').distance, 2);
});

test('writes an LP file and a page, and leaves nothing else', () => {
  const { run, cwd } = folderWith(pair);
  run('a.gxl', 'b.gxl', '--export-lp', 'x.lp', '--method', 'blp');
  run('a.gxl', 'b.gxl', '--html', 'x.html');
  assert.deepEqual(readdirSync(cwd), ['a.gxl', 'b.gxl', 'x.html', 'x.lp']);
  assert.match(readFileSync(path.join(cwd, 'x.lp'), 'utf8'), /Minimize[^]* y_0_0[^]*End/);
});

test('batch keeps the order of its table, and goes on after a failed row', () => {
  const table =
    '\ufeffNote\t A \tb\tCosts\r\nx\t../a.gxl\t..\\b.gxl\tUnit\r\n\t\t\t\r\nx\t../a.gxl\tnope\t\r\nx\t../a.gxl\t../b.gxl\t\r\n';
  const { stdout, stderr, status } = folderWith({ ...pair, 'sub/pairs.tsv': table }).run(
    'batch',
    'sub/pairs.tsv',
    '--json',
  );
  const rows = stdout
    .trim()
    .split('\n')
    .map(line => JSON.parse(line));
  assert.deepEqual(
    rows.map(row => row.distance ?? row.error),
    [2, `${path.join('sub', 'nope')}: There is no such file or folder.`, 1.5],
  );
  assert.match(stderr, /pairs\.tsv:4: /);
  assert.equal(status, 2);
});

test('Ctrl+C gives the best path so far', { skip: process.platform === 'win32' }, async () => {
  // Only a terminal is told of the search's progress.
  const { cwd } = folderWith({ a: tangle(1), b: tangle(2), 'terminal.cjs': 'process.stderr.isTTY = true;' });
  const child = spawn(process.execPath, ['-r', './terminal.cjs', CLI, 'a', 'b', '--json'], { cwd });
  let output = '';
  child.stdout.on('data', data => (output += data));
  child.stderr.on('data', data => data.includes('Ctrl+C stops') && !child.killed && child.kill('SIGINT'));
  await once(child, 'close');
  assert.equal(JSON.parse(output).ending, 'cancelled');
});
