/** The distances that have arrived, row by row: NaN where none has, negative where it is not proven. */
export class Cells {
  readonly values: Float32Array;
  known = 0;
  unproven = 0;
  private sum = 0;
  private sumOfSquares = 0;

  constructor(readonly size: number) {
    this.values = new Float32Array(size * size).fill(NaN);
  }

  add(packed: string): void {
    const binary = atob(packed);
    const numbers = new Float32Array(
      new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at)).buffer,
    );
    for (let at = 0; at < numbers.length; at += 3) {
      const [cell, value] = [numbers[at] * this.size + numbers[at + 1], numbers[at + 2]];
      if (Number.isNaN(this.values[cell])) {
        this.known++;
        this.sum += Math.abs(value);
        this.sumOfSquares += value ** 2;
      }
      this.unproven += Number(value < 0) - Number(this.values[cell] < 0);
      this.values[cell] = value;
    }
  }

  /** The ends of the colour scale. A few outliers would otherwise leave all other cells one colour. */
  range(): [near: number, far: number] {
    const mean = this.sum / this.known;
    const deviation = Math.sqrt(Math.max(0, this.sumOfSquares / this.known - mean ** 2));
    const [near, far] = [Math.max(0, mean - 2.5 * deviation), mean + 1.5 * deviation].map(end =>
      Number(end.toPrecision(2)),
    );
    return far > near ? [near, far] : [0, far || 1];
  }
}
