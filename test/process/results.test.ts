// Distances and maps on their way to other programs.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { ROOT } from '../../scripts/programs';
import { audit, compare, distanceMatrix, InputError, nearest, readGraph } from '../../src/library';
import { CLI, folderWith } from '../support/command-line';
import { chainOf } from '../support/labelled-set';
import { needsPython } from '../support/oracles';

const WORDS = {
  'rows/1.gxl': 'AB',
  'rows/2.gxl': 'BA',
  'rows/3.gxl': 'CCC',
  'columns/4.gxl': 'ABC',
  'columns/5.gxl': 'B',
};
const FILES = {
  ...Object.fromEntries(Object.entries(WORDS).map(([name, word]) => [name, chainOf(word)])),
  'columns/graph-costs.json': '{ "extends": "unit", "node": { "insert": 2 } }',
};
const RECTANGLE = ',4.gxl,5.gxl\n1.gxl,3,2\n2.gxl,3,2\n3.gxl,2,5\n';
const nodeLink = word => ({
  nodes: [...word].map((kind, id) => ({ id, kind })),
  links: [...word].slice(1).map((_, at) => ({ source: at, target: at + 1 })),
});

test("a rectangle runs from rows to columns under the columns' costs, and its shards merge", () => {
  const { run, write, cwd } = folderWith(FILES);
  const matrix = (...words) => run('matrix', 'rows', '--against', 'columns', ...words).stdout;
  for (const part of [1, 2]) write(`${part}.csv`, matrix('--shard', `${part}/2`, '--no-cache'));
  assert.deepEqual([matrix(), run('merge', '1.csv', '2.csv').stdout], [RECTANGLE, RECTANGLE]);
  assert.match(run('merge', '2.csv').stderr, /A shard is missing/);
  const cached = () => readdirSync(path.join(cwd, '.cache'), { recursive: true });
  const before = cached();
  assert.deepEqual([matrix(), cached()], [RECTANGLE, before]);
});

test('node maps cost their distances, and come whole from the cache and from shards', () => {
  const { run, cwd } = folderWith(FILES);
  const maps = (...words) => {
    run('matrix', ...words, '--maps', 'maps.jsonl');
    return readFileSync(path.join(cwd, 'maps.jsonl'), 'utf8').trim().split('\n');
  };
  const lines = maps('rows', '--against', 'columns');
  assert.equal(lines.length, 6);
  for (const { a, b, distance, map } of lines.map(line => JSON.parse(line))) {
    const [p, q] = [WORDS[`rows/${a}`], WORDS[`columns/${b}`]];
    const pairs = map.map(pair => pair.map(id => id && Number(id.slice(1))));
    const to = new Map(pairs);
    const kept = [...p].filter(
      (_, at) =>
        at && ![to.get(at), to.get(at - 1)].includes(null) && Math.abs(to.get(at) - to.get(at - 1)) === 1,
    );
    const nodes = pairs.reduce((sum, [i, k]) => sum + (i === null ? 2 : Number(p[i] !== q[k])), 0);
    assert.equal(nodes + p.length + q.length - 2 - 2 * kept.length, distance, `${a} ${b}`);
  }
  const cached = () => readdirSync(path.join(cwd, '.cache'), { recursive: true });
  const before = cached();
  appendFileSync(
    path.join(
      cwd,
      '.cache',
      before.find(name => name.endsWith('.maps')),
    ),
    '[1,2,',
  );
  assert.deepEqual([maps('rows', '--against', 'columns'), cached()], [lines, before]);
  const whole = maps('rows');
  assert.deepEqual(
    [whole.length, ['1/2', '2/2'].flatMap(shard => maps('rows', '--shard', shard)).sort()],
    [9, whole.sort()],
  );
});

