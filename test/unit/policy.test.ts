import assert from 'node:assert/strict';
import { test } from 'node:test';
import { solveAuto } from '../../src/solver/auto';
import { decide } from '../../src/solver/portfolio/policy';
import { STRATEGIES } from '../../src/solver/solver';
import { assertClose, assertTrueIncumbent, bruteForceDistance } from '../support/brute-force';
import { familyProblem } from '../support/families';
import { compareTexts, disguised, randomGraph } from '../support/graphs';
import { gxl } from '../support/gxl';
import { forRandomProblems } from '../support/random-problem';

/** Two graphs of one size under unit costs. `work` is by task, and a task that has some has started. */
function decisionFor({ nodes, edges = nodes, done = [], work = {}, gap = 10, ...rest }) {
  const size = { nodes, edges };
  const tasks = Object.fromEntries(
    [...STRATEGIES, 'bundles'].map(name => [
      name,
      { work: work[name] ?? 0, isStarted: name in work, isDone: done.includes(name) },
    ]),
  );
  const state = {
    ...{ first: size, second: size, variables: nodes ** 2 + 2 * edges ** 2, meanCost: 1 },
    ...{ nodeClasses: 3, edgeClasses: 1, canBeEnded: true, areBundlesMatched: true },
    ...{ tasks, gap, cost: gap, annealingSweeps: 0 },
    ...rest,
  };
  return decide(state, state);
}

const descended = { 'map-search': 1e4 };
const branched = { nodes: 40, engineHasBranched: true };
const opened = ['depth-first', 'map-search', 'initial-path', 'star-bound'];
const large = { nodes: 2000, done: opened };
const medium = { nodes: 300, done: opened };
const stalled = { repairHasStalled: true };
const unproven = { ...large, ...stalled, done: [...opened, 'column-generation', 'priced-stars'] };

// prettier-ignore
const TABLE = [
  ['5 nodes', { nodes: 5 }, { 'depth-first': 1 }],
  ['6 nodes', { nodes: 6 }, { 'map-search': 1 }],
  ['12 nodes with coordinates', { nodes: 12, hasGradedCosts: true, nodeClasses: 24 }, { 'depth-first': 1 }],
  ['13 nodes with coordinates', { nodes: 13, hasGradedCosts: true, nodeClasses: 26 }, { engine: 2 }],
  ['10 nodes with a label each', { nodes: 10, nodeClasses: 20 }, { 'map-search': 1 }],
  ['16 nodes with few labels', { nodes: 16 }, { 'map-search': 1 }],
  ['17 nodes, sparse', { nodes: 17 }, { engine: 2 }],
  ['17 nodes, dense', { nodes: 17, edges: 40 }, { 'map-search': 1 }],
  ['the head start goes on', { nodes: 16, work: { 'map-search': 2e5 } }, { 'map-search': 1 }],
  ['the head start is over', { nodes: 16, work: { 'map-search': 4e5 } }, { engine: 2 }],
  ['dense, with few twins', { nodes: 30, edges: 90, work: descended, distinctNodes: 21 }, { engine: 2 }],
  ['dense, with many twins', { nodes: 30, edges: 90, work: descended, distinctNodes: 20 }, { 'map-search': 1 }],
  ['a cut-off', { nodes: 30, hasCutoff: true, work: { 'map-search': 1.5e6 } }, { 'map-search': 1 }],
  ['a cut-off that is not soon passed', { nodes: 30, hasCutoff: true, work: { 'map-search': 3e6 } }, { engine: 2 }],
  ['the engine has just branched', { ...branched, work: { engine: 5e6 } }, { engine: 1 }],
  ['it has branched for a while', { ...branched, work: { engine: 2e7 } }, { engine: 1, 'map-search': 1 }],
  ['a tight relaxation', { ...branched, work: { engine: 2e7 }, gapRatio: 0.4 }, { engine: 1 }],
  ['a doubtful relaxation', { ...branched, work: { engine: 2e7 }, gapRatio: 0.6 }, { engine: 1, 'map-search': 0.3 }],
  ['a flat relaxation', { ...branched, work: { engine: 2e7 }, gapRatio: 0.7 }, { engine: 0.03, 'map-search': 1, annealing: 0.3 }],
  ['a long search', { ...branched, work: { engine: 2e8 }, gapRatio: 0.4 }, { engine: 1, annealing: 0.03 }],
  ['a gap out of reach', { ...branched, work: { engine: 2e7 }, gapRatio: 0.4, gap: 30 }, { engine: 1, annealing: 10 }],
  ['110 nodes', { nodes: 110 }, { engine: 2 }],
  ['120 nodes', { nodes: 120 }, { 'initial-path': 1 }],
  ['after the first path', { nodes: 2000, work: { 'initial-path': 1 } }, { 'star-bound': 1 }],
  ['a poor first path', { nodes: 2000, work: { 'initial-path': 1 }, done: ['star-bound'], gap: 200 }, { 'initial-path': 1 }],
  ['a revision', large, { repair: 1 }],
  ['a revision of a huge graph', { ...large, ...stalled, nodes: 10_000, gap: 45 }, { 'column-generation': 1 }],
  ['a rougher revision', { ...large, ...stalled, nodes: 10_000, gap: 60 }, { 'priced-stars': 10, repair: 5, 'column-generation': 1, annealing: 1 }],
  ['repair has stalled', { ...large, ...stalled }, { 'column-generation': 1 }],
  ['repair is switched off', { ...large, done: [...opened, 'repair'] }, { 'column-generation': 1 }],
  ['column generation has failed', { ...unproven, gapAtColumnGeneration: 11 }, { repair: 5, annealing: 10 }],
  ['the path has improved since', { ...unproven, gapAtColumnGeneration: 14 }, { 'column-generation': 1 }],
  ['it has failed where the engine fits', { ...unproven, nodes: 300 }, { repair: 0.03, engine: 2 }],
  ['nothing would end the solve', { ...unproven, canBeEnded: false, annealingSweeps: 300 }, {}],
  ['unrelated graphs', { ...large, gap: 1000 }, { 'priced-stars': 10, annealing: 10 }],
  ['unrelated graphs that the engine fits', { ...medium, gap: 100, nodeClasses: 1 }, { annealing: 10 }],
  ['complete graphs', { ...unproven, nodes: 60, edges: 1770 }, { 'anchored-search': 10, repair: 5, annealing: 10 }],
  ['heavy bundles', { ...large, hasHeavyBundles: true, areBundlesMatched: false }, { bundles: 1, annealing: 0.03 }],
];

