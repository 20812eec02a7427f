import { combine } from '../numbers/hash';
import { incidenceOf } from '../containers/incidence';
import type { Problem, Topology } from '../problem';
import { runDistance, type Metric } from './metric';
import { ARC_SORTS, arcSort } from './neighbourhoods';

/** A star is a node with half of each of its edges. These are the stars of both graphs, under metrics. */
export class StarSpace {
  readonly first: Stars;
  readonly second: Stars;

  constructor(
    problem: Problem,
    readonly nodes: Metric,
    readonly edges: Metric,
  ) {
    [this.first, this.second] = [problem.first, problem.second].map(
      (graph, side) => new Stars(graph, this.nodes.labels[side], this.edges.labels[side]),
    );
  }

  deletion(i: number): number {
    return this.nodes.deletion + this.edges.deletion * this.first.edgeShare[i];
  }

  insertion(k: number): number {
    return this.nodes.insertion + this.edges.insertion * this.second.edgeShare[k];
  }

  /** Stops adding up once the distance is known to be `enough`. */
  distance(i: number, k: number, enough = Infinity): number {
    const { first, second, edges } = this;
    const from = first.nodeLabel[i];
    const to = second.nodeLabel[k];
    let sum = from === to ? 0 : this.nodes.table ? this.nodes.table[from][to] : this.nodes.change;
    const lost = first.edgeShare[i] - second.edgeShare[k];
    const least = sum + (lost > 0 ? lost * edges.deletion : -lost * edges.insertion);
    if (least >= enough) return least;
    for (let sort = 0; sort < ARC_SORTS && sum < enough; sort++) {
      const p = ARC_SORTS * i + sort;
      const q = ARC_SORTS * k + sort;
      sum +=
        shareOf(sort) *
        runDistance(
          edges,
          first.arcs,
          first.run[p],
          first.run[p + 1],
          second.arcs,
          second.run[q],
          second.run[q + 1],
        );
    }
    return sum;
  }
}

/** The last two sorts are loops, which belong to one star alone. */
function shareOf(sort: number): number {
  return sort < 3 ? 0.5 : 1;
}

/** The stars of one graph. */
class Stars {
  /** Edge labels, in a sorted run for each node and sort of arc. */
  readonly arcs: Int32Array;
  /** The run of `node` and `sort` starts at `run[ARC_SORTS * node + sort]`. */
  readonly run: Int32Array;
  /** How many edges a star holds, in halves and wholes. */
  readonly edgeShare: Float64Array;

  constructor(
    graph: Topology,
    readonly nodeLabel: Int32Array,
    edgeLabel: Int32Array,
  ) {
    const { start, edge } = incidenceOf(graph);
    const arcs = (this.arcs = new Int32Array(edge.length));
    const run = (this.run = new Int32Array(ARC_SORTS * graph.nodeCount + 1));
    this.edgeShare = new Float64Array(graph.nodeCount);
    for (let node = 0, end = 0; node < graph.nodeCount; node++) {
      for (let sort = 0; sort < ARC_SORTS; sort++) {
        const from = end;
        for (let at = start[node]; at < start[node + 1]; at++)
          if (arcSort(graph, node, edge[at]) === sort) arcs[end++] = edgeLabel[edge[at]];
        if (end > from + 1) arcs.subarray(from, end).sort();
        run[ARC_SORTS * node + sort + 1] = end;
        this.edgeShare[node] += shareOf(sort) * (end - from);
      }
    }
  }

  hashOf(node: number): number {
    let hash = this.nodeLabel[node];
    for (let sort = 0, p = ARC_SORTS * node; sort < ARC_SORTS; sort++, p++) {
      for (let at = this.run[p]; at < this.run[p + 1]; at++)
        hash = combine(hash, ARC_SORTS * this.arcs[at] + sort);
    }
    return hash;
  }

  equals(node: number, others: Stars, other: number): boolean {
    const offset = others.run[ARC_SORTS * other] - this.run[ARC_SORTS * node];
    for (let p = ARC_SORTS * node, q = ARC_SORTS * other; p < ARC_SORTS * (node + 1); p++, q++) {
      if (this.run[p + 1] + offset !== others.run[q + 1]) return false;
      for (let at = this.run[p]; at < this.run[p + 1]; at++)
        if (this.arcs[at] !== others.arcs[at + offset]) return false;
    }
    return this.nodeLabel[node] === others.nodeLabel[other];
  }
}
