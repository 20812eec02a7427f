// The shapes of drawing programs, as polygons about the middle of their box.
import type { DrawnShape, Shape } from '../../graph/drawing';
import { polar, type Point, type Size } from '../geometry';

type Pairs = number[][];

export interface Silhouette {
  outline: Point[];
  /** Further strokes, such as a cylinder's rim. */
  lines: Point[][];
}

const ARC_STEPS = 24;
/** How far a slanted side or a folded corner reaches in, at most. */
const SLOPE = 14;

/** Part of an ellipse, between two angles in half turns. */
function arc(cx: number, cy: number, rx: number, ry: number, from: number, to: number): Pairs {
  const steps = Math.ceil(ARC_STEPS * Math.abs(to - from));
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = Math.PI * (from + ((to - from) * step) / steps);
    return [cx + rx * Math.cos(angle), cy + ry * Math.sin(angle)];
  });
}

/** Points from their coordinates in turn. */
function through(...numbers: number[]): Pairs {
  return numbers.flatMap((x, at) => (at % 2 ? [] : [[x, numbers[at + 1]]]));
}

function box(x: number, y: number): Pairs {
  return through(-x, -y, x, -y, x, y, -x, y);
}

/** From half the width, half the height and the slope: the outline, then any further strokes. */
type Pattern = (x: number, y: number, slope: number) => Pairs[];

const DRAWN: Record<DrawnShape, Pattern> = {
  text: (x, y) => [box(x, y)],
  stadium(x, y) {
    const radius = Math.min(x, y);
    return [[...arc(x - radius, 0, radius, y, -0.5, 0.5), ...arc(radius - x, 0, radius, y, 0.5, 1.5)]];
  },
  cylinder(x, y) {
    const rim = Math.min(10, y / 4);
    return [
      [...arc(0, rim - y, x, rim, 1, 2), ...arc(0, y - rim, x, rim, 0, 1)],
      arc(0, rim - y, x, rim, 0, 1),
    ];
  },
  hexagon: (x, y, s) => [through(s - x, -y, x - s, -y, x, 0, x - s, y, s - x, y, -x, 0)],
  slanted: (x, y, s) => [through(s - x, -y, x, -y, x - s, y, -x, y)],
  trapezoid: (x, y, s) => [through(s - x, -y, x - s, -y, x, y, -x, y)],
  triangle: (x, y) => [through(-x, -y, x, 0, -x, y)],
  step: (x, y, s) => [through(-x, -y, x - s, -y, x, 0, x - s, y, -x, y, s - x, 0)],
  document(x, y) {
    const wave = Math.min(6, y / 5);
    const foot = arc(0, 0, 1, 1, 0, 2).map(([, sine], at, { length }) => [
      x - (2 * x * at) / (length - 1),
      y - wave - wave * sine,
    ]);
    return [[...through(-x, -y, x, -y), ...foot]];
  },
  note: (x, y, s) => [
    through(-x, -y, x - s, -y, x, s - y, x, y, -x, y),
    through(x - s, -y, x - s, s - y, x, s - y),
  ],
  folder(x, y, s) {
    const tab = Math.min(50, x) - x;
    return [through(-x, -y, tab, -y, tab, s - y, x, s - y, x, y, -x, y), through(-x, s - y, tab, s - y)];
  },
  process: (x, y, s) => [box(x, y), ...[s / 2 - x, x - s / 2].map(at => through(at, -y, at, y))],
  cloud: (x, y) => [
    [...arc(0, 0, 1, 1, 0, 1), ...arc(0, 0, 1, 1, 1, 2)].map(([u, v]) => {
      const puff = 0.84 + 0.16 * Math.abs(Math.sin(3 * Math.atan2(v, u)));
      return [x * u * puff, y * v * puff];
    }),
  ],
  actor: (x, y) => [
    arc(0, -0.75 * y, x / 2, y / 4, 0, 2),
    through(0, -y / 2, 0, y / 3, -x, y),
    through(0, y / 3, x, y),
    through(-x, -y / 3, x, -y / 3),
  ],
  lifeline(x, y) {
    const neck = Math.min(y, 40 - y);
    return [through(-x, -y, x, -y, x, neck, -x, neck), through(0, neck, 0, y)];
  },
  line: x => [through(-x, 0, x, 0)],
};

const PATTERNS: Partial<Record<Shape, Pattern>> = {
  ...DRAWN,
  oval: (x, y) => [arc(0, 0, x, y, 0, 2)],
  ring: (x, y) => [arc(0, 0, x, y, 0, 2), arc(0, 0, x - 3, y - 3, 0, 2)],
  diamond: (x, y) => [through(0, -y, x, 0, 0, y, -x, 0)],
};

export function isDrawnShape(shape: Shape): boolean {
  return shape in DRAWN;
}

/** `quarterTurns` turn the shape within its box, and `rotation`, in degrees, turns the box too. */
export function silhouetteOf(
  shape: Shape,
  { width, height }: Size,
  quarterTurns = 0,
  rotation = 0,
): Silhouette {
  const [x, y] = quarterTurns % 2 ? [height / 2, width / 2] : [width / 2, height / 2];
  const angle = (Math.PI * (90 * quarterTurns + rotation)) / 180;
  const [outline, ...lines] = (PATTERNS[shape] ?? DRAWN.text)(x, y, Math.min(SLOPE, x / 2, y)).map(pairs =>
    pairs.map(([u, v]) => polar({ x: 0, y: 0 }, Math.atan2(v, u) + angle, Math.hypot(u, v))),
  );
  return { outline, lines };
}

export function polygonHolds(polygon: Point[], { x, y }: Point): boolean {
  let isInside = false;
  polygon.forEach((p, at) => {
    const q = polygon.at(at - 1)!;
    if (p.y > y !== q.y > y && x < p.x + ((q.x - p.x) * (y - p.y)) / (q.y - p.y)) isInside = !isInside;
  });
  return isInside;
}
