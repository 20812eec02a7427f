import { SimdSteps } from './kernel/simd-steps';
import { PlainSteps } from './plain-steps';
import type { Iterate, Program } from './program';
import type { Steps } from './steps';
import { T } from './tune';

const LEAST_WEIGHT = T.wlo ?? 1;
const MOST_WEIGHT = T.whi ?? 50;
const STEPS_BETWEEN_CHECKS = T.chk ?? 10;

/** Restart when the residual has fallen this far; or this far and rises again; or after this share of all steps. */
const SUFFICIENT_DECAY = 0.2;
const NECESSARY_DECAY = 0.8;
const LONGEST_SHARE = T.art ?? 0.36;

let fastest: Steps | undefined;

/** One set a thread: a solve has one relaxation going at a time. */
export function fastestSteps(): Steps {
  return (fastest ??= SimdSteps.create() ?? new PlainSteps());
}

/** Approaches the optimum of a program's linear relaxation: restarted Halpern PDHG (Lu and Yang 2024). */
export class Relaxation {
  private stepCount = 0;
  private sinceRestart = 0;
  private firstResidual = 0;
  private lastResidual = Infinity;

  constructor(
    private readonly steps: Steps,
    program: Program,
    private readonly iterate: Iterate,
  ) {
    let sum = 0;
    for (let l = 0; l < program.linkCount; l++) sum += program.linkGain[l];
    steps.load(program, iterate, sum / program.linkCount);
  }

  /** Takes about this many steps, and updates the iterate. */
  advance(count: number): void {
    for (let done = 0; done < count; done += STEPS_BETWEEN_CHECKS) {
      for (let left = STEPS_BETWEEN_CHECKS; left > 0; left--) {
        const isFirst = this.sinceRestart === 0;
        this.steps.step(this.iterate.primalWeight, 1 / (++this.sinceRestart + 1), isFirst || left === 1);
        if (isFirst) this.firstResidual = this.residual();
      }
      this.stepCount += STEPS_BETWEEN_CHECKS;
      this.restartIfDue();
    }
    this.steps.read(this.iterate);
  }

  /** How far the last step moved. The point that it left follows from the current point and the anchor. */
  private residual(): number {
    const pull = 1 / (this.sinceRestart + 1);
    const [a, b] = [1 / (1 - pull), -pull / (1 - pull)];
    const { primalWeight } = this.iterate;
    return Math.sqrt(
      this.steps.primalDistance(a, b) * primalWeight + this.steps.dualDistance(a, b) / primalWeight,
    );
  }

  private restartIfDue(): void {
    const residual = this.residual();
    const isDue =
      residual <= SUFFICIENT_DECAY * this.firstResidual ||
      (residual <= NECESSARY_DECAY * this.firstResidual && residual > this.lastResidual) ||
      this.sinceRestart >= Math.max(T.minr ?? 10, LONGEST_SHARE * this.stepCount);
    this.lastResidual = isDue ? Infinity : residual;
    if (!isDue) return;

    const ratio = Math.sqrt(this.steps.dualDistance(0, 1) / this.steps.primalDistance(0, 1));
    if (ratio > 0 && ratio < Infinity) {
      const weight = Math.sqrt(ratio * (T.wb ?? 1) * this.iterate.primalWeight);
      this.iterate.primalWeight = Math.min(MOST_WEIGHT, Math.max(LEAST_WEIGHT, weight));
    }
    this.steps.restart();
    this.sinceRestart = 0;
  }
}
