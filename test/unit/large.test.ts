import assert from 'node:assert/strict';
import { test } from 'node:test';
import { priceGraphs } from '../../src/costs/price';
import { solveAuto } from '../../src/solver/auto';
import { SolveRecord } from '../../src/solver/common/record';
import { repairRegions } from '../../src/solver/large/repair';
import { sketch } from '../../src/solver/large/sketch';
import { assertTrueIncumbent, bruteForceDistance } from '../support/brute-force';
import { compareTexts, costsOf, disguised, randomGraph, read } from '../support/graphs';
import { gxl } from '../support/gxl';
import { forRandomProblems } from '../support/random-problem';
import { WRITERS } from '../support/writers';

function solveAsLarge(problem) {
  const record = new SolveRecord(problem, {});
  sketch(problem, record);
  repairRegions(problem, record);
  return record.solution();
}

test('on any small problem, the stages for large graphs give a true path and a true bound', () =>
  forRandomProblems(500, {}, problem =>
    assertTrueIncumbent(problem, solveAsLarge(problem), bruteForceDistance(problem)),
  ));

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
    assert.ok(lowerBound <= cost + 1e-9, `seed ${seed}`);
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

test('a revision with misleading ids costs no more than its edits, and has a close bound', () => {
  for (const seed of [1, 2, 3]) {
    const [nodes, edges] = randomGraph(seed, 1500, 3000, 6);
    const revised = [
      { ...nodes, n5: { kind: 'new' }, n6: { kind: 'new' }, extra: {} },
      [...edges.slice(4), ['extra', 'n9'], ['n1', 'n2']],
    ];
    const { distance, lowerBound } = compareTexts(
      WRITERS.gxl(nodes, edges, true),
      WRITERS.gxl(...disguised(revised, seed), true),
      'unit',
    );
    assert.ok(distance <= 9 && lowerBound >= 0.7 * distance, `${lowerBound} to ${distance}`);
  }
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
