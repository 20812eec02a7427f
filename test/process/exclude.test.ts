import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { matchesGlob } from '../../src/graph/glob';
import { folderWith } from '../support/command-line';
import { gxl } from '../support/gxl';

const costs = fields => JSON.stringify({ extends: 'fitted', ...fields });
const NO_TESTS = { exclude: { node: 'matches(a.name, "test_*")' } };

test('a glob fits the whole text', () => {
  for (const [text, glob, expected] of [
    ['test_a', 'test_*', true],
    ['my_test_a', 'test_*', false],
    ['a.b', 'a?b', true],
    ['axb', 'a.b', false],
    ['😀', '?', true],
    ['a*', 'a\\*', true],
    ['ab', 'a\\*', false],
    ['abcbd', '*b?', true],
    ['', '*', true],
    ['a'.repeat(200), `${'*a'.repeat(30)}b`, false],
  ])
    assert.equal(matchesGlob(text, glob), expected, `${text} ${glob}`);
});

test('excluded nodes take their edges along, and the verdict counts both', () => {
  const { run, json, write } = folderWith({
    'graph-costs.json': costs(NO_TESTS),
    'a.dot': 'digraph { test_a -> app; app -> db; app -> log [kind=debug] }',
    'b.dot': 'digraph { test_b -> app; test_c -> db; app -> db; log }',
  });
  assert.match(
    run('a.dot', 'b.dot').stdout,
    /1 edge removed[^]*Left out: 1 node and 1 edge before, 2 nodes and 2 edges after/,
  );
  write(
    'graph-costs.json',
    costs({ exclude: { ...NO_TESTS.exclude, edge: 'a.weight > 3 || a.kind == "x"' } }),
  );
  assert.deepEqual(json('a.dot', 'b.dot').unmatched, ['exclude edge a.weight > 3 || a.kind == "x"']);
  write(
    'graph-costs.json',
    costs({ exclude: { ...NO_TESTS.exclude, edge: 'a.role == "x" || a.kind == "debug"' } }),
  );
  const { identical, notes } = json('a.dot', 'b.dot');
  assert.deepEqual({ identical, notes }, { identical: true, notes: [] });
  write('graph-costs.json', costs({ exclude: { node: 'a.name > 3' } }));
  assert.match(
    run('a.dot', 'b.dot').stderr,
    /graph-costs.json:1:\d+: The test "a.name > 3" fails for "test_a"/,
  );
});

test('exclusion keeps the blocks of a text apart', () => {
  const text = (...bodies) => bodies.map(body => `\`\`\`mermaid\nflowchart LR\n${body}\n\`\`\`\n`).join('\n');
  const { json } = folderWith({
    'graph-costs.json': costs(NO_TESTS),
    'a.md': text('test_a --> test_b --> test_c', 'app --> db'),
    'b.md': text('test_a --> test_d', 'app --> db --> disk'),
  });
  const { distance, excluded } = json('a.md', 'b.md');
  assert.deepEqual(excluded, [
    { nodes: 3, edges: 2 },
    { nodes: 2, edges: 1 },
  ]);
  assert.equal(distance, 3, 'a node, its edge and its place in the block');
});

test('ignore takes globs, and one that matches nothing gets a note', () => {
  const { json } = folderWith({
    'graph-costs.json': costs({ ignore: ['Metric.*', 'Metrik.*'] }),
    'a.gxl': gxl({ n: { name: 'main', 'Metric.LOC': 1, 'Metric.McCabe': 2 } }),
    'b.gxl': gxl({ n: { name: 'main', 'Metric.LOC': 5 } }),
  });
  const { identical, notes } = json('a.gxl', 'b.gxl');
  assert.ok(identical);
  assert.deepEqual(notes, [`The cost file's ignore "Metrik.*" matches nothing.`]);
});

test('a matrix leaves excluded elements out, and a merge keeps them', () => {
  const { run, cwd } = folderWith({
    'graph-costs.json': JSON.stringify({ extends: 'unit', ...NO_TESTS }),
    'set/a.dot': 'digraph { test_a -> app; app -> db }',
    'set/b.dot': 'digraph { app -> db }',
    'fitted.json': costs(NO_TESTS),
    'base.dot': 'digraph { test_a -> app; app -> db }',
    'ours.dot': 'digraph { test_a -> app; app -> db; app -> cache }',
    'theirs.dot': 'digraph { test_a -> app; test_b -> db; app -> db }',
  });
  assert.match(run('matrix', 'set').stdout, /a\.dot,0,0/);
  const merged = run('git-merge-driver', '--costs', 'fitted.json', 'base.dot', 'ours.dot', 'theirs.dot');
  assert.equal(merged.status, 0, merged.stderr);
  const text = readFileSync(path.join(cwd, 'ours.dot'), 'utf8');
  for (const edge of ['test_a -> app', 'test_b -> db', 'app -> cache']) assert.ok(text.includes(edge), text);
});
