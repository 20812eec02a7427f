/** A buffer that is reused from one call to the next, since allocating a typed array is slow. */
export class Scratch {
  private values = new Float64Array(64);

  /** At least `length` numbers, whatever was left in them. */
  take(length: number): Float64Array {
    if (this.values.length < length) this.values = new Float64Array(length);
    return this.values;
  }
}
