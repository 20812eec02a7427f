import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { CLI, folderWith } from '../support/command-line';
import { nodes, TEN_A_NODE } from '../support/counted-nodes';

const { cwd, env, run } = folderWith({
  'set/graph-costs.json': TEN_A_NODE,
  'set/a.gxl': nodes(1),
  'set/b.gxl': nodes(2),
  '-': nodes(9),
  // Says when the command has had some input, and asks for more.
  'reads.cjs': `
    const fs = require('node:fs');
    const { readSync } = fs;
    let bytes = 0;
    fs.readSync = (file, ...rest) => {
      if (file === 0 && bytes) fs.writeSync(2, '.');
      const count = readSync(file, ...rest);
      if (file === 0) bytes += count;
      return count;
    };`,
});
const piped = (input, ...words) =>
  spawnSync(process.execPath, [CLI, ...words], { cwd, env, input, encoding: 'utf8' });

test('either graph may be "-", under the costs beside the other', () => {
  assert.match(piped(nodes(3), '-', 'set/a.gxl').stdout, /^--- standard input$[^]*^Distance 20,/m);
  assert.match(piped(Buffer.from(`\ufeff${nodes(4)}`, 'utf16le'), 'set/a.gxl', '-').stdout, /^Distance 30,/m);
  assert.match(piped(nodes(3), '-', '-').stdout, /^Distance 0,/m);
  assert.match(run('set/a.gxl', './-').stdout, /^Distance 80,/m);
});

test('a fault in it is placed, and no input is no graph', () => {
  assert.match(piped('<gxl>\n<graph>', '-', 'set/a.gxl').stderr, /standard input:2:/);
  const { status, stderr } = piped('', '-', 'set/a.gxl');
  assert.match(stderr, /standard input.*empty/);
  assert.equal(status, 2);
});

test('a slow writer is waited for', async () => {
  const child = spawn(process.execPath, ['-r', './reads.cjs', CLI, '-', 'set/a.gxl'], { cwd, env });
  const graph = nodes(5);
  child.stdin.write(graph.slice(0, 50));
  await once(child.stderr, 'readable');
  child.stdin.end(graph.slice(50));
  assert.match(await text(child.stdout), /^Distance 40,/m);
});

test(
  "a shell's <(…) and the null device do not hide the cost file",
  { skip: process.platform === 'win32' },
  () => {
    const line = '"$0" "$1" <(cat set/b.gxl) set/a.gxl --html piped.html';
    assert.match(
      spawnSync('bash', ['-c', line, process.execPath, CLI], { cwd, encoding: 'utf8' }).stdout,
      /^Distance 10,/m,
    );
    assert.match(run('/dev/null', 'set/b.gxl').stdout, /^Distance 20,/m);
  },
);

test('a table of pairs, a shard and a query may be "-"', () => {
  assert.match(
    piped('a\tb\nset/a.gxl\tset/b.gxl\n', 'batch', '-').stdout,
    /^set\/a\.gxl\tset\/b\.gxl\t10\t/m,
  );
  const shard = part => run('matrix', 'set', '--shard', part).stdout;
  run('matrix', 'set', '--shard', '1/2', '--output', 'first.csv');
  assert.equal(piped(shard('2/2'), 'merge', 'first.csv', '-').stdout, run('matrix', 'set').stdout);
  assert.match(piped(nodes(4), 'nearest', '-', 'set').stdout, /^standard input +b\.gxl +20$/m);
});

test('a report is not written to a file named "-"', () => {
  for (const flag of ['--markdown', '--html', '--svg']) {
    const { status, stderr } = run('set/a.gxl', 'set/b.gxl', flag, '-');
    assert.equal(status, 2);
    assert.match(stderr, /A report needs a file/);
  }
});
