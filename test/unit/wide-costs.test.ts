import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadSolver } from '../../src/solver/methods';
import { seededRandom } from '../../src/solver/numbers/hash';
import { isProven } from '../../src/solver/solver';
import { SolverFault } from '../../src/solver/state/bound-check';
import { SolveRecord } from '../../src/solver/state/record';
import { bruteForceDistance } from '../support/brute-force';
import { randomProblem } from '../support/random-problem';

/** Nodes that are dear to delete or insert, and cheap to substitute; all costs times `unit`. */
function wideProblem(seed, dear, unit) {
  const problem = randomProblem(seed, { minNodes: 5, maxNodes: 5, plain: true });
  const random = seededRandom(seed);
  const weights = Array.from({ length: 10 }, random);
  const nodes = {
    deletion: new Float64Array(5).fill(dear * unit),
    insertion: new Float64Array(5).fill(dear * unit),
    substitution: (i, k) => unit * Math.abs(weights[i] - weights[5 + k]),
    firstClass: Int32Array.of(0, 1, 2, 3, 4),
    secondClass: Int32Array.of(5, 6, 7, 8, 9),
    classCount: 10,
  };
  const [deletion, insertion] = [problem.edges.deletion, problem.edges.insertion].map(costs =>
    costs.map(() => unit),
  );
  return { ...problem, nodes, edges: { ...problem.edges, deletion, insertion } };
}

for (const method of ['auto', 'blp', 'oriented', 'jh', 'astar'] as const) {
  test(`${method} proves nothing false when costs are far apart, or all tiny`, async () => {
    const solve = await loadSolver(method);
    for (let seed = 0; seed < 60; seed++) {
      const [dear, unit] = [
        [1e9, 1],
        [1e7, 1],
        [1e3, 1],
        [1, 1e-9],
      ][seed % 4];
      const problem = wideProblem(seed, dear, unit);
      const { cost, lowerBound, ending } = solve(problem);
      assert.ok(lowerBound <= bruteForceDistance(problem) + 1e-5 * unit, `seed ${seed}`);
      assert.equal(ending, 'finished');
      if (dear <= 1e3 || method === 'auto') assert.ok(isProven(cost, lowerBound), `seed ${seed}`);
    }
  });
}

test('a bound above a path is an error, whichever of the two comes first', () => {
  const problem = randomProblem(1, { minNodes: 4 });
  const record = new SolveRecord(problem, {});
  assert.throws(() => record.raiseBound(record.best.cost * 1.000001), SolverFault);
  assert.throws(() => record.raiseBound(NaN), SolverFault);
  record.raiseBound(record.best.cost * (1 + 1e-14));
  assert.equal(record.best.lowerBound, record.best.cost);
  assert.throws(() => record.offer(problem.namesake, record.best.cost / 2), SolverFault);
});
