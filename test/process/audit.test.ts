import assert from 'node:assert/strict';
import { test } from 'node:test';
import { alignedWith, embed } from '../../src/dataset/embedding';
import { folderWith } from '../support/command-line';
import { gxl } from '../support/gxl';
import { chainOf, filesOf } from '../support/labelled-set';

const chains = (label, ...words) => words.map(word => ({ name: `${word}.gxl`, label, text: chainOf(word) }));

test('an audit finds what was planted, with its evidence', () => {
  const { json, run } = folderWith({
    ...filesOf(
      [
        ...chains('a', 'AAAAA', 'AAAAX', 'AAAXA', 'AAYAA', 'AAAAZ', 'AAAZA', 'XAAAA'),
        ...chains('b', 'BBBBB', 'BBBBX', 'BBBXB', 'BBYBB', 'BBBBZ', 'BBBZB', 'BBBBBQQQQQQQQQ'),
        ...chains('b', 'AAWAA'),
        ...chains('c', 'CCCD', 'CCCC', 'CCDC'),
        ...chains('d', 'DCCC'),
      ],
      'train',
    ),
    ...filesOf(chains('b', 'ZBBBB', 'BBBBBB'), 'test'),
  });
  const audit = json('audit', 'train/set.cxl', 'test', '--costs', 'unit');
  assert.deepEqual(audit.duplicates, [
    ['AAAAX.gxl', 'XAAAA.gxl'],
    ['CCCD.gxl', 'DCCC.gxl'],
  ]);
  assert.deepEqual(audit.conflicts, [
    [
      { file: 'CCCD.gxl', class: 'c' },
      { file: 'DCCC.gxl', class: 'd' },
    ],
  ]);
  assert.deepEqual(audit.leaks, [{ file: 'BBBBZ.gxl', other: 'ZBBBB.gxl' }]);
  const [{ file, suggested, votes, nearest, nearestOwn }] = audit.suspects;
  assert.deepEqual(
    [file, suggested, votes, nearest[0].distance, nearestOwn.distance],
    ['AAWAA.gxl', 'a', 5, 1, 5],
  );
  assert.deepEqual(
    audit.outliers.map(each => each.file),
    ['BBBBBQQQQQQQQQ.gxl'],
  );
  assert.deepEqual(audit.central[0], { file: 'AAAAA.gxl', class: 'a', meanDistance: 1, exact: true });
  assert.match(
    run('audit', 'train', '--costs', 'unit').stdout,
    /AAWAA\.gxl \(b\) +5 of 5 are a +AAAAA\.gxl \(a\) at 1/,
  );
});

test('a wrong label comes before the graph of a class of two whose one vote it casts', () => {
  const places = { a: [0, 1, 2, 3, 4], b: [-1, 50, 51, 52, 53, 54], c: [-2, -900] };
  const graphs = Object.entries(places).flatMap(([label, xs]) =>
    xs.map(x => ({ name: `${x}.gxl`, label, text: gxl({ n: { x } }) })),
  );
  const { json } = folderWith({
    ...filesOf(graphs, 'set'),
    'graph-costs.json': '{ "node": { "delete": 9999, "substitute": "abs(a.x - b.x)" } }',
  });
  assert.equal(json('audit', 'set').suspects[0].file, '-1.gxl');
});

test('duplicates are isomorphic, and not just alike to colour refinement', () => {
  // All have twelve nodes of degree 2.
  const rings = (...sizes) => {
    let first = 0;
    const edges = sizes.flatMap(size => {
      first += size;
      return Array.from({ length: size }, (_, at) => [first - size + at, first - size + ((at + 1) % size)]);
    });
    return gxl(Object.fromEntries(edges.map(([id]) => [id, {}])), edges);
  };
  const sizes = [[12], [6, 6], [4, 8], [3, 9], [4, 4, 4], [3, 4, 5], [5, 7], [5, 3, 4]];
  const { json } = folderWith({
    ...Object.fromEntries(sizes.map((each, at) => [`rings/${at}.gxl`, rings(...each)])),
    'named/1.dot': 'digraph { read -> check -> send }',
    'named/2.dot': 'digraph { check -> send; read -> check }',
    'named/3.dot': 'digraph { read -> send -> check }',
  });
  assert.deepEqual(json('audit', 'rings', '--checks', 'duplicates').duplicates, [['5.gxl', '7.gxl']]);
  assert.deepEqual(json('audit', 'named', '--costs', 'fitted').duplicates, [['1.dot', '2.dot']]);
});

test('the map keeps the distances of points in a plane, and turns to match the map before', () => {
  const points = Array.from({ length: 20 }, (_, at) => [(at * 7) % 11, (at * at) % 5]);
  const apart = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
  const landmarks = [0, 3, 7, 11, 14];
  const found = embed(
    Float64Array.from(points.flatMap(p => landmarks.map(at => apart(p, points[at])))),
    landmarks,
  );
  found.forEach((p, i) =>
    found.forEach((q, k) => assert.ok(Math.abs(apart(p, q) - apart(points[i], points[k])) < 1e-6)),
  );
  const expected = alignedWith(points, points);
  alignedWith(found, points).forEach((p, at) => assert.ok(apart(p, expected[at]) < 1e-6));
});
