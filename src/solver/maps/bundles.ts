import { edgesAlign, type Problem } from '../problem';
import { Assignment } from '../numbers/assignment';
import { bundleEnd, incidenceOf, type Incidence } from '../containers/incidence';
import { HEAVY, heavyMatching } from './heavy-bundles';

/** From 0 to 1: how much a pair of edges is preferred among equally cheap matchings. */
export type EdgeAffinity = (first: number, second: number) => number;

/** Small enough never to outweigh a real difference in cost, large enough to survive rounding. */
const AFFINITY_SHARE = 2 ** -42;

const assignment = new Assignment();
let weights = new Float64Array(16);

/** Matches a bundle, all the edges between two nodes, with a bundle of the other graph. */
export class BundleMatcher {
  readonly first: Incidence;
  readonly second: Incidence;

  constructor(
    private readonly problem: Problem,
    private readonly affinity?: EdgeAffinity,
  ) {
    this.first = incidenceOf(problem.first);
    this.second = incidenceOf(problem.second);
  }

  /**
   * What is saved against deleting one bundle and inserting the other, when node `i` becomes `k`.
   * The bundles start at `firstEntry` of `i` and `secondEntry` of `k`. Writes the matches to `edgeMap`.
   */
  match(i: number, firstEntry: number, k: number, secondEntry: number, edgeMap?: Int32Array): number {
    const { first, second, affinity } = this;
    const rows = bundleEnd(first, i, firstEntry) - firstEntry;
    const columns = bundleEnd(second, k, secondEntry) - secondEntry;
    if (rows === 1 && columns === 1) {
      const e = first.edge[firstEntry];
      const f = second.edge[secondEntry];
      const gain = this.gain(i, e, k, f);
      if (edgeMap && (gain > 0 || (gain === 0 && (affinity?.(e, f) ?? 1) > 0))) edgeMap[e] = f;
      return gain > 0 ? gain : 0;
    }

    if (rows * columns > HEAVY) {
      const own = { node: i, edges: first.edge.subarray(firstEntry, firstEntry + rows) };
      const other = { node: k, edges: second.edge.subarray(secondEntry, secondEntry + columns) };
      const { saved, partners } = heavyMatching(this.problem, own, other);
      if (edgeMap)
        partners.forEach((column, row) => column >= 0 && (edgeMap[own.edges[row]] = other.edges[column]));
      return saved;
    }
    return this.assign(i, firstEntry, rows, k, secondEntry, columns, edgeMap);
  }

  private assign(
    i: number,
    firstEntry: number,
    rows: number,
    k: number,
    secondEntry: number,
    columns: number,
    edgeMap?: Int32Array,
  ): number {
    const { first, second, affinity } = this;
    if (weights.length < rows * columns) weights = new Float64Array(rows * columns);
    let largest = 0;
    for (let r = 0; r < rows; r++) {
      for (let c = 0; c < columns; c++) {
        const gain = this.gain(i, first.edge[firstEntry + r], k, second.edge[secondEntry + c]);
        weights[r * columns + c] = gain;
        largest = Math.max(largest, gain);
      }
    }
    if (!edgeMap) return assignment.solveDense(weights, rows, columns);

    const nudge = (largest || 1) * AFFINITY_SHARE;
    for (let r = 0; r < rows; r++) {
      for (let c = 0; c < columns; c++) {
        weights[r * columns + c] +=
          nudge * (affinity?.(first.edge[firstEntry + r], second.edge[secondEntry + c]) ?? 1);
      }
    }
    assignment.solveDense(weights, rows, columns);
    let saved = 0;
    for (let r = 0; r < rows; r++) {
      if (assignment.columnOf[r] < 0) continue;
      const e = first.edge[firstEntry + r];
      edgeMap[e] = second.edge[secondEntry + assignment.columnOf[r]];
      saved += this.gain(i, e, k, edgeMap[e]);
    }
    return saved;
  }

  private gain(i: number, e: number, k: number, f: number): number {
    if (!edgesAlign(this.problem, i, e, k, f)) return -Infinity;
    const { edges } = this.problem;
    return edges.deletion[e] + edges.insertion[f] - edges.substitution(e, f);
  }
}
