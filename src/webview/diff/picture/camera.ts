import { useMemo } from 'preact/hooks';
import { useRemembered } from '../../shared/host';
import type { Size } from '../../shared/use-size';
import { boundsOf, boxAround, centreOf, distance, type Box, type Point } from './geometry';
import { extentOf, type Places } from './placement';

/** The point of the layout in the middle of each pane, and the pixels to a unit of it. */
interface View extends Point {
  scale: number;
}

/** One camera serves all panes, which is what links them. */
export interface Camera extends View {
  /** Of a node, in pixels: smaller where nodes are close. */
  radius: number;
  /** In pixels: the whole drawing with its margin, or the pane around it if that is larger. */
  frame: Box;
  pan(dx: number, dy: number): void;
  /** `around` is in pixels from the middle of a pane. */
  zoom(factor: number, around?: Point): void;
  fit(): void;
  /** Moves only if the points are out of sight, or too small to make out. */
  bringIntoView(points: Point[]): void;
}

const LARGEST_RADIUS = 13;
const LARGEST_FIT = 2.2;

export function useCamera(places: Places, pane: Size, margin: Size): Camera {
  const [chosen, choose] = useRemembered<View | null>('camera', null);
  const { box, spacing } = useMemo(
    () => ({ box: extentOf(places), spacing: typicalSpacing([...places.first.values()]) }),
    [places],
  );
  const fitting = fittingScale(box, pane, margin);
  const view = chosen ?? { ...centreOf(box), scale: fitting };
  const { x, y, scale } = view;
  return {
    ...view,
    radius: Math.max(2, Math.min(LARGEST_RADIUS, 0.4 * spacing * scale, 4 + 0.12 * spacing * scale)),
    frame: boxAround(
      { x: centreOf(box).x * scale, y: centreOf(box).y * scale },
      Math.max(pane.width, (box.right - box.left) * scale + Math.min(2 * margin.width, pane.width / 2)) - 4,
      Math.max(pane.height, (box.bottom - box.top) * scale + Math.min(2 * margin.height, pane.height / 2)) -
        4,
    ),
    pan: (dx, dy) => choose({ x: x - dx / scale, y: y - dy / scale, scale }),
    zoom(factor, around = { x: 0, y: 0 }) {
      const next = Math.max(fitting / 4, Math.min(40, scale * factor));
      choose({
        x: x + around.x / scale - around.x / next,
        y: y + around.y / scale - around.y / next,
        scale: next,
      });
    },
    fit: () => choose(null),
    bringIntoView(points) {
      const isVisible = (point: Point): boolean =>
        Math.abs(point.x - x) * scale < pane.width / 2 - 12 &&
        Math.abs(point.y - y) * scale < pane.height / 2 - 12;
      const legible = Math.max(scale, 14 / spacing);
      if (pane.width && (legible > scale || !points.every(isVisible)))
        choose({ ...centreOf(boundsOf(points)), scale: legible });
    },
  };
}

export function fittingScale({ left, top, right, bottom }: Box, pane: Size, margin: Size): number {
  const room = (length: number, border: number): number => Math.max(length / 2, length - 2 * border, 1);
  return Math.min(
    LARGEST_FIT,
    room(pane.width, margin.width) / (right - left),
    room(pane.height, margin.height) / (bottom - top),
  );
}

/** How near a node's nearest neighbour usually is. */
function typicalSpacing(points: Point[]): number {
  const sample = points.filter((_, at) => at % Math.ceil(points.length / 100) === 0);
  const nearest = sample
    .map(p => points.reduce((least, q) => Math.min(least, distance(p, q) || Infinity), Infinity))
    .sort((p, q) => p - q);
  return nearest[Math.floor(0.4 * nearest.length)] ?? Infinity;
}
