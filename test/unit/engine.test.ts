import assert from 'node:assert/strict';
import { test } from 'node:test';
import { solveAuto } from '../../src/solver/auto';
import { solveExactly } from '../../src/solver/engine/engine';
import { plainCore } from '../../src/solver/engine/cores';
import { loadKernel } from '../../src/solver/engine/kernel/load';
import { assertClose, assertTrueIncumbent, bruteForceDistance } from '../support/brute-force';
import { forRandomProblems } from '../support/random-problem';

const kernel = loadKernel();
const solvers = {
  auto: solveAuto,
  'the engine in WebAssembly': (problem, options) => solveExactly(problem, { ...options, core: kernel }),
  'the engine in TypeScript': (problem, options) => solveExactly(problem, { ...options, core: plainCore() }),
};

for (const [name, solve] of Object.entries(solvers)) {
  test(`${name} agrees with brute force, and so does each report on the way`, () =>
    forRandomProblems(900, { maxNodes: 6 }, problem => {
      const distance = bruteForceDistance(problem);
      const solution = solve(problem, {
        onProgress: report => assertTrueIncumbent(problem, report, distance),
      });
      assertTrueIncumbent(problem, solution, distance);
      assertClose(solution.cost, distance);
      assert.equal(solution.lowerBound, solution.cost);
      assert.equal(solution.ending, 'finished');
    }));
}

test('a cancel at any moment leaves a true path and a true bound', () =>
  forRandomProblems(300, { minNodes: 4, maxNodes: 6 }, (problem, seed) => {
    let polls = seed % 3;
    assertTrueIncumbent(
      problem,
      solveExactly(problem, { isCancelled: () => polls-- <= 0 }),
      bruteForceDistance(problem),
    );
  }));

test('a cut-off hides no distance below it', () =>
  forRandomProblems(400, { minNodes: 3, maxNodes: 6 }, (problem, seed) => {
    const distance = bruteForceDistance(problem);
    const cutoff = distance * [0.5, 0.99, 1 + 1e-9, 2][seed % 4];
    const solution = solveExactly(problem, { cutoff });
    assertTrueIncumbent(problem, solution, distance);
    if (cutoff > distance) assertClose(solution.cost, distance);
    assert.ok(solution.lowerBound >= Math.min(cutoff, distance) - 1e-7);
  }));
