import { bundleEnd, findEntry, type Incidence } from '../containers/incidence';
import type { Topology } from '../problem';

/**
 * A graph made simple: all the edges from one node to another are one arc, and loops belong to their node.
 * The arcs of node `i` are `start[i]` to `start[i + 1] - 1`, sorted by neighbour.
 */
export interface SimpleGraph {
  start: Int32Array;
  neighbour: Int32Array;
  /** The same edges seen from the neighbour. */
  reverse: Int32Array;
  /** Where the arc's edges begin in the incidence lists. */
  entry: Int32Array;
  /** Likewise for a node's loops, or -1. */
  loopEntry: Int32Array;
  /** Nodes of one colour, or arcs of one colour, cost the same in every operation. */
  nodeColour: Int32Array;
  arcColour: Int32Array;
  /** One node, or arc, of each colour. */
  nodeOfColour: number[];
  arcOfColour: number[];
}

export function simpleGraphOf(
  graph: Topology,
  incidence: Incidence,
  nodeClass: Int32Array,
  edgeClass: Int32Array,
): SimpleGraph {
  const { nodeCount, source, directed } = graph;
  const start = new Int32Array(nodeCount + 1);
  const neighbour = new Int32Array(incidence.edge.length);
  const entry = new Int32Array(neighbour.length);
  const arcColour = new Int32Array(neighbour.length);
  const loopEntry = new Int32Array(nodeCount).fill(-1);
  const nodeColour = new Int32Array(nodeCount);
  const nodeColours = new Colours();
  const arcColours = new Colours();

  const edgeKey = (i: number, e: number): number =>
    3 * edgeClass[e] + directed[e] * (source[e] === i ? 1 : 2);
  const bundleKey = (i: number, from: number, to: number): number | string =>
    to === from + 1
      ? edgeKey(i, incidence.edge[from])
      : Array.from(incidence.edge.subarray(from, to), e => edgeKey(i, e))
          .sort()
          .join();

  let arcCount = 0;
  for (let i = 0; i < nodeCount; i++) {
    let nodeKey: number | string = nodeClass[i];
    for (let from = incidence.start[i], to; from < incidence.start[i + 1]; from = to) {
      to = bundleEnd(incidence, i, from);
      if (incidence.neighbour[from] === i) {
        loopEntry[i] = from;
        nodeKey = `${nodeKey} ${bundleKey(i, from, to)}`;
      } else {
        neighbour[arcCount] = incidence.neighbour[from];
        entry[arcCount] = from;
        arcColour[arcCount] = arcColours.of(bundleKey(i, from, to), arcCount);
        arcCount++;
      }
    }
    start[i + 1] = arcCount;
    nodeColour[i] = nodeColours.of(nodeKey, i);
  }

  const reverse = new Int32Array(arcCount);
  const arcs = { start, neighbour };
  for (let i = 0; i < nodeCount; i++) {
    for (let arc = start[i]; arc < start[i + 1]; arc++) reverse[arc] = findEntry(arcs, neighbour[arc], i);
  }
  return {
    start,
    neighbour,
    reverse,
    entry,
    loopEntry,
    nodeColour,
    arcColour,
    nodeOfColour: nodeColours.members,
    arcOfColour: arcColours.members,
  };
}

/** Numbers keys from 0 in the order that they first come. */
class Colours {
  readonly members: number[] = [];
  private readonly numbers = new Map<number | string, number>();

  of(key: number | string, member: number): number {
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.members.push(member) - 1));
    return number;
  }
}
