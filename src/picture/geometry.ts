import { addTo } from '../graph/collections';
import { between, boxAround, type Box, type Point, type Size } from '../graph/drawing';

export { between, boxAround, type Box, type Point, type Size };

export function distance(p: Point, q: Point): number {
  return Math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2);
}

/** The point at `length` from `from`, in the direction `angle`. */
export function polar(from: Point, angle: number, length: number): Point {
  return { x: from.x + length * Math.cos(angle), y: from.y + length * Math.sin(angle) };
}

export function angleOf(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

export function boundsOf(points: Iterable<Point>): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box.left === Infinity ? { left: 0, top: 0, right: 0, bottom: 0 } : box;
}

export function centreOf({ left, top, right, bottom }: Box): Point {
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

const CELL = 48;

/** The boxes that are taken, on a grid, so that a free place is quick to test for. */
export class Occupancy {
  private readonly cells = new Map<string, Box[]>();
  private readonly all: Box[] = [];
  private readonly vast: Box[] = [];

  add(box: Box): void {
    this.all.push(box);
    if (isVast(box)) this.vast.push(box);
    else for (const key of keysOf(box)) addTo(this.cells, key, box);
  }

  isFree(box: Box): boolean {
    const lists = isVast(box) ? [this.all] : [this.vast, ...keysOf(box).map(key => this.cells.get(key))];
    return !lists.some(list => list?.some(other => overlaps(box, other)));
  }
}

/** Too large to be entered in each of its cells. */
function isVast({ left, top, right, bottom }: Box): boolean {
  return Math.max(right - left, bottom - top) > 20 * CELL;
}

function keysOf({ left, top, right, bottom }: Box): string[] {
  const keys: string[] = [];
  for (let x = Math.floor(left / CELL); x * CELL <= right; x++) {
    for (let y = Math.floor(top / CELL); y * CELL <= bottom; y++) keys.push(`${x} ${y}`);
  }
  return keys;
}

export function crosses([p, q]: Point[], [r, s]: Point[]): boolean {
  const turn = (a: Point, b: Point, c: Point): number =>
    (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  return turn(p, q, r) * turn(p, q, s) < 0 && turn(r, s, p) * turn(r, s, q) < 0;
}

export function distanceToLine(point: Point, [p, q]: Point[]): number {
  const [dx, dy] = [q.x - p.x, q.y - p.y];
  const share = Math.max(
    0,
    Math.min(1, ((point.x - p.x) * dx + (point.y - p.y) * dy) / (dx * dx + dy * dy || 1)),
  );
  return Math.sqrt((p.x + share * dx - point.x) ** 2 + (p.y + share * dy - point.y) ** 2);
}

export function sizeOf({ left, top, right, bottom }: Box): Size {
  return { width: right - left, height: bottom - top };
}

export function cornersOf({ left, top, right, bottom }: Box): Point[] {
  return [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
}

/** The least box that holds them all. */
export function hullOf(boxes: Box[]): Box {
  return boundsOf(boxes.flatMap(cornersOf));
}

export function widened({ left, top, right, bottom }: Box, by: number): Box {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}

export function overlaps(p: Box, q: Box): boolean {
  return p.left < q.right && q.left < p.right && p.top < q.bottom && q.top < p.bottom;
}

export function encloses(outer: Box, inner: Box): boolean {
  return (
    outer.left <= inner.left &&
    outer.top <= inner.top &&
    inner.right <= outer.right &&
    inner.bottom <= outer.bottom
  );
}

/** Whether the line from `p` to `q` passes through the inside of the box. */
export function cuts(box: Box, p: Point, q: Point): boolean {
  if (Math.max(p.x, q.x) <= box.left || Math.min(p.x, q.x) >= box.right) return false;
  if (Math.max(p.y, q.y) <= box.top || Math.min(p.y, q.y) >= box.bottom) return false;
  let [enter, leave] = [0, 1];
  for (const [start, change, low, high] of [
    [p.x, q.x - p.x, box.left, box.right],
    [p.y, q.y - p.y, box.top, box.bottom],
  ]) {
    if (!change) continue;
    const [one, other] = [(low - start) / change, (high - start) / change];
    enter = Math.max(enter, Math.min(one, other));
    leave = Math.min(leave, Math.max(one, other));
  }
  return enter < leave - 1e-9;
}

/** The point that lies this share of the way along a line with bends. */
export function along(points: Point[], share: number): Point {
  const lengths = points.slice(1).map((point, at) => distance(points[at], point));
  let rest = share * lengths.reduce((sum, length) => sum + length, 0);
  for (const [at, length] of lengths.entries()) {
    if (rest <= length && length) return between(points[at], points[at + 1], rest / length);
    rest -= length;
  }
  return points.at(-1)!;
}

export function median(numbers: number[]): number {
  return numbers.toSorted((p, q) => p - q)[numbers.length >> 1] ?? 0;
}

/** As an SVG path or polygon wants them. */
export function written(...points: Point[]): string {
  return points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ');
}
