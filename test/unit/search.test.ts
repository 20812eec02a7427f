// Pairs that are too large for brute force, and hard enough to make the engine branch.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { priceGraphs } from '../../src/costs/price';
import { seededRandom } from '../../src/solver/numbers/hash';
import { solveExactly } from '../../src/solver/engine/engine';
import { MapSearch } from '../../src/solver/map-search/map-search';
import { runToEnd } from '../../src/solver/portfolio/portfolio';
import { SolveRecord } from '../../src/solver/state/record';
import { assertClose } from '../support/brute-force';
import { costsOf, randomGraph, read } from '../support/graphs';
import { gxl } from '../support/gxl';
import { WRITERS } from '../support/writers';

/** Rings with chords and twin leaves: many automorphisms, and a weak relaxation. */
function symmetricGraph(seed) {
  const random = seededRandom(seed);
  const below = limit => Math.floor(random() * limit);
  const [nodes, edges] = [{}, []];
  for (let ring = 0; Object.keys(nodes).length < 7; ring++) {
    const [size, chord, leaves, kind] = [3 + below(4), below(4), below(3), `k${below(2)}`];
    for (let at = 0; at < size; at++) {
      nodes[`${ring}.${at}`] = { kind };
      for (const step of chord > 1 && chord < size - 1 ? [1, chord] : [1])
        edges.push([`${ring}.${at}`, `${ring}.${(at + step) % size}`]);
    }
    for (let leaf = 0; leaf < leaves; leaf++) {
      nodes[`${ring}/${leaf}`] = { kind: 'leaf' };
      edges.push([`${ring}.0`, `${ring}/${leaf}`]);
    }
  }
  return [nodes, edges];
}

test('branching on orbits loses no optimum: the engine agrees with itself on graphs whose symmetry is hidden', () => {
  for (let seed = 0; seed < 300; seed++) {
    const graphs = [seed, seed + 1000].map(each =>
      read(WRITERS.gxl(...symmetricGraph(each), seed % 4 === 0)),
    );
    const problem = priceGraphs(
      ...graphs,
      costsOf(['structure', 'unit', { parameters: { edgeCost: 0.3 } }][seed % 3]),
    );
    const { deletion, insertion } = problem.nodes;
    // With a class for each node, no two nodes look interchangeable.
    const nodes = {
      deletion,
      insertion,
      substitution: (i, k) => problem.nodes.substitution(i, k),
      firstClass: Int32Array.from(deletion.keys()),
      secondClass: Int32Array.from(insertion.keys(), k => deletion.length + k),
    };
    assertClose(solveExactly(problem).cost, solveExactly({ ...problem, nodes }).cost);
  }
});

test('the engine agrees with the map search on symmetric graphs', () => {
  let checked = 0;
  for (let seed = 0; seed < 100; seed++) {
    const problem = priceGraphs(
      ...[seed, seed + 50].map(each => read(gxl(...symmetricGraph(each)))),
      costsOf('unit'),
    );
    const record = new SolveRecord(problem, {});
    const search = MapSearch.begin(record);
    // It takes no parallel edges.
    if (!search) continue;
    runToEnd(search, () => record.ending());
    assert.equal(record.best.lowerBound, solveExactly(problem).cost, `seed ${seed}`);
    checked++;
  }
  assert.ok(checked > 50, `${checked}`);
});

test('with no memory for its pending branches, the engine still proves the distance', () => {
  for (const seed of [1, 2, 3, 4]) {
    const problem = priceGraphs(
      ...[seed, seed + 10].map(each => read(gxl(...randomGraph(each, 14, 28, 0)))),
      costsOf('unit'),
    );
    const { cost, ending } = solveExactly(problem, { memoryLimitBytes: 1 });
    assert.deepEqual([cost, ending], [solveExactly(problem).cost, 'finished']);
  }
});