for (const [name, state, expected] of TABLE) {
  test(`the policy: ${name}`, () => {
    const shares = Object.entries(decisionFor(state).shares).filter(([, share]) => share);
    assert.deepEqual(Object.fromEntries(shares), expected);
  });
}

test('further threads join the search that leads', () => {
  const threadsAt = gapRatio => decisionFor({ ...branched, work: { engine: 2e7 }, gapRatio }).threads;
  assert.deepEqual([undefined, 0.4, 0.7].map(threadsAt), ['annealing', 'engine', 'map-search']);
});

test('with any strategies switched off the answer is true, and with the engine on it is proven', () =>
  forRandomProblems(300, {}, (problem, seed) => {
    const without = STRATEGIES.filter((_, at) => (seed >> at) & 1);
    const solution = solveAuto(problem, { without });
    const distance = bruteForceDistance(problem);
    assertTrueIncumbent(problem, solution, distance);
    const { pathBy, boundBy, work } = solution.statistics;
    assert.ok(![pathBy, boundBy, ...Object.keys(work)].some(name => without.includes(name)));
    if (!without.includes('engine')) assertClose(solution.lowerBound, distance);
  }));

test('the statistics name who found the path and the bound, and are the same on every run', () => {
  const problem = familyProblem(1, 'sparse', 8, 8);
  for (const [without, name] of [
    [[], 'map-search'],
    [['map-search'], 'engine'],
  ]) {
    const { statistics } = solveAuto(problem, { without });
    assert.deepEqual(
      [statistics.pathBy, statistics.boundBy, Object.keys(statistics.work)],
      [name, name, [name]],
    );
    assert.deepEqual(solveAuto(problem, { without }).statistics, statistics);
  }
  const [nodes, edges] = randomGraph(1, 600, 1200);
  const files = [gxl(nodes, edges), gxl(...disguised([nodes, edges.slice(1)], 1))];
  const boundBy = without => compareTexts(...files, 'unit', { without }).statistics.boundBy;
  assert.deepEqual([boundBy([]), boundBy(['star-bound'])], ['star-bound', 'column-generation']);
});
