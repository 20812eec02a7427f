import { Assignment } from '../common/assignment';
import { incidenceOf } from '../common/incidence';
import { CommonStep } from '../common/lattice';
import type { Limits } from '../common/limits';
import { edgeSort, type Prices, type Problem, type Topology } from '../problem';
import { ARC_SORTS, arcSort } from './neighbourhoods';

/** The assignment of the stars that do not cancel is dense, and cubic at worst. */
const MOST_SURPLUS_PAIRS = 400_000;

/** Costs that are nowhere above the true ones and obey the triangle inequality. */
interface Metric {
  deletion: number;
  insertion: number;
  /** Between different labels. */
  change: number;
  labels: [first: Int32Array, second: Int32Array];
}

/** A node's label, then the labels of its arcs of each sort, sorted. */
type Star = [node: number[], ...arcs: number[][]];

/**
 * A lower bound in linear space. Each node is priced with half of each of its edges, as a star, and the
 * stars are assigned freely. Under a metric equal stars cancel, which leaves few where the graphs are close.
 */
export function starBound(problem: Problem, limits: Limits): number {
  const nodes = metricOf(problem.nodes);
  const edges = metricOf(problem.edges);
  let bound = labelBound(problem, nodes, edges);
  const [left, right] = limits.reached() ? [] : surplusStars(problem, nodes, edges);
  if (left && left.length * right.length <= MOST_SURPLUS_PAIRS)
    bound = Math.max(bound, assignStars(left, right, nodes, edges));
  const prices = [nodes, edges].flatMap(({ deletion, insertion, change }) => [deletion, insertion, change]);
  const step = new CommonStep().addAll(Float64Array.from(prices), prices.length);
  return step ? step * Math.ceil(bound / step - 1e-6) : bound;
}

function metricOf(prices: Prices): Metric {
  const least = (costs: Float64Array): number => (costs.length ? costs.reduce((p, q) => Math.min(p, q)) : 0);
  const [deletion, insertion] = [least(prices.deletion), least(prices.insertion)];
  const separation = prices.separation?.();
  const labels: Metric['labels'] = separation
    ? [separation.firstGroup, separation.secondGroup]
    : [new Int32Array(prices.deletion.length), new Int32Array(prices.insertion.length)];
  return { deletion, insertion, change: Math.min(separation?.least ?? 0, deletion + insertion), labels };
}

/** The cheapest way to turn one sorted list of labels into another. */
function listDistance(
  from: ArrayLike<number>,
  to: ArrayLike<number>,
  { deletion, insertion, change }: Metric,
): number {
  let common = 0;
  for (let p = 0, q = 0; p < from.length && q < to.length;) {
    const order = from[p] - to[q];
    if (order <= 0) p++;
    if (order >= 0) q++;
    if (order === 0) common++;
  }
  const paired = Math.min(from.length, to.length);
  return (paired - common) * change + (from.length - paired) * deletion + (to.length - paired) * insertion;
}

/** The nodes and the edges as heaps of labels, with no regard to what joins what. */
function labelBound({ first, second }: Problem, nodes: Metric, edges: Metric): number {
  let bound = listDistance(nodes.labels[0].toSorted(), nodes.labels[1].toSorted(), nodes);
  for (let sort = 0; sort < 4; sort++) {
    const [from, to] = [first, second].map((graph, side) =>
      edges.labels[side].filter((_, e) => edgeSort(graph, e) === sort).sort(),
    );
    bound += listDistance(from, to, edges);
  }
  return bound;
}

function starOf(graph: Topology, node: number, nodeLabel: Int32Array, edgeLabel: Int32Array): Star {
  const { start, edge } = incidenceOf(graph);
  const arcs = Array.from({ length: ARC_SORTS }, (): number[] => []);
  for (let at = start[node]; at < start[node + 1]; at++)
    arcs[arcSort(graph, node, edge[at])].push(edgeLabel[edge[at]]);
  for (const labels of arcs) if (labels.length > 1) labels.sort((p, q) => p - q);
  return [[nodeLabel[node]], ...arcs];
}

function surplusStars({ first, second }: Problem, nodes: Metric, edges: Metric): Star[][] {
  const graphs = [first, second];
  const starAt = (side: number, node: number): Star =>
    starOf(graphs[side], node, nodes.labels[side], edges.labels[side]);
  const unpaired = new Map<string, number[]>();
  for (let i = 0; i < first.nodeCount; i++) {
    const key = starAt(0, i).join(' ');
    if (!unpaired.get(key)?.push(i)) unpaired.set(key, [i]);
  }
  const right: Star[] = [];
  for (let k = 0; k < second.nodeCount; k++) {
    const star = starAt(1, k);
    if (unpaired.get(star.join(' '))?.pop() === undefined) right.push(star);
  }
  return [[...unpaired.values()].flat().map(i => starAt(0, i)), right];
}

function assignStars(left: Star[], right: Star[], nodes: Metric, edges: Metric): number {
  const nothing: Star = [[], ...Array.from({ length: ARC_SORTS }, () => [])];
  const distance = (from: Star, to: Star): number => {
    let sum = listDistance(from[0], to[0], nodes);
    // The last two sorts are loops, which belong to one star alone.
    for (let sort = 1; sort <= ARC_SORTS; sort++)
      sum += listDistance(from[sort], to[sort], edges) * (sort > 3 ? 1 : 0.5);
    return sum;
  };
  const deletion = left.map(star => distance(star, nothing));
  const insertion = right.map(star => distance(nothing, star));
  const gain = new Float64Array(left.length * right.length);
  left.forEach((from, row) =>
    right.forEach(
      (to, column) =>
        (gain[row * right.length + column] = deletion[row] + insertion[column] - distance(from, to)),
    ),
  );
  const total = [...deletion, ...insertion].reduce((sum, cost) => sum + cost, 0);
  return total - new Assignment().solveDense(gain, left.length, right.length);
}
