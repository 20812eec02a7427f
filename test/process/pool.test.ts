import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { presetSource } from '../../src/costs/cost-source';
import { Interrupted } from '../../src/runtime/pool';
import { SolverPool } from '../../src/runtime/solver-pool';
import { randomGraph, tangle } from '../support/graphs';
import { gxl } from '../support/gxl';

const inputOf = (first, second, settings = {}, threads = 1) => ({
  first: { name: 'first', text: first },
  second: { name: 'second', text: second },
  costs: { source: presetSource('unit') },
  settings,
  threads,
  wantsProgress: true,
});
const easy = inputOf('graph { a }', 'graph { a -- b }');
const pool = new SolverPool(1);
after(() => pool.close());

for (const method of ['auto', 'blp', 'astar']) {
  test(`a cancelled ${method} gives its best path, and the pool goes on`, async () => {
    const controller = new AbortController();
    // GLPK reports nothing after its first path. The others report a third bound once all threads are at work.
    let bounds = 0;
    const onProgress = ({ kind }) =>
      (method === 'blp' ? kind === 'path' : kind === 'bounds' && ++bounds === 3) && controller.abort();
    const result = await pool.compare(inputOf(tangle(1), tangle(2), { method }, 2), {
      signal: controller.signal,
      onProgress,
    });
    assert.deepEqual([result.ending, result.optimal], ['cancelled', false]);
    assert.equal((await pool.compare(easy)).distance, 2);
  });
}

test('a cancel after reading waits for a path, however long that takes', async () => {
  const controller = new AbortController();
  // A program's thread has 50 ms to heed a cancel, and these texts take longer to price.
  const graph = text => `graph { a [s=${text.repeat(10_000)}]; b [s=${text.repeat(9999)}] }`;
  const own = { file: 'costs.json', text: '{ "node": { "substitute": "levenshtein(a.s, b.s) / 1e5" } }' };
  const costs = { source: { name: own.file, layers: [own, ...presetSource('unit').layers] } };
  const result = await pool.compare(
    { ...inputOf(graph('ab'), graph('cd'), { method: 'blp' }), costs },
    { signal: controller.signal, onProgress: ({ kind }) => kind === 'started' && controller.abort() },
  );
  assert.deepEqual([result.ending, result.distance], ['cancelled', 0.2 + 0.19998]);
});

test('a cancel at any moment settles', async () => {
  for (const delay of [0, 1, 5, 20, 80, 250]) {
    const outcome = await pool
      .compare(inputOf(tangle(1), tangle(2), {}, 2), { signal: AbortSignal.timeout(delay) })
      .catch(error => error);
    assert.ok(outcome instanceof Interrupted || outcome.ending === 'cancelled');
  }
});

test('a killed worker fails its own task alone', async () => {
  let onProgress;
  const isAtWork = new Promise(resolve => (onProgress = resolve));
  const [doomed, next] = [pool.compare(inputOf(tangle(1), tangle(2)), { onProgress }), pool.compare(easy)];
  await isAtWork;
  for (const { worker } of pool.slots) void worker.terminate();
  await assert.rejects(doomed, /worker thread ended/);
  assert.equal((await next).distance, 2);
});

test('closing the pool settles running and waiting tasks', async () => {
  const tasks = [1, 2].map(() =>
    assert.rejects(pool.run('compare', inputOf(tangle(1), tangle(2))), Interrupted),
  );
  pool.close();
  await Promise.all(tasks);
});

test('a worker that runs out of memory says so, and is replaced', async () => {
  const small = new SolverPool(1, 80);
  const large = gxl(...randomGraph(1, 150_000, 150_000));
  await assert.rejects(small.compare(inputOf(large, large)), /ran out of memory/);
  assert.equal((await small.compare(easy)).distance, 2);
});

test('several threads prove the distance that one does', async () => {
  for (const seed of [1, 2, 3]) {
    const [first, second] = [seed, seed + 10].map(each => gxl(...randomGraph(each, 17, 36, 0)));
    const results = [
      await pool.compare(inputOf(first, second)),
      await pool.compare(inputOf(first, second, {}, 3)),
    ];
    assert.deepEqual(
      results.map(({ optimal }) => optimal),
      [true, true],
    );
    assert.equal(results[1].distance, results[0].distance);
  }
});
