// What users stored with a release opens whole. The fixtures' READMEs say how each was written.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { folderWith } from '../support/command-line';
import { knownPart } from '../support/known-part';

const STORED = path.join(__dirname, 'fixtures/first-release');
const stored = name => readFileSync(path.join(STORED, name), 'utf8');

function copyOfStored() {
  const folder = folderWith();
  cpSync(STORED, folder.cwd, { recursive: true });
  return folder;
}

test('its cost file gives the result that it gave, field by field', () => {
  const expected = JSON.parse(stored('result.json'));
  const actual = copyOfStored().json('graphs/a.gxl', 'graphs/b.gxl');
  for (const result of [expected, actual]) {
    delete result.elapsedMs;
    result.costs = path.basename(result.costs);
  }
  assert.deepEqual(knownPart(actual, expected), expected);
});

for (const costs of ['default', 'unit', 'structure', 'graph-costs.json']) {
  test(`its cache under ${costs} serves every cell, and they are what is computed today`, () => {
    const { run, cwd } = copyOfStored();
    const cache = path.join(cwd, 'cache');
    const cachedBytes = () =>
      readdirSync(cache, { recursive: true })
        .map(name => statSync(path.join(cache, name)))
        .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);
    const before = cachedBytes();
    const expected = stored(`matrix-${path.basename(costs, '.json')}.csv`);
    assert.equal(run('matrix', 'graphs.cxl', '--costs', costs, '--cache', 'cache').stdout, expected);
    assert.equal(cachedBytes(), before, 'Cells were computed again.');
    assert.equal(run('matrix', 'graphs.cxl', '--costs', costs, '--no-cache').stdout, expected);
  });
}

test("its shards merge, with each other and with today's", () => {
  const { run } = copyOfStored();
  const whole = stored('matrix-graph-costs.csv');
  assert.equal(run('merge', 'shard-1.csv', 'shard-2.csv').stdout, whole);
  run('matrix', 'graphs.cxl', '--no-cache', '--shard', '2/2', '--output', 'today.csv');
  assert.equal(run('merge', 'shard-1.csv', 'today.csv').stdout, whole);
});

const SECOND = path.join(__dirname, 'fixtures/second-release');

function copyOfSecond() {
  const folder = folderWith();
  cpSync(SECOND, folder.cwd, { recursive: true });
  const cachedFiles = () => readdirSync(path.join(folder.cwd, 'cache'), { recursive: true }).length;
  return { ...folder, cachedFiles, stored: name => readFileSync(path.join(SECOND, name), 'utf8') };
}

test("the second release's cache serves the files that are read as they were", () => {
  const { run, cachedFiles, stored } = copyOfSecond();
  const before = cachedFiles();
  assert.equal(run('matrix', 'alike', '--costs', 'unit', '--cache', 'cache').stdout, stored('alike.csv'));
  assert.equal(cachedFiles(), before, 'Cells were computed again.');
});

for (const [set, costs] of [
  ['read-anew', 'unit'],
  ['alike', 'fitted'],
]) {
  test(`its wrong cells for ${set} under ${costs} are not served`, () => {
    const { run, stored } = copyOfSecond();
    const { stdout } = run('matrix', set, '--costs', costs, '--cache', 'cache');
    assert.equal(stdout, run('matrix', set, '--costs', costs, '--no-cache').stdout);
    assert.notEqual(stdout, stored(`${set}-${costs}.csv`));
  });
}

test("its stamped shards merge, with each other and with today's", () => {
  const { run, stored } = copyOfSecond();
  assert.equal(run('merge', 'shard-1.csv', 'shard-2.csv').stdout, stored('alike.csv'));
  run('matrix', 'alike', '--costs', 'unit', '--no-cache', '--shard', '2/2', '--output', 'today.csv');
  assert.equal(run('merge', 'shard-1.csv', 'today.csv').stdout, stored('alike.csv'));
});
