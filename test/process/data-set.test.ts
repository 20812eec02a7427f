import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { saveParameters } from '../../src/cli/save-costs';
import { diskFiles } from '../../src/runtime/files';
import { findCosts } from '../../src/runtime/find-costs';
import { CLI, EXAMPLES, folderWith } from '../support/command-line';
import { eventually } from '../support/eventually';
import { dots, tangle } from '../support/graphs';
import { gxl } from '../support/gxl';
import { needsProgram } from '../support/oracles';

const shapes = path.join(EXAMPLES, 'shapes');

function cacheFiles(cwd) {
  const folder = path.join(cwd, '.cache');
  return readdirSync(folder, { recursive: true })
    .filter(name => name.endsWith('.cells'))
    .map(name => path.join(folder, name));
}

const cachedCells = cwd =>
  cacheFiles(cwd).reduce((sum, file) => sum + Math.floor(statSync(file).size / 32), 0);

test('matrix writes names that stay text, follows costs that are not symmetric, and goes on past a bad file', () => {
  const { stdout, stderr, status } = folderWith({
    '=1+1.gxl': dots(1),
    'a,"b".GXL': dots(3),
    'bad.gxl': '<gxl><graph>\n<node/></graph></gxl>',
    'graph-costs.json': '{ "node": { "delete": 5 } }',
  }).run('matrix', '.');
  assert.equal(stdout, `,'=1+1.gxl,"a,""b"".GXL"\n'=1+1.gxl,0,2\n"a,""b"".GXL",10,0\n`);
  assert.match(stderr, /bad\.gxl:2:1: The node has no id/);
  assert.equal(status, 2);
});

test('editing one graph computes one row and one column again, and other costs everything', () => {
  const { run, write, cwd } = folderWith(
    Object.fromEntries([1, 2, 3, 4, 5].map(count => [`${count}.gxl`, dots(count)])),
  );
  run('matrix', '.');
  assert.equal(cachedCells(cwd), 25);
  write('2.gxl', dots(9));
  assert.match(run('matrix', '.').stdout, /^2\.gxl,8,0,6,5,4$/m);
  assert.equal(cachedCells(cwd), 25 + 9);
  assert.match(run('matrix', '.', '--set', 'nodeCost=2').stdout, /^2\.gxl,16,0,12,10,8$/m);
});

test('a killed matrix resumes with every finished pair, even after a torn write', async () => {
  const { cwd, env, run } = folderWith({
    '1.gxl': dots(1),
    '2.gxl': dots(2),
    '3.gxl': tangle(1),
    '4.gxl': tangle(2),
  });
  const child = spawn(process.execPath, [CLI, 'matrix', '.', '--threads', '1'], { cwd, env });
  // The one hard pair keeps it from finishing. No cell is written twice, so the count below shows the resuming.
  await eventually(() => assert.ok(cachedCells(cwd) > 0));
  child.kill('SIGKILL');
  await once(child, 'close');
  appendFileSync(cacheFiles(cwd)[0], 'torn');
  const { stdout, stderr } = run('matrix', '.', '--time-limit', '0.1');
  assert.equal(cachedCells(cwd), 16);
  assert.match(stdout, /^1\.gxl,0,1,169,169$/m);
  assert.match(stderr, /Not proven optimal: 2 distances/);
});

test('GNU parallel spreads a matrix over shards that merge to the whole', needsProgram('parallel'), () => {
  const { run, spawn } = folderWith();
  const spread = spawn(
    'parallel',
    '-q',
    process.execPath,
    CLI,
    'matrix',
    shapes,
    '--no-cache',
    '--threads',
    '1',
    '--shard',
    '{}/3',
    '-o',
    '{}.csv',
    ':::',
    '1',
    '2',
    '3',
  );
  assert.equal(spread.status, 0, spread.stderr);
  assert.equal(run('merge', '1.csv', '2.csv', '3.csv').stdout, run('matrix', shapes).stdout);
  assert.match(run('merge', '1.csv', '3.csv').stderr, /A shard is missing/);
});

