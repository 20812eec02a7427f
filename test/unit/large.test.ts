import assert from 'node:assert/strict';
import { test } from 'node:test';
import { priceGraphs } from '../../src/costs/price';
import { solveAuto } from '../../src/solver/auto';
import { withoutForbidden } from '../../src/solver/maps/map-editor';
import { SolveRecord } from '../../src/solver/state/record';
import { assignPricedStars } from '../../src/solver/large/priced-stars';
import { generateColumns } from '../../src/solver/large/columns/column-generation';
import { Repair } from '../../src/solver/large/repair';
import { findInitialPath } from '../../src/solver/large/initial-path';
import { boundByStars } from '../../src/solver/large/star-bound';
import { runToEnd } from '../../src/solver/portfolio/portfolio';
import { assertTrueIncumbent, bruteForceDistance } from '../support/brute-force';
import { compareTexts, costsOf, disguised, randomGraph, read } from '../support/graphs';
import { gxl } from '../support/gxl';
import { forRandomProblems } from '../support/random-problem';
import { WRITERS } from '../support/writers';

function raiseBoundByPricing(record) {
  if (!record.ending()) runToEnd(generateColumns(record), () => record.ending());
}

function solveAsLarge(problem) {
  const record = new SolveRecord(problem, {});
  findInitialPath(record).advance();
  boundByStars(record).advance();
  const repair = new Repair(record);
  runToEnd(repair, () => repair.hasStalled || record.ending());
  raiseBoundByPricing(record);
  const stars = assignPricedStars(record);
  if (stars) runToEnd(stars, () => record.ending());
  return record.solution();
}

test('on any small problem, the stages for large graphs give a true path and a true bound', () =>
  forRandomProblems(500, {}, problem =>
    assertTrueIncumbent(problem, solveAsLarge(problem), bruteForceDistance(problem)),
  ));

test('pricing never passes the distance, whatever path it starts from and however little it may keep', async () => {
  let met = 0;
  await forRandomProblems(1500, {}, (problem, seed) => {
    const record = new SolveRecord(problem, { memoryLimitBytes: [1e9, 1e9, 2e4, 0][seed % 4] });
    if (seed % 3) record.offer(withoutForbidden(problem, problem.namesake));
    raiseBoundByPricing(record);
    const distance = bruteForceDistance(problem);
    assert.ok(record.best.lowerBound <= distance + 1e-9);
    met += Number(record.best.lowerBound > distance - 1e-6);
  });
  assert.ok(met > 750, `${met}`);
});

test('their bound never passes the distance of labelled graphs, and often meets it', () => {
  let met = 0;
  for (let seed = 0; seed < 300; seed++) {
    const [nodes, edges] = randomGraph(seed, 9, 12);
    const other =
      seed % 2
        ? randomGraph(seed + 1, 8, 11)
        : [{ ...nodes, n3: { kind: 'k1' }, n9: {} }, [...edges.slice(2), ['n1', 'n9']]];
    const costs = ['unit', 'default', { node: { delete: 3, insert: 0.5 }, edge: { insert: 2 } }][seed % 3];
    const problem = priceGraphs(
      ...[[nodes, edges], other].map(graph => read(WRITERS.gxl(...graph, seed % 5 < 2))),
      costsOf(costs),
    );
    const [{ lowerBound }, { cost }] = [solveAsLarge(problem), solveAuto(problem)];
    // Pricing stops at a proof, so it goes further from a poor path.
    const pathless = new SolveRecord(problem, {});
    raiseBoundByPricing(pathless);
    assert.ok(Math.max(lowerBound, pathless.best.lowerBound) <= cost + 1e-9, `seed ${seed}`);
    met += Number(lowerBound > cost - 1e-9);
  }
  assert.ok(met > 50);
});

function unlabelled(count, neighboursOf) {
  const nodes = Array.from({ length: count }, (_, at) => at);
  return [
    Object.fromEntries(nodes.map(at => [`v${at}`, {}])),
    nodes.flatMap(at => neighboursOf(at).map(other => [`v${at}`, `v${other}`])),
  ];
}

