import { UNMATCHED, type NodeMap, type Prices, type Problem } from '../problem';
import { BundleMatcher, type EdgeAffinity } from './bundles';
import { bundleEnd, findEntry } from '../containers/incidence';

/**
 * The cheapest edge map that a node map allows: for each edge of the first graph its substitute, or
 * `UNMATCHED`. A substitution that saves nothing is made unless its affinity is 0.
 */
export function matchEdges(problem: Problem, nodeMap: NodeMap, affinity?: EdgeAffinity): Int32Array {
  const matcher = new BundleMatcher(problem, affinity);
  const { first, second } = matcher;
  const edgeMap = new Int32Array(problem.first.source.length).fill(UNMATCHED);
  for (let i = 0; i < nodeMap.length; i++) {
    if (nodeMap[i] < 0) continue;
    for (let entry = first.start[i]; entry < first.start[i + 1]; entry = bundleEnd(first, i, entry)) {
      const j = first.neighbour[entry];
      if (j < i || nodeMap[j] < 0) continue;
      const counterpart = findEntry(second, nodeMap[i], nodeMap[j]);
      if (counterpart >= 0) matcher.match(i, entry, nodeMap[i], counterpart, edgeMap);
    }
  }
  return edgeMap;
}

/** The cost of the cheapest edit path with this node map. */
export function priceNodeMap(problem: Problem, nodeMap: NodeMap): number {
  return priceMap(problem.nodes, nodeMap) + priceMap(problem.edges, matchEdges(problem, nodeMap));
}

function priceMap(prices: Prices, map: Int32Array): number {
  const { deletion, insertion } = prices;
  const taken = new Uint8Array(insertion.length);
  let cost = 0;
  for (let from = 0; from < map.length; from++) {
    if (map[from] < 0) {
      cost += deletion[from];
    } else {
      cost += prices.substitution(from, map[from]);
      taken[map[from]] = 1;
    }
  }
  for (let to = 0; to < taken.length; to++) if (!taken[to]) cost += insertion[to];
  return cost;
}
