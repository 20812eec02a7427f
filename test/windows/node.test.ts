// The command line and the library on Windows' Node, under Wine. Results must be those of this system's Node.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../scripts/programs';
import { runWindowsNode, windowsPath } from '../../scripts/wine';
import { CLI, EXAMPLES, folderWith } from '../support/command-line';
import { nodes, TEN_A_NODE } from '../support/counted-nodes';
import { tangle } from '../support/graphs';

const { cwd, write, run, json } = folderWith({
  'my sét/graph-costs.json': '{\r\n"extends": "..\\\\base.json"\r\n}\r\n',
  'base.json': TEN_A_NODE,
  'my sét/deep/one.gxl': nodes(1),
  'my sét/deep/three.GXL': `\ufeff${nodes(3).replaceAll('\n', '\r\n')}`,
  'hard-1.gxl': tangle(1),
  'hard-2.gxl': tangle(2),
});
cpSync(EXAMPLES, cwd, { recursive: true });
cpSync(path.join(ROOT, 'test/process/fixtures/first-release'), path.join(cwd, 'stored'), { recursive: true });
const [ONE, THREE] = ['my sét\\deep\\one.gxl', 'my sét\\deep\\three.GXL'];
const read = name => readFileSync(path.join(cwd, name), 'utf8');

function node(words, input?) {
  const { status, stdout, stderr } = runWindowsNode(words, { cwd, input });
  assert.equal(status, 0, stderr);
  return stdout;
}

const onWindows = (...words) => node([windowsPath(CLI), ...words]);

test("it is Windows' Node", () => assert.equal(node(['-p', 'process.platform']).trim(), 'win32'));

for (const method of ['auto', 'oriented', 'astar']) {
  test(`${method} proves the same distance`, () => {
    const flags = ['--method', method, '--costs', 'unit'];
    const { distance, optimal } = JSON.parse(
      onWindows('services\\before.gxl', 'services\\after.gxl', ...flags, '--json'),
    );
    assert.deepEqual(
      [distance, optimal],
      [json('services/before.gxl', 'services/after.gxl', ...flags).distance, true],
    );
  });
}

test('a hard pair ends at its time limit on two threads, with a bound', () => {
  const { ending, lowerBound, distance } = JSON.parse(
    onWindows('hard-1.gxl', 'hard-2.gxl', '--threads', '2', '--time-limit', '3', '--json'),
  );
  assert.equal(ending, 'time-limit');
  assert.ok(lowerBound < distance);
});

test('the cost file is found above backslashes, drives, spaces and accents', () => {
  assert.match(onWindows(ONE, THREE), /^Distance 20,/m);
  assert.match(onWindows(`${windowsPath(cwd)}\\${ONE}`, THREE), /^Distance 20,/m);
  assert.match(onWindows('NUL', THREE), /^Distance 30,/m);
  assert.match(
    node([windowsPath(CLI), '-', ONE], Buffer.from(`\ufeff${nodes(5)}`, 'utf16le')),
    /^Distance 40,/m,
  );
});

test("the driver takes Git for Windows' arguments", () => {
  write('temp/one.gxl', nodes(4));
  const [name, hash] = ['my sét/deep/one.gxl', '0'.repeat(40)];
  const copy = `Z:${cwd}/temp/one.gxl`;
  assert.match(onWindows('git-driver', name, copy, hash, '100644', name, hash, '100644'), /^Distance 30,/m);
  assert.match(onWindows('git-driver', name, 'nul', '.', '.', copy, hash, '100644'), /^Distance 40,/m);
});

test('bad input is named, with status 2', () => {
  const { status, stderr } = runWindowsNode([windowsPath(CLI), 'shapes', 'C:\\lost.gxl'], { cwd });
  assert.match(stderr, /shapes: .*folder/);
  assert.equal(status, 2);
});

test('a page and a program replace the files that are there', () => {
  for (const name of ['diff.html', 'pair.lp']) write(name, 'old');
  onWindows(ONE, THREE, '--html', 'diff.html');
  onWindows(ONE, THREE, '--export-lp', 'pair.lp');
  assert.match(read('diff.html'), /^<!doctype html>/i);
  assert.match(read('pair.lp'), /^Minimize$/m);
});

test('batch, matrix, nearest and tune print the same', () => {
  for (const line of [
    'batch pairs.tsv',
    'matrix shapes',
    'nearest shapes/shapes.cxl',
    'tune shapes/shapes.cxl --trials 3',
  ]) {
    assert.equal(onWindows(...line.replaceAll('/', '\\').split(' ')), run(...line.split(' ')).stdout);
  }
});

test('a cache and a shard from another system are used', () => {
  const cached = () => readdirSync(path.join(cwd, 'stored/cache'), { recursive: true }).length;
  const before = cached();
  onWindows(
    'matrix',
    'stored\\graphs.cxl',
    '--cache',
    'stored\\cache',
    '--shard',
    '2/2',
    '--output',
    'part.csv',
  );
  assert.equal(onWindows('merge', 'stored\\shard-1.csv', 'part.csv'), read('stored/matrix-graph-costs.csv'));
  assert.equal(cached(), before);
});

test('the library compares paths and graphs, and lets the process end', () => {
  write(
    'program.cjs',
    `const { compare, readGraph } = require(process.argv[2]);
    Promise.all([
      compare(process.argv[3], process.argv[4]),
      compare(readGraph('graph { a }'), readGraph('graph { a -- b }'), { costs: 'unit', method: 'blp' }),
    ]).then(results => console.log(results.map(({ distance }) => distance).join()));`,
  );
  assert.equal(
    node(['program.cjs', windowsPath(path.join(ROOT, 'dist/node/library.js')), ONE, THREE]).trim(),
    '20,2',
  );
});
