import { Assignment } from '../common/assignment';
import { CommonStep, isMultiple } from '../common/lattice';
import type { Model } from './model';
import type { Subproblem } from './subproblem';

/** Gains that differ by less are the same: this share of the cost, and the rounding of the total. */
const COST_TOLERANCE = 1e-10;
const TOTAL_TOLERANCE = 1e-14;

/** Gains are `offset` plus whole multiples of `step`; any numbers if `step` is 0. */
export interface Lattice {
  offset: number;
  step: number;
}

/**
 * Says what a subtree must promise to be worth searching. Where gains come in steps, that is a whole step
 * more than the best. The links' step is often the larger, and holds once the pairs that are off it are closed.
 */
export class Goal {
  readonly fine: Lattice;
  private readonly coarse?: Lattice & { pairIsOff: Uint8Array; nodeIsOff: Uint8Array };

  constructor(private readonly model: Model) {
    const { linkGain, linkCount, gain, pairCount } = model.program;
    const common = new CommonStep().addAll(linkGain, linkCount);
    const linkStep = common.step;
    this.fine = { offset: 0, step: common.addAll(gain, pairCount).step };
    if (linkStep > 1.5 * this.fine.step) this.coarse = coarseLattice(model, linkStep);
  }

  latticeOf({ program, pairOpen }: Subproblem): Lattice {
    const { coarse, fine } = this;
    if (!coarse) return fine;
    for (let p = 0; p < program.pairCount; p++)
      if (pairOpen[p] & coarse.pairIsOff[program.origin[p]]) return fine;
    return coarse.nodeIsOff.some((isOff, node) => isOff && !program.required[node]) ? fine : coarse;
  }

  /** The least bound with which a gain above `best` is possible. */
  target(best: number, { offset, step }: Lattice): number {
    const tolerance = this.tolerance(best);
    const next = step
      ? offset + step * (Math.floor((best + tolerance - offset) / step + 1e-6) + 1 - 1e-5)
      : best;
    return Math.max(next - tolerance, best + tolerance);
  }

  /** The least bound with which a gain of `gain` or more is possible. */
  roundUp(gain: number, { offset, step }: Lattice): number {
    const least = step ? offset + step * (Math.ceil((gain - offset) / step - 1e-6) - 1e-5) : gain;
    return least - TOTAL_TOLERANCE * this.model.total;
  }

  /** The most that can be gained under this bound. */
  roundDown(bound: number, { offset, step }: Lattice): number {
    return step
      ? Math.min(bound, offset + step * Math.floor((bound + this.tolerance(bound) - offset) / step + 1e-5))
      : bound;
  }

  private tolerance(gain: number): number {
    const { total } = this.model;
    return Math.max(COST_TOLERANCE * (total - gain), TOTAL_TOLERANCE * total, Number.MIN_VALUE);
  }
}

/** With the duals of the nodes' own assignment, a map's node gains are their sum less slacks and unused duals. */
function coarseLattice({ program, total }: Model, step: number): Goal['coarse'] {
  const { firstCount, secondCount, pairCount, start, first, second, gain } = program;
  const assignment = new Assignment();
  const offset = assignment.solve({
    rowCount: firstCount,
    columnCount: secondCount,
    start,
    column: second,
    weight: gain,
  });
  const { rowDual, columnDual } = assignment;
  const isOff = (value: number): number => (isMultiple(value, step, total / 100) ? 0 : 1);
  const pairIsOff = new Uint8Array(pairCount);
  for (let p = 0; p < pairCount; p++)
    pairIsOff[p] = isOff(rowDual[first[p]] + columnDual[second[p]] - gain[p]);
  const nodeIsOff = new Uint8Array(firstCount + secondCount).map((_, node) =>
    isOff(node < firstCount ? rowDual[node] : columnDual[node - firstCount]),
  );
  return { offset, step, pairIsOff, nodeIsOff };
}
