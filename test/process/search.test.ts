import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { distanceMatrix, nearest } from '../../src/library';
import { diskFiles } from '../../src/runtime/files';
import { loadDataSet } from '../../src/runtime/dataset/load';
import { listMembers } from '../../src/runtime/dataset/members';
import { SolverPool } from '../../src/runtime/solver-pool';
import { presetSource } from '../../src/costs/cost-source';
import { folderWith } from '../support/command-line';
import { dots, tangle } from '../support/graphs';

const SET = {
  'set/few/a.gxl': dots(1),
  'set/few/b.gxl': dots(1),
  'set/few/c.gxl': dots(3),
  'set/many/d.gxl': dots(4),
  'set/many/e.gxl': dots(9),
};
const found = ({ queries }) =>
  queries.map(query => query.nearest.map(near => `${near.file} ${near.distance}`));

test('--within finds all graphs up to a distance, and -k limits them', () => {
  const { json, run } = folderWith(SET);
  const search = (...flags) => found(json('nearest', 'set/few/c.gxl', 'set', ...flags));
  assert.deepEqual(search('--within', '2'), [['many/d.gxl 1', 'few/a.gxl 2', 'few/b.gxl 2']]);
  assert.deepEqual(search('--within', '2', '-k', '2'), [['many/d.gxl 1', 'few/a.gxl 2']]);
  assert.match(run('nearest', 'set', '--within', '0').stdout, /many\/e\.gxl \(many\) +none/);
  assert.match(run('nearest', 'set', '--within', '-1').stderr, /a number from 0/);
});

test("a search's shards merge to the whole, and not with others", () => {
  const { run } = folderWith(SET);
  for (const part of [1, 2]) run('nearest', 'set', '--shard', `${part}/2`, '-o', `${part}.json`);
  assert.equal(run('merge', '2.json', '1.json').stdout, run('nearest', 'set', '--json').stdout);
  assert.match(run('merge', '2.json').stderr, /A shard is missing: no file is 1\/2/);
  run('nearest', 'set', '--shard', '2/2', '-k', '2', '-o', '2.json');
  assert.match(run('merge', '1.json', '2.json').stderr, /other results/);
});

test('merge refuses shards of other costs, methods or graphs, and a missing one that the cache made up for', () => {
  const { run, write } = folderWith(SET);
  run('matrix', 'set');
  run('matrix', 'set', '--shard', '1/2', '-o', '1.csv', '--bounds', 'bounds.csv');
  assert.match(run('merge', '1.csv').stderr, /A shard is missing: no file is 2\/2/);
  assert.match(run('merge', '1.csv', 'bounds.csv').stderr, /other results/);
  const refusal = (...flags) => {
    run('matrix', 'set', '--shard', '2/2', '-o', '2.csv', ...flags);
    const { status, stdout, stderr } = run('merge', '1.csv', '2.csv');
    assert.deepEqual([status, stdout], [2, '']);
    return stderr;
  };
  assert.match(refusal('--set', 'nodeCost=2'), /2\.csv.*other costs than 1\.csv/);
  assert.match(refusal('--method', 'bipartite'), /another method/);
  write('set/many/e.gxl', dots(8));
  assert.match(refusal(), /other graphs/);
});

test('a folder is read once, and then only what changed, whatever becomes of its index', async context => {
  const { cwd, write } = folderWith(
    Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`set/${at}.gxl`, dots(at + 1)])),
  );
  const [folder, cacheFolder] = ['set', 'cache'].map(name => path.join(cwd, name));
  const pool = new SolverPool(1);
  // A file that has only just changed is not indexed, so the clock is put forward.
  const later = Date.now() + 3_600_000;
  context.mock.method(Date, 'now', () => later);
  const load = async () => {
    const reads = [];
    const files = { ...diskFiles, read: file => (reads.push(path.basename(file)), diskFiles.read(file)) };
    const { members } = await listMembers(files, folder);
    const { pack, contentIds } = await loadDataSet(files, members, { source: presetSource('unit') }, pool, {
      cacheFolder,
    });
    return { reads, contentIds, sizes: Array.from(pack.starts, start => pack.words[start]) };
  };
  const first = await load();
  assert.equal(first.reads.length, 40);
  assert.deepEqual(await load(), { ...first, reads: [] });

  const edited = path.join(folder, '1.gxl');
  const { atime, mtime } = statSync(edited);
  write('set/1.gxl', dots(1).padEnd(dots(2).length));
  utimesSync(edited, atime, mtime);
  write('set/40.gxl', dots(7));
  rmSync(path.join(folder, '0.gxl'));
  const changed = await load();
  assert.deepEqual(changed.reads, ['1.gxl', '40.gxl']);
  assert.deepEqual(changed.sizes, [1, ...first.sizes.slice(2), 7]);

  const index = path.join(cacheFolder, 'index-v1', readdirSync(path.join(cacheFolder, 'index-v1'))[0]);
  const bytes = readFileSync(index);
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(index, bytes);
  const healed = await load();
  assert.deepEqual([healed.reads.length, healed.sizes], [40, changed.sizes]);
});

test('the library gives matrices and searches, with progress, faults and cancelling', async () => {
  const { cwd } = folderWith({
    ...SET,
    'set/few/bad.gxl': '<gxl>',
    'hard/1.gxl': tangle(1),
    'hard/2.gxl': tangle(2),
  });
  const set = path.join(cwd, 'set');
  let last;
  const { names, distances, faults } = await distanceMatrix(set, {
    onProgress: progress => (last = progress),
  });
  assert.deepEqual(
    [names[2], [...distances[2]], last],
    ['few/c.gxl', [2, 2, 0, 1, 6], { done: 25, total: 25 }],
  );
  assert.deepEqual(
    faults.map(({ file }) => path.basename(file)),
    ['bad.gxl'],
  );
  const near = await nearest(path.join(set, 'many/d.gxl'), set, { within: 2, parameters: { nodeCost: 2 } });
  assert.deepEqual(found(near), [['few/c.gxl 2']]);
  await assert.rejects(nearest(set, set, { neighbours: 0 }), /whole number/);
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error('Enough'));
  await assert.rejects(
    distanceMatrix(path.join(cwd, 'hard'), { signal: controller.signal, onProgress }),
    /Enough/,
  );
});
