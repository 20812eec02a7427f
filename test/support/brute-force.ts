import assert from 'node:assert/strict';

// The definition of the distance, spelled out. It shares no code with the solvers.

function cheapestMap(prices, allowed, priceRest) {
  const map = [];
  function extend(from, cost) {
    if (from === prices.deletion.length) {
      const inserted = prices.insertion.reduce((sum, price, to) => (map.includes(to) ? sum : sum + price), 0);
      return cost + inserted + priceRest(map);
    }
    let best = Infinity;
    for (let to = -1; to < prices.insertion.length; to++) {
      if (to >= 0 && (map.includes(to) || !allowed(from, to))) continue;
      map.push(to);
      best = Math.min(
        best,
        extend(from + 1, cost + (to < 0 ? prices.deletion[from] : prices.substitution(from, to))),
      );
      map.pop();
    }
    return best;
  }
  return extend(0, 0);
}

function cheapestEdges({ first, second, edges }, nodeMap) {
  const fits = (e, f) => {
    const [k, l] = [nodeMap[first.source[e]], nodeMap[first.target[e]]];
    const along = k === second.source[f] && l === second.target[f];
    const against = l === second.source[f] && k === second.target[f];
    return first.directed[e] === second.directed[f] && (along || (against && !first.directed[e]));
  };
  // Costs are only ever added, so the sum is right to its last digits however far apart they are.
  const isTaken = edges.insertion.map(() => 0);
  const costFrom = e => {
    let best = 0;
    if (e === edges.deletion.length) {
      for (let f = 0; f < isTaken.length; f++) if (!isTaken[f]) best += edges.insertion[f];
      return best;
    }
    best = edges.deletion[e] + costFrom(e + 1);
    for (let f = 0; f < isTaken.length; f++) {
      if (isTaken[f] || !fits(e, f)) continue;
      const cost = edges.substitution(e, f);
      if (cost >= edges.deletion[e] + edges.insertion[f]) continue;
      isTaken[f] = 1;
      best = Math.min(best, cost + costFrom(e + 1));
      isTaken[f] = 0;
    }
    return best;
  };
  return costFrom(0);
}

export function bruteForceDistance(problem) {
  return cheapestMap(
    problem.nodes,
    () => true,
    nodeMap => cheapestEdges(problem, nodeMap),
  );
}

/** What a node map costs with its edges matched at their best. */
export function bruteForcePrice({ nodes, ...rest }, nodeMap) {
  const kept = nodeMap.reduce((sum, k, i) => sum + (k < 0 ? nodes.deletion[i] : nodes.substitution(i, k)), 0);
  const inserted = nodes.insertion.reduce((sum, price, k) => (nodeMap.includes(k) ? sum : sum + price), 0);
  return kept + inserted + cheapestEdges(rest, nodeMap);
}

export function assertClose(actual, expected, tolerance = 1e-7) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
}

/** A one-to-one map, priced rightly, with a bound that does not pass the distance. */
export function assertTrueIncumbent(problem, { nodeMap, cost, lowerBound }, distance) {
  const targets = [...nodeMap].filter(k => k >= 0);
  assert.equal(nodeMap.length, problem.first.nodeCount);
  assert.equal(new Set(targets).size, targets.length, 'the map is not one to one');
  assertClose(cost, bruteForcePrice(problem, nodeMap));
  assert.ok(lowerBound <= distance + 1e-7, `the bound ${lowerBound} is above the distance ${distance}`);
}
