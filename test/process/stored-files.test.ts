// What users stored with the first release opens whole. The fixtures' README says how each was written.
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
