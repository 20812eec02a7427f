import assert from 'node:assert/strict';
import { test } from 'node:test';
import { priceGraphs } from '../../src/costs/price';
import { countBound } from '../../src/dataset/count-bound';
import { Matrix } from '../../src/dataset/matrix';
import { MatrixPlan } from '../../src/dataset/matrix-plan';
import { byNearness, findNearest } from '../../src/dataset/nearest';
import { PlainTve } from '../../src/dataset/plain-tve';
import { ChunkWriter } from '../../src/dataset/store';
import { solveAstar } from '../../src/solver/astar/astar';
import { solveBipartite } from '../../src/solver/bipartite/bipartite';
import { seededRandom } from '../../src/solver/numbers/hash';
import { costsOf, disguised, randomGraph, read } from '../support/graphs';
import { gxl } from '../support/gxl';
import { measureOn, readerOf } from '../support/stores';

const pickWith = random => list => list[Math.floor(random() * list.length)];

/** Lopsided, free, forbidden and by attribute, and not always free between equal elements. */
function randomCosts(random) {
  const pick = pickWith(random);
  const price = () => pick([0, 1, 1, 2, 0.1, 3 * random(), 1000 * random()]);
  const own = side => pick([price(), `${side}.kind == "k0" ? ${price()} : ${price()}`]);
  const element = () => ({
    delete: own('a'),
    insert: own('b'),
    substitute: pick([
      `a == b ? 0 : ${price()}`,
      `a.kind == b.kind ? ${pick([0, price()])} : ${price()}`,
      `a.kind == b.kind ? 0 : a.kind == "k1" ? ${price()} : ${price()}`,
      'a.kind == b.kind ? 0 : 1 / 0',
      price(),
    ]),
  });
  return { node: element(), edge: element(), ignore: pick([[], ['size']]) };
}

function randomSet(random) {
  const below = limit => Math.floor(random() * limit);
  const isSimple = random() < 0.5;
  const drafts = Array.from({ length: 9 }, () => {
    const [nodes, edges] = randomGraph(below(1e9), below(7), below(9), 1 + below(3));
    const isFirst = ([from, to], at) =>
      from < to && edges.findIndex(([p, q]) => p === from && q === to) === at;
    return [nodes, isSimple ? edges.filter(isFirst) : edges] as const;
  });
  const directedShare = pickWith(random)([0, 0.5, 1]);
  const graphs = [...drafts, disguised(drafts[0], 1), disguised(drafts[1], 2)].map(draft =>
    read(gxl(...draft)),
  );
  for (const edge of graphs.flatMap(graph => graph.edges)) edge.directed = random() < directedShare;
  return graphs;
}

test('the filters lose no match, under random costs and under fitted ones', () => {
  let [pairs, solves, tight] = [0, 0, 0];
  for (let seed = 0; seed < 120; seed++) {
    const random = seededRandom(seed);
    const graphs = randomSet(random);
    const model = costsOf(seed % 10 ? randomCosts(random) : 'fitted', graphs);
    const measure = measureOn(graphs, model);
    for (const query of [0, 2, 3]) {
      const others = [...graphs.keys()].filter(index => index !== query);
      const all = others
        .map(index => {
          const { cost } = solveAstar(priceGraphs(graphs[query], graphs[index], model));
          return { index, distance: cost, lowerBound: cost };
        })
        .sort(byNearness);
      const boundOf = countBound(measure.graphs, query);
      for (const { index, distance } of all) {
        assert.ok(boundOf(index) <= distance, `seed ${seed}: ${boundOf(index)} > ${distance}`);
        tight += Number(boundOf(index) > 0.99 * distance);
      }
      const edge = pickWith(random)(all).distance;
      for (const [count, within] of [
        [Infinity, edge],
        [Infinity, 0],
        [1, Infinity],
        [4, Infinity],
        [3, edge],
      ]) {
        const { nearest, exact, solved } = findNearest(query, others, { count, within }, measure);
        const due = all.filter(({ distance }) => distance <= within * (1 + 1e-9)).slice(0, count);
        const shown = list => list.map(({ index }) => index);
        assert.deepEqual(shown(nearest), shown(due), `seed ${seed}, ${count} within ${within}`);
        nearest.forEach(({ distance }, at) =>
          assert.ok(Math.abs(distance - due[at].distance) <= 1e-9 * distance),
        );
        assert.ok(exact, `seed ${seed}`);
        pairs += others.length;
        solves += solved;
      }
    }
  }
  assert.ok(solves < pairs / 2 && tight > 100, `${solves} of ${pairs} solved, ${tight} tight bounds`);
});

