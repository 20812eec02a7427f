import { bundleEnd, incidenceOf } from '../containers/incidence';
import { Assignment } from '../numbers/assignment';
import { edgesAlign, edgeSort, UNMATCHED, type Prices, type Problem, type Topology } from '../problem';

/** Two bundles are heavy if they have more pairs of edges than this: matching them at their best takes seconds. */
export const HEAVY = 250_000;
/** In nanoseconds, for pricing a pair of edges and for its part in the assignment. */
const WORK_PER_PAIR = 200;
const BYTES_PER_PAIR = 12;

/** All the edges between two nodes, seen from `node`. */
export interface Bundle {
  node: number;
  edges: Int32Array;
}

export interface BundleMatching {
  saved: number;
  /** By place in the first bundle: the place in the second, or `UNMATCHED`. */
  partners: Int32Array;
}

/** The matchings of heavy bundles, kept with their prices so that the path that is shown has them too. */
const known = new WeakMap<Prices, Map<string, BundleMatching>>();

function matchingsOf(prices: Prices): Map<string, BundleMatching> {
  if (!known.has(prices)) known.set(prices, new Map());
  return known.get(prices)!;
}

/** For prices that stand in for others, with the same values. */
export function shareMatchings(prices: Prices, standIn: Prices): void {
  known.set(standIn, matchingsOf(prices));
}

/** The best matching if `settleHeavyBundles` has found it, and otherwise a quick one, on which no bound may rest. */
export function heavyMatching(problem: Problem, own: Bundle, other: Bundle): BundleMatching {
  const [matchings, key] = [matchingsOf(problem.edges), keyOf(problem, own, other)];
  if (!matchings.has(key)) matchings.set(key, quickMatching(problem, own, other));
  return matchings.get(key)!;
}

export function hasHeavyBundles({ first, second }: Problem): boolean {
  return (
    first.source.length * second.source.length > HEAVY && largestBundle(first) * largestBundle(second) > HEAVY
  );
}

/** The graph less the edges that need no variables of their own, since their bundles are matched beforehand. */
export function lightEdgesOf(graph: Topology): Topology {
  const isLight = new Uint8Array(graph.source.length).fill(1);
  for (const { edges } of bundlesOver(graph, Math.sqrt(HEAVY)))
    for (const e of edges.subarray(1)) isLight[e] = 0;
  const keep = (_: number, e: number): number => isLight[e];
  const { nodeCount, source, target, directed } = graph;
  return {
    nodeCount,
    source: source.filter(keep),
    target: target.filter(keep),
    directed: directed.filter(keep),
  };
}

/** Matches every two heavy bundles at their best, and yields its work. Returns false if the memory is too little. */
export function* settleHeavyBundles(problem: Problem, memoryBytes: number): Generator<number, boolean> {
  const { first, second } = problem;
  const others = bundlesOver(second, HEAVY / largestBundle(first));
  const settled = new Set<string>();
  for (const own of bundlesOver(first, HEAVY / largestBundle(second))) {
    for (const other of others) {
      const pairCount = own.edges.length * other.edges.length;
      if (pairCount <= HEAVY || settled.has(keyOf(problem, own, other))) continue;
      if (pairCount * BYTES_PER_PAIR > memoryBytes) return false;
      const best = yield* bestMatching(problem, own, other);
      const key = keyOf(problem, own, other);
      if (best.saved > heavyMatching(problem, own, other).saved) matchingsOf(problem.edges).set(key, best);
      settled.add(key);
    }
  }
  return true;
}

/** The same from either end, and for undirected bundles either way round. */
function keyOf({ first, second }: Problem, own: Bundle, other: Bundle): string {
  const [e, f] = [own.edges[0], other.edges[0]];
  const isTurned = (first.source[e] === own.node) !== (second.source[f] === other.node);
  return `${e} ${f} ${isTurned && own.edges.some(edge => first.directed[edge])}`;
}

function gainOf(problem: Problem, own: Bundle, row: number, other: Bundle, column: number): number {
  const { first, second, edges } = problem;
  const [e, f] = [own.edges[row], other.edges[column]];
  if (edgeSort(first, e) !== edgeSort(second, f) || !edgesAlign(problem, own.node, e, other.node, f))
    return -Infinity;
  return edges.deletion[e] + edges.insertion[f] - edges.substitution(e, f);
}

/** Pairs edges of one class, and gives each of the others the best of the next few that are free. */
function quickMatching(problem: Problem, own: Bundle, other: Bundle): BundleMatching {
  const { firstClass, secondClass } = problem.edges;
  const partners = new Int32Array(own.edges.length).fill(UNMATCHED);
  let saved = 0;
  const takeBest = (row: number, free: number[], window: number): void => {
    let [best, most] = [-1, 0];
    for (let at = free.length - 1; at >= 0 && at >= free.length - window; at--) {
      const gain = gainOf(problem, own, row, other, free[at]);
      if (gain > most) [best, most] = [at, gain];
    }
    if (best < 0) return;
    partners[row] = free.splice(best, 1)[0];
    saved += most;
  };
  const byClass = new Map<number, number[]>();
  for (let column = other.edges.length - 1; column >= 0; column--) {
    const number = secondClass[other.edges[column]];
    if (!byClass.get(number)?.push(column)) byClass.set(number, [column]);
  }
  own.edges.forEach((e, row) => takeBest(row, byClass.get(firstClass[e]) ?? [], 2));
  const free = [...byClass.values()].flat();
  const waiting = [...partners.keys()].filter(row => partners[row] < 0);
  for (const row of waiting) takeBest(row, free, Math.ceil(HEAVY / waiting.length));
  return { saved, partners };
}

function* bestMatching(problem: Problem, own: Bundle, other: Bundle): Generator<number, BundleMatching> {
  const [rowCount, columnCount] = [own.edges.length, other.edges.length];
  const start = Int32Array.from({ length: rowCount + 1 }, (_, row) => row * columnCount);
  const [columns, gains] = [new Int32Array(start[rowCount]), new Float64Array(start[rowCount])];
  const assignment = new Assignment();
  assignment.begin(rowCount, columnCount);
  for (let row = 0; row < rowCount; row++) {
    for (let column = 0; column < columnCount; column++) {
      columns[start[row] + column] = column;
      gains[start[row] + column] = gainOf(problem, own, row, other, column);
    }
    assignment.addRow(row, start, columns, gains);
    yield WORK_PER_PAIR * columnCount;
  }
  const partners = assignment.columnOf.slice(0, rowCount);
  return {
    saved: partners.reduce((sum, column, row) => sum + (column < 0 ? 0 : gains[start[row] + column]), 0),
    partners,
  };
}

function bundlesOver(graph: Topology, size: number): Bundle[] {
  const incidence = incidenceOf(graph);
  const bundles: Bundle[] = [];
  for (let node = 0; node < graph.nodeCount; node++) {
    for (let from = incidence.start[node], to; from < incidence.start[node + 1]; from = to) {
      to = bundleEnd(incidence, node, from);
      if (to - from > size) bundles.push({ node, edges: incidence.edge.subarray(from, to) });
    }
  }
  return bundles;
}

function largestBundle(graph: Topology): number {
  return bundlesOver(graph, 1).reduce((most, { edges }) => Math.max(most, edges.length), 1);
}
