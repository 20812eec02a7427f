import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findNearest } from '../../src/dataset/nearest';
import { solveAuto } from '../../src/solver/auto';
import { solveExactly } from '../../src/solver/engine/engine';
import { searchFromAnchors } from '../../src/solver/large/anchored-search';
import { assignPricedStars } from '../../src/solver/large/priced-stars';
import { generateColumns } from '../../src/solver/large/columns/column-generation';
import { findInitialPath } from '../../src/solver/large/initial-path';
import { boundByStars } from '../../src/solver/large/star-bound';
import { MapSearch } from '../../src/solver/map-search/map-search';
import { loadSolver } from '../../src/solver/methods';
import { seededRandom } from '../../src/solver/numbers/hash';
import { runToEnd } from '../../src/solver/portfolio/portfolio';
import { SolverFault } from '../../src/solver/state/bound-check';
import { SolveRecord } from '../../src/solver/state/record';
import { bruteForceDistance, bruteForcePrice } from '../support/brute-force';
import { withoutSymmetry } from '../support/families';
import { compareTexts, costsOf, disguised, randomGraph, read } from '../support/graphs';
import { gxl } from '../support/gxl';
import { randomProblem } from '../support/random-problem';
import { measureOn } from '../support/stores';

/** `GRAPH_DIFF_EFFORT=20` tries twenty times as many seeds. */
const EFFORT = Number(process.env.GRAPH_DIFF_EFFORT ?? 1);

const pick = (random, values) => values[Math.floor(random() * values.length)];
const DRAWS = [
  random => 10 ** (21 * random() - 9),
  random => 10 ** Math.floor(22 * random() - 9),
  random => pick(random, [1e9, 1e9, 0.001, 0.002, 0.003]),
  random => pick(random, [1e12, 1, 1e-9]) * pick(random, [1, 2, 3]),
  random => pick(random, [0, 1e6]) + 0.001 * random(),
  random => 1e-9 * random(),
  random => 10 ** (500 * random() - 250),
];

/** Costs from 1e-9 to 1e12, and beyond. Every other problem has a graph against itself, where the dear operations are not needed. */
function wideProblem(seed, shape = {}) {
  const price = DRAWS[(seed >> 1) % DRAWS.length];
  const problem = randomProblem(seed, { minNodes: 2, maxNodes: 5, price, ...shape });
  if (seed % 2) return problem;
  const random = seededRandom(seed);
  const mirrored = (prices, isFree) => {
    const { length } = prices.deletion;
    const table = Array.from({ length: length ** 2 }, () =>
      isFree ? 0 : Math.min(price(random), price(random)),
    );
    return {
      deletion: prices.deletion,
      insertion: prices.deletion,
      substitution: (from, to) => table[from * length + to],
      firstClass: Int32Array.from({ length }, (_, at) => at),
      secondClass: Int32Array.from({ length }, (_, at) => length + at),
      classCount: 2 * length,
    };
  };
  const { first, nodes, edges } = problem;
  const namesake = new Int32Array(first.nodeCount).fill(-1);
  return {
    first,
    second: first,
    nodes: mirrored(nodes, false),
    edges: mirrored(edges, shape.plain),
    namesake,
  };
}

const distances = new Map();

/** Returns the share that is proven. */
function checkAgainstBruteForce(count, solve, { restrict = problem => problem, ...shape } = {}) {
  let proven = 0;
  for (let seed = 0; seed < count * EFFORT; seed++) {
    const problem = restrict(wideProblem(seed, shape));
    const key = `${seed} ${restrict} ${JSON.stringify(shape)}`;
    const distance = distances.get(key) ?? distances.set(key, bruteForceDistance(problem)).get(key);
    const check = ({ nodeMap, cost, lowerBound }) => {
      const price = bruteForcePrice(problem, nodeMap);
      assert.ok(Math.abs(cost - price) <= 1e-14 * price, `seed ${seed}: ${cost} is not ${price}`);
      assert.ok(lowerBound <= distance * (1 + 1e-12), `seed ${seed}: ${lowerBound} is above ${distance}`);
    };
    const solution = solve(problem, { onProgress: check });
    check(solution);
    proven += Number(solution.lowerBound === solution.cost);
    const cutoff = distance * [0.5, 1, 1 + 1e-11, 2][(seed >> 4) % 4];
    const cut = solve(problem, { cutoff });
    check(cut);
    if (cut.ending === 'cutoff') assert.ok(cut.lowerBound >= cutoff, `seed ${seed}`);
  }
  return proven / (count * EFFORT);
}

for (const [method, count, minProven] of [
  ['auto', 420, 1],
  ['astar', 140, 1],
  ['bipartite', 140, 0.1],
  ['blp', 60, 0.3],
  ['oriented', 60, 0.3],
  ['jh', 24, 0.3],
] as const) {
  test(`${method} proves nothing false with costs from 1e-9 to 1e12`, async () => {
    const shape = method === 'jh' ? { plain: true, maxNodes: 4 } : {};
    const proven = checkAgainstBruteForce(count, await loadSolver(method), shape);
    assert.ok(proven >= minProven, `${proven}`);
  });
}

