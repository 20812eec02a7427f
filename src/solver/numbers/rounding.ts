import { CommonStep, isMultiple } from './lattice';

/** A cost counts as a multiple of a step if it misses one by no more than this share of itself. */
export const STEP_TOLERANCE = 1e-13;

/** A lower bound, and how much too high rounding may have made it. */
export type Bound = [value: number, rounding: number];

/** The largest step of which all the values are whole multiples, or 0. */
export function commonStepOf(values: number[]): number {
  const step = new CommonStep().addAll(Float64Array.from(values), values.length);
  return step && values.every(value => isMultiple(value, step, STEP_TOLERANCE * value)) ? step : 0;
}

/** The least that a sum of whole steps can be, given a bound on it. A step of 0 leaves the bound as it is. */
export function roundUp([value, rounding]: Bound, step: number): Bound {
  if (!step) return [value, rounding];
  const rounded = step * Math.max(0, Math.ceil((value - rounding) / step - 1e-6));
  return [rounded, 4 * STEP_TOLERANCE * rounded];
}
