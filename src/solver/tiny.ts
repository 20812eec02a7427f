import { incidenceOf, isSimple, type Incidence } from './containers/incidence';
import { edgesAlign, UNMATCHED, type Problem, type Topology } from './problem';
import type { SolveRecord } from './state/record';

/** On pairs this small, plain depth-first search is over before the other searches have been set up. */
const MAX_NODES = 12;
const MAX_ARCS = 48;
/** Its bound is weak where many substitutions cost the same, so such pairs must be smaller still. */
const MAX_NODES_WITH_TIES = 5;
/** Past this many search nodes the others are the faster. */
const BUDGET = 1000;

const SIDE = 16;
/** By pair: its gain beside the matched nodes, plus the most that its edges to later nodes can add. */
const promise = new Float64Array(SIDE * SIDE);
const outlook = new Float64Array(SIDE * SIDE);
/** By two incidence entries: the gain of substituting the edges, seen from those entries' nodes. */
const linkGain = new Float64Array(MAX_ARCS * MAX_ARCS);
const edgeGain = new Float64Array(MAX_ARCS * MAX_ARCS);
const current = new Int32Array(SIDE);

/** Solves a tiny pair of simple graphs. False if it is not one, or proves harder than it looks. */
export function solveTiny(record: SolveRecord): boolean {
  const { problem } = record;
  const { first, second } = problem;
  const nodeCount = Math.max(first.nodeCount, second.nodeCount);
  if (nodeCount > MAX_NODES || (nodeCount > MAX_NODES_WITH_TIES && !looksGraded(problem))) return false;
  if (!isTiny(first) || !isTiny(second)) return false;
  const search = new TinySearch(problem, Math.max(0, record.total - record.cutoff));
  search.extend(0, 0, 0);
  if (search.budget < 0) return false;
  record.offer(search.best);
  record.closeSearch(Infinity);
  return true;
}

/** Whether a few substitutions all cost something different, as they do for nodes with coordinates. */
function looksGraded({ first, second, nodes }: Problem): boolean {
  if (first.nodeCount < 2 || second.nodeCount < 2) return true;
  const [one, another] = [nodes.substitution(0, 0), nodes.substitution(0, 1)];
  if (one === another || !one || !another) return false;
  const third = nodes.substitution(1, 0);
  return third !== one && third !== another;
}

function isTiny(graph: Topology): boolean {
  return 2 * graph.source.length <= MAX_ARCS && isSimple(graph);
}

class TinySearch {
  readonly best: Int32Array;
  budget = BUDGET;
  private readonly first: Incidence;
  private readonly second: Incidence;
  private readonly firstCount: number;
  private readonly secondCount: number;

  /** Only a gain above `bestGain` is of interest. */
  constructor(
    problem: Problem,
    private bestGain: number,
  ) {
    this.first = incidenceOf(problem.first);
    this.second = incidenceOf(problem.second);
    this.firstCount = problem.first.nodeCount;
    this.secondCount = problem.second.nodeCount;
    this.best = new Int32Array(this.firstCount).fill(UNMATCHED);
    edgeGain.fill(NaN, 0, problem.first.source.length * MAX_ARCS);
    const { deletion, insertion } = problem.nodes;
    for (let i = 0; i < this.firstCount; i++) {
      for (let k = 0; k < this.secondCount; k++) {
        const most = this.priceLinks(problem, i, k);
        outlook[i * SIDE + k] = most;
        promise[i * SIDE + k] = deletion[i] + insertion[k] - problem.nodes.substitution(i, k) + most;
      }
    }
  }

  /** Tries each partner of node `i`, the most promising first. `taken` has a bit for each node of the second graph. */
  extend(i: number, gain: number, taken: number): void {
    if (i === this.firstCount) {
      if (gain <= this.bestGain) return;
      this.bestGain = gain;
      for (let node = 0; node < i; node++) this.best[node] = current[node];
      return;
    }
    if (--this.budget < 0) return;
    let rest = gain;
    for (let j = i + 1; j < this.firstCount; j++) {
      const k = this.bestPartner(j, taken);
      if (k >= 0) rest += promise[j * SIDE + k];
    }
    for (let tried = taken, k; (k = this.bestPartner(i, tried)) >= 0; tried |= 1 << k) {
      if (rest + promise[i * SIDE + k] <= this.bestGain) return;
      current[i] = k;
      this.spread(i, k, 1);
      this.extend(i + 1, gain + promise[i * SIDE + k] - outlook[i * SIDE + k], taken | (1 << k));
      this.spread(i, k, -1);
    }
    current[i] = UNMATCHED;
    if (rest > this.bestGain) this.extend(i + 1, gain, taken);
  }

  private bestPartner(i: number, excluded: number): number {
    let best = UNMATCHED;
    for (let k = 0, most = 0; k < this.secondCount; k++) {
      if (promise[i * SIDE + k] <= most || excluded & (1 << k)) continue;
      most = promise[i * SIDE + k];
      best = k;
    }
    return best;
  }

  /** Adds to the pairs of later neighbours what they gain by the match of `i` and `k`, or takes it back. */
  private spread(i: number, k: number, sign: number): void {
    const { first, second } = this;
    for (let a = first.start[i + 1] - 1; a >= first.start[i] && first.neighbour[a] > i; a--) {
      for (let b = second.start[k]; b < second.start[k + 1]; b++) {
        promise[first.neighbour[a] * SIDE + second.neighbour[b]] += sign * linkGain[a * MAX_ARCS + b];
      }
    }
  }

  /** Prices the links from a pair to later nodes, and returns the most that they can gain together. */
  private priceLinks(problem: Problem, i: number, k: number): number {
    const { first, second } = this;
    const { edges } = problem;
    let sum = 0;
    let largest = 0;
    for (let a = first.start[i + 1] - 1; a >= first.start[i] && first.neighbour[a] > i; a--) {
      const e = first.edge[a];
      let most = 0;
      for (let b = second.start[k]; b < second.start[k + 1]; b++) {
        const f = second.edge[b];
        const at = e * MAX_ARCS + f;
        const fits = edgesAlign(problem, i, e, k, f);
        if (fits && Number.isNaN(edgeGain[at])) {
          edgeGain[at] = Math.max(0, edges.deletion[e] + edges.insertion[f] - edges.substitution(e, f));
        }
        most = Math.max(most, (linkGain[a * MAX_ARCS + b] = fits ? edgeGain[at] : 0));
      }
      sum += most;
      largest = Math.max(largest, most);
    }
    return Math.min(sum, largest * (second.start[k + 1] - second.start[k]));
  }
}
