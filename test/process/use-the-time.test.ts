import assert from 'node:assert/strict';
import { test } from 'node:test';
import { seededRandom } from '../../src/solver/numbers/hash';
import { folderWith } from '../support/command-line';
import { FAMILIES } from '../support/families';

const dot = (count, edges) =>
  `graph {\n${Array.from({ length: count }, (_, at) => at).join('\n')}\n${edges
    .map(([i, j, weight]) => `${i} -- ${j}${weight ? ` [length=${weight}]` : ''}`)
    .join('\n')}\n}\n`;

/** Two independent draws, and a way to compare them. */
function pairOf(family, count, seed = 1) {
  const random = seededRandom(seed);
  const { json } = folderWith({
    'a.dot': dot(count, FAMILIES[family](count, random)),
    'b.dot': dot(count, FAMILIES[family](count, random)),
  });
  return (...flags) => json('a.dot', 'b.dot', '--costs', 'unit', ...flags);
}

for (const [family, count] of [
  ['half', 40],
  ['sparse', 900],
] as const) {
  test(`two unrelated ${family} graphs of ${count} nodes use the whole limit, and say so`, () => {
    const { optimal, ending, elapsedMs, lowerBound, distance } = pairOf(family, count)(
      '--time-limit',
      '1',
      '--threads',
      '2',
    );
    assert.deepEqual([optimal, ending], [false, 'time-limit']);
    assert.ok(elapsedMs >= 1000 && lowerBound < distance);
  });
}

for (const [search, family, count, seed] of [
  ['the map search', 'half', 16, 1],
  ['the engine', 'sparse', 30, 1],
] as const) {
  test(`three threads that share ${search} prove the distance that one does`, () => {
    const compare = pairOf(family, count, seed);
    const [alone, together] = ['1', '3'].map(threads =>
      compare('--threads', threads, '--time-limit', '3600'),
    );
    assert.deepEqual([alone.optimal, together.optimal, together.distance], [true, true, alone.distance]);
  });
}

test('thousands of parallel edges stop at the limit with a true path, and hundreds are proven', () => {
  const random = seededRandom(1);
  const bundle = size =>
    dot(
      2,
      Array.from({ length: size }, () => [0, 1, (1 + 99 * random()).toFixed(5)]),
    );
  const { json } = folderWith({
    'a.dot': bundle(6000),
    'b.dot': bundle(6000),
    'c.dot': bundle(600),
    'd.dot': bundle(600),
  });
  const cut = json('a.dot', 'b.dot', '--costs', 'default', '--time-limit', '0.3');
  assert.deepEqual([cut.optimal, cut.ending], [false, 'time-limit']);
  assert.ok(cut.distance < 12_000);
  const [quick, settled] = ['0', '3600'].map(limit =>
    json('c.dot', 'd.dot', '--costs', 'default', '--time-limit', limit),
  );
  assert.ok(settled.optimal && !quick.optimal && settled.distance < quick.distance);
});

test('--without switches a strategy off, and the result says which ran', () => {
  const compare = pairOf('sparse', 9);
  const [usual, without] = [compare(), compare('--without', 'map-search,annealing')];
  assert.deepEqual([usual.statistics.boundBy, without.statistics.boundBy], ['map-search', 'engine']);
  assert.equal(without.distance, usual.distance);
  const { status, stderr } = folderWith({ 'a.dot': dot(1, []) }).run('a.dot', 'a.dot', '--without', 'luck');
  assert.equal(status, 2);
  assert.match(stderr, /The strategies are depth-first, /);
});
