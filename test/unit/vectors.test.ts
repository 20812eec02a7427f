import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compareTexts } from '../support/graphs';

const graph = (...nodes) => JSON.stringify({ nodes: nodes.map((node, id) => ({ id, ...node })) });
const cost = (substitute, p, q) =>
  compareTexts(graph(p), graph(q), { node: { substitute, delete: 100, insert: 100 } }).distance;

test('distances of vectors', () => {
  const [p, q] = [{ f: [3, 0] }, { f: [0, 4] }];
  assert.deepEqual(
    ['euclidean', 'manhattan', 'cosine'].map(name => cost(`${name}(a.f, b.f)`, p, q)),
    [5, 7, 1],
  );
  assert.equal(cost('euclidean(a.f, 0)', p, q), 3);
  assert.equal(cost('euclidean(a.f, b.f)', { f: '[3, 0]' }, { f: '0,4' }), 5);
  assert.equal(cost('cosine(a.f, b.f)', { f: [0.1, 0.7, 0.3] }, { f: [0.1, 0.7, 0.3] }), 0);
  assert.equal(cost('cosine(a.f, b.f)', { f: [0, 0] }, q), 1);
});

test('an item of a sequence, where no attribute has the dotted name', () => {
  assert.equal(cost('a.f[1][0] + b.g.h[1 - 1]', { f: [0, [2]] }, { g: { h: [5] } }), 7);
  assert.equal(cost('get(a, "f", 0)[1]', { f: [0, 3] }, {}), 3);
  assert.equal(cost('a.f[0]', { 'f.0': 4, f: [1] }, {}), 4);
});

test('nodes that differ only in an indexed sequence are priced apart', () => {
  const costs = { node: { substitute: 'abs(a.f[0] - b.f[0])', delete: 100, insert: 100 } };
  const nodes = shift => Array.from({ length: 20 }, (_, at) => ({ f: [at ? 2 * at : shift] }));
  assert.equal(compareTexts(graph(...nodes(0)), graph(...nodes(1).reverse()), costs).distance, 1);
});

test('what is no vector, or has no such item, is named', () => {
  assert.throws(
    () => cost('euclidean(a.f, b.f)', { f: [1, 2] }, { f: [1, 2, 3] }),
    /2 items and the other 3/,
  );
  assert.throws(() => cost('manhattan(a.f, b.f)', { f: ['x'] }, { f: [1] }), /"x" is not a number/);
  assert.throws(() => cost('a.f[2]', { f: [1, 2] }, {}), /\[1, 2\] has no item 2/);
});
