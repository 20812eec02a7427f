// The outlines of boxes, and how links end at them.
import type { Shape } from '../../graph/drawing';
import { between, centreOf, distance, sizeOf, type Box, type Point, written, type Size } from '../geometry';
import type { TextSetting } from './plan';
import { isDrawnShape, polygonHolds, silhouetteOf } from './silhouettes';

/** How far an outline's ends curve or slope inward, at most. Straight middles need little more room than the text. */
const INSETS: Partial<Record<Shape, number>> = {
  box: 2,
  rounded: 6,
  oval: 16,
  ring: 16,
  diamond: 14,
  dot: 5,
};

/** The size of a shape that holds a text. */
export function sizeAround({ width, height }: Size, shape: Shape): Size {
  if (!height) return shape === 'dot' ? { width: 10, height: 10 } : { width: 18, height: 18 };
  const padding =
    ({ oval: 18, ring: 24, diamond: 30 } as Partial<Record<Shape, number>>)[shape] ??
    (isDrawnShape(shape) ? 30 : 12);
  return {
    width: Math.max(26, width + padding),
    height: height + (shape === 'ring' || shape === 'cylinder' ? 15 : 9),
  };
}

/** How far the corners are cut, across and down. A box with room to spare is a true ellipse or diamond. */
function cornerOf(shape: Shape, box: Box, text: Size): Size {
  const { width, height } = sizeOf(box);
  const inset = Math.min(INSETS[shape] ?? 2, width / 2, height / 2);
  if (shape === 'box' || shape === 'rounded') return { width: inset, height: inset };
  const [across, down] = [text.width / width, text.height / height];
  if (shape === 'diamond') return { width: across + down <= 1.1 ? width / 2 : inset, height: height / 2 };
  return Math.hypot(across, down) <= 0.9
    ? { width: width / 2, height: height / 2 }
    : { width: inset, height: inset };
}

export interface Outline {
  box: Box;
  /** About the middle of the box. */
  path: string;
  holds(point: Point): boolean;
}

export function outlineOf(shape: Shape, box: Box, text: Size, exact?: TextSetting['exact']): Outline {
  // A box that its author sized keeps its true shape, whether or not the text fits.
  const outline =
    isDrawnShape(shape) || exact?.rotation
      ? polygonOutline(shape, box, exact)
      : plainOutline(shape, box, exact ? { width: 0, height: 0 } : text);
  if (!exact?.header || exact.rotation) return outline;
  const { left, top, right, bottom } = exact.header;
  const rule =
    right < sizeOf(box).width / 2 - 1
      ? [
          { x: right, y: top },
          { x: right, y: bottom },
        ]
      : [
          { x: left, y: bottom },
          { x: right, y: bottom },
        ];
  return { ...outline, path: `${outline.path}M${written(...rule)}` };
}

function polygonOutline(shape: Shape, box: Box, exact?: TextSetting['exact']): Outline {
  const { outline, lines } = silhouetteOf(shape, sizeOf(box), exact?.quarterTurns, exact?.rotation);
  const centre = centreOf(box);
  // An edge meets a stick figure at its box.
  const solid = shape === 'actor' ? silhouetteOf('box', sizeOf(box)).outline : outline;
  return {
    box,
    // A stroke goes there and back, so that it encloses nothing to fill.
    path: `M${written(...outline)}Z${lines.map(line => `M${written(...line, ...line.toReversed())}`).join('')}`,
    holds: ({ x, y }) => polygonHolds(solid, { x: 1.001 * (x - centre.x), y: 1.001 * (y - centre.y) }),
  };
}

function plainOutline(shape: Shape, box: Box, text: Size): Outline {
  const [centre, size, corner] = [centreOf(box), sizeOf(box), cornerOf(shape, box, text)];
  const pathAt = (inset: number): string => {
    const [x, y, across, down] = [size.width / 2, size.height / 2, corner.width, corner.height].map(length =>
      Number(Math.max(0, length - inset).toFixed(1)),
    );
    const turn = shape === 'diamond' ? 'l' : `a${across} ${down} 0 0 1 `;
    return `M${across - x} ${-y}H${x - across}${turn}${across} ${down}V${y - down}${turn}${-across} ${down}H${across - x}${turn}${-across} ${-down}V${down - y}${turn}${across} ${-down}Z`;
  };
  return {
    box,
    path: pathAt(0) + (shape === 'ring' ? pathAt(3) : ''),
    holds({ x, y }) {
      const u = Math.max(0, Math.abs(x - centre.x) - size.width / 2 + corner.width) / corner.width;
      const v = Math.max(0, Math.abs(y - centre.y) - size.height / 2 + corner.height) / corner.height;
      return (shape === 'diamond' ? u + v : Math.hypot(u, v)) < 0.999;
    },
  };
}

/** Cuts or lengthens a line so that it runs from one outline to the other. */
export function trimmed(points: Point[], source?: Outline, target?: Outline): Point[] {
  return startingAt(startingAt(points, source).reverse(), target).reverse();
}

function startingAt(points: Point[], outline?: Outline): Point[] {
  if (!outline) return [...points];
  const { box, holds } = outline;
  const outside = points.findIndex(point => !holds(point));
  if (outside < 0) return [...points];
  if (outside > 0) return [border(points[outside - 1], points[outside], holds), ...points.slice(outside)];
  // A line that ends at the box, beside a cut corner, goes on to the outline.
  const [first, next] = points;
  const { width, height } = sizeOf(box);
  const reach = Math.min(width, height) / 2 / (distance(first, next) || 1);
  const ahead = between(first, next, -reach);
  if (holds(ahead)) return [border(ahead, first, holds), ...points.slice(1)];
  const nearest = border(centreOf(box), first, holds);
  return distance(nearest, first) < 1 ? [...points] : [nearest, ...points];
}

function border(inside: Point, outside: Point, holds: Outline['holds']): Point {
  while (distance(inside, outside) > 0.2) {
    const middle = between(inside, outside);
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return outside;
}
