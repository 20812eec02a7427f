// Portable: see ../portable.d.ts.

/** No finer step than this share of the largest value is worth having, or can be told from rounding. */
const FINEST_SHARE = 1e-7;
const ROUNDING = 1e-12;

/** Finds the largest step of which all the finite values added are whole multiples. */
export class CommonStep {
  private divisor: f64 = 0;
  private largest: f64 = 0;
  private failed: boolean = false;

  /** Returns the step so far, or 0 if there is none. */
  addAll(values: Float64Array, count: i32): f64 {
    for (let at = 0; at < count && !this.failed; at++) {
      if (at === 0 || values[at] !== values[at - 1]) this.add(Math.abs(values[at]));
    }
    return this.failed ? 0 : this.divisor;
  }

  private add(value: f64): void {
    if (value === Infinity) return;
    this.largest = Math.max(this.largest, value);
    if (value <= ROUNDING * this.largest || isMultiple(value, this.divisor, this.largest)) return;
    const earlier = this.divisor;
    let divisor = value;
    for (let rest = earlier; rest > FINEST_SHARE * this.largest;) {
      const next = Math.abs(divisor - rest * Math.round(divisor / rest));
      divisor = rest;
      rest = next;
    }
    // Euclid's remainders gather rounding errors; a quotient does not.
    this.divisor = value / Math.round(value / divisor);
    this.failed = this.divisor < FINEST_SHARE * this.largest || !isMultiple(earlier, this.divisor, earlier);
  }
}

/** Up to the rounding of sums of numbers as large as `scale`. */
export function isMultiple(value: f64, step: f64, scale: f64): boolean {
  return Math.abs(value - step * Math.round(value / step)) <= ROUNDING * scale;
}
