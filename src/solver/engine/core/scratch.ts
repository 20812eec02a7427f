/** A buffer that is reused from one call to the next, since allocating is slow. */
export class Scratch {
  private values: Float64Array = new Float64Array(0);

  /** At least `length` numbers, whatever was left in them. */
  take(length: i32): Float64Array {
    if (this.values.length < length) this.values = new Float64Array(length);
    return this.values;
  }

  zeros(length: i32): Float64Array {
    return this.take(length).fill(0, 0, length);
  }
}

let randomState = 1;

export function seedRandom(): void {
  randomState = 0x2545f491;
}

/** In [0, 1), by xorshift, so that the same input always takes the same course. */
export function random(): f64 {
  randomState = stir(randomState);
  return ((randomState & 0xffffff) as f64) / 0x1000000;
}

/** Scatters a number. Its product is small enough to be the same in both builds. */
export function stir(value: i32): i32 {
  value ^= value << 13;
  value ^= (value >> 17) & 0x7fff;
  return ((value ^ (value << 5)) * 40503 + 0x3779b9) | 0;
}
