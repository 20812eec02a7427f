import assert from 'node:assert/strict';
import { test } from 'node:test';
import { distancesBothWays } from '../../src/dataset/distance';
import { byNearness, findNearest } from '../../src/dataset/nearest';
import { solveAuto } from '../../src/solver/auto';
import { costsOf, randomGraph, read } from '../support/graphs';
import { measureOn } from '../support/stores';
import { gxl } from '../support/gxl';

const graphs = Array.from({ length: 36 }, (_, seed) =>
  read(gxl(...randomGraph(seed, 2 + (seed % 9), seed % 7))),
);

for (const [name, costs] of Object.entries({
  unit: 'unit',
  default: 'default',
  lopsided: { node: { delete: 3, insert: 0.4 } },
})) {
  test(`the pruned search finds the full matrix's neighbours under ${name} costs, with fewer solves`, () => {
    const measure = measureOn(graphs, costsOf(costs));
    let solves = 0;
    graphs.forEach((_, row) => {
      const others = [...graphs.keys()].filter(index => index !== row);
      const full = others
        .map(index => ({ index, ...distancesBothWays(index, row, measure)[1] }))
        .sort(byNearness);
      const { nearest, exact, solved } = findNearest(row, others, { count: 3, within: Infinity }, measure);
      assert.deepEqual(
        nearest.map(({ index }) => index),
        full.slice(0, 3).map(({ index }) => index),
      );
      assert.ok(exact);
      solves += solved;
    });
    assert.ok(solves < (graphs.length * (graphs.length - 1)) / 2);
  });
}

test('one solve serves both ways only where the costs are symmetric', () => {
  const solvesFor = (costs, ...sequences) => {
    let solves = 0;
    const solver = problem => (solves++, solveAuto(problem));
    const pair = sequences.map(sequence => read(gxl({ n: { type: 1, sequence } })));
    distancesBothWays(0, 1, { ...measureOn(pair, costsOf(costs)), solver });
    return solves;
  };
  assert.deepEqual(
    [solvesFor('protein-gedlib', 'AXB', 'ABC'), solvesFor('protein', 'AAABB', 'AABAB')],
    [1, 2],
  );
});
