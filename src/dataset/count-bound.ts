// A lower bound on a distance from counts alone, for nodes and for edges apart.
//
// Say the query has n elements and the other graph m, and c of them can be paired within their classes. A path with
// D deletions has I = D − n + m insertions, and at least n − c − D substitutions that change a class. With del, ins
// and sub the cheapest of each, and D at least D₀, it costs at least
//
//     D₀·del + (D₀ − n + m)·ins + max(0, n − c − D₀)·min(sub, del + ins).
//
// D₀ is max(0, n − m). For edges it is also half of the degrees that the query's nodes must lose, which is least
// when the nodes are paired in the order of their degrees: Σₜ max(0, Nₜ − Mₜ), where Nₜ nodes have degree t or more.
import type { ClassPrices } from './classes';
import type { PricedStore } from './priced-store';
import { EDGE_WORDS, HEAD, type Store } from './store';

/** Higher degrees count as this. Leaving terms out of the sum keeps it a bound. */
const DEGREES = 8;
const ROUNDED_DOWN = 1 - 1e-12;

const knownSizes = new WeakMap<Store, Sizes>();

/**
 * From the query to a graph of the store. It is 0 under costs that do not go by labels alone. Where the sizes alone
 * show that the distance is `enough`, as they do for most graphs of a database, it looks no further.
 */
export function countBound(
  { prices, reader: { store } }: PricedStore,
  query: number,
): (index: number, enough?: number) => number {
  if (!prices) return () => 0;
  const [nodes, edges] = [new CountBound(prices.node, query), new CountBound(prices.edge, query)];
  if (!knownSizes.has(store)) knownSizes.set(store, new Sizes(store));
  const sizes = knownSizes.get(store)!;
  const { nodeCounts, edgeCounts, atLeast } = sizes;
  sizes.countDegrees(query);
  return (index, enough = Infinity) => {
    const bySize = (nodes.bySize(nodeCounts[index]) + edges.bySize(edgeCounts[index])) * ROUNDED_DOWN;
    if (bySize >= enough) return bySize;
    const byNodes = nodes.to(index, nodeCounts[index], 0);
    const byLabels = (byNodes + edges.to(index, edgeCounts[index], 0)) * ROUNDED_DOWN;
    if (byLabels >= enough) return byLabels;
    sizes.countDegrees(index);
    let lost = 0;
    for (let t = 0; t < DEGREES; t++)
      lost += Math.max(0, atLeast[query * DEGREES + t] - atLeast[index * DEGREES + t]);
    return (byNodes + edges.to(index, edgeCounts[index], (lost + 1) >> 1)) * ROUNDED_DOWN || 0;
  };
}

class CountBound {
  private readonly counts: Int32Array;
  private readonly size: number = 0;
  private readonly deletion: number = Infinity;
  /** The cheapest in the whole store. */
  private readonly insertion: number;
  private readonly substitution: number;

  constructor(
    private readonly prices: ClassPrices,
    query: number,
  ) {
    const { tallies, tallyStarts } = prices.classes;
    this.insertion = prices.insertion.reduce((least, cost) => Math.min(least, cost), Infinity);
    this.counts = new Int32Array(prices.count);
    this.substitution = prices.isTabled ? Infinity : 0;
    for (let at = tallyStarts[query]; at < tallyStarts[query + 1]; at += 2) {
      const own = tallies[at];
      this.size += this.counts[own] = tallies[at + 1];
      this.deletion = Math.min(this.deletion, prices.deletion[own]);
      for (let other = 0; other < prices.count && this.substitution > 0; other++)
        if (other !== own)
          this.substitution = Math.min(this.substitution, prices.substitution(own, other) || 0);
    }
  }

  bySize(size: number): number {
    const surplus = this.size - size;
    return surplus > 0 ? surplus * this.deletion : surplus < 0 ? -surplus * this.insertion : 0;
  }

  to(index: number, size: number, minDeletions: number): number {
    const { tallies, tallyStarts } = this.prices.classes;
    let common = 0;
    let insertion = Infinity;
    for (let at = tallyStarts[index]; at < tallyStarts[index + 1]; at += 2) {
      common += Math.min(this.counts[tallies[at]], tallies[at + 1]);
      insertion = Math.min(insertion, this.prices.insertion[tallies[at]]);
    }
    const deletions = Math.max(minDeletions, this.size - size);
    const insertions = deletions - this.size + size;
    const changes = this.size - common - deletions;
    return (
      (deletions > 0 ? deletions * this.deletion : 0) +
      (insertions > 0 ? insertions * insertion : 0) +
      (changes > 0 ? changes * Math.min(this.substitution, this.deletion + insertion) : 0)
    );
  }
}

/** Side by side for all graphs, so that a scan reads little memory. */
class Sizes {
  readonly nodeCounts: Int32Array;
  readonly edgeCounts: Int32Array;
  /** For each graph whose degrees have been counted, how many nodes have a degree of at least 1, 2 and so on. */
  readonly atLeast: Int32Array;
  private readonly isCounted: Uint8Array;
  private degrees = new Int32Array(0);

  constructor(private readonly store: Store) {
    const { words, starts } = store;
    this.nodeCounts = starts.map(start => words[start]);
    this.edgeCounts = starts.map(start => words[start + 1]);
    this.atLeast = new Int32Array(starts.length * DEGREES);
    this.isCounted = new Uint8Array(starts.length);
  }

  countDegrees(index: number): void {
    if (this.isCounted[index]) return;
    this.isCounted[index] = 1;
    const { words, starts } = this.store;
    const nodeCount = this.nodeCounts[index];
    if (this.degrees.length < nodeCount) this.degrees = new Int32Array(nodeCount);
    const degrees = this.degrees.fill(0, 0, nodeCount);
    for (
      let left = this.edgeCounts[index], at = starts[index] + HEAD + nodeCount;
      left > 0;
      left--, at += EDGE_WORDS
    ) {
      for (let end = at; end < at + 2; end++)
        if (degrees[words[end]] < DEGREES) this.atLeast[index * DEGREES + degrees[words[end]]++]++;
    }
  }
}
