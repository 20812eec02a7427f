import type { JSX } from 'preact';
import { pointsOf, type ArrowShape } from '../graph/drawing';
import { polar, written, type Point } from './geometry';

export interface Arrowhead {
  shape: ArrowShape;
  points: string;
}

const OCTAGON = [0, 0, 0.12, 0.28, 0.4, 0.4, 0.68, 0.28, 0.8, 0, 0.68, -0.28, 0.4, -0.4, 0.12, -0.28];
const DIAMOND = [0, 0, 0.75, 0.45, 1.5, 0, 0.75, -0.45];
/** Each corner's distance back from the tip, and to the side, in lengths of a plain arrow. */
const CORNERS: Record<ArrowShape, number[]> = {
  arrow: [0, 0, 0.91, -0.41, 0.91, 0.41],
  triangle: [0, 0, 1.2, -0.6, 1.2, 0.6],
  diamond: DIAMOND,
  'hollow-diamond': DIAMOND,
  dot: OCTAGON,
  circle: OCTAGON,
  crow: [0, -0.6, 1.2, 0, 0, 0, 1.2, 0, 0, 0.6, 1.2, 0],
  bar: [0.6, -0.6, 0.75, -0.6, 0.75, 0.6, 0.6, 0.6],
};

/** `back` is the direction from the tip into the line. */
export function arrowheadAt(shape: ArrowShape, tip: Point, back: number, length: number): Arrowhead {
  const corners = pointsOf(CORNERS[shape]).map(({ x, y }) =>
    polar(polar(tip, back, x * length), back + Math.PI / 2, y * length),
  );
  return { shape, points: written(...corners) };
}

export function drawArrowheads(heads: Arrowhead[]): JSX.Element[] {
  return heads.map(({ shape, points }) => (
    <polygon class={shape === 'arrow' ? shape : `arrow ${shape}`} points={points} />
  ));
}
