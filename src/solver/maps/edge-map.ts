import { roundingLoss } from '../numbers/sum';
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
  return pricePath(problem, nodeMap).cost;
}

/** The same, with its cheapest operation that is not free, and the sum of those that cost less than `small`. */
export function pricePath(problem: Problem, nodeMap: NodeMap, small = 0): PathPrice {
  const price = new PathPrice(small);
  price.addMap(problem.nodes, nodeMap);
  price.addMap(problem.edges, matchEdges(problem, nodeMap));
  return price;
}

class PathPrice {
  cheapestOperation = Infinity;
  smallCost = 0;
  private sum = 0;
  private loss = 0;

  constructor(private readonly small: number) {}

  get cost(): number {
    return this.sum === Infinity ? Infinity : this.sum + this.loss;
  }

  addMap(prices: Prices, map: Int32Array): void {
    const { deletion, insertion } = prices;
    const taken = new Uint8Array(insertion.length);
    for (let from = 0; from < map.length; from++) {
      this.add(map[from] < 0 ? deletion[from] : prices.substitution(from, map[from]));
      if (map[from] >= 0) taken[map[from]] = 1;
    }
    for (let to = 0; to < taken.length; to++) if (!taken[to]) this.add(insertion[to]);
  }

  private add(cost: number): void {
    if (cost === 0) return;
    if (cost < this.cheapestOperation) this.cheapestOperation = cost;
    if (cost < this.small) this.smallCost += cost;
    this.loss += roundingLoss(this.sum, cost);
    this.sum += cost;
  }
}
