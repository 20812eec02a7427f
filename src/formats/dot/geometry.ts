// The places that Graphviz writes into a file that it has laid out. Its y counts upward.
import { numbersIn, numbersOf, textIn } from '../../graph/attributes';
import {
  between,
  boxAround,
  pointsOf,
  type Course,
  type NodeGeometry,
  type Point,
} from '../../graph/drawing';
import type { GraphEdge, GraphNode } from '../../graph/graph';

const POINTS_PER_INCH = 72;
const SPLINE_STEPS = 6;

export function geometryOf(node: GraphNode): NodeGeometry | undefined {
  const { attributes } = node;
  if (!attributes.has('pos')) {
    const [left, bottom, right, top] = numbersOf(attributes.get('bb'));
    return left === undefined ? undefined : { box: { left, top: -top, right, bottom: -bottom } };
  }
  const [x, y] = numbersOf(attributes.get('pos'));
  const [width, height, fontSize] = numbersIn(node, 'width', 'height', 'fontsize');
  // A pinned position is written in inches, and one that Graphviz made in points.
  const unit = textIn(node, 'pos').endsWith('!') ? POINTS_PER_INCH : 1;
  const [across, down] = [width, height].map(inches => (inches || 0) * POINTS_PER_INCH);
  return { box: boxAround({ x: x * unit, y: -y * unit }, across, down), fontSize: fontSize || undefined };
}

/** Graphviz's cubic curves, as a line of short pieces. The arrows' tips, `s,x,y` and `e,x,y`, are left out. */
export function courseOf(edge: GraphEdge): Course | undefined {
  const curve = textIn(edge, 'pos')
    .split(';')[0]
    .replace(/[se],\S+/g, '');
  if (!curve.trim()) return undefined;
  const controls = pointsOf(numbersOf(curve)).map(({ x, y }) => ({ x, y: -y }));
  const bends = controls.slice(0, 1);
  for (let at = 0; at + 3 < controls.length; at += 3)
    for (let step = 1; step <= SPLINE_STEPS; step++)
      bends.push(pointAt(controls.slice(at, at + 4), step / SPLINE_STEPS));
  return { bends };
}

function pointAt(controls: Point[], share: number): Point {
  if (controls.length === 1) return controls[0];
  return pointAt(
    controls.slice(1).map((point, at) => between(controls[at], point, share)),
    share,
  );
}
