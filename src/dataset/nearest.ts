import { Heap } from '../solver/containers/heap';
import { MapSearch } from '../solver/map-search/map-search';
import { Assignment } from '../solver/numbers/assignment';
import { totalCost, type Prices, type Problem } from '../solver/problem';
import { SolveRecord } from '../solver/state/record';
import { countBound } from './count-bound';
import { distanceOf, suitsMapSearch, type Distance, type Measure } from './distance';

export interface Neighbour extends Distance {
  index: number;
}

export interface Neighbours {
  /** The nearest first; of equally near graphs, the one with the lower index. */
  nearest: Neighbour[];
  /** False if a time limit leaves open which graphs are the nearest, or how near. */
  exact: boolean;
  /** How many candidates went to the solver. Their lower bounds ruled out the rest. */
  solved: number;
}

/** The `count` nearest of those at distance `within` or less. Either may be infinite. */
export interface NeighbourLimits {
  count: number;
  within: number;
}

const NEIGHBOURS_OF_ONE_GRAPH = 5;

/** The limits for the options `neighbours` and `within`, with their defaults. */
export function neighbourLimitsOf(
  choices: { neighbours?: number; within?: number },
  queryCount: number,
): NeighbourLimits {
  const { neighbours, within } = choices;
  if (within !== undefined) return { count: neighbours ?? Infinity, within };
  return { count: neighbours ?? (queryCount === 1 ? NEIGHBOURS_OF_ONE_GRAPH : 1), within: Infinity };
}

/** Distances that differ by less than this share are equal: 0.1 + 0.2 and 0.3, say. */
const TIE = 1e-13;
const MAX_NODE_PAIRS = 40_000;

const assignment = new Assignment();
const gains = new Float64Array(MAX_NODE_PAIRS);

/**
 * Candidates are taken by their lower bounds: first one from counts, then one from pricing the pair. Those that
 * both leave in doubt are solved, each with a cut-off. The query itself is passed over.
 */
export function findNearest(
  query: number,
  candidates: ArrayLike<number>,
  wanted: NeighbourLimits,
  measure: Measure,
): Neighbours {
  const { graphs } = measure;
  const best = new Ranking(wanted, wanted.count < Infinity ? graphs.step : 0);
  const [counted, priced] = [new Heap(), new Heap()];
  // With no count, no result can spare a solve, so the order does not matter.
  enqueue(
    candidates,
    query,
    countBound(graphs, query),
    best.limit(),
    wanted.count < Infinity ? counted : priced,
  );
  const byTwin = new Map<number, Distance & { cutoff: number }>();
  let solved = 0;
  while (!measure.options.isCancelled?.()) {
    const queue = counted.leastKey() < priced.leastKey() ? counted : priced;
    const bound = queue.leastKey();
    if (bound >= best.limit()) break;
    const index = queue.pop();
    const limit = best.limit(index);
    if (bound >= limit) continue;
    const problem = graphs.problem(query, index);
    if (queue === counted) {
      priced.push(Math.max(bound, pricedBound(problem, measure)), index);
      continue;
    }
    if (wanted.count === Infinity && pricedBound(problem, measure) >= limit) continue;
    const twin = graphs.twinOf(index);
    let found = byTwin.get(twin);
    if (!found || (found.lowerBound < found.distance && found.cutoff < limit)) {
      byTwin.set(twin, (found = { ...distanceOf(problem, measure, limit), cutoff: limit }));
      solved++;
    }
    best.add({ index, distance: found.distance, lowerBound: found.lowerBound });
  }
  return { ...best.result(), solved };
}

/** A function of its own, so that it is compiled early: it runs for each graph of a database. */
function enqueue(
  candidates: ArrayLike<number>,
  query: number,
  boundOf: (index: number, enough: number) => number,
  limit: number,
  queue: Heap,
): void {
  for (let at = 0; at < candidates.length; at++) {
    const index = candidates[at];
    const bound = boundOf(index, limit);
    if (bound < limit && index !== query) queue.push(bound, index);
  }
}

class Ranking {
  private readonly nearest: Neighbour[] = [];
  private readonly unproven: Neighbour[] = [];

  /** Every distance is a multiple of `step`, unless that is 0. */
  constructor(
    private readonly wanted: NeighbourLimits,
    private readonly step: number,
  ) {}

  /** A graph is wanted only if it is nearer than this. Without an index, the most that it is for any graph. */
  limit(index = -1): number {
    const last = this.nearest.length < this.wanted.count ? undefined : this.nearest.at(-1);
    // Half a step lets a search prune the ties, which it otherwise could not tell from rounding.
    if (last && index > last.index) return last.distance - Math.max(TIE * last.distance, this.step / 2);
    return (last?.distance ?? this.wanted.within) * (1 + TIE) + Number.MIN_VALUE;
  }

  add(found: Neighbour): void {
    if (found.lowerBound < Math.min(found.distance, this.limit(found.index))) this.unproven.push(found);
    if (found.distance >= this.limit(found.index)) return;
    if (this.nearest.push(found) >= this.wanted.count)
      this.nearest.sort(byNearness).splice(this.wanted.count);
  }

  result(): Omit<Neighbours, 'solved'> {
    const exact = this.unproven.every(({ index, lowerBound }) => lowerBound >= this.limit(index));
    return { nearest: this.nearest.toSorted(byNearness), exact };
  }
}

function pricedBound(problem: Problem, measure: Measure): number {
  const search = suitsMapSearch(measure) && MapSearch.begin(new SolveRecord(problem, {}));
  return search ? search.lowerBound - 1e-12 * totalCost(problem) : quickBound(problem);
}

export function byNearness(p: Neighbour, q: Neighbour): number {
  return Math.abs(p.distance - q.distance) <= TIE * p.distance ? p.index - q.index : p.distance - q.distance;
}

/** The nodes' own best assignment, plus the edges that one graph has more of. */
function quickBound({ nodes, edges }: Problem): number {
  const { deletion, insertion } = nodes;
  if (deletion.length * insertion.length > MAX_NODE_PAIRS) return surplusCost(nodes) + surplusCost(edges);
  let total = 0;
  for (let k = 0; k < insertion.length; k++) total += insertion[k];
  for (let i = 0; i < deletion.length; i++) {
    total += deletion[i];
    for (let k = 0; k < insertion.length; k++)
      gains[i * insertion.length + k] = deletion[i] + insertion[k] - nodes.substitution(i, k);
  }
  return (
    total * (1 - 1e-12) - assignment.solveDense(gains, deletion.length, insertion.length) + surplusCost(edges)
  );
}

function surplusCost({ deletion, insertion }: Prices): number {
  const longer = deletion.length > insertion.length ? deletion : insertion;
  let min = Infinity;
  for (let at = 0; at < longer.length; at++) min = Math.min(min, longer[at]);
  return longer.length && min * Math.abs(deletion.length - insertion.length);
}
