import { CommonStep } from './lattice';

/** The largest step of which all the values are whole multiples, or 0. */
export function commonStepOf(values: number[]): number {
  return new CommonStep().addAll(Float64Array.from(values), values.length);
}

/** The least that a sum of whole steps can be, given a bound on it. A step of 0 leaves the bound as it is. */
export function roundUp(bound: number, step: number): number {
  return step ? step * Math.ceil(bound / step - 1e-6) : bound;
}
