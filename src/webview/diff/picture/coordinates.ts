import { coordinateNames } from '../../../graph/coordinates';
import type { DiffSnapshot, Side, ViewGraph } from '../../../protocol/diff-view';
import { numbersIn, textOf, valueOf } from './attributes';
import { boundsOf, type Point } from './geometry';
import { EDGE_LENGTH } from './network/stress-layout';

/** For each node of a file, where the file puts it. */
export type Coordinates = Record<Side, (Point | undefined)[]>;

/** A file has coordinates if this share of its nodes do. */
const LEAST_SHARE = 0.6;

/** The files' own positions, both scaled alike to the size of a layout. Nothing if neither has any. */
export function coordinatesOf(
  { first, second }: Pick<DiffSnapshot, Side>,
  isFlipped: boolean,
): Coordinates | undefined {
  const [own, other] = [first, second].map(readPositions);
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

export function positionNames({ nodes }: ViewGraph): string[] {
  const names = [
    ...new Set(nodes.slice(0, 200).flatMap(({ attributes }) => attributes.map(([name]) => name))),
  ];
  return coordinateNames(names) ?? names.filter(name => /^(pos|position|layout)$/i.test(name)).slice(0, 1);
}

function readPositions(graph: ViewGraph): {
  points: (Point | undefined)[];
  countsUp: boolean;
  isOnGlobe: boolean;
} {
  const names = positionNames(graph);
  const points = graph.nodes.map(node => {
    const [x, y] = names.flatMap(name => numbersIn(valueOf(node, name)));
    return Number.isFinite(x) && Number.isFinite(y) ? { x, y } : undefined;
  });
  const distinct = new Set(points.flatMap(point => (point ? `${point.x} ${point.y}` : [])));
  return {
    points: distinct.size >= LEAST_SHARE * points.length ? points : [],
    countsUp: /^pos$/i.test(names.at(-1) ?? '') || valueOf(graph, 'crs') !== undefined,
    isOnGlobe: /lat(itude)?$/i.test(names.at(-1) ?? '') || /longlat|4326/.test(textOf(graph, 'crs')),
  };
}
