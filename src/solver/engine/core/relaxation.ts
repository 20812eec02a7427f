import { LINKS, NODES, PAIRS, ROWS, Steps } from './steps';
import { Subproblem } from './subproblem';

const STEPS_BETWEEN_CHECKS = 10;
const MIN_WEIGHT = 1;
const MAX_WEIGHT = 50;

/** Restart when the residual has fallen this far; or this far and rises again; or after this share of all steps. */
const SUFFICIENT_DECAY = 0.2;
const NECESSARY_DECAY = 0.8;
const MAX_RESTART_SHARE = 0.36;

/** Approaches the optimum of a program's linear relaxation: restarted Halpern PDHG (Lu and Yang 2024). */
export class Relaxation {
  private stepCount: f64 = 0;
  private sinceRestart: f64 = 0;
  private firstResidual: f64 = 0;
  private lastResidual: f64 = Infinity;

  constructor(
    private readonly steps: Steps,
    private readonly subproblem: Subproblem,
  ) {
    steps.load(subproblem);
  }

  /** Takes about this many steps, and updates the iterate. */
  advance(count: i32): void {
    for (let done = 0; done < count; done += STEPS_BETWEEN_CHECKS) {
      for (let left = STEPS_BETWEEN_CHECKS; left > 0; left--) {
        const isFirst = this.sinceRestart++ === 0;
        this.steps.step(
          this.subproblem.iterate.primalWeight,
          1 / (this.sinceRestart + 1),
          isFirst || left === 1,
        );
        if (isFirst) this.firstResidual = this.residual();
      }
      this.stepCount += STEPS_BETWEEN_CHECKS;
      this.restartIfDue();
    }
    this.steps.read(this.subproblem);
  }

  /** How far the last step moved. The point that it left follows from the current point and the anchor. */
  private residual(): f64 {
    const a = 1 + 1 / this.sinceRestart;
    const weight = this.subproblem.iterate.primalWeight;
    return Math.sqrt(this.distance(LINKS, PAIRS, a) * weight + this.distance(ROWS, NODES, a) / weight);
  }

  /** To the point `a`·current + (1 − `a`)·anchor. */
  private distance(kind: i32, otherKind: i32, a: f64): f64 {
    return this.steps.distance(kind, a, 1 - a) + this.steps.distance(otherKind, a, 1 - a);
  }

  private restartIfDue(): void {
    const residual = this.residual();
    const isDue =
      residual <= SUFFICIENT_DECAY * this.firstResidual ||
      (residual <= NECESSARY_DECAY * this.firstResidual && residual > this.lastResidual) ||
      this.sinceRestart >= MAX_RESTART_SHARE * this.stepCount;
    this.lastResidual = isDue ? Infinity : residual;
    if (!isDue) return;

    const iterate = this.subproblem.iterate;
    const ratio = Math.sqrt(this.distance(ROWS, NODES, 0) / this.distance(LINKS, PAIRS, 0));
    if (ratio > 0 && ratio < Infinity) {
      iterate.primalWeight = Math.min(
        MAX_WEIGHT,
        Math.max(MIN_WEIGHT, Math.sqrt(ratio * iterate.primalWeight)),
      );
    }
    this.steps.restart();
    this.sinceRestart = 0;
  }
}