const alone = begin => (problem, options) => {
  const record = new SolveRecord(problem, options);
  const strategy = begin(record);
  if (strategy) runToEnd(strategy, () => record.ending());
  return record.solution();
};

for (const [name, solve] of Object.entries({
  'the engine': solveExactly,
  'the map search': alone(MapSearch.begin),
  'the anchored search': alone(searchFromAnchors),
  'the star bound': alone(record => (findInitialPath(record).advance(), boundByStars(record))),
  'the priced stars': alone(assignPricedStars),
  'column generation': alone(record => (findInitialPath(record).advance(), generateColumns(record))),
})) {
  test(`${name} alone proves nothing false with such costs`, () =>
    assert.ok(checkAgainstBruteForce(140, solve) > 0.05));
}

test('nor does a problem that is solved in parts', () => {
  const inParts = (problem, options) => {
    const { first, second } = problem;
    const blocks = ({ nodeCount }) => Int32Array.from({ length: nodeCount }, (_, at) => Math.min(at, 1));
    const candidates = { firstBlock: blocks(first), secondBlock: blocks(second), blockCount: 2, extra: [] };
    return solveAuto({ ...problem, candidates }, options);
  };
  const restrict = problem => {
    const { nodes } = withoutSymmetry(problem);
    const substitution = (i, k) => (!i === !k ? nodes.substitution(i, k) : Infinity);
    return { ...problem, nodes: { ...nodes, substitution } };
  };
  assert.equal(checkAgainstBruteForce(280, inParts, { restrict }), 1);
});

const dearCosts = dear => ({
  node: { delete: dear, insert: dear, substitute: 0 },
  edge: { delete: dear, insert: dear, substitute: 'abs(a.w - b.w)' },
});

/** A ring looks the same from every node, so only its weights tell where the nodes belong. */
function weightedRing(size, seed, spareNodes = 0) {
  const random = seededRandom(seed);
  const ids = Array.from({ length: size + spareNodes }, (_, at) => `v${at}`);
  const edges = ids
    .slice(0, size)
    .map((id, at) => [id, ids[(at + 1) % size], { w: 1.5 + Math.floor(5 * random()) / 1000 }]);
  return [Object.fromEntries(ids.map(id => [id, {}])), edges];
}

for (const dear of [1e6, 1e9, 1e12]) {
  test(`weights 0.001 apart count beside deletions at ${dear}`, () => {
    for (const size of [6, 12, 40, 300]) {
      const before = gxl(...weightedRing(size, size));
      const after = spareNodes => gxl(...disguised(weightedRing(size, size, spareNodes), 1));
      const same = compareTexts(before, after(0), dearCosts(dear));
      assert.deepEqual([same.distance, same.optimal], [0, true]);
      const grown = compareTexts(before, after(1), dearCosts(dear));
      assert.ok(grown.lowerBound <= dear * (1 + 1e-15), `${size}: ${grown.lowerBound}`);
      assert.ok(grown.lowerBound > 0.999 * dear);
    }
  });
}

test('a small change in a large graph is proven, though deleting costs 1e9 times as much', () => {
  const [nodes, plain] = randomGraph(1, 400, 700, 0);
  const weighted = shift =>
    plain.map(([from, to], at) => [from, to, { w: at + 0.5 + (at === 9 ? shift : 0) }]);
  const result = compareTexts(
    gxl(nodes, weighted(0)),
    gxl(...disguised([nodes, weighted(2 ** -10)], 1)),
    dearCosts(1e9),
  );
  assert.deepEqual([result.distance, result.optimal], [2 ** -10, true]);
});

test('the nearest graph is told from one that is further by a part in 10^12', () => {
  const ring = (w, spare) => read(gxl({ a: {}, b: {}, ...spare }, [['a', 'b', { w }]]));
  const graphs = [ring(1.5, {}), ring(1.502, { c: {} }), ring(1.501, { c: {} })];
  const measure = measureOn(graphs, costsOf(dearCosts(1e9)));
  const indices = wanted => findNearest(0, [1, 2], wanted, measure).nearest.map(({ index }) => index);
  assert.deepEqual(indices({ count: 1, within: Infinity }), [2]);
  assert.deepEqual(indices({ count: Infinity, within: 1e9 + 0.0015 }), [2]);
});

test('a bound above a path is an error, whichever of the two comes first', () => {
  const problem = randomProblem(1, { minNodes: 4 });
  const record = new SolveRecord(problem, {});
  assert.throws(() => record.raiseBound(record.best.cost * 1.000001), SolverFault);
  assert.throws(() => record.raiseBound(NaN), SolverFault);
  record.raiseBound(record.best.cost * (1 + 1e-14));
  assert.equal(record.best.lowerBound, record.best.cost);
  assert.throws(() => record.offer(problem.namesake, record.best.cost / 2), SolverFault);
});
