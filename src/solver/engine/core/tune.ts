export const T = new Float64Array(32).fill(NaN);
export function t(at: i32, usual: f64): f64 {
  return isNaN(T[at]) ? usual : T[at];
}