test('a stream answers each line before the next comes, and goes on after a bad one', async () => {
  const { cwd } = folderWith(FILES);
  const child = spawn(process.execPath, [CLI, 'batch', '--stream', '--costs', 'unit'], { cwd });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  const ask = async line => {
    child.stdin.write(`${typeof line === 'string' ? line : JSON.stringify(line)}\r\n`);
    return JSON.parse((await answers.next()).value);
  };
  try {
    const { distance, id, b } = await ask({ id: 7, a: nodeLink('A\u2028'), b: 'columns/4.gxl' });
    assert.deepEqual([distance, id, b], [3, 7, 'columns/4.gxl']);
    for (const [line, error] of [
      ['{"a": ', /Broken JSON/],
      ['[1]', /Broken JSON/],
      [{ cost: 'unit' }, /Did you mean "costs"/],
      [{ a: nodeLink('A') }, /"b" must be a path or a node-link object/],
      [{ a: 'gone.gxl', b: nodeLink('A') }, /gone\.gxl: There is no such file/],
      [{ a: nodeLink('A'), b: nodeLink('A'), costs: 'none' }, /no such cost file or preset/],
    ])
      assert.match((await ask(line)).error, error);
    child.stdin.write('{ "id": 1152921504606846977 }\n');
    assert.match((await answers.next()).value, /"id":1152921504606846977}$/);
    const asPythonWrites = x => `{"nodes": [{"id": 0, "x": ${x}, "y": NaN}], "edges": []}`;
    assert.equal(
      (await ask(`{"a": ${asPythonWrites('9007199254740993')}, "b": ${asPythonWrites('9007199254740992')}}`))
        .distance,
      1,
    );
    const costs = {
      extends: 'unit',
      node: { insert: 0, substitute: 'a == b ? 0 : Infinity' },
      edge: { insert: 0 },
    };
    assert.equal((await ask({ a: nodeLink('CB'), b: nodeLink('ABCD'), costs })).distance, 0);
  } finally {
    child.stdin.end();
  }
  assert.deepEqual(await once(child, 'exit'), [2, null]);
});

test('the library takes graphs and costs as objects', async () => {
  const costs = { extends: 'unit', node: { insert: 2 } };
  const rows = [nodeLink('AB'), readGraph(chainOf('BA')), { graph: nodeLink('CCC'), name: 'third' }];
  const { names, columns, distances } = await distanceMatrix(rows, {
    against: ['ABC', 'B'].map(nodeLink),
    costs,
  });
  assert.deepEqual(
    [names, columns, distances.map(row => [...row])],
    [
      ['graphs[0]', 'graphs[1]', 'third'],
      ['against[0]', 'against[1]'],
      [
        [3, 2],
        [3, 2],
        [2, 5],
      ],
    ],
  );
  assert.equal((await compare(nodeLink('AB'), nodeLink('ABC'), { costs })).distance, 3);
  assert.deepEqual((await audit(rows)).duplicates, [['graphs[0]', 'graphs[1]']]);
  const classed = ['AA', 'AAA', 'BB'].map(word => ({ graph: nodeLink(word), class: word[0] }));
  assert.deepEqual((await nearest(classed)).accuracy.confusion, [
    [2, 0],
    [1, 0],
  ]);
});

test('the library names a wrong argument', async () => {
  const graph = nodeLink('A');
  for (const [call, message] of [
    [() => distanceMatrix([graph, 5]), /"graphs\[1\]" must be a path, .* but is 5/],
    [() => distanceMatrix([]), /at least one/],
    [() => nearest(graph, { neighbours: 3 }), /"references" must be a path/],
    [() => nearest(graph, graph, { method: 'fast' }), /"method" must be one of auto/],
    [() => compare(graph, Promise.resolve(graph)), /second graph .* needs an await/],
    [() => compare(graph, graph, 'unit'), /options must be an object/],
    [() => compare(graph, graph, { costs: 5 }), /"costs" must be/],
    [() => compare(graph, graph, { costs: { nodes: {} } }), /Unknown field "nodes"/],
    [() => compare(graph, graph, { parameters: { nodeCost: '2' } }), /object of numbers/],
    [() => compare({ ...readGraph('graph { a }'), edges: [{ source: 'a' }] }, graph), /indices of its nodes/],
    [async () => readGraph(graph), /must be text or bytes/],
  ])
    await assert.rejects(call, error => error instanceof InputError && message.test(error.message));
});

const { python, skip } = needsPython('networkx');

test("the manual's recipe runs", { skip }, context => {
  const [, recipe] = /```python\n([^]*?)```/.exec(readFileSync(path.join(ROOT, 'docs/data-sets.md'), 'utf8'));
  const { cwd, env, write } = folderWith({ 'bin/.keep': '' });
  symlinkSync(CLI, path.join(cwd, 'bin/graph-diff'));
  const PATH = `${path.join(cwd, 'bin')}${path.delimiter}${env.PATH}`;
  const expectOutput = (program, expected) => {
    write('recipe.py', program);
    const { stdout, stderr } = spawnSync(python, ['recipe.py'], {
      cwd,
      env: { ...env, PATH },
      encoding: 'utf8',
    });
    assert.equal(stdout, expected, stderr);
  };
  const upToTheModel = recipe.replace(/from sklearn.*/, '').split('model =')[0];
  expectOutput(`${upToTheModel}print(distances(test[1:], train[3:]))`, '[[6, 2, 2]]\n');
  if (spawnSync(python, ['-c', 'import sklearn']).status === 0) expectOutput(recipe, "['ring' 'star']\n");
  else context.diagnostic('The last three lines were not run: they need scikit-learn.');
});
