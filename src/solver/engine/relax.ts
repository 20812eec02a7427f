import type { Subproblem } from './core/subproblem';
import type { Core } from './kernel/load';

/** Advances the relaxation of a program that was built outside the core, and updates its iterate. */
export function relaxOn(core: Core, { program, iterate }: Subproblem, stepCount: number): void {
  const { first, second, endRows, rowSize, groupStart, gain, linkGain, linkCount } = program;
  const values = [iterate.x, iterate.z.subarray(0, linkCount), iterate.rowDual, iterate.nodeDual];
  core.end();
  core.collect();
  for (const integers of [first, second, endRows.subarray(0, 4 * linkCount), rowSize, groupStart])
    core.giveIntegers(integers.length).set(integers);
  for (const reals of [gain, linkGain.subarray(0, linkCount), ...values])
    core.giveReals(reals.length).set(reals);
  core.relax(program.firstCount, program.secondCount, stepCount);
  for (const reals of values) reals.set(core.takeReals());
}
