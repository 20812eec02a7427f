// Portable: see ../portable.d.ts.

/**
 * What rounding takes from `sum + term`. Adding these up beside a sum keeps its error from growing with the number
 * of terms (Knuth's two-sum). Without it, a million times 0.1 is off by one part in 10^11.
 */
export function roundingLoss(sum: f64, term: f64): f64 {
  const rounded = sum + term;
  const added = rounded - sum;
  return sum - (rounded - added) + (term - added);
}

/** The sum of the first `count` values, which must be finite. */
export function sumOf(values: Float64Array, count: i32): f64 {
  let sum: f64 = 0;
  let loss: f64 = 0;
  for (let at = 0; at < count; at++) {
    loss += roundingLoss(sum, values[at]);
    sum += values[at];
  }
  return sum + loss;
}
