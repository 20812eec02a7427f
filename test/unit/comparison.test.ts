import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sweepParameter } from '../../src/comparison/sweep';
import { priceGraphs } from '../../src/costs/price';
import { isChange, titleOf } from '../../src/diff/describe';
import { findPathFault } from '../../src/diff/verify';
import { assertClose, bruteForceDistance } from '../support/brute-force';
import { compareTexts, costsOf, disguised, randomGraph, read } from '../support/graphs';
import { gxl } from '../support/gxl';
import { FORMATS } from '../../src/formats/formats';
import { ONE_LABEL_WRITERS, READ_ONLY_WRITERS } from '../support/database-writers';
import { WRITERS } from '../support/writers';

const changesOf = ({ operations }) =>
  operations.filter(isChange).map(operation => `${operation.kind} ${titleOf(operation)}`);
const UNEVEN = {
  node: {
    delete: "0.3 + get(a, 'size', 0)",
    insert: 2,
    substitute: 'a.kind == b.kind ? 0.1 : a.kind == "k0" ? Infinity : 5',
  },
};

test('the distance is that of brute force, is the sum of its operations, and ignores ids and order', () => {
  for (let seed = 0; seed < 200; seed++) {
    const graphs = [
      randomGraph(seed, seed % 6, seed % 8),
      randomGraph(seed + 1000, (seed * 7) % 6, seed % 7),
    ];
    const costs = ['default', 'unit', 'structure', UNEVEN][seed % 4];
    const [first, second] = graphs.map(graph => WRITERS.gxl(...graph, seed % 3 === 0));
    const { distance, optimal, breakdown } = compareTexts(first, second, costs);
    assert.ok(optimal);
    assertClose(distance, bruteForceDistance(priceGraphs(read(first), read(second), costsOf(costs))));
    for (const rows of Object.values(breakdown))
      assertClose(
        rows.reduce((sum, { cost }) => sum + cost, 0),
        distance,
      );
    assertClose(
      compareTexts(...graphs.map(graph => WRITERS.gxl(...disguised(graph, seed), seed % 3 === 0)), costs)
        .distance,
      distance,
    );
  }
});

const SINGLE_CHANGES = [
  nodes => void (nodes.extra = {}),
  nodes => void (nodes.n1.kind = 'other'),
  nodes => void (nodes.n2.size = 77),
  nodes => void delete nodes.n0.kind,
  (_, edges) => void edges.pop(),
  (_, edges) => void edges.push([...edges[0]]),
  (_, edges) => void edges.push(['n0', 'n0', {}]),
  (_, edges) => void (edges[1][2].kind = 'other'),
];
const EVERY_WRITER = { ...WRITERS, ...READ_ONLY_WRITERS };
for (const { name: format } of FORMATS) {
  const write = EVERY_WRITER[format];
  test(`any single change to a graph in ${format} is reported, even where it is free`, () => {
    for (let seed = 0; seed < 160; seed++) {
      const graph = randomGraph(seed, 3 + (seed % 9), 2 + (seed % 13));
      const changed = structuredClone(graph);
      SINGLE_CHANGES[seed % SINGLE_CHANGES.length](...changed);
      const result = compareTexts(
        write(...graph, seed % 3 === 0),
        write(...changed, seed % 3 === 0),
        seed % 5 ? 'unit' : 'structure',
      );
      assert.equal(result.identical, false);
      assert.equal(changesOf(result).length, 1, `seed ${seed}`);
    }
  });

  if (format in ONE_LABEL_WRITERS) continue;
  test(`a graph in ${format} is identical to itself in GXL`, () => {
    const graph = randomGraph(1, 9, 14);
    assert.ok(
      compareTexts(write(...graph, true), WRITERS.gxl(...disguised(graph, 1), true), { ignore: ['name'] })
        .identical,
    );
  });
}

test('a move between clusters is a change', () => {
  assert.equal(
    compareTexts('graph { subgraph p { a } subgraph q { } }', 'graph { subgraph p { } subgraph q { a } }')
      .distance,
    2,
  );
});

test('a disguised copy has no free changes either', () => {
  const graph = randomGraph(5, 12, 4);
  assert.ok(compareTexts(gxl(...graph), gxl(...disguised(graph, 1)), 'structure').identical);
});

test('of equally cheap paths, equal ids stay together', () => {
  const { operations } = compareTexts(gxl({ a: {}, b: {}, c: {} }), gxl({ c: {}, a: {} }));
  assert.deepEqual(
    operations.map(({ from, to }) => [from, to]),
    [
      ['a', 'a'],
      ['b', null],
      ['c', 'c'],
    ],
  );
});

