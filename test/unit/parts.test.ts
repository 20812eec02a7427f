import assert from 'node:assert/strict';
import { test } from 'node:test';
import { solveAuto } from '../../src/solver/auto';
import { seededRandom } from '../../src/solver/numbers/hash';
import { solveInParts } from '../../src/solver/parts/solve-in-parts';
import { assertClose, assertTrueIncumbent, bruteForceDistance } from '../support/brute-force';
import { forRandomProblems } from '../support/random-problem';

/** The problem with random blocks and a few further pairs, and every other pair forbidden. */
function withCandidates(problem, seed) {
  const random = seededRandom(seed + 1);
  const below = limit => Math.floor(random() * limit);
  const counts = [problem.first.nodeCount, problem.second.nodeCount];
  const blockCount = 1 + below(6);
  const drawn = counts.map(count => Array.from({ length: count }, () => below(blockCount)));
  const [firstBlock, secondBlock] = drawn.map((blocks, side) =>
    Int32Array.from(blocks, block => (drawn[1 - side].includes(block) ? block : -1)),
  );
  const extra = Array.from({ length: counts.includes(0) ? 0 : below(3) }, () => counts.map(below));
  const { nodes } = problem;
  const isAllowed = (i, k) =>
    (firstBlock[i] >= 0 && firstBlock[i] === secondBlock[k]) || extra.some(([p, q]) => p === i && q === k);
  const classOf = (side, node) => {
    const isTouched = extra.some(pair => pair[side] === node);
    const shared = drawn[side][node] * nodes.classCount + (side ? nodes.secondClass : nodes.firstClass)[node];
    return isTouched ? blockCount * nodes.classCount + 2 * node + side : shared;
  };
  const restricted = {
    ...nodes,
    substitution: (i, k) => (isAllowed(i, k) ? nodes.substitution(i, k) : Infinity),
    firstClass: firstBlock.map((_, node) => classOf(0, node)),
    secondClass: secondBlock.map((_, node) => classOf(1, node)),
    classCount: blockCount * nodes.classCount + 2 * Math.max(...counts) + 2,
  };
  return [
    { ...problem, nodes: restricted },
    { firstBlock, secondBlock, blockCount, extra },
  ];
}

test('a problem solved in parts has the distance that brute force finds', () =>
  forRandomProblems(600, { maxNodes: 6 }, (whole, seed) => {
    const [problem, candidates] = withCandidates(whole, seed);
    const distance = bruteForceDistance(problem);
    const onProgress = incumbent => assertTrueIncumbent(problem, incumbent, distance);
    const solution = solveInParts(problem, candidates, { onProgress }, solveAuto);
    assertTrueIncumbent(problem, solution, distance);
    assertClose(solution.cost, distance);
    assertClose(solution.lowerBound, distance);
    assert.equal(solution.ending, 'finished');
  }));

test('parts that are left open leave a true bound, and say why', async () => {
  let open = 0;
  await forRandomProblems(200, { maxNodes: 6 }, (whole, seed) => {
    const [problem, candidates] = withCandidates(whole, seed);
    const halfway = part => {
      const solution = solveAuto(part);
      return { ...solution, lowerBound: solution.cost / 2, ending: solution.cost ? 'cancelled' : 'finished' };
    };
    const solution = solveInParts(problem, candidates, {}, halfway);
    assertTrueIncumbent(problem, solution, bruteForceDistance(problem));
    assert.equal(solution.ending, solution.lowerBound < solution.cost ? 'cancelled' : 'finished');
    if (solution.ending === 'cancelled') open++;
  });
  assert.ok(open > 50);
});

test('hard parts take turns until the solve is cancelled', () => {
  const noEdges = { source: new Int32Array(), target: new Int32Array(), directed: new Uint8Array() };
  const prices = count => ({
    deletion: new Float64Array(count).fill(1),
    insertion: new Float64Array(count).fill(1),
    substitution: () => 1,
    firstClass: new Int32Array(count),
    secondClass: new Int32Array(count),
    classCount: 1,
  });
  const graph = { nodeCount: 5, ...noEdges };
  const problem = {
    first: graph,
    second: graph,
    nodes: prices(5),
    edges: prices(0),
    namesake: new Int32Array(5).fill(-1),
  };
  const blocks = Int32Array.of(0, 0, 1, 1, 1);
  const turns = [];
  const endless = (part, { timeLimitMs }) => {
    turns.push([part.first.nodeCount, timeLimitMs]);
    return { ...solveAuto(part), lowerBound: 0, ending: 'time-limit' };
  };
  const candidates = { firstBlock: blocks, secondBlock: blocks, blockCount: 2, extra: [] };
  const { ending } = solveInParts(problem, candidates, { isCancelled: () => turns.length >= 4 }, endless);
  assert.deepEqual(
    [ending, turns],
    [
      'cancelled',
      [
        [2, 500],
        [3, 500],
        [2, 2000],
        [3, 2000],
      ],
    ],
  );
});
