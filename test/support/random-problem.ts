import fc from 'fast-check';
import { seededRandom } from '../../src/solver/numbers/hash';

/**
 * A small problem of any kind: empty, directed, undirected or mixed, with loops and parallel edges; costs
 * whole or real, zero, unequal, dearer to substitute than to delete and insert, or forbidden.
 * `price` draws each cost in place of the usual ones. `plain` keeps to undirected simple graphs with one edge cost and free edge substitution.
 */
export function randomProblem(
  seed,
  { minNodes = 0, maxNodes = 5, plain = false, price: draw = undefined } = {},
) {
  const random = seededRandom(seed);
  const below = limit => Math.floor(random() * limit);
  const directedShare = plain ? 0 : [0, 1, 0.5][below(3)];
  const simple = plain || random() < 0.5;
  const whole = random() < 0.5;
  const zeroShare = [0, 0.15][below(2)];
  const price = scale =>
    random() < zeroShare ? 0 : draw ? draw(random) : whole ? 1 + below(scale) : random() * scale;

  function topology() {
    const nodeCount = minNodes + below(maxNodes - minNodes + 1);
    const edges = [];
    for (let left = below(3 * nodeCount); left > 0; left--) {
      const [i, j] = [below(nodeCount), below(nodeCount)];
      if (!simple || (i !== j && !edges.some(edge => edge.includes(i) && edge.includes(j))))
        edges.push([i, j]);
    }
    return {
      nodeCount,
      source: Int32Array.from(edges, edge => edge[0]),
      target: Int32Array.from(edges, edge => edge[1]),
      directed: Uint8Array.from(edges, () => Number(random() < directedShare)),
    };
  }

  function prices(firstCount, secondCount, constant?) {
    const classCount = [1, 2, 3, firstCount + secondCount + 1][below(4)];
    const table = (length, entry) => Array.from({ length }, entry);
    const labelCost = random() < 0.3 ? (draw?.(random) ?? 1 + below(4)) : undefined;
    const dearness = [2, 4, 10][below(3)];
    const forbiddenShare = [0, 0, 0.25][below(3)];
    const deletion = table(classCount, () => constant ?? labelCost ?? price(4));
    const insertion = table(classCount, () => constant ?? labelCost ?? price(4));
    const substitution = table(classCount, (_, p) =>
      table(classCount, (_, q) => {
        if (constant !== undefined) return 0;
        if (labelCost) return p === q ? 0 : labelCost * (1 + (dearness % 4) / 2);
        return random() < forbiddenShare ? Infinity : price(dearness);
      }),
    );
    const firstClass = Int32Array.from(table(firstCount, () => below(classCount)));
    const secondClass = Int32Array.from(table(secondCount, () => below(classCount)));
    return {
      deletion: Float64Array.from(firstClass, p => deletion[p]),
      insertion: Float64Array.from(secondClass, q => insertion[q]),
      substitution: (from, to) => substitution[firstClass[from]][secondClass[to]],
      firstClass,
      secondClass,
      classCount,
    };
  }

  const [first, second] = [topology(), topology()];
  return {
    first,
    second,
    nodes: prices(first.nodeCount, second.nodeCount),
    edges: prices(first.source.length, second.source.length, plain ? price(4) : undefined),
    namesake: Int32Array.from({ length: first.nodeCount }, (_, i) =>
      i < second.nodeCount && random() < 0.7 ? i : -1,
    ),
  };
}

/** Checks a property on random problems. A failure names the seed to give `randomProblem`. */
export function forRandomProblems(runs, shape, check) {
  const property = fc.asyncProperty(fc.noBias(fc.nat()), async seed => {
    await check(randomProblem(seed, shape), seed);
  });
  return fc.assert(property, { seed: 1, numRuns: runs, endOnFailure: true });
}
