// Portable: see ../portable.d.ts.

/** No finer step than this share of the largest value is worth having, or can be told from rounding. */
const MIN_STEP_SHARE = 1e-7;
/** The search for a step overlooks this share of the largest value. */
const NOISE = 1e-12;

/**
 * Guesses the largest step of which all the finite values added are whole multiples. It takes 1e9 + 0.0001 for
 * 1e9, so the guess must be checked, as `areMultiples` does.
 */
export class CommonStep {
  private divisor: f64 = 0;
  private largest: f64 = 0;
  private failed: boolean = false;

  /** Returns the step so far, or 0 if there is none. */
  addAll(values: Float64Array, count: i32): f64 {
    for (let at = 0; at < count && !this.failed; at++) {
      if (at === 0 || values[at] !== values[at - 1]) this.add(Math.abs(values[at]));
    }
    if (this.failed || this.divisor === 0) return 0;
    // The largest value gives the step the most digits.
    return this.largest / Math.round(this.largest / this.divisor);
  }

  private add(value: f64): void {
    if (value === Infinity) return;
    this.largest = Math.max(this.largest, value);
    if (value <= NOISE * this.largest || isMultiple(value, this.divisor, NOISE * this.largest)) return;
    const earlier = this.divisor;
    let divisor = value;
    for (let rest = earlier; rest > MIN_STEP_SHARE * this.largest;) {
      const next = Math.abs(divisor - rest * Math.round(divisor / rest));
      divisor = rest;
      rest = next;
    }
    // Euclid's remainders gather rounding errors; a quotient does not.
    this.divisor = value / Math.round(value / divisor);
    this.failed =
      this.divisor < MIN_STEP_SHARE * this.largest || !isMultiple(earlier, this.divisor, NOISE * earlier);
  }
}

export function isMultiple(value: f64, step: f64, tolerance: f64): boolean {
  return Math.abs(value - step * Math.round(value / step)) <= tolerance;
}

/** Whether all the finite ones among the first `count` values are multiples of the step. */
export function areMultiples(values: Float64Array, count: i32, step: f64, tolerance: f64): boolean {
  for (let at = 0; at < count; at++) {
    if (at > 0 && values[at] === values[at - 1]) continue;
    if (Math.abs(values[at]) < Infinity && !isMultiple(values[at], step, tolerance)) return false;
  }
  return true;
}
