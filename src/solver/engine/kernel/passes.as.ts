// AssemblyScript. These are the passes of
// ../plain-steps.ts, which explains them, on four single-precision numbers at a time.
// Every `usize` is a byte address or a length in bytes, and indices are stored as addresses.

/** Variables are stored a vector at a time, each as a record of these vectors. */
export const CURRENT: usize = 0;
export const ANCHOR: usize = 16;
export const STEP: usize = 32;
/** A primal variable's gain, or the load that a dual's constraint has gathered in this step. */
export const TERM: usize = 48;
export const RECORD: usize = 64;

function gather(addresses: usize, stride: usize): v128 {
  let lanes = v128.load_zero<f32>(load<usize>(addresses));
  lanes = v128.load_lane<f32>(load<usize>(addresses + stride), lanes, 1);
  lanes = v128.load_lane<f32>(load<usize>(addresses + 2 * stride), lanes, 2);
  return v128.load_lane<f32>(load<usize>(addresses + 3 * stride), lanes, 3);
}

function addLoad(address: usize, value: f32): void {
  const dual = load<usize>(address);
  store<f32>(dual, load<f32>(dual, TERM) + value, TERM);
}

function addLoads(addresses: usize, stride: usize, values: v128): void {
  addLoad(addresses, f32x4.extract_lane(values, 0));
  addLoad(addresses + stride, f32x4.extract_lane(values, 1));
  addLoad(addresses + 2 * stride, f32x4.extract_lane(values, 2));
  addLoad(addresses + 3 * stride, f32x4.extract_lane(values, 3));
}

function moved(record: usize, slope: v128, weight: v128): v128 {
  return f32x4.add(v128.load(record, CURRENT), f32x4.mul(f32x4.mul(v128.load(record, STEP), weight), slope));
}

function clamp(values: v128): v128 {
  return f32x4.pmin(f32x4.pmax(values, f32x4.splat(0)), f32x4.splat(1));
}

/** Stores the Halpern average of the reflection, and returns the reflection. */
function reflect(record: usize, image: v128, pull: v128): v128 {
  const reflection = f32x4.sub(f32x4.add(image, image), v128.load(record, CURRENT));
  const back = f32x4.mul(pull, f32x4.sub(v128.load(record, ANCHOR), reflection));
  v128.store(record, f32x4.add(reflection, back), CURRENT);
  return reflection;
}

/** `images` is 0 unless the step's plain result is wanted: record `r` keeps it at `images + r / 4`. */
function keep(images: usize, record: usize, image: v128): void {
  if (images) v128.store(images + (record >> 2), image);
}

export function stepLinks(link: usize, end: usize, rows: usize, weight: f32, pull: f32, images: usize): void {
  const weights = f32x4.splat(weight);
  const pulls = f32x4.splat(pull);
  for (; link < end; link += RECORD, rows += 64) {
    const price = f32x4.add(
      f32x4.add(gather(rows, 16), gather(rows + 4, 16)),
      f32x4.add(gather(rows + 8, 16), gather(rows + 12, 16)),
    );
    const image = clamp(moved(link, f32x4.sub(v128.load(link, TERM), price), weights));
    keep(images, link, image);
    const reflection = reflect(link, image, pulls);
    if (!v128.any_true(reflection)) continue;
    addLoads(rows, 16, reflection);
    addLoads(rows + 4, 16, reflection);
    addLoads(rows + 8, 16, reflection);
    addLoads(rows + 12, 16, reflection);
  }
}

export function stepPairs(
  pair: usize,
  end: usize,
  nodes: usize,
  groupStart: usize,
  primalWeight: f32,
  pull: f32,
  images: usize,
): void {
  const primalWeights = f32x4.splat(1 / primalWeight);
  const dualWeights = f32x4.splat(primalWeight);
  const pulls = f32x4.splat(pull);
  const zero = f32x4.splat(0);
  for (; pair < end; pair += RECORD, nodes += 32, groupStart += 4) {
    const firstRow = load<usize>(groupStart);
    const lastRow = load<usize>(groupStart, 4);
    let slope = f32x4.sub(v128.load(pair, TERM), f32x4.add(gather(nodes, 8), gather(nodes + 4, 8)));
    for (let row = firstRow; row < lastRow; row += RECORD) slope = f32x4.add(slope, v128.load(row, CURRENT));
    const image = clamp(moved(pair, slope, primalWeights));
    keep(images, pair, image);
    const reflection = reflect(pair, image, pulls);
    for (let row = firstRow; row < lastRow; row += RECORD) {
      const rowImage = f32x4.pmax(moved(row, f32x4.sub(v128.load(row, TERM), reflection), dualWeights), zero);
      v128.store(row, zero, TERM);
      keep(images, row, rowImage);
      reflect(row, rowImage, pulls);
    }
    if (!v128.any_true(reflection)) continue;
    addLoads(nodes, 8, reflection);
    addLoads(nodes + 4, 8, reflection);
  }
}

export function stepNodes(
  node: usize,
  end: usize,
  floors: usize,
  weight: f32,
  pull: f32,
  images: usize,
): void {
  for (; node < end; node += RECORD, floors += 16) {
    const excess = f32x4.sub(v128.load(node, TERM), f32x4.splat(1));
    const image = f32x4.pmax(moved(node, excess, f32x4.splat(weight)), v128.load(floors));
    v128.store(node, f32x4.splat(0), TERM);
    keep(images, node, image);
    reflect(node, image, f32x4.splat(pull));
  }
}

/** Σ (image − (a·current + b·anchor))² / step. */
export function squaredDistance(record: usize, end: usize, images: usize, a: f32, b: f32): f32 {
  let sum = f32x4.splat(0);
  for (; record < end; record += RECORD) {
    const point = f32x4.add(
      f32x4.mul(f32x4.splat(a), v128.load(record, CURRENT)),
      f32x4.mul(f32x4.splat(b), v128.load(record, ANCHOR)),
    );
    const gap = f32x4.sub(v128.load(images + (record >> 2)), point);
    sum = f32x4.add(
      sum,
      f32x4.div(f32x4.mul(gap, gap), f32x4.pmax(v128.load(record, STEP), f32x4.splat(1e-9))),
    );
  }
  return (
    f32x4.extract_lane(sum, 0) +
    f32x4.extract_lane(sum, 1) +
    f32x4.extract_lane(sum, 2) +
    f32x4.extract_lane(sum, 3)
  );
}

export function restart(record: usize, end: usize, images: usize): void {
  for (; record < end; record += RECORD) {
    const image = v128.load(images + (record >> 2));
    // Left alone, a vanishing value would shrink into the subnormal range, where arithmetic is slow.
    const flushed = v128.and(image, f32x4.gt(f32x4.abs(image), f32x4.splat(1e-12)));
    v128.store(record, flushed, CURRENT);
    v128.store(record, flushed, ANCHOR);
  }
}
