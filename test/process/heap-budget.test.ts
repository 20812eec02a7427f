import assert from 'node:assert/strict';
import { test } from 'node:test';
import { presetSource } from '../../src/costs/cost-source';
import { HeapBudget, NURSERY_MB } from '../../src/runtime/heap-budget';
import { WorkerPool } from '../../src/runtime/pool';
import { randomGraph } from '../support/graphs';
import { gxl } from '../support/gxl';

const inputOf = (first, second) => ({
  first: { name: 'first', text: first },
  second: { name: 'second', text: second },
  costs: { source: presetSource('unit') },
  settings: {},
  threads: 1,
});
const easy = inputOf('graph { a }', 'graph { a -- b }');
const large = new TextEncoder().encode(gxl(...randomGraph(1, 250_000, 250_000)));

/** Pools on one budget, with the limits that their threads really got. */
function poolsOn(context, budget, ...sizes) {
  const seen = { limits: [], liveMb: 0, maxMb: 0 };
  const onWorker = worker => {
    // The test runner has a thread of its own.
    if (worker.resourceLimits.maxYoungGenerationSizeMb !== NURSERY_MB) return;
    const limit = worker.resourceLimits.maxOldGenerationSizeMb;
    seen.limits.push(limit);
    seen.maxMb = Math.max(seen.maxMb, (seen.liveMb += limit + NURSERY_MB));
    worker.prependListener('exit', () => (seen.liveMb -= limit + NURSERY_MB));
  };
  process.on('worker', onWorker);
  const pools = sizes.map(size => new WorkerPool('solver.worker', size, budget));
  context.after(() => {
    process.off('worker', onWorker);
    for (const pool of pools) pool.close();
  });
  return { pools, seen };
}

test('pools of 16 threads stay within one heap together, and all their tasks end', async context => {
  const { pools, seen } = poolsOn(context, new HeapBudget(450, 300), 16, 16);
  const results = await Promise.all(
    pools.flatMap(pool => Array.from({ length: 16 }, () => pool.run('compare', easy))),
  );
  assert.deepEqual(
    results.map(({ distance }) => distance),
    Array(32).fill(2),
  );
  assert.ok(seen.maxMb > 300 && seen.maxMb <= 450, `${seen.maxMb} MB`);
});

test('a task that outgrows its share gets the large heap, for which idle threads make room', async context => {
  const {
    pools: [pool, other],
    seen,
  } = poolsOn(context, new HeapBudget(1100, 1024), 16, 16);
  await other.run('compare', easy);
  assert.equal((await pool.run('graphIdsIn', large)).length, 1);
  assert.deepEqual(seen.limits, [96, 96, 1024]);
  assert.equal((await other.run('compare', easy)).distance, 2);
  assert.ok(seen.maxMb <= 1100, `${seen.maxMb} MB`);
});

test('a task that outgrows that too says so after two tries, and fails alone', async context => {
  const {
    pools: [pool],
    seen,
  } = poolsOn(context, new HeapBudget(250, 100), 16);
  const [doomed, beside] = [pool.run('graphIdsIn', large), pool.run('compare', easy)];
  await assert.rejects(doomed, /ran out of memory/);
  assert.equal((await beside).distance, 2);
  assert.deepEqual(seen.limits, [96, 96, 100]);
});
