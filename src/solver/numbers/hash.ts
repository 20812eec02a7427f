/** Scatters a 32-bit number. */
export function scatter(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** A hash of two numbers in this order. */
export function combine(first: number, second: number): number {
  return scatter((Math.imul(first, 0x9e3779b1) + scatter(second + 0x7f4a7c15)) | 0);
}

/** A seeded source of numbers in [0, 1), so that the same input always takes the same course. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => (scatter((state = (state + 0x9e3779b9) | 0)) >>> 0) / 2 ** 32;
}
