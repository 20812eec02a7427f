import { Assignment } from '../common/assignment';
import { combine } from '../common/hash';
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
  const nodes = metricOf(problem.nodes, limits);
  const edges = metricOf(problem.edges, limits);
  let bound = labelBound(problem, nodes, edges);
  const [left, right] = limits.reached() ? [] : surplusStars(problem, nodes, edges);
  if (left) bound = Math.max(bound, assignStars(left, right, nodes, edges));
  const prices = [nodes, edges].flatMap(({ deletion, insertion, change }) => [deletion, insertion, change]);
  const step = new CommonStep().addAll(Float64Array.from(prices), prices.length);
  return step ? step * Math.ceil(bound / step - 1e-6) : bound;
}

/** With no time left, it tells no labels apart. */
function metricOf(prices: Prices, limits: Limits): Metric {
  const least = (costs: Float64Array): number => (costs.length ? costs.reduce((p, q) => Math.min(p, q)) : 0);
  const [deletion, insertion] = [least(prices.deletion), least(prices.insertion)];
  const separation = limits.reached() ? undefined : prices.separation?.();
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

/** All the stars of one graph, each as a sorted run of numbers, one for the sort and label of each arc. */
class Stars {
  private readonly start: Int32Array;
  private readonly arcs: Int32Array;

  constructor(
    graph: Topology,
    private readonly nodeLabel: Int32Array,
    edgeLabel: Int32Array,
  ) {
    const { start, edge } = incidenceOf(graph);
    this.start = start;
    this.arcs = new Int32Array(edge.length);
    for (let node = 0; node < graph.nodeCount; node++) {
      for (let at = start[node]; at < start[node + 1]; at++)
        this.arcs[at] = ARC_SORTS * edgeLabel[edge[at]] + arcSort(graph, node, edge[at]);
      this.arcsOf(node).sort();
    }
  }

  hashOf(node: number): number {
    return this.arcsOf(node).reduce(combine, this.nodeLabel[node]);
  }

  equals(node: number, others: Stars, other: number): boolean {
    const [own, theirs] = [this.arcsOf(node), others.arcsOf(other)];
    return (
      this.nodeLabel[node] === others.nodeLabel[other] &&
      own.length === theirs.length &&
      own.every((arc, at) => arc === theirs[at])
    );
  }

  starOf(node: number): Star {
    const bySort = Array.from({ length: ARC_SORTS }, (): number[] => []);
    for (const arc of this.arcsOf(node)) bySort[arc % ARC_SORTS].push(arc);
    return [[this.nodeLabel[node]], ...bySort];
  }

  private arcsOf(node: number): Int32Array {
    return this.arcs.subarray(this.start[node], this.start[node + 1]);
  }
}

/** The stars of each graph that the other has no equal for. Nothing if they are too many to assign. */
function surplusStars({ first, second }: Problem, nodes: Metric, edges: Metric): Star[][] {
  const [own, theirs] = [first, second].map(
    (graph, side) => new Stars(graph, nodes.labels[side], edges.labels[side]),
  );
  const unpaired = new Map<number, number[]>();
  for (let i = 0; i < first.nodeCount; i++) {
    const hash = own.hashOf(i);
    if (!unpaired.get(hash)?.push(i)) unpaired.set(hash, [i]);
  }
  const right: number[] = [];
  for (let k = 0; k < second.nodeCount; k++) {
    const alike = unpaired.get(theirs.hashOf(k));
    if (alike?.length && own.equals(alike[alike.length - 1], theirs, k)) alike.pop();
    else right.push(k);
  }
  const left = [...unpaired.values()].flat();
  if (left.length * right.length > MOST_SURPLUS_PAIRS) return [];
  return [left.map(i => own.starOf(i)), right.map(k => theirs.starOf(k))];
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
