import type { Problem, Topology } from '../problem';
import { MethodRefusal } from '../solver';

/** About how many variables the oriented program has: its pairs of nodes, and its pairs of edges each way. */
export function programSize({ first, second }: Pick<Problem, 'first' | 'second'>): number {
  const [firstDirected, secondDirected] = [directedCount(first), directedCount(second)];
  const undirectedPairs = (first.source.length - firstDirected) * (second.source.length - secondDirected);
  return first.nodeCount * second.nodeCount + firstDirected * secondDirected + 2 * undirectedPairs;
}

function directedCount({ directed }: Topology): number {
  let count = 0;
  for (let e = 0; e < directed.length; e++) count += directed[e];
  return count;
}

export function refuseBeyond(max: number, size: number, what: string): void {
  if (size <= max) return;
  const [need, limit] = [size, max].map(count => count.toLocaleString('en'));
  throw new MethodRefusal(
    `These graphs are too large for ${what}: they need about ${need} variables, and its limit is ${limit}. The method auto has none.`,
  );
}
