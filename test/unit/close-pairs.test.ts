// Pairs too large for the engine's whole program, whose answer is known because one graph was made from the other.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Annealer } from '../../src/solver/annealing/annealer';
import { annealingModelOf } from '../../src/solver/annealing/model';
import { crossed } from '../../src/solver/maps/crossover';
import { priceNodeMap } from '../../src/solver/maps/edge-map';
import { withoutForbidden } from '../../src/solver/maps/map-editor';
import { seededRandom } from '../../src/solver/numbers/hash';
import { runToEnd } from '../../src/solver/portfolio/portfolio';
import { solveAuto } from '../../src/solver/auto';
import { SolveRecord } from '../../src/solver/state/record';
import { assertClose } from '../support/brute-force';
import { familyProblem } from '../support/families';
import { compareTexts, disguised, randomGraph } from '../support/graphs';
import { gxl } from '../support/gxl';
import { WRITERS } from '../support/writers';

for (const directed of [false, true]) {
  test(`a complete ${directed ? 'directed ' : ''}graph with a few weights changed is proven`, () => {
    const random = seededRandom(1);
    const ids = Array.from({ length: directed ? 56 : 48 }, (_, at) => `v${at}`);
    const nodes = Object.fromEntries(ids.map(id => [id, {}]));
    const edges = ids.flatMap((id, at) =>
      ids.slice(0, at).map(other => [id, other, { length: 1.5 + 99 * random() }]),
    );
    // Under the default costs, to triple a number costs 1.
    const changed = edges.map(([from, to, { length }], at) => [
      from,
      to,
      { length: at % 700 === 5 ? 3 * length : length },
    ]);
    const { distance, optimal } = compareTexts(
      WRITERS.gxl(nodes, edges, directed),
      WRITERS.gxl(...disguised([nodes, changed], 1), directed),
    );
    assert.ok(optimal);
    assertClose(distance, directed ? 3 : 2);
  });
}

test('a large graph whose every node changed in the same way is proven', () => {
  const [plain, edges] = randomGraph(1, 300, 900, 0);
  const withColumn = name =>
    Object.fromEntries(Object.keys(plain).map((id, at) => [id, { size: 1.5 + at, [name]: at }]));
  const { distance, optimal } = compareTexts(gxl(withColumn('old'), edges), gxl(withColumn('new'), edges));
  assert.ok(optimal);
  assertClose(distance, (300 * 4) / 3);
});

test('a small tree is found inside a large graph', () => {
  const [nodes, edges] = randomGraph(2, 3000, 5000, 0);
  const [inside, tree] = [new Set(['n1']), []];
  for (const node of inside) {
    for (const [from, to] of edges.filter(edge => edge.includes(node))) {
      if (inside.size < 25 && inside.has(from) !== inside.has(to)) tree.push([from, to]);
      if (inside.size < 25) inside.add(from).add(to);
    }
  }
  const pattern = disguised([Object.fromEntries([...inside].map(id => [id, {}])), tree], 1);
  const { distance, optimal } = compareTexts(gxl(nodes, edges), gxl(...pattern), 'unit', { timeLimit: 3600 });
  assert.deepEqual([distance, optimal], [3000 - 25 + 5000 - 24, true]);
});

test('annealing alone finds the optimum of nearly every small pair, of any kind', () => {
  let met = 0;
  for (let seed = 0; seed < 80; seed++) {
    const problem = familyProblem(seed, ['sparse', 'dense', 'half', 'groups'][seed % 4], 6, 10);
    const record = new SolveRecord(problem, {});
    const store = {
      bestMap: () => record.best.nodeMap,
      offer: map => record.cross(map),
      remainingMs: () => Infinity,
    };
    const annealer = Annealer.begin(annealingModelOf(problem), store, 0);
    runToEnd(annealer, () => annealer.sweeps > 1000);
    met += Number(record.best.cost < solveAuto(problem).cost + 1e-9);
  }
  assert.ok(met >= 74, `${met}`);
});

test('crossing two maps gives one that is no dearer than either, and says what it saved', () => {
  for (let seed = 0; seed < 200; seed++) {
    const problem = familyProblem(seed, 'sparse', 12, 12);
    const random = seededRandom(seed);
    const [own, other] = [0, 1].map(() => {
      const map = Int32Array.from(problem.namesake.keys());
      for (let left = 3; left > 0; left--) {
        const [i, j] = [0, 1].map(() => Math.floor(12 * random()));
        [map[i], map[j]] = [map[j], map[i]];
      }
      return withoutForbidden(problem, map);
    });
    const { nodeMap, saved } = crossed(problem, own, other);
    assertClose(priceNodeMap(problem, nodeMap), priceNodeMap(problem, own) - saved);
    assert.ok(priceNodeMap(problem, nodeMap) <= priceNodeMap(problem, other) + 1e-9);
  }
});
