/** No finer step than this share of the largest value is worth having, or can be told from rounding. */
const FINEST_SHARE = 1e-7;
const ROUNDING = 1e-12;

/** Finds the largest step of which all the values added are whole multiples. */
export class CommonStep {
  private divisor = 0;
  private largest = 0;
  private last = 0;
  private failed = false;

  /** 0 if there is none. */
  get step(): number {
    return this.failed ? 0 : this.divisor;
  }

  addAll(values: Float64Array, count = values.length): this {
    for (let at = 0; at < count && !this.failed; at++) if (values[at] !== this.last) this.add(values[at]);
    return this;
  }

  add(signed: number): void {
    this.last = signed;
    const value = Math.abs(signed);
    this.largest = Math.max(this.largest, value);
    if (this.failed || value <= ROUNDING * this.largest || isMultiple(value, this.divisor, this.largest))
      return;
    const earlier = this.divisor;
    let [divisor, rest] = [value, earlier];
    while (rest > FINEST_SHARE * this.largest)
      [divisor, rest] = [rest, Math.abs(divisor - rest * Math.round(divisor / rest))];
    // Euclid's remainders gather rounding errors; a quotient does not.
    this.divisor = value / Math.round(value / divisor);
    this.failed = this.divisor < FINEST_SHARE * this.largest || !isMultiple(earlier, this.divisor, earlier);
  }
}

/** Up to the rounding of sums of numbers as large as `scale`. */
export function isMultiple(value: number, step: number, scale: number): boolean {
  return Math.abs(value - step * Math.round(value / step)) <= ROUNDING * scale;
}
