// Places and routes for single boxes and links, where the rest of a picture is fixed.
import {
  along,
  angleOf,
  between,
  boxAround,
  centreOf,
  cornersOf,
  cuts,
  distance,
  encloses,
  hullOf,
  overlaps,
  polar,
  widened,
  type Box,
  type Occupancy,
  type Point,
  type Size,
} from '../geometry';
import { WIDE_BEND, type Route } from './plan';

const CLEARANCE = 7;
/** A detour is looked for this far around the two ends. */
const SEARCH_MARGIN = 120;
const MAX_OBSTACLES = 60;
const LANE_WIDTH = 20;

/** One of so many links between two boxes, with nothing in its way. Parallel ones bow apart. */
export function directRoute(
  source: Box,
  target: Box,
  lane: number,
  lanes: number,
  width = LANE_WIDTH,
): Route {
  if (source === target) return loopAt(source, lane);
  if (encloses(target, source)) return { points: wayOut(source, target) };
  if (encloses(source, target)) return { points: wayOut(target, source).reverse() };
  const [from, to] = [centreOf(source), centreOf(target)];
  const bow = (lane - (lanes - 1) / 2) * width;
  if (!bow) return { points: [from, to] };
  // Lanes are counted from the same side, whichever way a link runs.
  const isForward = from.x < to.x || (from.x === to.x && from.y < to.y);
  const across = angleOf(from, to) + (isForward ? 0.5 : -0.5) * Math.PI;
  return { points: [from, polar(between(from, to), across, 1.4 * bow), to], bendRadius: Infinity };
}

function loopAt({ right, top, bottom }: Box, lane: number): Route {
  const [middle, reach] = [(top + bottom) / 2, right + 18 + 10 * lane];
  const half = Math.min(7 + 3 * lane, (bottom - top) / 2);
  const points = [
    { x: right, y: middle - half },
    { x: reach, y: middle - half },
    { x: reach, y: middle + half },
    { x: right, y: middle + half },
  ];
  return { points, bendRadius: Infinity };
}

/** From a member to the nearest border of its group. */
function wayOut(inner: Box, outer: Box): Point[] {
  const { x, y } = centreOf(inner);
  const exits = [
    { x: outer.left, y },
    { x: outer.right, y },
    { x, y: outer.bottom },
  ];
  return [{ x, y }, exits.sort((p, q) => distance(p, { x, y }) - distance(q, { x, y }))[0]];
}

export function isBlocked(points: Point[], obstacles: Box[]): boolean {
  return points.some((point, at) => at > 0 && obstacles.some(box => cuts(box, points[at - 1], point)));
}

/** The shortest way between two boxes, from corner to corner of those in the way. */
export function detour(source: Box, target: Box, obstacles: Box[]): Route {
  const [from, to] = [centreOf(source), centreOf(target)];
  const area = widened(hullOf([source, target]), SEARCH_MARGIN);
  const excess = (box: Box): number => distance(from, centreOf(box)) + distance(centreOf(box), to);
  const near = obstacles.filter(box => overlaps(box, area)).sort((p, q) => excess(p) - excess(q));
  const walls = near.map(box => widened(box, 2));
  const stops = [
    from,
    to,
    ...near.slice(0, MAX_OBSTACLES).flatMap(box => cornersOf(widened(box, CLEARANCE))),
  ];
  const lengths = stops.map((_, at) => (at ? Infinity : 0));
  const previous: number[] = [];
  const open = new Set(stops.keys());
  const estimate = (stop: number): number => lengths[stop] + distance(stops[stop], to);
  for (let stop = 0; stop !== 1 && lengths[stop] < Infinity;) {
    open.delete(stop);
    for (const next of open) {
      const length = lengths[stop] + distance(stops[stop], stops[next]) + 2 * CLEARANCE;
      if (length >= lengths[next] || isBlocked([stops[stop], stops[next]], walls)) continue;
      [lengths[next], previous[next]] = [length, stop];
    }
    stop = [...open].reduce((best, next) => (estimate(next) < estimate(best) ? next : best));
  }
  const points = [to];
  for (let stop = previous[1] ?? 0; stop; stop = previous[stop]) points.unshift(stops[stop]);
  return { points: [from, ...points], bendRadius: WIDE_BEND / 2 };
}

/** Takes the free place nearest to the middle of a line: on it, or else beside it. */
export function placeLabel(points: Point[], { width, height }: Size, taken: Occupancy): Point {
  const onLine = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74].map(share => along(points, share));
  const beside = [0.55, 1.1].flatMap(by =>
    onLine.slice(0, 5).flatMap(({ x, y }) => [
      { x, y: y - by * height },
      { x, y: y + by * height },
      { x: x + by * width, y },
      { x: x - by * width, y },
    ]),
  );
  const place =
    [...onLine, ...beside].find(each => taken.isFree(boxAround(each, width, height))) ?? onLine[0];
  taken.add(boxAround(place, width, height));
  return place;
}

/** The first box of this size, on a spiral from a point, that will do. */
export function boxNear(
  centre: Point,
  size: Size,
  willDo: (box: Box) => boolean,
  tries: number,
): Box | undefined {
  for (let turn = 0; turn < tries; turn++) {
    // The spiral opens faster after a while, to get clear of a box of any size.
    const reach = 9 * Math.sqrt(turn) * 1.01 ** Math.max(0, turn - 1000);
    const box = boxAround(polar(centre, 2.4 * turn, reach), size.width, size.height);
    if (willDo(box)) return box;
  }
  return undefined;
}