test('a store prices by label under fitted costs just where that gives every pair its own distance', () => {
  const digest = at => `"${at}f3a9c2e41b7d58a0"`;
  const atoms = (random, idOf = at => `n${at}`, more = '') => {
    const below = limit => Math.floor(random() * limit);
    const nodes = [0, 1, 2, 3].map(at => `${idOf(at)} [element=${'CCNO'[below(4)]} color=c${below(3)}]`);
    const edges = [1, 2, 3].map(at => `${idOf(at)} -- ${idOf(below(at))} [order=${1 + below(2)}]`);
    return read(`graph { ${[...nodes, ...edges, more].join('\n')} }`);
  };
  const strokes = random =>
    read(gxl({ _0: { x: random(), y: random() }, _1: { x: random(), y: random() } }, [['_0', '_1']]));
  const byColour = { extends: 'fitted', node: { substitute: 'a.color == b.color ? 0 : 0.3' } };
  for (const [what, make, costs, isByLabel] of [
    ['atoms', atoms, 'fitted', true],
    ['strokes', strokes, 'fitted', true],
    ['a term of its own', atoms, byColour, true],
    ['invisible edges', random => atoms(random, undefined, 'n0 -- n3 [style=invis]'), 'fitted', false],
    ['an invisible node', random => atoms(random, undefined, 'n1 [style=invis]'), 'fitted', false],
    ['groups', random => atoms(random, undefined, 'subgraph cluster_0 { n0 n1 }'), 'fitted', false],
    ['names', random => atoms(random, at => ['ant', 'bee', 'cat', 'dog'][at]), 'fitted', false],
    ['digests', random => atoms(random, digest), 'fitted', false],
  ]) {
    const random = seededRandom(1);
    const graphs = Array.from({ length: 8 }, () => make(random));
    const model = costsOf(costs, graphs);
    const store = measureOn(graphs, model).graphs;
    assert.equal(!!store.prices, isByLabel, what);
    graphs.forEach((first, from) =>
      graphs.forEach((second, to) => {
        const due = solveAstar(priceGraphs(first, second, model)).cost;
        assert.ok(Math.abs(solveAstar(store.problem(from, to)).cost - due) < 1e-9, `${what}: ${from}, ${to}`);
      }),
    );
  }
});

test('a search that leaves a candidate open says so', () => {
  const graphs = [1, 2].map(seed => read(gxl(...randomGraph(seed, 12, 24, 0))));
  const measure = measureOn(graphs, costsOf('unit'));
  const wanted = { count: Infinity, within: 100 };
  const [{ distance }] = findNearest(0, [1], wanted, measure).nearest;
  const roughly = findNearest(
    0,
    [1],
    { ...wanted, within: distance },
    { ...measure, solver: solveBipartite },
  );
  assert.deepEqual([roughly.nearest, roughly.exact], [[], false]);
});

