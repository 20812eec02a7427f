// Where a file itself puts its boxes and its bends: yEd's GraphML, GML, GROOVE's GXL, and DOT with `pos`.
import type { ViewGraph } from '../../../../protocol/diff-view';
import { numberOf, numbersIn, textOf, valueOf, type Described } from '../attributes';
import { between, boxAround, type Box, type Point } from '../geometry';

const POINTS_PER_INCH = 72;
const SPLINE_STEPS = 6;
/** A file has geometry if this share of its nodes do. */
const LEAST_SHARE = 0.5;
const MOST_SAMPLES = 500;

export function hasGeometry({ nodes }: ViewGraph): boolean {
  const sample = nodes.slice(0, MOST_SAMPLES);
  const places = new Set(
    sample.flatMap(node => boxInFile(node) ?? []).map(({ left, top }) => `${left} ${top}`),
  );
  return places.size > 0 && places.size >= LEAST_SHARE * sample.length;
}

/** With y downward. It has no area where the file gives a place and no size. */
export function boxInFile(node: Described): Box | undefined {
  const numbers = (...names: string[]): number[] => names.map(name => numberOf(node, name) ?? NaN);
  const fromCorner = ([left, top, width, height]: number[]): Box => ({
    left,
    top,
    right: left + width,
    bottom: top + height,
  });
  const readings = [
    (): Box => fromCorner(numbers('x', 'y', 'width', 'height')),
    (): Box => fromCorner(numbersIn(valueOf(node, 'layout'))),
    (): Box => {
      const [x, y, width, height] = numbers('graphics.x', 'graphics.y', 'graphics.w', 'graphics.h');
      return boxAround({ x, y }, width || 0, height || 0);
    },
    (): Box => {
      const [[x, y], [width, height]] = [numbersIn(valueOf(node, 'pos')), numbers('width', 'height')];
      // A pinned position is written in inches, and one that Graphviz made in points.
      const unit = textOf(node, 'pos').endsWith('!') ? POINTS_PER_INCH : 1;
      return boxAround(
        { x: x * unit, y: -y * unit },
        (width || 0) * POINTS_PER_INCH,
        (height || 0) * POINTS_PER_INCH,
      );
    },
    (): Box => {
      const [left, bottom, right, top] = numbersIn(valueOf(node, 'bb'));
      return { left, top: -top, right, bottom: -bottom };
    },
  ];
  for (const read of readings) {
    const box = read();
    const isSound = Object.values(box).every(side => Math.abs(side) < 1e7);
    if (isSound && box.left <= box.right && box.top <= box.bottom) return box;
  }
  return undefined;
}

export interface Course {
  bends: Point[];
  /** Where it leaves and meets its nodes, from their middles. */
  ports: [Point, Point];
  isSmooth: boolean;
}

export function courseInFile(edge: Described): Course {
  const [xs, ys] = [/(Path|Line)\.point\d*\.x$/i, /(Path|Line)\.point\d*\.y$/i].map(pattern =>
    (edge.attributes ?? []).flatMap(([name, value]) => (pattern.test(name) ? numbersIn(value) : [])),
  );
  const port = (end: string): Point => ({
    x: numberOf(edge, new RegExp(`Path\\.${end}x$`)) ?? 0,
    y: numberOf(edge, new RegExp(`Path\\.${end}y$`)) ?? 0,
  });
  // GROOVE: the label's place, the two ends with the bends between them, and the line's style.
  const groove = numbersIn(valueOf(edge, 'layout'));
  const bends = [
    ...xs.map((x, at) => ({ x, y: ys[at] })),
    ...pointsOf(groove.slice(4, -3)),
    ...splineOf(textOf(edge, 'pos')),
  ];
  return {
    bends: bends.every(({ x, y }) => Math.hypot(x, y) < 1e7) ? bends : [],
    ports: [port('s'), port('t')],
    isSmooth:
      valueOf(edge, /^(Arc|Bezier|QuadCurve|Spline)Edge\./) !== undefined ||
      [12, 13].includes(groove.at(-1)!),
  };
}

/** The middle of yEd's label, from the corner of its node. */
export function labelPlaceInFile(node: Described): Point | undefined {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(
    name => numberOf(node, new RegExp(`^\\w+\\.NodeLabel\\.${name}$`)) ?? NaN,
  );
  return Number.isFinite(x + y + width + height) ? { x: x + width / 2, y: y + height / 2 } : undefined;
}

export function fontSizeInFile(node: Described): number | undefined {
  return numberOf(node, /(Label|LabelGraphics)\.fontSize$|^fontsize$/);
}

function pointsOf(numbers: number[]): Point[] {
  return numbers.flatMap((x, at) => (at % 2 ? [] : { x, y: numbers[at + 1] }));
}

/** Graphviz's cubic curves, as a line of short pieces. The arrows' tips, `s,x,y` and `e,x,y`, are left out. */
function splineOf(pos: string): Point[] {
  const curve = pos.split(';')[0].replace(/[se],\S+/g, '');
  const controls = curve.trim() ? pointsOf(numbersIn(curve)).map(({ x, y }) => ({ x, y: -y })) : [];
  const pointAt = (points: Point[], share: number): Point =>
    points.length === 1
      ? points[0]
      : pointAt(
          points.slice(1).map((point, at) => between(points[at], point, share)),
          share,
        );
  const line = controls.slice(0, 1);
  for (let at = 0; at + 3 < controls.length; at += 3)
    for (let step = 1; step <= SPLINE_STEPS; step++)
      line.push(pointAt(controls.slice(at, at + 4), step / SPLINE_STEPS));
  return line;
}
