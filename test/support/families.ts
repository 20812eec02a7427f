import { seededRandom } from '../../src/solver/numbers/hash';

/** Graphs as a node count and a list of `[source, target]`. Each family is hard for another part of the solver. */
export const FAMILIES = {
  sparse: (count, random) => allPairs(count).filter(() => random() < 2.6 / count),
  dense: (count, random) => allPairs(count).filter(() => random() < 0.88),
  half: (count, random) => allPairs(count).filter(() => random() < 0.5),
  tree: (count, random) => range(count - 1).map(at => [at + 1, Math.floor(random() * (at + 1))]),
  /** Nodes in a few groups, each a clique or not, and joined wholly or not at all: twins, and nodes above others. */
  groups(count, random) {
    const groupCount = 2 + Math.floor(random() * Math.min(6, count / 2));
    const evenly = random() < 0.4;
    const groupOf = range(count).map(at => (evenly ? at % groupCount : Math.floor(random() * groupCount)));
    const joined = range(groupCount).map(p =>
      range(groupCount).map(q => random() < (p === q ? 0.85 : p ? 0.25 : 0.7)),
    );
    return allPairs(count)
      .map(([i, j]) => (groupOf[i] <= groupOf[j] ? [i, j] : [j, i]))
      .filter(([i, j]) => joined[groupOf[i]][groupOf[j]]);
  },
};

const range = count => Array.from({ length: count }, (_, at) => at);
const allPairs = count => range(count).flatMap(i => range(i).map(j => [i, j]));

/**
 * Two graphs of a family, priced: undirected, directed or directed both ways; with or without labels; under
 * unit, unequal or real costs, or with dear and forbidden substitutions.
 */
export function familyProblem(seed, family, minNodes, maxNodes) {
  const random = seededRandom(seed);
  const below = limit => Math.floor(random() * limit);
  // Large dense graphs with directions, or with labels on their edges, take too long for a test.
  const isEasy = maxNodes <= 14 || family === 'sparse' || family === 'tree';
  const direction = ['none', 'none', 'none', 'one way', 'some both ways'][below(isEasy ? 5 : 3)];
  const [first, second] = range(2).map(() => {
    const nodeCount = minNodes + below(maxNodes - minNodes + 1);
    const edges = FAMILIES[family](nodeCount, random);
    if (direction === 'some both ways') edges.push(...edges.filter(([i]) => i % 2).map(([i, j]) => [j, i]));
    const [source, target] = [0, 1].map(end => Int32Array.from(edges, edge => edge[end]));
    return {
      nodeCount,
      source,
      target,
      directed: new Uint8Array(edges.length).fill(Number(direction !== 'none')),
    };
  });
  const prices = (firstCount, secondCount, classCount) => {
    const [deletion, insertion, change] = [
      [1, 1, 1],
      [1, 1, 1],
      [0.3, 2, 1.5],
      [Math.SQRT2, 1, Math.PI / 4],
      [1, 1, 3],
      [1, 2, Infinity],
    ][below(6)];
    const [firstClass, secondClass] = [firstCount, secondCount].map(count =>
      Int32Array.from(range(count), () => (random() < 0.7 ? 0 : below(classCount))),
    );
    return {
      deletion: new Float64Array(firstCount).fill(deletion),
      insertion: new Float64Array(secondCount).fill(insertion),
      substitution: (from, to) => (firstClass[from] === secondClass[to] ? 0 : change),
      firstClass,
      secondClass,
      classCount,
    };
  };
  return {
    first,
    second,
    nodes: prices(first.nodeCount, second.nodeCount, [1, 1, 3][below(3)]),
    edges: prices(
      first.source.length,
      second.source.length,
      first.source.length < 40 ? [1, 1, 1, 3][below(4)] : 1,
    ),
    namesake: new Int32Array(first.nodeCount).fill(-1),
  };
}

/** The way back, which is as far. */
export function swapped({ first, second, nodes, edges }) {
  const back = ({ deletion, insertion, substitution, firstClass, secondClass, classCount }) => ({
    deletion: insertion,
    insertion: deletion,
    substitution: (from, to) => substitution(to, from),
    firstClass: secondClass,
    secondClass: firstClass,
    classCount,
  });
  const namesake = new Int32Array(second.nodeCount).fill(-1);
  return { first: second, second: first, nodes: back(nodes), edges: back(edges), namesake };
}

/** The same problem with the first graph's nodes in another order. */
export function shuffled(problem, seed) {
  const random = seededRandom(seed);
  const { first, nodes } = problem;
  const was = range(first.nodeCount)
    .map(node => [random(), node])
    .sort((p, q) => p[0] - q[0])
    .map(([, node]) => node);
  const renumber = ends => ends.map(node => was.indexOf(node));
  return {
    ...problem,
    first: { ...first, source: renumber(first.source), target: renumber(first.target) },
    nodes: {
      ...nodes,
      deletion: Float64Array.from(was, node => nodes.deletion[node]),
      firstClass: Int32Array.from(was, node => nodes.firstClass[node]),
      substitution: (from, to) => nodes.substitution(was[from], to),
    },
    namesake: Int32Array.from(was, node => problem.namesake[node]),
  };
}

/** The same problem with a class for each node, so that no two nodes look interchangeable. */
export function withoutSymmetry(problem) {
  const { first, second, nodes } = problem;
  const firstClass = Int32Array.from(range(first.nodeCount));
  const secondClass = Int32Array.from(range(second.nodeCount), k => first.nodeCount + k);
  return {
    ...problem,
    nodes: { ...nodes, firstClass, secondClass, classCount: first.nodeCount + second.nodeCount },
  };
}
