import { priceGraphs } from '../costs/price';
import type { Graph } from '../graph/graph';
import { Assignment } from '../solver/numbers/assignment';
import type { Prices, Problem } from '../solver/problem';
import { distanceOf, type Distance, type Measure } from './distance';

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

/** Distances that differ by less than this share are equal. */
const TIE = 1e-9;
const MOST_NODE_PAIRS = 40_000;

const assignment = new Assignment();
const gains = new Float64Array(MOST_NODE_PAIRS);

/** The `count` candidates nearest from `query`. They are tried by their lower bounds, each with a cut-off. */
export function findNearest(
  query: Graph,
  candidates: number[],
  graphAt: (index: number) => Graph,
  count: number,
  measure: Measure,
): Neighbours {
  const ranked = candidates
    .map(index => {
      const problem = priceGraphs(query, graphAt(index), measure.model);
      return { index, problem, bound: quickBound(problem) };
    })
    .sort((p, q) => p.bound - q.bound);
  const nearest: Neighbour[] = [];
  const cutoff = (): number =>
    nearest.length < count ? Infinity : nearest[count - 1].distance * (1 + TIE) + 1e-12;
  let leastUnproven = Infinity;
  let solved = 0;
  for (const { index, problem, bound } of ranked) {
    if (bound > cutoff() || measure.options.isCancelled?.()) break;
    solved++;
    const found = distanceOf(problem, measure, cutoff() * (1 + TIE));
    if (found.lowerBound < found.distance) leastUnproven = Math.min(leastUnproven, found.lowerBound);
    nearest.push({ index, ...found });
    nearest.sort(byNearness).splice(count);
  }
  return { nearest, exact: leastUnproven >= cutoff() / (1 + TIE), solved };
}

export function byNearness(p: Neighbour, q: Neighbour): number {
  return Math.abs(p.distance - q.distance) <= TIE * p.distance ? p.index - q.index : p.distance - q.distance;
}

/** The nodes' own best assignment, plus the edges that one graph has more of. */
function quickBound({ nodes, edges }: Problem): number {
  const { deletion, insertion } = nodes;
  if (deletion.length * insertion.length > MOST_NODE_PAIRS) return surplusCost(nodes) + surplusCost(edges);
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
  let least = Infinity;
  for (let at = 0; at < longer.length; at++) least = Math.min(least, longer[at]);
  return longer.length && least * Math.abs(deletion.length - insertion.length);
}
