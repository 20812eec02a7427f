import { crosses, distance, distanceToLine, polar, type Point } from '../geometry';
import { EDGE_LENGTH } from './stress-layout';

/** A node wants this much room from other nodes, and from edges. */
const NODE_ROOM = 0.75 * EDGE_LENGTH;
const EDGE_ROOM = 0.35 * EDGE_LENGTH;
const DIRECTIONS = 12;
const SWEEPS = 3;

/** What is wrong with a drawing: its crossings, and its nodes that lie on other nodes or on edges. */
export function tangleOf(points: Point[], neighbours: number[][]): number {
  const links = linksOf(neighbours);
  return points.reduce((sum, _, node) => sum + tangleAt(node, points, neighbours, links), 0);
}

/** Moves each node that is in the way to a better place nearby. A leaf may swing all round its neighbour. */
export function untangle(points: Point[], neighbours: number[][]): void {
  const links = linksOf(neighbours);
  const homes = [...points];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    neighbours.forEach((around, node) => {
      const costAt = (point: Point): number => {
        points[node] = point;
        return (
          tangleAt(node, points, neighbours, links) + (0.25 * distance(point, homes[node])) / EDGE_LENGTH
        );
      };
      let best = { point: points[node], cost: costAt(points[node]) };
      if (best.cost < 0.2) return;
      const [centre, reaches] = around.length === 1 ? [points[around[0]], [0.8]] : [best.point, [0.25, 0.6]];
      for (let turn = 0; turn < DIRECTIONS; turn++) {
        for (const reach of reaches) {
          const point = polar(centre, (2 * Math.PI * turn) / DIRECTIONS, reach * EDGE_LENGTH);
          const cost = costAt(point);
          if (cost < best.cost) best = { point, cost };
        }
      }
      points[node] = best.point;
    });
  }
}

function linksOf(neighbours: number[][]): number[][] {
  return neighbours.flatMap((around, node) =>
    around.filter(other => other > node).map(other => [node, other]),
  );
}

function tangleAt(node: number, points: Point[], neighbours: number[][], links: number[][]): number {
  const crowding = (gap: number, room: number): number => (gap < room ? 4 * (1 - gap / room) : 0);
  const own = neighbours[node].map(other => [points[node], points[other]]);
  let sum = 0;
  points.forEach((point, other) => {
    if (other === node) return;
    sum += crowding(distance(point, points[node]), NODE_ROOM);
    for (const line of own) if (line[1] !== point) sum += crowding(distanceToLine(point, line), EDGE_ROOM);
  });
  for (const [i, j] of links) {
    if (i === node || j === node) continue;
    const line = [points[i], points[j]];
    sum += crowding(distanceToLine(points[node], line), EDGE_ROOM);
    for (const mine of own) if (crosses(mine, line)) sum++;
  }
  return sum;
}