test('nearest reports accuracy, near duplicates and graphs beside another class', () => {
  const { json } = folderWith({
    'few/1.gxl': dots(1),
    'few/2.gxl': dots(1),
    'few/3.gxl': dots(17),
    'many/4.gxl': dots(20),
    'many/5.gxl': dots(24),
  });
  const { accuracy, nearDuplicates, otherClass } = json('nearest', '.');
  assert.deepEqual(accuracy, {
    correct: 3,
    total: 5,
    exact: 5,
    classes: ['few', 'many'],
    confusion: [
      [2, 1],
      [1, 1],
    ],
  });
  assert.deepEqual(nearDuplicates, [{ a: 'few/1.gxl', b: 'few/2.gxl', distance: 0 }]);
  assert.deepEqual(
    otherClass.map(({ a }) => a),
    ['few/3.gxl', 'many/4.gxl'],
  );
  assert.deepEqual(
    json('nearest', 'many/4.gxl', '.', '-k', '2').queries[0].nearest.map(({ distance }) => distance),
    [3, 4],
  );
});

test('tune finds the attribute that tells the classes apart, tests on unseen graphs, and saves', () => {
  const files = Array.from({ length: 18 }, (_, at) => [
    `class${at % 2}/${at}.gxl`,
    gxl({ n: { signal: at % 2, noise: at } }),
  ]);
  const costs =
    '{\n  // Keep me\n  "parameters": { "noise": { "value": 1, "min": 0, "max": 1 } },\n  "node": { "delete": 99, "substitute": "0.9 * abs(a.signal - b.signal) + noise * abs(a.noise - b.noise)" }\n}';
  const { json, cwd } = folderWith({ ...Object.fromEntries(files), 'graph-costs.json': costs });
  const { values, unseen } = json('tune', '.', '--parameters', 'noise', '--save');
  assert.deepEqual([unseen.after.correct, unseen.after.total], [6, 6]);
  assert.ok(unseen.before.correct < 6 && values.noise < 0.9);
  assert.equal(
    readFileSync(path.join(cwd, 'graph-costs.json'), 'utf8'),
    costs.replace('"value": 1', `"value": ${values.noise}`),
  );
});

test('saving keeps what was written to the cost file during the search', async () => {
  const { cwd, write } = folderWith();
  const preset = await findCosts(diskFiles, { folder: cwd, chosen: 'unit' });
  write('graph-costs.json', '{ "parameters": { "nodeCost": 1 } }');
  assert.throws(() => saveParameters(preset, cwd, { nodeCost: 2 }), /would replace this file/);
  const own = await findCosts(diskFiles, { folder: cwd });
  write('graph-costs.json', '{ "parameters": { "nodeCost": 1 } } // Later');
  assert.equal(
    readFileSync(saveParameters(own, cwd, { nodeCost: 2 }), 'utf8'),
    '{ "parameters": { "nodeCost": 2 } } // Later',
  );
});

test('a link to a folder is a class like any other', () => {
  const { cwd, json } = folderWith({ 'set/few/1.gxl': dots(1), 'elsewhere/2.gxl': dots(2) });
  symlinkSync(path.join(cwd, 'elsewhere'), path.join(cwd, 'set/many'), 'junction');
  symlinkSync(path.join(cwd, 'gone'), path.join(cwd, 'set/dangling'), 'junction');
  assert.deepEqual(json('matrix', 'set').names, ['few/1.gxl', 'many/2.gxl']);
});

test('a checkpoint in the first format still opens', () => {
  const { cwd, run } = folderWith({ 'one.dot': 'graph { a }', 'two.dot': 'graph { a; b }' });
  cpSync(path.join(__dirname, 'fixtures/cache'), path.join(cwd, '.cache/graph-diff'), { recursive: true });
  assert.equal(run('matrix', '.', '--costs', 'unit').stdout, ',one.dot,two.dot\none.dot,0,1\ntwo.dot,1,0\n');
  assert.equal(cacheFiles(cwd).length, 1, 'cells were computed again');
});
