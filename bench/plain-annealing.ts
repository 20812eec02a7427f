import type { Graph } from '../src/graph/graph';
import { seededRandom } from '../src/solver/numbers/hash';

/**
 * A yardstick for unproven paths: textbook annealing on swaps, for two unlabelled undirected graphs of one size
 * under unit costs. It cools once, through the whole time. Returns the cost of its best map.
 */
export function annealPlainly(first: Graph, second: Graph, seconds: number): number {
  const count = first.nodes.length;
  const random = seededRandom(1);
  const neighbours: number[][] = first.nodes.map(() => []);
  for (const { source, target } of first.edges) {
    neighbours[source].push(target);
    neighbours[target].push(source);
  }
  const isJoined = new Uint8Array(count * count);
  for (const { source, target } of second.edges)
    isJoined[source * count + target] = isJoined[target * count + source] = 1;
  const partner = Int32Array.from(neighbours.keys());
  const keptByMoving = (i: number, j: number): number => {
    const [from, to] = [partner[i] * count, partner[j] * count];
    let change = 0;
    for (const other of neighbours[i])
      if (other !== j) change += isJoined[to + partner[other]] - isJoined[from + partner[other]];
    return change;
  };

  const density = (2 * first.edges.length) / count ** 2;
  const hottest = 0.4 + 0.2 * Math.sqrt(count) * density * (1 - density) * 2;
  let kept = first.edges.filter(({ source, target }) => isJoined[source * count + target]).length;
  let most = kept;
  for (
    let done = 0, startedAt = performance.now();
    done < 1;
    done = (performance.now() - startedAt) / 1000 / seconds
  ) {
    const temperature = hottest * 0.2 ** done;
    for (let left = 1000; left > 0; left--) {
      const i = Math.floor(random() * count);
      const j = Math.floor(random() * count);
      const change = keptByMoving(i, j) + keptByMoving(j, i);
      if (change < 0 && random() >= Math.exp(change / temperature)) continue;
      [partner[i], partner[j]] = [partner[j], partner[i]];
      most = Math.max(most, (kept += change));
    }
  }
  return first.edges.length + second.edges.length - 2 * most;
}
