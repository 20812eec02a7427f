export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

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

export function between(p: Point, q: Point, share = 0.5): Point {
  return { x: p.x + share * (q.x - p.x), y: p.y + share * (q.y - p.y) };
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

export function boxAround({ x, y }: Point, width: number, height = width): Box {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

const CELL = 48;

/** The boxes that are taken, on a grid, so that a free place is quick to test for. */
export class Occupancy {
  private readonly cells = new Map<string, Box[]>();

  add(box: Box): void {
    for (const key of keysOf(box)) if (!this.cells.get(key)?.push(box)) this.cells.set(key, [box]);
  }

  isFree(box: Box): boolean {
    const overlaps = (other: Box): boolean =>
      other.left < box.right && box.left < other.right && other.top < box.bottom && box.top < other.bottom;
    return keysOf(box).every(key => !this.cells.get(key)?.some(overlaps));
  }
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
