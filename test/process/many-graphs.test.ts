import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { sharedFolder } from '../../bench/reference';
import { folderWith } from '../support/command-line';
import { needsSharedData } from '../support/shared-data';

const dots = (id, count) => `t # ${id}\n${Array.from({ length: count }, (_, at) => `v ${at} C\n`).join('')}`;
const DATABASE = dots(4, 1) + dots(21, 3) + dots(9, 7);

test('a gzipped database is a data set that goes on past a bad record', () => {
  const { stdout, stderr } = folderWith({
    'db.txt.gz': gzipSync(`${dots(4, 1)}t # 5\ne 0 1 1\n${dots(21, 3)}`),
  }).run('matrix', 'db.txt.gz');
  assert.equal(stdout, ',db.txt.gz#4,db.txt.gz#21\ndb.txt.gz#4,0,2\ndb.txt.gz#21,2,0\n');
  assert.match(stderr, /db\.txt\.gz:4:1: The edge starts at a missing node/);
});

test('FILE#ID names a graph in a pair, a batch, a search and a collection, unless a file has that name', () => {
  const { json, run } = folderWith({
    'db.txt': DATABASE,
    'db.txt#9': dots(0, 2),
    'two.dot': 'graph p { a } graph q { a b c }',
    'pairs.tsv': 'a\tb\ndb.txt#4\tdb.txt#21\ntwo.dot#q\ttwo.dot#p\n',
    'list.cxl': '<c><g file="db.txt#21" class="x"/><g file="two.dot#p" class="y"/></c>',
  });
  assert.equal(json('db.txt#4', 'db.txt#9').distance, 1);
  assert.match(run('batch', 'pairs.tsv').stdout, /#21\t2\t2\ttrue\n.*#p\t2\t2\ttrue\n$/);
  assert.deepEqual(
    json('nearest', 'db.txt#21', 'db.txt').queries[0].nearest.map(({ file, distance }) => [file, distance]),
    [
      ['db.txt#4', 2],
      ['db.txt#9', 4],
    ],
  );
  assert.deepEqual(json('matrix', 'list.cxl', '--costs', 'structure').distances, [
    [0, 2],
    [2, 0],
  ]);
  assert.match(run('db.txt#5', 'db.txt#4').stderr, /No graph has the id "5". The file has: 4, 21, 9/);
});

test('top-level graphs are a data set when their file is given as one, and else one graph', () => {
  const { json } = folderWith({ 'two.dot': 'graph p { a } graph { a b c }', 'one.dot': 'graph { a }' });
  const { names, distances } = json('matrix', 'two.dot');
  assert.deepEqual(
    [names, distances[0]],
    [
      ['two.dot#p', 'two.dot#2'],
      [0, 2],
    ],
  );
  assert.deepEqual(json('matrix', 'one.dot', 'two.dot').distances[0], [0, 3]);
});

test('a folder has the graphs among its JSON and text files, and no others', () => {
  const { json } = folderWith({
    'a.json': '{"nodes": []}',
    'b.txt': DATABASE,
    'c.dot.gz': gzipSync('graph { a }'),
    'graph-costs.json': '{}',
    'README.txt': 'the notes',
  });
  assert.deepEqual(json('matrix', '.').names, ['a.json', 'b.txt#4', 'b.txt#21', 'b.txt#9', 'c.dot.gz']);
});

test('a TUDataset is classified by its vectors', () => {
  const { json } = folderWith({
    'S/S_A.txt': '',
    'S/S_graph_indicator.txt': '1\n2\n3\n4\n',
    'S/S_graph_labels.txt': '1\n2\n1\n2\n',
    'S/S_node_attributes.txt': '0, 0\n9, 9\n0.3, 0.4\n9, 8\n',
    'graph-costs.json': '{ "node": { "substitute": "euclidean(a.attributes, b.attributes)" } }',
  });
  assert.equal(json('nearest', 'S').accuracy.correct, 4);
  assert.equal(json('S#1', 'S#3').distance, 0.5);
});

test('gzip that is broken, or unpacks past the limit, is refused', () => {
  const { run } = folderWith({
    'cut.gz': gzipSync(DATABASE).subarray(0, 20),
    'huge.gz': Buffer.concat(Array(17).fill(gzipSync(Buffer.alloc(2 ** 24, ' ')))),
  });
  assert.match(run('cut.gz', 'cut.gz').stderr, /cut\.gz: Broken gzip/);
  assert.match(run('huge.gz', 'huge.gz').stderr, /unpacks to more than the limit of 256 MB/);
});

test('a distance cached by the first release is served unless its file is now read otherwise', () => {
  const files = { 'a.dot': 'graph { a }', 'b.dot': 'graph { a b }', 'c.dot': 'graph { a [label="\\N"] }' };
  const { json, cwd } = folderWith(files);
  json('matrix', '.');
  const cache = path.join(cwd, '.cache');
  const cells = readdirSync(cache, { recursive: true }).find(name => name.endsWith('.cells'));
  const ids = Object.values(files).map(text =>
    Number(createHash('sha256').update(text).digest().readBigUInt64BE() >> 11n),
  );
  writeFileSync(
    path.join(cache, cells),
    Float64Array.from(ids.flatMap(from => ids.flatMap(to => [from, to, 77, 77]))),
  );
  assert.deepEqual(json('matrix', '.').distances, [
    [77, 77, 0],
    [77, 77, 1],
    [0, 1, 0],
  ]);
});

for (const name of ['aids700', 'linux']) {
  test(`${name} gives its published distances, on every 100th row`, needsSharedData, () => {
    const file = path.join(sharedFolder, 'data/collections', name);
    const ours = folderWith().json(
      'matrix',
      `${file}.txt`,
      '--costs',
      'unit',
      '--shard',
      '1/100',
      '--no-cache',
    );
    const [header, ...rows] = readFileSync(`${file}-ged.csv`, 'utf8')
      .trim()
      .split(/\r?\n/)
      .map(row => row.split(',').slice(1));
    assert.deepEqual(
      ours.names.map(each => each.split('#').at(-1)),
      header,
    );
    // The tables leave out some pairs.
    const pairs = rows.flatMap((cells, row) =>
      cells.flatMap((cell, column) =>
        cell && Math.min(row, column) % 100 === 0 ? [[ours.distances[row][column], Number(cell)]] : [],
      ),
    );
    assert.ok(pairs.length > 1000);
    assert.deepEqual(
      pairs.filter(([found, published]) => found !== published),
      [],
    );
  });
}
