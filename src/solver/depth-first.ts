import { incidenceOf, isSimple, type Incidence } from './containers/incidence';
import { inOneTurn, type Strategy } from './portfolio/portfolio';
import { edgesAlign, UNMATCHED, type Problem, type Topology } from './problem';
import type { SolveRecord } from './state/record';

/** What its tables hold. */
const MAX_ARCS = 48;
/** Past this many search nodes the others are the faster. */
const BUDGET = 1000;
/** In nanoseconds: for a search node, and for pricing a pair. */
const WORK_PER_STEP = 200;

const MAX_NODES = 16;
/** By pair: its gain beside the matched nodes, plus the most that its edges to later nodes can add. */
const weight = new Float64Array(MAX_NODES * MAX_NODES);
/** By pair: that last part alone. */
const edgeBound = new Float64Array(MAX_NODES * MAX_NODES);
/** By two incidence entries: the gain of substituting the edges, seen from those entries' nodes. */
const linkGain = new Float64Array(MAX_ARCS * MAX_ARCS);
const edgeGain = new Float64Array(MAX_ARCS * MAX_ARCS);
const current = new Int32Array(MAX_NODES);

/** Plain depth-first search, for a tiny pair of simple graphs. It gives up if the pair proves harder than it looks. */
export function searchDepthFirst(record: SolveRecord): Strategy | undefined {
  const { problem } = record;
  if (!fits(problem.first) || !fits(problem.second)) return undefined;
  return inOneTurn(() => {
    const search = new DepthFirstSearch(problem, Math.max(0, record.total - record.cutoff));
    search.extend(0, 0, 0);
    if (search.budget >= 0) {
      record.offer(search.best);
      record.closeSearch(Infinity);
    }
    return WORK_PER_STEP * (BUDGET - search.budget + problem.first.nodeCount * problem.second.nodeCount);
  });
}

function fits(graph: Topology): boolean {
  return graph.nodeCount <= MAX_NODES && 2 * graph.source.length <= MAX_ARCS && isSimple(graph);
}

class DepthFirstSearch {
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
        edgeBound[i * MAX_NODES + k] = most;
        weight[i * MAX_NODES + k] = deletion[i] + insertion[k] - problem.nodes.substitution(i, k) + most;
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
      if (k >= 0) rest += weight[j * MAX_NODES + k];
    }
    for (let tried = taken, k; (k = this.bestPartner(i, tried)) >= 0; tried |= 1 << k) {
      if (rest + weight[i * MAX_NODES + k] <= this.bestGain) return;
      current[i] = k;
      this.spread(i, k, 1);
      this.extend(i + 1, gain + weight[i * MAX_NODES + k] - edgeBound[i * MAX_NODES + k], taken | (1 << k));
      this.spread(i, k, -1);
    }
    current[i] = UNMATCHED;
    if (rest > this.bestGain) this.extend(i + 1, gain, taken);
  }

  private bestPartner(i: number, excluded: number): number {
    let best = UNMATCHED;
    for (let k = 0, most = 0; k < this.secondCount; k++) {
      if (weight[i * MAX_NODES + k] <= most || excluded & (1 << k)) continue;
      most = weight[i * MAX_NODES + k];
      best = k;
    }
    return best;
  }

  /** Adds to the pairs of later neighbours what they gain by the match of `i` and `k`, or takes it back. */
  private spread(i: number, k: number, sign: number): void {
    const { first, second } = this;
    for (let a = first.start[i + 1] - 1; a >= first.start[i] && first.neighbour[a] > i; a--) {
      for (let b = second.start[k]; b < second.start[k + 1]; b++) {
        weight[first.neighbour[a] * MAX_NODES + second.neighbour[b]] += sign * linkGain[a * MAX_ARCS + b];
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