const SHAPES = {
  grid: unlabelled(2500, at => [at % 50 ? at - 1 : -1, at - 50].filter(other => other >= 0)),
  torus: unlabelled(1600, at => [at - (at % 40) + ((at + 1) % 40), (at + 40) % 1600]),
  'binary tree': unlabelled(4095, at => (at ? [(at - 1) >> 1] : [])),
  star: unlabelled(5000, at => (at ? [0] : [])),
  'heap of triangles and hexagons': unlabelled(1800, at =>
    at < 900 ? [at - (at % 3) + ((at + 1) % 3)] : [at - (at % 6) + ((at + 1) % 6)],
  ),
  'random graph': randomGraph(1, 3000, 4000, 0),
};
for (const [name, graph] of Object.entries(SHAPES)) {
  test(`a ${name} with no labels and shuffled ids is at a proven 0`, () => {
    const { distance, optimal } = compareTexts(gxl(...disguised(graph, 1)), gxl(...disguised(graph, 2)));
    assert.deepEqual([distance, optimal], [0, true]);
  });

  test(`a ${name} that lost two edges is at a proven 2`, () => {
    const [nodes, edges] = graph;
    const { distance, optimal } = compareTexts(
      gxl(...disguised(graph, 1)),
      gxl(...disguised([nodes, edges.filter((_, at) => at !== 700 && at !== 1500)], 2)),
    );
    assert.deepEqual([distance, optimal], [2, true]);
  });
}

test('a revision with misleading ids costs no more than its edits, and is proven', () => {
  for (const seed of [1, 2, 3]) {
    const [nodes, edges] = randomGraph(seed, 1500, 3000, 6);
    const revised = [
      { ...nodes, n5: { kind: 'new' }, n6: { kind: 'new' }, extra: {} },
      [...edges.slice(4), ['extra', 'n9'], ['n1', 'n2']],
    ];
    const { distance, lowerBound, optimal } = compareTexts(
      WRITERS.gxl(nodes, edges, true),
      WRITERS.gxl(...disguised(revised, seed), true),
      'unit',
    );
    assert.ok(distance <= 9 && optimal, `${lowerBound} to ${distance}`);
  }
});

test('the star bound prices each change of label, where one attribute is cheaper to change than another', () => {
  const [plain, edges] = randomGraph(5, 3000, 3200, 0);
  const atoms = Object.keys(plain).map((id, at) => [
    id,
    { element: 'CCCNO'[at % 5], ...(at % 50 === 1 && { charge: 'minus' }) },
  ]);
  const before = Object.fromEntries(atoms);
  const after = {
    ...before,
    n0: { element: 'N' },
    n5: { element: 'O' },
    n11: { element: 'C', charge: 'minus' },
  };
  const node = {
    substitute: "(a.element == b.element ? 0 : 1) + (has(a, 'charge') == has(b, 'charge') ? 0 : 0.4)",
  };
  const without = ['column-generation', 'priced-stars', 'annealing'];
  const result = compareTexts(
    gxl(before, edges),
    gxl(...disguised([after, edges], 1)),
    { node },
    { without },
  );
  assert.deepEqual([result.distance, result.optimal, result.statistics.boundBy], [2.4, true, 'star-bound']);
});

test('two large strangers give a path and a bound, unproven, even with no time', () => {
  const { distance, lowerBound, optimal } = compareTexts(
    gxl(...randomGraph(1, 3000, 6000)),
    gxl(...randomGraph(2, 2900, 6100)),
    'unit',
    { timeLimit: 0 },
  );
  assert.ok(!optimal && lowerBound >= 200 && lowerBound < distance);
});

test('a revision of a graph with coordinates has a bound, though two numbers can be as close as they like', () => {
  const [nodes, edges] = randomGraph(4, 1200, 2400, 0);
  const place = shift =>
    Object.keys(nodes).map((id, at) => [id, { x: Math.sqrt(at + 2) + (at < 5 ? shift : 0) }]);
  const [before, after] = [0, 30.5].map(shift => [Object.fromEntries(place(shift)), edges]);
  const { distance, lowerBound } = compareTexts(gxl(...before), gxl(...disguised(after, 1)));
  assert.ok(distance > 0 && lowerBound > 0.9 * distance, `${lowerBound} to ${distance}`);
});
