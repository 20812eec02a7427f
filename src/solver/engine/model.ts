import { BundleMatcher } from '../maps/bundles';
import { totalCost, type Problem, type Topology } from '../problem';
import { DEFAULT_MEMORY_LIMIT, type SolveOptions } from '../solver';
import type { Core } from './kernel/load';
import { simpleGraphOf, type SimpleGraph } from './simple-graph';

/** The share of the memory limit that one thread's pending branches may hold. */
const PENDING_SHARE = 0.15;

/** All that a search needs, priced, as plain data that can go to another thread. */
export interface Model {
  graphs: SimpleGraph[];
  /** For each graph and node, what deleting or inserting its edges costs. */
  edgeCosts: Float64Array[];
  /** By a colour of the first graph and one of the second. */
  nodeGains: Float64Array;
  arcGains: Float64Array;
  /** The cost of deleting and inserting everything. A node map costs this less its gain. */
  total: number;
  /** Gains below this are of no interest. */
  floor: number;
  maxBytes: number;
}

export function buildModel(
  problem: Problem,
  { cutoff = Infinity, memoryLimitBytes = DEFAULT_MEMORY_LIMIT }: SolveOptions,
): Model {
  const { nodes, edges } = problem;
  const matcher = new BundleMatcher(problem);
  const first = simpleGraphOf(problem.first, matcher.first, nodes.firstClass, edges.firstClass);
  const second = simpleGraphOf(problem.second, matcher.second, nodes.secondClass, edges.secondClass);
  const total = totalCost(problem);
  return {
    graphs: [first, second],
    edgeCosts: [
      edgeCostAtNodes(problem.first, edges.deletion),
      edgeCostAtNodes(problem.second, edges.insertion),
    ],
    nodeGains: nodeGainsOf(problem, matcher, first, second),
    arcGains: arcGainsOf(matcher, first, second),
    total,
    floor: total - cutoff,
    maxBytes: PENDING_SHARE * memoryLimitBytes,
  };
}

export function beginSearch(
  core: Core,
  { graphs, edgeCosts, nodeGains, arcGains, total, floor, maxBytes }: Model,
): void {
  core.end();
  core.collect();
  for (const { start, neighbour, reverse, nodeColour, arcColour } of graphs) {
    for (const integers of [start, neighbour, reverse, nodeColour, arcColour])
      core.giveIntegers(integers.length).set(integers);
  }
  for (const reals of [...edgeCosts, nodeGains, arcGains]) core.giveReals(reals.length).set(reals);
  core.begin(graphs[1].nodeOfColour.length, graphs[1].arcOfColour.length, total, floor, maxBytes);
}

export function offerMap(core: Core, nodeMap: Int32Array): void {
  core.giveIntegers(nodeMap.length).set(nodeMap);
  core.offer();
}

function edgeCostAtNodes({ nodeCount, source, target }: Topology, cost: Float64Array): Float64Array {
  const atNode = new Float64Array(nodeCount);
  for (let e = 0; e < cost.length; e++) {
    atNode[source[e]] += cost[e];
    atNode[target[e]] += cost[e];
  }
  return atNode;
}

/** What substituting node `i` by node `k` gains, with the best matching of their loops. */
export function pairGain(
  { nodes }: Problem,
  matcher: BundleMatcher,
  first: SimpleGraph,
  i: number,
  second: SimpleGraph,
  k: number,
): number {
  const haveLoops = first.loopEntry[i] >= 0 && second.loopEntry[k] >= 0;
  const loops = haveLoops ? matcher.match(i, first.loopEntry[i], k, second.loopEntry[k]) : 0;
  return nodes.deletion[i] + nodes.insertion[k] - nodes.substitution(i, k) + loops;
}

function nodeGainsOf(
  problem: Problem,
  matcher: BundleMatcher,
  first: SimpleGraph,
  second: SimpleGraph,
): Float64Array {
  const gains = new Float64Array(first.nodeOfColour.length * second.nodeOfColour.length);
  let at = 0;
  for (const i of first.nodeOfColour) {
    for (const k of second.nodeOfColour) gains[at++] = pairGain(problem, matcher, first, i, second, k);
  }
  return gains;
}

/** Two arcs gain what their reverses do, so half of a directed graph's table needs no pricing. */
function arcGainsOf(matcher: BundleMatcher, first: SimpleGraph, second: SimpleGraph): Float64Array {
  const width = second.arcOfColour.length;
  const gains = new Float64Array(first.arcOfColour.length * width);
  first.arcOfColour.forEach((a, row) => {
    const i = first.neighbour[first.reverse[a]];
    const reverseRow = first.arcColour[first.reverse[a]];
    for (let column = 0; column < width; column++) {
      const b = second.arcOfColour[column];
      gains[row * width + column] =
        reverseRow < row
          ? gains[reverseRow * width + second.arcColour[second.reverse[b]]]
          : matcher.match(i, first.entry[a], second.neighbour[second.reverse[b]], second.entry[b]);
    }
  });
  return gains;
}
