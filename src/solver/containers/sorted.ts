// Portable: see ../portable.d.ts.

/** The first place of `wanted` among the sorted `values[from]` to `values[to - 1]`, or -1. */
export function findSorted(values: Int32Array, from: i32, to: i32, wanted: i32): i32 {
  for (let high = to; from < high;) {
    const middle = (from + high) >> 1;
    if (values[middle] < wanted) from = middle + 1;
    else high = middle;
  }
  return from < to && values[from] === wanted ? from : -1;
}
