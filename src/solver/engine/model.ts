import type { Candidates } from '../common/assignment';
import { BundleMatcher } from '../common/bundles';
import { totalCost, type Problem, type Topology } from '../problem';
import { findPair, SPARE_ROWS, type Draft, type Pairs, type Program } from './program';
import { arrangeRows } from './rows';
import { shapeOf, type Shape } from './shape';

/** For each node of the first graph, the nodes of the second that may replace it. */
export type AllowedPairs = Pick<Candidates, 'start' | 'column'>;

/** All that a search needs, as plain data that can go to another thread. */
export interface Model {
  first: Shape;
  second: Shape;
  program: Program;
  /** The cost of deleting and inserting everything. A node map costs this less its gain. */
  total: number;
  /** Some pairs were ruled out from outside, so the graphs' symmetries may not be the program's. */
  isRestricted: boolean;
}

const LARGEST_MEMO = 1 << 22;

export function buildModel(problem: Problem, allowed?: AllowedPairs): Model {
  const { nodes, edges } = problem;
  const matcher = new BundleMatcher(problem);
  const first = shapeOf(problem.first, matcher.first, nodes.firstClass, edges.firstClass);
  const second = shapeOf(problem.second, matcher.second, nodes.secondClass, edges.secondClass);
  const pairs = listPairs(problem, matcher, first, second, allowed);
  const program = arrangeRows(listLinks(pairs, matcher, first, second));
  return { first, second, program, total: totalCost(problem), isRestricted: !!allowed };
}

/** Gains by two colours, NaN until known. Too large a table stays empty, and so remembers nothing. */
function memoTable(size: number): Float64Array {
  return new Float64Array(size <= LARGEST_MEMO ? size : 0).fill(NaN);
}

function edgeCostAtNodes({ nodeCount, source, target }: Topology, cost: Float64Array): Float64Array {
  const atNode = new Float64Array(nodeCount);
  for (let e = 0; e < cost.length; e++) {
    atNode[source[e]] += cost[e];
    atNode[target[e]] += cost[e];
  }
  return atNode;
}

function listPairs(
  problem: Problem,
  matcher: BundleMatcher,
  firstShape: Shape,
  secondShape: Shape,
  allowed?: AllowedPairs,
): Pairs {
  const { nodes, edges } = problem;
  const firstCount = problem.first.nodeCount;
  const secondCount = problem.second.nodeCount;
  const most = allowed ? allowed.start[firstCount] : firstCount * secondCount;
  const start = new Int32Array(firstCount + 1);
  const first = new Int32Array(most);
  const second = new Int32Array(most);
  const origin = new Int32Array(most);
  const gain = new Float64Array(most);
  const deletedAt = edgeCostAtNodes(problem.first, edges.deletion);
  const insertedAt = edgeCostAtNodes(problem.second, edges.insertion);
  const memo = memoTable(firstShape.nodeColourCount * secondShape.nodeColourCount);

  let pairCount = 0;
  for (let i = 0; i < firstCount; i++) {
    const listed = allowed?.column.slice(allowed.start[i], allowed.start[i + 1]).sort();
    for (let at = 0, count = listed ? listed.length : secondCount; at < count; at++) {
      const k = listed ? listed[at] : at;
      const key = firstShape.nodeColour[i] * secondShape.nodeColourCount + secondShape.nodeColour[k];
      let value = memo.length ? memo[key] : NaN;
      if (Number.isNaN(value)) {
        value = nodes.deletion[i] + nodes.insertion[k] - nodes.substitution(i, k);
        if (firstShape.loopEntry[i] >= 0 && secondShape.loopEntry[k] >= 0) {
          value += matcher.match(i, firstShape.loopEntry[i], k, secondShape.loopEntry[k]);
        }
        if (memo.length) memo[key] = value;
      }
      // Not even keeping all their edges for nothing would make this pair pay.
      if (value + deletedAt[i] + insertedAt[k] <= 0) continue;
      first[pairCount] = i;
      second[pairCount] = k;
      origin[pairCount] = pairCount;
      gain[pairCount++] = value;
    }
    start[i + 1] = pairCount;
  }
  return { firstCount, secondCount, pairCount, start, first, second, gain, origin };
}

function listLinks(pairs: Pairs, matcher: BundleMatcher, first: Shape, second: Shape): Draft {
  const { pairCount } = pairs;
  // A pair has a row for each arc at its first node, then one for each arc at its second.
  const rowStart = new Int32Array(pairCount);
  let rowCount = SPARE_ROWS;
  let mostEnds = 0;
  for (let p = 0; p < pairCount; p++) {
    const firstDegree = degree(first, pairs.first[p]);
    const secondDegree = degree(second, pairs.second[p]);
    rowStart[p] = rowCount;
    rowCount += firstDegree + secondDegree;
    mostEnds += firstDegree * secondDegree;
  }
  const linkGain = new Float64Array(mostEnds >> 1);
  const endPair = new Int32Array(mostEnds);
  const endRows = new Int32Array(2 * mostEnds);
  const memo = memoTable(first.arcColourCount * second.arcColourCount);

  const setEnd = (end: number, p: number, firstArc: number, secondArc: number): void => {
    const i = pairs.first[p];
    const k = pairs.second[p];
    // The side with fewer rows comes first: the bound charges it first, and so charges less.
    const swapped = degree(first, i) > degree(second, k) ? 1 : 0;
    endPair[end] = p;
    endRows[2 * end + swapped] = rowStart[p] + firstArc - first.start[i];
    endRows[2 * end + 1 - swapped] = rowStart[p] + degree(first, i) + secondArc - second.start[k];
  };

  let linkCount = 0;
  for (let p = 0; p < pairCount; p++) {
    const i = pairs.first[p];
    const k = pairs.second[p];
    for (let a = first.start[i]; a < first.start[i + 1]; a++) {
      if (first.neighbour[a] < i) continue;
      for (let b = second.start[k]; b < second.start[k + 1]; b++) {
        const q = findPair(pairs, first.neighbour[a], second.neighbour[b]);
        if (q < 0) continue;
        const key = first.arcColour[a] * second.arcColourCount + second.arcColour[b];
        let value = memo.length ? memo[key] : NaN;
        if (Number.isNaN(value)) {
          value = matcher.match(i, first.entry[a], k, second.entry[b]);
          if (memo.length) memo[key] = value;
        }
        if (value <= 0) continue;
        setEnd(2 * linkCount, p, a, b);
        setEnd(2 * linkCount + 1, q, first.reverse[a], second.reverse[b]);
        linkGain[linkCount++] = value;
      }
    }
  }
  const required = new Uint8Array(pairs.firstCount + pairs.secondCount);
  return { ...pairs, required, linkCount, linkGain, endPair, endRows, rowCount };
}

function degree({ start }: Shape, node: number): number {
  return start[node + 1] - start[node];
}
