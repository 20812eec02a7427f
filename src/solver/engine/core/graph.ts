import { findSorted } from '../../containers/sorted';

/** One graph, as ../simple-graph.ts describes it. */
export class Graph {
  constructor(
    readonly start: Int32Array,
    readonly neighbour: Int32Array,
    readonly reverse: Int32Array,
    readonly nodeColour: Int32Array,
    readonly arcColour: Int32Array,
    /** What deleting, or inserting, all the edges at each node costs. */
    readonly edgeCost: Float64Array,
  ) {}

  get nodeCount(): i32 {
    return this.nodeColour.length;
  }

  degree(node: i32): i32 {
    return this.start[node + 1] - this.start[node];
  }

  findArc(from: i32, to: i32): i32 {
    return findSorted(this.neighbour, this.start[from], this.start[from + 1], to);
  }
}
