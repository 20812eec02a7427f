import type { Problem, Topology } from '../problem';
import { MethodRefusal } from '../solver';

/** About how many variables the oriented program has: its pairs of nodes, and its pairs of edges each way. */
export function programSize({ first, second }: Pick<Problem, 'first' | 'second'>): number {
  const directed = ({ directed }: Topology): number => directed.reduce((sum, flag) => sum + flag, 0);
  const [firstDirected, secondDirected] = [directed(first), directed(second)];
  const undirectedPairs = (first.source.length - firstDirected) * (second.source.length - secondDirected);
  return first.nodeCount * second.nodeCount + firstDirected * secondDirected + 2 * undirectedPairs;
}

export function refuseBeyond(most: number, size: number, what: string): void {
  if (size <= most) return;
  const [need, limit] = [size, most].map(count => count.toLocaleString('en'));
  throw new MethodRefusal(
    `These graphs are too large for ${what}: they need about ${need} variables, and its limit is ${limit}. The method auto has none.`,
  );
}