test('graphs are twins when the costs cannot tell them apart, and only then', () => {
  const ring = (...sizes) =>
    read(
      `graph { ${sizes.map((size, r) => Array.from({ length: size + 1 }, (_, i) => `r${r}n${i % size}`).join(' -- ')).join('; ')} }`,
    );
  const draft = randomGraph(5, 8, 12);
  const relabelled = [{ ...draft[0], n0: { kind: 'other' } }, draft[1]] as const;
  const graphs = [
    ...[draft, disguised(draft, 3), relabelled].map(each => read(gxl(...each))),
    ring(6),
    ring(3, 3),
  ];
  const twinsUnder = costs => {
    const priced = measureOn(graphs, costsOf(costs)).graphs;
    return graphs.map((_, index) => priced.twinOf(index));
  };
  assert.deepEqual(twinsUnder('unit'), [0, 0, 2, 3, 4]);
  assert.deepEqual(twinsUnder('structure'), [0, 0, 0, 3, 4]);
});

test("a matrix's plan has each pair of different graphs once, and its first twentieth is spread evenly", () => {
  for (const size of [1, 2, 97, 200, 256, 750]) {
    const plan = new MatrixPlan(new Matrix(size + 1), [...Array(size).keys(), 0], { index: 0, count: 1 });
    const pairs = plan.take(Infinity);
    const cells = Array.from({ length: pairs.length / 2 }, (_, at) => pairs.slice(2 * at, 2 * at + 2));
    assert.equal(cells.length, (size * (size + 1)) / 2);
    assert.equal(new Set(cells.map(String)).size, cells.length);
    if (size < 200) continue;
    const blocks = Array(25).fill(0);
    for (const cell of cells.slice(0, cells.length / 20)) {
      const [row, column] = cell.map(index => Math.floor((5 * index) / size));
      blocks[5 * row + column]++;
      blocks[5 * column + row]++;
    }
    assert.ok(Math.max(...blocks) < 1.5 * Math.min(...blocks), `${size}: ${blocks}`);
  }
});

test('a store gives back the graphs that it was given', () => {
  const graphs = [
    read(gxl(...randomGraph(1, 6, 9))),
    read('digraph { rankdir=LR; subgraph cluster_x { a [label=""]; "é\n" } a -> b [weight=2.5]; b -> b }'),
    read('graph { b:n -- a:s; a:e -- b:w }'),
    read('graph {}'),
  ];
  const plain = graph =>
    JSON.parse(
      JSON.stringify(graph, (key, value) =>
        ['span', 'parts', 'notes'].includes(key) ? undefined : value instanceof Map ? [...value] : value,
      ),
    );
  const reader = readerOf(graphs);
  graphs.forEach((graph, index) => assert.deepEqual(plain(reader.graph(index)), plain(graph)));
});

test("the short way to pack t/v/e text agrees with the format's reader, or declines", () => {
  const random = seededRandom(1);
  const pick = pickWith(random);
  const whole = 't # 7\nv 0 C\nv 1 12\nv 2\ne 0 1 1\ne 2 1\ne 2 2 ab\n';
  const spelt = ({ words, texts }) => {
    const edgesAt = 3 + words[0];
    return [...words].map((word, at) =>
      at >= edgesAt ? ((at - edgesAt) % 3 === 2 ? texts[word / 2] : word) : at >= 2 ? texts[word] : word,
    );
  };
  let taken = 0;
  for (let round = 0; round < 3000; round++) {
    const at = Math.floor(random() * whole.length);
    const put = pick([
      '',
      ' ',
      '\n',
      '\r\n',
      '\r',
      '\t',
      '0',
      '1',
      '3',
      'x',
      'é',
      '#',
      'v',
      'e',
      't',
      'longlabel',
    ]);
    const text = whole.slice(0, at) + put + whole.slice(at + pick([0, 1]));
    const bytes = new TextEncoder().encode(text);
    const [short, long] = [new ChunkWriter(), new ChunkWriter()];
    if (new PlainTve(short).add(bytes, 0, bytes.length) === undefined) continue;
    taken++;
    long.add(read(text));
    assert.deepEqual(spelt(short.finish()), spelt(long.finish()), text);
  }
  assert.ok(taken > 300 && taken < 2700);
});
