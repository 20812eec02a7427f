import loadHighs from 'highs';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadSolver } from '../../src/solver/methods';
import { lpFile } from '../../src/solver/programs/lp-file';
import { programBuilder } from '../../src/solver/programs/programs';
import { PROGRAMS } from '../../src/solver/solver';
import { assertClose, assertTrueIncumbent, bruteForceDistance } from '../support/brute-force';
import { forRandomProblems, randomProblem } from '../support/random-problem';

const shapeFor = method => ({ plain: method === 'jh', maxNodes: method === 'jh' ? 4 : 5 });

for (const method of ['blp', 'oriented', 'astar', 'jh'] as const) {
  test(`${method} agrees with brute force`, async () => {
    const solve = await loadSolver(method);
    await forRandomProblems(300, shapeFor(method), problem => {
      const distance = bruteForceDistance(problem);
      const solution = solve(problem);
      assertTrueIncumbent(problem, solution, distance);
      assertClose(solution.cost, distance);
      assertClose(solution.lowerBound, distance);
    });
  });
}

test('bipartite is never below the distance, and its bound never above', async () => {
  const solve = await loadSolver('bipartite');
  await forRandomProblems(600, {}, problem =>
    assertTrueIncumbent(problem, solve(problem), bruteForceDistance(problem)),
  );
});

for (const method of ['blp', 'oriented', 'astar', 'jh', 'bipartite'] as const) {
  test(`${method} gives a true path and bound with no time at all`, async () => {
    const solve = await loadSolver(method);
    await forRandomProblems(30, shapeFor(method), problem =>
      assertTrueIncumbent(problem, solve(problem, { timeLimitMs: 0 }), bruteForceDistance(problem)),
    );
  });
}

test('the engine and GLPK agree on graphs too large for brute force', async () => {
  const [auto, oriented] = [await loadSolver('auto'), await loadSolver('oriented')];
  await forRandomProblems(120, { minNodes: 7, maxNodes: 10 }, problem =>
    assertClose(auto(problem).cost, oriented(problem).cost, 1e-5),
  );
});

test('astar ends at its memory limit with a path and a bound', async () => {
  const problem = randomProblem(3, { minNodes: 16, maxNodes: 16, plain: true });
  const solution = (await loadSolver('astar'))(problem, { memoryLimitBytes: 20_000 });
  const distance = (await loadSolver('auto'))(problem).cost;
  assert.equal(solution.ending, 'memory-limit');
  assert.ok(solution.lowerBound <= distance + 1e-9 && distance <= solution.cost + 1e-9);
});

for (const name of PROGRAMS) {
  test(`HiGHS reads the exported ${name} program and finds the distance`, async () => {
    const highs = await loadHighs();
    await forRandomProblems(30, shapeFor(name), problem => {
      const result = highs.solve(lpFile(programBuilder(name, problem)()), { mip_rel_gap: 0 });
      assert.equal(result.Status, 'Optimal');
      assertClose(result.ObjectiveValue, bruteForceDistance(problem), 1e-5);
    });
  });
}
