import { Assignment } from '../numbers/assignment';
import { ROUNDING } from '../numbers/precision';
import { commonStepOf, roundUp, type Bound } from '../numbers/rounding';
import { sumOf } from '../numbers/sum';
import { inOneTurn, type Strategy } from '../portfolio/portfolio';
import type { Limits } from '../state/limits';
import type { SolveRecord } from '../state/record';
import { edgeSort, elementCount, type Problem } from '../problem';
import { metricOf, pricesOf, runDistance, tabledMetricOf, type Metric } from './metric';
import { StarSpace } from './stars';

/** The assignment of the stars that do not cancel is dense, and cubic at worst. */
const MAX_SURPLUS_PAIRS = 400_000;
/** In nanoseconds. */
const WORK_PER_ELEMENT = 500;

/**
 * A lower bound in linear space. A path pays for each edge once, so half at either end, and therefore
 *
 *     cost of a path ≥ Σ distance between the stars that it pairs, or from a star to nothing ≥ their best assignment.
 *
 * By the triangle inequality some best assignment pairs equal stars, so those cancel, which leaves few where
 * the graphs are close.
 */
export function boundByStars(record: SolveRecord): Strategy {
  return inOneTurn(() => {
    const { problem, limits } = record;
    const work = WORK_PER_ELEMENT * elementCount(problem);
    const [nodes, edges] = [metricOf(problem.nodes, limits), metricOf(problem.edges, limits)];
    record.raiseBound(...starBound(problem, nodes, edges, limits));
    if (record.ending()) return work;
    const tabledNodes = tabledMetricOf(problem.nodes);
    const tabledEdges = tabledMetricOf(problem.edges, (side, e) =>
      edgeSort(side ? problem.second : problem.first, e),
    );
    if (!addsTo(nodes, tabledNodes) && !addsTo(edges, tabledEdges)) return work;
    record.raiseBound(...starBound(problem, tabledNodes ?? nodes, tabledEdges ?? edges, limits));
    return 2 * work;
  });
}

function addsTo(metric: Metric, tabled?: Metric): boolean {
  return !!tabled && (!!tabled.table || tabled.change > metric.change);
}

function starBound(problem: Problem, nodes: Metric, edges: Metric, limits: Limits): Bound {
  const byLabels = labelBound(problem, nodes, edges);
  // With a table, the changes come from an assignment of gains, each as large as a deletion and an insertion.
  const gains = [nodes, edges].map(({ table, deletion, insertion }) => (table ? deletion + insertion : 0));
  let bound: Bound = [byLabels, ROUNDING * (byLabels + gains[0] + gains[1])];
  const stars = limits.reached() ? undefined : new StarSpace(problem, nodes, edges);
  if (stars && !limits.reached()) {
    const [left, right] = surplusStars(problem, stars);
    if (left.length * right.length <= MAX_SURPLUS_PAIRS) {
      const byStars = assignStars(stars, left, right);
      if (byStars[0] - byStars[1] > byLabels) bound = byStars;
    }
  }
  return roundUp(bound, commonStepOf(pricesOf(nodes, edges)));
}

/** The nodes and the edges as heaps of labels, with no regard to what joins what. */
function labelBound({ first, second }: Problem, nodes: Metric, edges: Metric): number {
  let bound = heapDistance(nodes, nodes.labels);
  for (let sort = 0; sort < 4; sort++) {
    const heaps = [first, second].map((graph, side) =>
      edges.labels[side].filter((_, e) => edgeSort(graph, e) === sort),
    );
    bound += heapDistance(edges, heaps);
  }
  return bound;
}

function heapDistance(metric: Metric, [from, to]: Int32Array[]): number {
  return runDistance(metric, from.toSorted(), 0, from.length, to.toSorted(), 0, to.length);
}

/** The nodes of each graph whose star the other has no equal for. */
function surplusStars({ first, second }: Problem, stars: StarSpace): number[][] {
  const unpaired = new Map<number, number[]>();
  for (let i = 0; i < first.nodeCount; i++) {
    const hash = stars.first.hashOf(i);
    if (!unpaired.get(hash)?.push(i)) unpaired.set(hash, [i]);
  }
  const right: number[] = [];
  for (let k = 0; k < second.nodeCount; k++) {
    const alike = unpaired.get(stars.second.hashOf(k));
    if (alike?.length && stars.first.equals(alike[alike.length - 1], stars.second, k)) alike.pop();
    else right.push(k);
  }
  return [[...unpaired.values()].flat(), right];
}

function assignStars(stars: StarSpace, left: number[], right: number[]): Bound {
  const deletion = left.map(i => stars.deletion(i));
  const insertion = right.map(k => stars.insertion(k));
  const gain = new Float64Array(left.length * right.length);
  left.forEach((i, row) =>
    right.forEach(
      (k, column) =>
        (gain[row * right.length + column] = deletion[row] + insertion[column] - stars.distance(i, k)),
    ),
  );
  const total = sumOf(Float64Array.from([...deletion, ...insertion]), left.length + right.length);
  return [total - new Assignment().solveDense(gain, left.length, right.length), ROUNDING * total];
}
