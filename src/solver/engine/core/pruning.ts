import { Assignment } from '../../numbers/assignment';
import { areMultiples, CommonStep, isMultiple } from '../../numbers/lattice';
import { TOLERANCE } from '../../numbers/precision';
import { Program } from './program';
import { Subproblem } from './subproblem';

/** Shares of a step that allow for rounding, in a gain and in a bound. */
const GAIN_MARGIN = 1e-6;
const BOUND_MARGIN = 1e-5;

/** Gains are `offset` plus whole multiples of `step`; any numbers if `step` is 0. */
class Lattice {
  constructor(
    readonly offset: f64,
    readonly step: f64,
  ) {}

  /** The least bound that allows the first point above `gain`, or with `inclusive` at it. */
  above(gain: f64, inclusive: boolean): f64 {
    if (this.step === 0) return gain;
    const steps = (gain - this.offset) / this.step;
    return (
      this.offset +
      this.step *
        ((inclusive ? Math.ceil(steps - GAIN_MARGIN) : Math.floor(steps + GAIN_MARGIN) + 1) - BOUND_MARGIN)
    );
  }

  below(bound: f64): f64 {
    return this.step === 0
      ? bound
      : this.offset + this.step * Math.floor((bound - this.offset) / this.step + BOUND_MARGIN);
  }
}

/**
 * The least bound with which a subtree is worth searching. If every gain is offset + a whole number of steps, then
 *
 *     gain > best  implies  gain ≥ best + step,
 *
 * so with a step of 2 and a best of 10, a subtree whose bound is 11.9 is pruned.
 *
 * The fine lattice has the common step of all gains. The links' own step is often larger, and gives the coarse
 * lattice. With duals u of the assignment of the nodes alone, whose optimum is the offset, any map has
 *
 *     Σ node gains = offset − Σ slack of its pairs − Σ u of the nodes that it leaves unmatched.
 *
 * A pair or a node is "off" if its term there is no multiple of the links' step. The coarse lattice holds in a
 * subtree where every such pair is closed and every such node must be matched.
 */
export class PruningRule {
  /** Gains that differ by less are the same. */
  readonly tolerance: f64;
  private readonly fine: Lattice;
  private coarse: Lattice | null = null;
  private readonly pairIsOff: Uint8Array;
  private readonly nodeIsOff: Uint8Array;

  /**
   * `total` is the cost of deleting and inserting everything, and a map's gain has at most `termCount` terms.
   * Gains below `floor` are of no interest.
   */
  constructor(
    program: Program,
    total: f64,
    termCount: i32,
    private readonly floor: f64,
  ) {
    const common = new CommonStep();
    const linkStep = common.addAll(program.linkGain, program.linkCount);
    const step = common.addAll(program.gain, program.pairCount);
    const tolerance = Math.max(TOLERANCE * total, Number.MIN_VALUE);
    const termTolerance = tolerance / (termCount as f64);
    const hasStep =
      step > 0 &&
      areMultiples(program.linkGain, program.linkCount, step, termTolerance) &&
      areMultiples(program.gain, program.pairCount, step, termTolerance);
    this.tolerance = tolerance;
    this.fine = new Lattice(0, hasStep ? step : 0);
    this.pairIsOff = new Uint8Array(program.pairCount);
    this.nodeIsOff = new Uint8Array(program.nodeCount);
    if (
      linkStep > 1.5 * this.fine.step &&
      areMultiples(program.linkGain, program.linkCount, linkStep, termTolerance)
    )
      this.findCoarse(program, linkStep, termTolerance);
  }

  latticeOf(subproblem: Subproblem): Lattice {
    const coarse = this.coarse;
    if (!coarse) return this.fine;
    const program = subproblem.program;
    for (let p = 0; p < program.pairCount; p++)
      if (subproblem.pairOpen[p] & this.pairIsOff[program.origin[p]]) return this.fine;
    for (let node = 0; node < program.nodeCount; node++)
      if (this.nodeIsOff[node] > subproblem.required[node]) return this.fine;
    return coarse;
  }

  /** The least bound with which a gain above `best` is possible, and of interest. */
  target(best: f64, lattice: Lattice): f64 {
    const tolerance = this.tolerance;
    const better = Math.max(lattice.above(best + tolerance, false) - tolerance, best + tolerance);
    return Math.max(better, lattice.above(this.floor, true) - tolerance);
  }

  /** The most that can be gained under this bound. */
  roundDown(bound: f64, lattice: Lattice): f64 {
    return Math.min(bound, lattice.below(bound + this.tolerance));
  }

  private findCoarse(program: Program, step: f64, tolerance: f64): void {
    const assignment = new Assignment();
    const offset = assignment.solve(
      program.firstCount,
      program.secondCount,
      program.start,
      program.second,
      program.gain,
    );
    for (let p = 0; p < program.pairCount; p++) {
      const slack =
        assignment.rowDual[program.first[p]] + assignment.columnDual[program.second[p]] - program.gain[p];
      if (!isMultiple(slack, step, tolerance)) this.pairIsOff[p] = 1;
    }
    for (let node = 0; node < program.nodeCount; node++) {
      const dual =
        node < program.firstCount
          ? assignment.rowDual[node]
          : assignment.columnDual[node - program.firstCount];
      if (!isMultiple(dual, step, tolerance)) this.nodeIsOff[node] = 1;
    }
    this.coarse = new Lattice(offset, step);
  }
}
