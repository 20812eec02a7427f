import { edgesAlign, type Problem } from '../problem';
import { Assignment } from '../numbers/assignment';
import { bundleEnd, incidenceOf, type Incidence } from '../containers/incidence';
import { HEAVY, heavyMatching, type Bundle, type BundleMatching } from './heavy-bundles';

/** From 0 to 1: how much a pair of edges is preferred among equally cheap matchings. */
export type EdgeAffinity = (first: number, second: number) => number;

/** Of the largest gain: enough to survive rounding. Where it outweighs a real difference in cost, it is left out. */
const AFFINITY_SHARE = 2 ** -42;

/** Gains up to this many times a matching's cost leave that cost nearly all its digits. */
const MAX_GAIN_RATIO = 16;
/** Two matchings are equally cheap if their costs agree to this share. */
const SAME_COST = 1e-15;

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

    if (rows * columns <= HEAVY && !edgeMap) {
      this.weigh(i, firstEntry, rows, k, secondEntry, columns, Infinity);
      return assignment.solveDense(weights, rows, columns);
    }
    const own = { node: i, edges: first.edge.subarray(firstEntry, firstEntry + rows) };
    const other = { node: k, edges: second.edge.subarray(secondEntry, secondEntry + columns) };
    const { saved, partners } =
      rows * columns > HEAVY
        ? heavyMatching(this.problem, own, other)
        : this.cheapestMatching(own, firstEntry, other, secondEntry);
    if (edgeMap)
      partners.forEach((column, row) => column >= 0 && (edgeMap[own.edges[row]] = other.edges[column]));
    return saved;
  }

  /** What turning the one bundle into the other costs. Unlike a total less a gain, it is right to its last digits. */
  cost(i: number, firstEntry: number, k: number, secondEntry: number): number {
    const { first, second, problem } = this;
    const rows = bundleEnd(first, i, firstEntry) - firstEntry;
    const columns = bundleEnd(second, k, secondEntry) - secondEntry;
    if (rows === 1 && columns === 1) {
      const [e, f] = [first.edge[firstEntry], second.edge[secondEntry]];
      const apart = problem.edges.deletion[e] + problem.edges.insertion[f];
      return edgesAlign(problem, i, e, k, f) ? Math.min(apart, problem.edges.substitution(e, f)) : apart;
    }
    const own = { node: i, edges: first.edge.subarray(firstEntry, firstEntry + rows) };
    const other = { node: k, edges: second.edge.subarray(secondEntry, secondEntry + columns) };
    const { partners } =
      rows * columns > HEAVY
        ? heavyMatching(problem, own, other)
        : this.cheapestMatching(own, firstEntry, other, secondEntry);
    return this.costOf(own, other, partners);
  }

  private cheapestMatching(
    own: Bundle,
    firstEntry: number,
    other: Bundle,
    secondEntry: number,
  ): BundleMatching {
    const [rows, columns] = [own.edges.length, other.edges.length];
    const solve = (): [partners: Int32Array, cost: number, saved: number] => {
      const saved = assignment.solveDense(weights, rows, columns);
      const partners = assignment.columnOf.slice(0, rows);
      return [partners, this.costOf(own, other, partners), saved];
    };
    let largest = this.weigh(own.node, firstEntry, rows, other.node, secondEntry, columns, Infinity);
    const [firstTry, firstCost, saved] = solve();
    let [partners, cost] = [firstTry, firstCost];
    // Gains of 2e9 cannot tell costs of 1e-9 apart. No better matching has an operation that the cap changes.
    while (cost > 0 && largest > MAX_GAIN_RATIO * cost) {
      largest = this.weigh(own.node, firstEntry, rows, other.node, secondEntry, columns, 2 * cost);
      [partners, cost] = solve();
    }
    const nudge = (largest || 1) * AFFINITY_SHARE;
    for (let r = 0; r < rows; r++) {
      for (let c = 0; c < columns; c++)
        weights[r * columns + c] += nudge * (this.affinity?.(own.edges[r], other.edges[c]) ?? 1);
    }
    const [preferred, preferredCost] = solve();
    return { saved, partners: preferredCost <= cost * (1 + SAME_COST) ? preferred : partners };
  }

  /** Writes the gains to `weights`, with no operation dearer than `cap`. Returns the largest. */
  private weigh(
    i: number,
    firstEntry: number,
    rows: number,
    k: number,
    secondEntry: number,
    columns: number,
    cap: number,
  ): number {
    const { first, second } = this;
    if (weights.length < rows * columns) weights = new Float64Array(rows * columns);
    let largest = 0;
    for (let r = 0; r < rows; r++) {
      for (let c = 0; c < columns; c++) {
        const gain = this.gain(i, first.edge[firstEntry + r], k, second.edge[secondEntry + c], cap);
        weights[r * columns + c] = gain;
        largest = Math.max(largest, gain);
      }
    }
    return largest;
  }

  private costOf(own: Bundle, other: Bundle, partners: Int32Array): number {
    const { edges } = this.problem;
    const isTaken = new Uint8Array(other.edges.length);
    let cost = 0;
    partners.forEach((column, row) => {
      if (column >= 0) isTaken[column] = 1;
      cost +=
        column < 0 ? edges.deletion[own.edges[row]] : edges.substitution(own.edges[row], other.edges[column]);
    });
    return other.edges.reduce((sum, f, column) => (isTaken[column] ? sum : sum + edges.insertion[f]), cost);
  }

  private gain(i: number, e: number, k: number, f: number, cap = Infinity): number {
    if (!edgesAlign(this.problem, i, e, k, f)) return -Infinity;
    const { edges } = this.problem;
    return Math.min(cap, edges.deletion[e]) + Math.min(cap, edges.insertion[f]) - edges.substitution(e, f);
  }
}
