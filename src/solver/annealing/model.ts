import { bundleEnd, type Incidence } from '../containers/incidence';
import { pairGain } from '../engine/model';
import { simpleGraphOf, type SimpleGraph } from '../engine/simple-graph';
import { BundleMatcher } from '../maps/bundles';
import { seededRandom } from '../numbers/hash';
import { edgeSort, type Prices, type Problem } from '../problem';

/** Up to so many pairs of colours, each is priced. */
const MAX_EXACT_TABLE_SIZE = 300_000;
/** Past that, classes are hashed to so many colours. */
const BUCKETS = 500;
const SAMPLES = 300;

/** One graph, as kernel/state.as.ts takes it. */
export interface AnnealingGraph {
  start: Int32Array;
  neighbour: Int32Array;
  nodeColour: Int32Array;
  arcColour: Int32Array;
  backColour: Int32Array;
}

export interface GainTable {
  values: Float32Array;
  height: number;
  width: number;
}

/** What annealing needs of a problem, as plain data that can go to another thread. Its gains may be rough. */
export interface AnnealingModel {
  /** The smaller graph. */
  rows: AnnealingGraph;
  columns: AnnealingGraph;
  isTransposed: boolean;
  /** Rows past this many are padding. */
  realRowCount: number;
  nodeGains: GainTable;
  /** With a first row and column of zeros. */
  arcGains: GainTable;
}

/** Colours for the nodes, or the arcs, of both graphs, and the gain of two colours. */
interface Colouring {
  colours: Int32Array[];
  counts: number[];
  gain(first: number, second: number): number;
}

export function annealingModelOf(problem: Problem): AnnealingModel {
  const { nodes, edges } = problem;
  const matcher = new BundleMatcher(problem);
  const first = simpleGraphOf(problem.first, matcher.first, nodes.firstClass, edges.firstClass);
  const second = simpleGraphOf(problem.second, matcher.second, nodes.secondClass, edges.secondClass);
  const byNode = nodeColouring(problem, matcher, first, second);
  const byArc = arcColouring(problem, matcher, first, second);
  const graphs = [first, second].map(({ start, neighbour, reverse }, side) => {
    const arcColour = byArc.colours[side];
    const backColour = reverse.map(arc => arcColour[arc]);
    return { start, neighbour, nodeColour: byNode.colours[side], arcColour, backColour };
  });
  const isTransposed = problem.first.nodeCount > problem.second.nodeCount;
  const [rows, columns] = isTransposed ? graphs.reverse() : graphs;
  return {
    rows,
    columns,
    isTransposed,
    realRowCount: rows.nodeColour.length,
    nodeGains: tableOf(byNode, isTransposed, 0),
    arcGains: tableOf(byArc, isTransposed, 1),
  };
}

function nodeColouring(
  problem: Problem,
  matcher: BundleMatcher,
  first: SimpleGraph,
  second: SimpleGraph,
): Colouring {
  const gain = (i: number, k: number): number => pairGain(problem, matcher, first, i, second, k);
  const counts = [first.nodeOfColour.length, second.nodeOfColour.length];
  if (counts[0] * counts[1] > MAX_EXACT_TABLE_SIZE) {
    const { firstClass, secondClass } = problem.nodes;
    return roughColouring([firstClass, secondClass], problem.nodes, gain);
  }
  const colours = [first.nodeColour, second.nodeColour];
  return { colours, counts, gain: (p, q) => gain(first.nodeOfColour[p], second.nodeOfColour[q]) };
}

function arcColouring(
  problem: Problem,
  matcher: BundleMatcher,
  first: SimpleGraph,
  second: SimpleGraph,
): Colouring {
  const tail = (graph: SimpleGraph, arc: number): number => graph.neighbour[graph.reverse[arc]];
  const gain = (a: number, b: number): number =>
    matcher.match(tail(first, a), first.entry[a], tail(second, b), second.entry[b]);
  const edgesToPrice = (graph: SimpleGraph, incidence: Incidence): number =>
    graph.arcOfColour.reduce(
      (sum, arc) => sum + bundleEnd(incidence, tail(graph, arc), graph.entry[arc]) - graph.entry[arc],
      0,
    );
  if (edgesToPrice(first, matcher.first) * edgesToPrice(second, matcher.second) > MAX_EXACT_TABLE_SIZE) {
    // The first edge of each arc stands for it.
    const { edges } = problem;
    const own = first.reverse.map((_, a) => matcher.first.edge[first.entry[a]]);
    const other = second.reverse.map((_, b) => matcher.second.edge[second.entry[b]]);
    const edgeGain = (e: number, f: number): number =>
      edgeSort(problem.first, e) === edgeSort(problem.second, f)
        ? edges.deletion[e] + edges.insertion[f] - edges.substitution(e, f)
        : 0;
    const classes = [own.map(e => edges.firstClass[e]), other.map(f => edges.secondClass[f])];
    return roughColouring(classes, edges, (a, b) => edgeGain(own[a], other[b]));
  }
  const counts = [first.arcOfColour.length, second.arcOfColour.length];
  const colours = [first.arcColour, second.arcColour];
  return { colours, counts, gain: (p, q) => gain(first.arcOfColour[p], second.arcOfColour[q]) };
}

/** Two gains only: a deletion and an insertion within a class, and a sampled mean between classes. */
function roughColouring(classes: Int32Array[], prices: Prices, gain: Colouring['gain']): Colouring {
  const random = seededRandom(1);
  const any = ({ length }: ArrayLike<number>): number => Math.floor(random() * length);
  let [alike, unlike] = [0, 0];
  for (let left = SAMPLES; left > 0; left--) {
    alike += (prices.deletion[any(prices.deletion)] + prices.insertion[any(prices.insertion)]) / SAMPLES;
    unlike += Math.max(0, gain(any(classes[0]), any(classes[1]))) / SAMPLES;
  }
  return {
    colours: classes.map(side => side.map(number => number % BUCKETS)),
    counts: [BUCKETS, BUCKETS],
    gain: (p, q) => (p === q ? alike : unlike),
  };
}

function tableOf({ counts, gain }: Colouring, isTransposed: boolean, margin: number): GainTable {
  const [height, width] = (isTransposed ? counts.toReversed() : counts).map(count => count + margin);
  const values = new Float32Array(height * width);
  for (let row = 0; row < height - margin; row++) {
    for (let column = 0; column < width - margin; column++)
      values[(row + margin) * width + column + margin] = isTransposed ? gain(column, row) : gain(row, column);
  }
  return { values, height, width };
}