test('elements with nothing in common are a deletion and an insertion, unless ids or edges tie them', () => {
  const [old, fresh] = [{ name: 'old' }, { name: 'new' }];
  assert.deepEqual(changesOf(compareTexts(gxl({ a: old }), gxl({ b: fresh }))), ['delete a', 'insert b']);
  assert.deepEqual(changesOf(compareTexts(gxl({ a: old }), gxl({ a: fresh }))), ['substitute a']);
  assert.deepEqual(changesOf(compareTexts(gxl({ a: old }, [['a', 'a']]), gxl({ b: fresh }, [['b', 'b']]))), [
    'substitute a ⇒ b',
  ]);
});

test('an edge between nodes that stay is changed, not replaced, whatever their ids', () => {
  const link = (from, to, protocol) =>
    gxl({ [from]: { name: 'shop' }, [to]: { name: 'billing' } }, [[from, to, { protocol }]]);
  const changes = compareTexts(link('a', 'b', 'http'), link('x', 'y', 'grpc')).operations.filter(isChange);
  assert.deepEqual(
    changes.map(({ element, kind, cost }) => [element, kind, cost]),
    [['edge', 'substitute', 2]],
  );
});

test('a directed against an undirected file gets a note, and a way round', () => {
  const texts = ['digraph { a -> b }', 'graph { a -- b }'];
  assert.match(compareTexts(...texts).notes[0], /first graph is directed/);
  assert.deepEqual(
    [compareTexts(...texts).distance, compareTexts(...texts, 'default', { ignoreDirection: true }).distance],
    [2, 0],
  );
});

test("the graph's own attributes are listed outside the distance", () => {
  const { distance, identical, graphChanges } = compareTexts('graph { v=1 }', 'graph { v=2 }');
  assert.deepEqual([distance, identical, graphChanges], [0, false, [{ name: 'v', from: 1, to: 2 }]]);
});

test('pins and forbidden matches give the cheapest path that keeps them', () => {
  for (let seed = 0; seed < 60; seed++) {
    const [first, second] = [seed, seed + 500].map(each => gxl(...randomGraph(each, 5, 6)));
    const constraints = [
      { kind: 'pin', from: 'n0', to: 'n1' },
      { kind: 'forbid', from: 'n2', to: 'n2' },
    ];
    const { distance, optimal, operations } = compareTexts(first, second, 'unit', { constraints });
    const problem = priceGraphs(read(first), read(second), costsOf('unit'));
    const nodes = {
      deletion: problem.nodes.deletion.map((cost, i) => (i ? cost : 1e6)),
      insertion: problem.nodes.insertion,
      substitution: (i, k) =>
        (i === 0) !== (k === 1) || (i === 2 && k === 2) ? Infinity : problem.nodes.substitution(i, k),
    };
    assert.deepEqual(
      [distance, optimal, operations[0].to],
      [bruteForceDistance({ ...problem, nodes }), true, 'n1'],
    );
  }
});

test('the verifier finds a path that does not lead to the second graph', () => {
  const texts = [gxl({ a: { x: 1 }, b: {} }, [['a', 'b']]), gxl({ a: { x: 2 }, b: {}, c: {} }, [['a', 'b']])];
  const faultAfter = spoil => {
    const path = compareTexts(...texts);
    spoil(path.operations);
    return findPathFault(...texts.map(text => read(text)), path);
  };
  assert.equal(
    faultAfter(() => undefined),
    undefined,
  );
  assert.match(
    faultAfter(operations => operations.pop()),
    /no operation/,
  );
  assert.match(
    faultAfter(operations => (operations[0].changes = [])),
    /wrong attributes/,
  );
  assert.match(
    faultAfter(operations => ([operations[1].toIndex, operations[2].toIndex] = [2, 1])),
    /wrong ends/,
  );
});

test('a sweep finds where the best node map changes', () => {
  const sweep = sweepParameter(read(gxl({ a: { x: 0 } })), read(gxl({ a: { x: 3 } })), {
    parameter: 'move',
    range: [0, 1],
    modelAt: move => costsOf({ parameters: { move }, node: { substitute: 'move * abs(a.x - b.x)' } }),
    settings: {},
    isCancelled: () => false,
    onProgress: () => undefined,
  });
  assert.equal(sweep.breakpoints.length, 1);
  assertClose(sweep.breakpoints[0], 2 / 3, 1e-3);
  for (const { value, distance } of sweep.points) assertClose(distance, Math.min(2, 3 * value));
});
