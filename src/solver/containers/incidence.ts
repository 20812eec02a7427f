import type { Topology } from '../problem';
import { findSorted } from './sorted';

/**
 * The edges at each node: entries `start[i]` to `start[i + 1] - 1`, sorted by neighbour so that parallel
 * edges lie together. A loop is listed once.
 */
export interface Incidence {
  start: Int32Array;
  neighbour: Int32Array;
  edge: Int32Array;
}

const known = new WeakMap<Topology, Incidence>();

export function incidenceOf(graph: Topology): Incidence {
  let incidence = known.get(graph);
  if (!incidence) known.set(graph, (incidence = buildIncidence(graph)));
  return incidence;
}

function buildIncidence({ nodeCount, source, target }: Topology): Incidence {
  const start = new Int32Array(nodeCount + 1);
  for (let e = 0; e < source.length; e++) {
    start[source[e] + 1]++;
    if (source[e] !== target[e]) start[target[e] + 1]++;
  }
  for (let i = 0; i < nodeCount; i++) start[i + 1] += start[i];

  const unsorted = new Int32Array(start[nodeCount]);
  const next = start.slice();
  for (let e = 0; e < source.length; e++) {
    unsorted[next[source[e]]++] = e;
    if (source[e] !== target[e]) unsorted[next[target[e]]++] = e;
  }

  // Handing each node's edges to their other ends, node by node, sorts every list.
  const neighbour = new Int32Array(unsorted.length);
  const edge = new Int32Array(unsorted.length);
  next.set(start);
  for (let i = 0; i < nodeCount; i++) {
    for (let at = start[i]; at < start[i + 1]; at++) {
      const e = unsorted[at];
      const place = next[source[e] + target[e] - i]++;
      neighbour[place] = i;
      edge[place] = e;
    }
  }
  return { start, neighbour, edge };
}

/** The first entry of `node` that leads to `other`, or -1. */
export function findEntry(
  { start, neighbour }: Pick<Incidence, 'start' | 'neighbour'>,
  node: number,
  other: number,
): number {
  return findSorted(neighbour, start[node], start[node + 1], other);
}

/** The end of the bundle of parallel edges that starts at `entry` of `node`. */
export function bundleEnd({ start, neighbour }: Incidence, node: number, entry: number): number {
  let end = entry + 1;
  while (end < start[node + 1] && neighbour[end] === neighbour[entry]) end++;
  return end;
}

/** Whether a graph has neither loops nor two edges between the same nodes. */
export function isSimple(graph: Topology): boolean {
  const { start, neighbour } = incidenceOf(graph);
  for (let i = 0; i < graph.nodeCount; i++) {
    for (let at = start[i]; at < start[i + 1]; at++) {
      if (neighbour[at] === i || (at > start[i] && neighbour[at] === neighbour[at - 1])) return false;
    }
  }
  return true;
}
