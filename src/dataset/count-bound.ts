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

const knownDegrees = new WeakMap<Store, Int32Array>();

/** From the query to a graph of the store. It is 0 under costs that do not go by labels alone. */
export function countBound(
  { prices, reader: { store } }: PricedStore,
  query: number,
): (index: number) => number {
  if (!prices) return () => 0;
  const { words, starts } = store;
  const [nodes, edges] = [new CountBound(prices.node, query), new CountBound(prices.edge, query)];
  if (!knownDegrees.has(store)) knownDegrees.set(store, degreesOf(store));
  const atLeast = knownDegrees.get(store)!;
  return index => {
    let lost = 0;
    for (let t = 0; t < DEGREES; t++)
      lost += Math.max(0, atLeast[query * DEGREES + t] - atLeast[index * DEGREES + t]);
    const start = starts[index];
    const bound = nodes.to(index, words[start], 0) + edges.to(index, words[start + 1], (lost + 1) >> 1);
    return bound * (1 - 1e-12) || 0;
  };
}

class CountBound {
  private readonly counts: Int32Array;
  private readonly size: number = 0;
  private readonly deletion: number = Infinity;
  private readonly substitution: number;

  constructor(
    private readonly prices: ClassPrices,
    query: number,
  ) {
    const { tallies, tallyStarts } = prices.classes;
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

/** For each graph, how many nodes have a degree of at least 1, 2 and so on. */
function degreesOf({ words, starts }: Store): Int32Array {
  const atLeast = new Int32Array(starts.length * DEGREES);
  const degrees = new Int32Array(starts.reduce((most, start) => Math.max(most, words[start]), 0));
  for (let index = 0; index < starts.length; index++) {
    const start = starts[index];
    degrees.fill(0, 0, words[start]);
    for (let left = words[start + 1], at = start + HEAD + words[start]; left > 0; left--, at += EDGE_WORDS) {
      for (let end = at; end < at + 2; end++)
        if (degrees[words[end]] < DEGREES) atLeast[index * DEGREES + degrees[words[end]]++]++;
    }
  }
  return atLeast;
}
