import { boundsOf, boxAround, centreOf, Occupancy, polar, type Point } from '../geometry';
import { EDGE_LENGTH, stressLayout } from './stress-layout';
import { tangleOf, untangle } from './untangle';

const CLEARANCE = 0.62 * EDGE_LENGTH;
/** A small component is laid out several times, and the least tangled drawing is kept. */
const MAX_TRIES = 8;
const TRIED_ARCS = 1200;
const MAX_UNTANGLED_ARCS = 400;

export type Neighbours = Map<number, number[]>;

/**
 * Gives a place to each node that `places` lacks, and moves no other. New nodes go beside their placed
 * neighbours. New components are laid out and packed, below the rest, to about this ratio of width to height.
 */
export function completeLayout(neighbours: Neighbours, places: Map<number, Point>, aspect: number): void {
  const taken = new Occupancy();
  for (const point of places.values()) taken.add(boxAround(point, CLEARANCE));
  const queue = [...places.keys()];
  for (const node of queue) {
    for (const next of neighbours.get(node) ?? []) {
      if (places.has(next)) continue;
      const around = neighbours.get(next)!.flatMap(other => places.get(other) ?? []);
      places.set(next, freePlaceNear(centreOf(boundsOf(around)), taken));
      queue.push(next);
    }
  }
  const { left, bottom } = boundsOf(places.values());
  const parts = componentsOf(neighbours, places).map(nodes => layOutComponent(nodes, neighbours, aspect));
  pack(parts, { x: left, y: bottom + 1.5 * EDGE_LENGTH }, aspect, places);
}

function freePlaceNear(centre: Point, taken: Occupancy): Point {
  for (let turn = 0; ; turn++) {
    const point = polar(centre, 2.4 * turn, EDGE_LENGTH * Math.sqrt(0.8 + turn / 12));
    if (!taken.isFree(boxAround(point, CLEARANCE))) continue;
    taken.add(boxAround(point, CLEARANCE));
    return point;
  }
}

function componentsOf(neighbours: Neighbours, placed: Map<number, Point>): number[][] {
  const seen = new Set(placed.keys());
  const components: number[][] = [];
  for (const root of neighbours.keys()) {
    if (seen.has(root)) continue;
    const members = new Set([root]);
    for (const node of members) for (const next of neighbours.get(node)!) members.add(next);
    for (const node of members) seen.add(node);
    components.push([...members]);
  }
  return components;
}

function layOutComponent(nodes: number[], neighbours: Neighbours, aspect: number): Map<number, Point> {
  if (nodes.length <= 2) return new Map(nodes.map((node, at) => [node, { x: at * 1.5 * EDGE_LENGTH, y: 0 }]));
  const indexOf = new Map(nodes.map((node, at) => [node, at]));
  const lists = nodes.map(node => neighbours.get(node)!.map(other => indexOf.get(other)!));
  const arcCount = lists.flat().length;
  const tries = Math.min(MAX_TRIES, Math.ceil(TRIED_ARCS / arcCount));
  let best = { points: [] as Point[], tangle: Infinity };
  for (let seed = 0; seed < tries && best.tangle; seed++) {
    const points = stressLayout(lists, seed);
    const tangle = tries > 1 ? tangleOf(points, lists) : 0;
    if (tangle < best.tangle) best = { points, tangle };
  }
  if (arcCount <= MAX_UNTANGLED_ARCS) untangle(best.points, lists);
  return new Map(turned(best.points, aspect).map((point, at) => [nodes[at], point]));
}

/** Turns a drawing so that it is longest in the direction that has the most room. */
function turned(points: Point[], aspect: number): Point[] {
  const centre = centreOf(boundsOf(points));
  const offsets = points.map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
  const sum = (term: (point: Point) => number): number =>
    offsets.reduce((total, point) => total + term(point), 0);
  const axis =
    Math.atan2(
      2 * sum(({ x, y }) => x * y),
      sum(({ x, y }) => x * x - y * y),
    ) /
      2 +
    (aspect < 1 ? Math.PI / 2 : 0);
  return offsets.map(({ x, y }) => polar({ x: 0, y: 0 }, Math.atan2(y, x) - axis, Math.hypot(x, y)));
}

/** In rows, the tallest first. */
function pack(parts: Map<number, Point>[], origin: Point, aspect: number, into: Map<number, Point>): void {
  const boxes = parts
    .map(points => {
      const box = boundsOf(points.values());
      return {
        points,
        box,
        width: box.right - box.left + 1.5 * EDGE_LENGTH,
        height: box.bottom - box.top + 1.15 * EDGE_LENGTH,
      };
    })
    .sort((p, q) => q.height - p.height);
  const rowWidth = Math.max(
    1.12 * Math.sqrt(aspect * boxes.reduce((area, { width, height }) => area + width * height, 0)),
    ...boxes.map(({ width }) => width),
  );
  let [x, y, rowHeight] = [0, 0, 0];
  for (const { points, box, width, height } of boxes) {
    if (x + width > rowWidth) [x, y, rowHeight] = [0, y + rowHeight, 0];
    for (const [node, point] of points)
      into.set(node, { x: origin.x + x + point.x - box.left, y: origin.y + y + point.y - box.top });
    x += width;
    rowHeight = Math.max(rowHeight, height);
  }
}
