// Searches that share no bound must agree. Every one runs to its end: a reference that gave up checks nothing.
import loadHighs from 'highs';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { solveAuto } from '../../src/solver/auto';
import { solveExactly } from '../../src/solver/engine/engine';
import { searchFromAnchors } from '../../src/solver/large/anchored-search';
import { MapSearch } from '../../src/solver/map-search/map-search';
import { runToEnd } from '../../src/solver/portfolio/portfolio';
import { lpFile } from '../../src/solver/programs/lp-file';
import { programBuilder } from '../../src/solver/programs/programs';
import { SolveRecord } from '../../src/solver/state/record';
import { assertClose, assertTrueIncumbent, bruteForceDistance } from '../support/brute-force';
import { familyProblem, shuffled, swapped, withoutSymmetry } from '../support/families';
import { forRandomProblems } from '../support/random-problem';

/** `GRAPH_DIFF_EFFORT=20` tries twenty times as many seeds. */
const EFFORT = Number(process.env.GRAPH_DIFF_EFFORT ?? 1);

/** Nothing if the strategy does not take this problem. */
function solveWith(begin, problem, options = {}) {
  const record = new SolveRecord(problem, options);
  const strategy = begin(record);
  if (strategy) runToEnd(strategy, () => record.ending());
  return strategy && record.solution();
}

function provenCost({ cost, lowerBound, ending }) {
  assert.deepEqual([lowerBound, ending], [cost, 'finished']);
  return cost;
}

const byMapSearch = problem => provenCost(solveWith(MapSearch.begin, problem));

function forSeeds(count, check) {
  for (let seed = 0; seed < count * EFFORT; seed++) {
    try {
      check(seed);
    } catch (error) {
      throw new Error(`Seed ${seed}`, { cause: error });
    }
  }
}

for (const [name, begin] of Object.entries({
  'the map search': MapSearch.begin,
  'the anchored search': searchFromAnchors,
})) {
  test(`${name} agrees with brute force, and its cut-off hides no distance below it`, async () => {
    let taken = 0;
    await forRandomProblems(1000 * EFFORT, { maxNodes: 5 }, (problem, seed) => {
      const solution = solveWith(begin, problem);
      if (!solution) return;
      taken++;
      const distance = bruteForceDistance(problem);
      assertTrueIncumbent(problem, solution, distance);
      assertClose(provenCost(solution), distance);
      const cutoff = distance * [0.5, 0.99, 1 + 1e-8, 2][seed % 4];
      const cut = solveWith(begin, problem, { cutoff });
      assertTrueIncumbent(problem, cut, distance);
      if (cutoff > distance) assertClose(cut.cost, distance);
      assert.ok(cut.lowerBound >= Math.min(cutoff, distance) - 1e-7);
    });
    assert.ok(taken > 300, `${taken}`);
  });
}

test('twins and dominance lose no optimum: the map search agrees with itself where they are hidden', () =>
  forSeeds(2500, seed => {
    const problem = familyProblem(
      seed,
      ['groups', 'groups', 'groups', 'tree', 'dense'][seed % 5],
      4,
      seed % 2 ? 8 : 9,
    );
    assertClose(byMapSearch(problem), byMapSearch(withoutSymmetry(problem)));
  }));

for (const [family, minNodes, maxNodes, count] of [
  ['sparse', 13, 18, 40],
  ['tree', 13, 20, 40],
  ['groups', 9, 11, 25],
] as const) {
  test(`the map search and the engine agree on ${family} graphs of ${minNodes} to ${maxNodes} nodes`, () =>
    forSeeds(count, seed => {
      const problem = familyProblem(seed, family, minNodes, maxNodes);
      assertClose(byMapSearch(problem), provenCost(solveExactly(problem)));
    }));
}

for (const [family, minNodes, maxNodes, count] of [
  ['sparse', 18, 25, 10],
  ['tree', 18, 25, 25],
  ['groups', 13, 20, 40],
  ['half', 12, 13, 5],
  ['dense', 13, 16, 15],
] as const) {
  test(`${family} graphs of ${minNodes} to ${maxNodes} nodes are as far apart when shuffled or swapped`, () =>
    forSeeds(count, seed => {
      const problem = familyProblem(seed, family, minNodes, maxNodes);
      const distance = provenCost(solveAuto(problem));
      assertClose(provenCost(solveAuto(shuffled(problem, seed))), distance);
      assertClose(provenCost(solveAuto(shuffled(swapped(problem), seed))), distance);
    }));
}

test('no branch is lost when the map search hands its branches over', () => {
  let handed = 0;
  forSeeds(400, seed => {
    const problem = familyProblem(seed, ['groups', 'groups', 'half', 'sparse'][seed % 4], 8, 11);
    const distance = byMapSearch(problem);
    const record = new SolveRecord(problem, {});
    const search = MapSearch.begin(record);
    const { tree } = search;
    const branches = [];
    // The search's own record would take each exhausted part for a proof.
    record.closeSearch = () => undefined;
    for (;;) {
      while (search.advance((1 + (seed % 5)) * tree.stepWork) !== undefined)
        if (tree.packOldest()) handed += Math.sign(branches.push(tree.branchBuffer().slice()));
      if (!branches.length) break;
      tree.branchBuffer().set(branches.pop());
      tree.unpackBranch();
    }
    assertClose(record.solution().cost, distance);
  });
  assert.ok(handed > 1000, `${handed}`);
});

test('HiGHS, run to its end, agrees on graphs of 13 to 25 nodes', async () => {
  const highs = await loadHighs();
  forSeeds(10, seed => {
    const size = 13 + 3 * (seed % 5);
    const problem = familyProblem(Math.floor(seed / 5), 'tree', size, size);
    const { Status, ObjectiveValue } = highs.solve(lpFile(programBuilder('oriented', problem)()), {
      mip_rel_gap: 0,
    });
    assert.equal(Status, 'Optimal');
    assertClose(provenCost(solveAuto(problem)), ObjectiveValue, 1e-5);
  });
});
