import { spreadOut } from './classification';

/** The medoid: the graph with the least sum of distances to the others. */
export interface Centre {
  index: number;
  meanDistance: number;
  /** False if it was picked by samples, or by distances that are not proven. */
  exact: boolean;
}

/** Up to this many graphs, all distances are found. */
const MAX_EXACT = 50;
const FIRST_SAMPLE = 4;
const FINALISTS = 4;

/** In a larger class, each round drops the worse half of the candidates, and doubles the sample that they are judged on. */
export async function centreOf(
  members: number[],
  distances: (rows: number[], columns: number[]) => Promise<{ distance: Float64Array; unproven: number }>,
): Promise<Centre> {
  const order = spreadOut(members);
  let candidates = members.map(index => ({ index, sum: 0 }));
  let exact = members.length <= MAX_EXACT;
  let judged = 0;
  while (judged < order.length) {
    if (judged) candidates = candidates.slice(0, Math.max(FINALISTS, candidates.length >> 1));
    const sample = order.slice(judged, members.length <= MAX_EXACT ? undefined : 2 * judged || FIRST_SAMPLE);
    const { distance, unproven } = await distances(
      candidates.map(({ index }) => index),
      sample,
    );
    distance.forEach((value, cell) => (candidates[Math.floor(cell / sample.length)].sum += value));
    exact &&= !unproven;
    judged += sample.length;
    // A graph of the sample has one distance fewer in its sum.
    const sampled = new Set(order.slice(0, judged));
    const mean = ({ index, sum }: { index: number; sum: number }): number =>
      Number((sum / (judged - Number(sampled.has(index)) || 1)).toPrecision(12));
    candidates.sort((p, q) => mean(p) - mean(q) || p.index - q.index);
  }
  return { index: candidates[0].index, meanDistance: candidates[0].sum / (members.length - 1 || 1), exact };
}
