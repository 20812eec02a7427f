import { LANES, Program } from './program';
import { Subproblem } from './subproblem';

/** The kinds of variable: two primal, two dual. */
export const LINKS = 0;
export const PAIRS = 1;
export const ROWS = 2;
export const NODES = 3;

/** The assignment rows weigh this much against the others. */
const NODE_WEIGHT: f64 = 4;
const NO_FLOOR = -1e30;

/**
 * The passes of the primal-dual hybrid gradient method over one program.
 *
 * Gains are divided by the mean link gain, and lowered by the node duals that the iterate brings. The steps
 * then work on small corrections, which single precision can hold whatever the size of the costs.
 */
export abstract class Steps {
  private unit: f64 = 1;
  private shift: Float64Array = new Float64Array(0);

  /** One step, reflected, and pulled by the share `pull` towards the anchor. `keep` saves its plain image. */
  abstract step(primalWeight: f64, pull: f64, keep: boolean): void;
  /** The squared distance, in the steps' norm, from a kind's image to `a`·current + `b`·anchor. */
  abstract distance(kind: i32, a: f64, b: f64): f64;
  /** Makes the image the current point and the anchor. */
  abstract restart(): void;

  /** Makes room for a program's variables, all 0. */
  protected abstract reserve(program: Program): void;
  /** `term` is the gain of a primal variable, and the least value of a node's dual. */
  protected abstract set(kind: i32, at: i32, value: f64, stepSize: f64, term: f64): void;
  protected abstract readImage(kind: i32, into: Float64Array, count: i32, scale: f64): void;

  /** A variable's step size is one over the weighted count of entries in its column or row. */
  load(subproblem: Subproblem): void {
    const program = subproblem.program;
    const iterate = subproblem.iterate;
    const rowSize = program.rowSize;
    let sum: f64 = 0;
    for (let l = 0; l < program.linkCount; l++) sum += program.linkGain[l];
    this.unit = sum / program.linkCount;
    this.shift = iterate.nodeDual.slice();
    const scale = 1 / this.unit;
    this.reserve(program);

    for (let l = 0; l < program.linkCount; l++) {
      let entries: f64 = 0;
      for (let at = 4 * l; at < 4 * l + 4; at++) entries += rowSize[program.endRows[at]] ? 1 : 0;
      this.set(LINKS, l, iterate.z[l], 1 / entries, program.linkGain[l] * scale);
    }
    const pairsAt = new Float64Array(program.nodeCount);
    for (let p = 0; p < program.pairCount; p++) {
      let entries: f64 = 2 * NODE_WEIGHT;
      for (let row = program.firstRow(p); row < program.rowsEnd(p) && rowSize[row] > 0; row += LANES) {
        this.set(ROWS, row, iterate.rowDual[row] * scale, 1 / ((rowSize[row] + 1) as f64), 0);
        entries++;
      }
      const gain = program.gain[p] - this.shift[program.first[p]] - this.shift[program.secondNode(p)];
      this.set(PAIRS, p, iterate.x[p], 1 / entries, gain * scale);
      pairsAt[program.first[p]]++;
      pairsAt[program.secondNode(p)]++;
    }
    for (let node = 0; node < program.nodeCount; node++) {
      const floor = subproblem.required[node] ? NO_FLOOR : -this.shift[node] * scale;
      this.set(NODES, node, 0, pairsAt[node] > 0 ? NODE_WEIGHT / pairsAt[node] : 0, floor);
    }
  }

  /** Writes the image to the iterate. */
  read(subproblem: Subproblem): void {
    const program = subproblem.program;
    const iterate = subproblem.iterate;
    this.readImage(LINKS, iterate.z, program.linkCount, 1);
    this.readImage(PAIRS, iterate.x, program.pairCount, 1);
    this.readImage(ROWS, iterate.rowDual, program.rowCount, this.unit);
    this.readImage(NODES, iterate.nodeDual, program.nodeCount, this.unit);
    for (let node = 0; node < program.nodeCount; node++) iterate.nodeDual[node] += this.shift[node];
  }
}
