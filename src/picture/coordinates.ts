import type { DiffSnapshot, Side } from '../protocol/diff-view';
import { boundsOf, type Point } from './geometry';
import { EDGE_LENGTH } from './network/stress-layout';

/** For each node of a file, where the file puts it. */
export type Coordinates = Record<Side, (Point | undefined)[]>;

/** The files' own positions, both scaled alike to the size of a layout. Nothing if neither has any. */
export function coordinatesOf(
  { first, second }: Pick<DiffSnapshot, Side>,
  isFlipped: boolean,
): Coordinates | undefined {
  const [own, other] = [first, second].map(({ nodes, axes }) => ({
    ...axes,
    points: nodes.map(({ place }) => place),
  }));
  const points = [...own.points, ...other.points].filter(point => point !== undefined);
  const { left, top, right, bottom } = boundsOf(points);
  const extent = Math.max(right - left, bottom - top);
  if (!(extent > 0 && extent < Infinity)) return undefined;
  // Pixels count down from the top of an image, also once they are centred on 0. Plots and maps count up.
  const isPlot = extent < 20 && top > -0.3 * (bottom - top);
  const isOnGlobe = (own.isOnGlobe || other.isOnGlobe) && Math.max(-top, bottom) <= 90;
  const countsUp = (own.countsUp || other.countsUp || isOnGlobe || isPlot) !== isFlipped;
  // Degrees of longitude shrink toward the poles.
  const squeeze = isOnGlobe ? Math.cos(((top + bottom) * Math.PI) / 360) : 1;
  const scale = (1.5 * EDGE_LENGTH * Math.sqrt(Math.max(first.nodes.length, second.nodes.length))) / extent;
  const place = (point?: Point): Point | undefined =>
    point && {
      x: (point.x - left) * scale * squeeze,
      y: (countsUp ? bottom - point.y : point.y - top) * scale,
    };
  return { first: own.points.map(place), second: other.points.map(place) };
}
