import { seededRandom } from '../../solver/numbers/hash';
import type { Point } from '../geometry';

export const EDGE_LENGTH = 60;

/** About this many moves of a pair in all, within these numbers of rounds. */
const MOVES = 6_000_000;
const [MIN_ROUNDS, MAX_ROUNDS] = [8, 60];

/**
 * Places the nodes of a connected graph so that their distances follow those in the graph, by stochastic
 * gradient descent (Zheng, Pawar and Goodman 2019). Unlike springs, that opens rings out and keeps them regular.
 */
export function stressLayout(neighbours: number[][], seed: number): Point[] {
  const count = neighbours.length;
  const random = seededRandom(seed);
  const wanted = neighbours.map((_, root) => distancesFrom(root, neighbours));
  const longest = wanted.reduce((most, row) => row.reduce((p, q) => Math.max(p, q), most), 1);
  const points = neighbours.map(() => ({ x: random(), y: random() }));
  const order = [...points.keys()];
  const rounds = Math.max(MIN_ROUNDS, Math.min(MAX_ROUNDS, Math.floor(MOVES / count ** 2)));
  for (let round = 0; round < rounds; round++) {
    const rate = longest ** 2 * (0.03 / longest ** 2) ** (round / (rounds - 1));
    for (let at = count - 1; at > 0; at--) {
      const other = Math.floor(random() * (at + 1));
      [order[at], order[other]] = [order[other], order[at]];
    }
    for (const i of order) for (const j of order) if (i !== j) pull(points[i], points[j], wanted[i][j], rate);
  }
  return points.map(({ x, y }) => ({ x: x * EDGE_LENGTH, y: y * EDGE_LENGTH }));
}

function pull(p: Point, q: Point, wanted: number, rate: number): void {
  const dx = p.x - q.x;
  const dy = p.y - q.y;
  const actual = Math.sqrt(dx * dx + dy * dy) || 1e-9;
  // Nodes that all but touch push apart as neighbours do, however far apart they are in the graph.
  const target = actual < 0.7 && rate < 0.3 ? Math.min(1, wanted) : wanted;
  const share = (Math.min(1, rate / (target * target)) * (actual - target)) / (2 * actual);
  p.x -= share * dx;
  p.y -= share * dy;
  q.x += share * dx;
  q.y += share * dy;
}

/** Along the paths with the fewest edges. A hub's edges are longer, to make room around it. */
function distancesFrom(root: number, neighbours: number[][]): Float32Array {
  const reach = (node: number): number => Math.max(0.5, 0.38 * Math.sqrt(neighbours[node].length) - 0.15);
  const distances = new Float32Array(neighbours.length).fill(-1);
  distances[root] = 0;
  const queue = [root];
  for (const node of queue) {
    for (const next of neighbours[node]) {
      if (distances[next] >= 0) continue;
      distances[next] = distances[node] + reach(node) + reach(next);
      queue.push(next);
    }
  }
  return distances;
}
