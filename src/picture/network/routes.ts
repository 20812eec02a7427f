import type { Arrows } from '../../graph/facts';
import { arrowheadAt, type Arrowhead } from '../arrowheads';
import { angleOf, between, distance, polar, written, type Point } from '../geometry';
import type { SceneEdge } from './scene';

/** An edge on the screen. */
export interface Route {
  path: string;
  arrowheads: Arrowhead[];
  /** The dashed second line of an aromatic bond. */
  partial?: string;
  /** Where its glyph goes, and the direction in which there is most room for its label. */
  middle: Point;
  outward: number;
}

const LANE_WIDTH = 16;
const BOND_GAP = 4.5;

/** `ends` has each end's tip and a point that the line comes from. */
function arrowheads(arrows: Arrows, ends: [tip: Point, from: Point][], radius: number): Arrowhead[] {
  return ends.flatMap(([tip, from], end) =>
    arrows[end] ? arrowheadAt(arrows[end], tip, angleOf(tip, from), Math.min(10, 3 + radius)) : [],
  );
}

/** Parallel edges bow out to either side of the straight line. */
export function routeEdge(
  { source, target, arrows, order, lane, lanes }: SceneEdge,
  from: Point,
  to: Point,
  radius: number,
): Route {
  const width = Math.min(LANE_WIDTH, (0.8 * distance(from, to)) / lanes);
  const bow = (lane - (lanes - 1) / 2) * width * (source < target ? 1 : -1);
  const outward = angleOf(from, to) + (bow < 0 ? -0.5 : 0.5) * Math.PI;
  const control = polar(between(from, to), outward, 2 * Math.abs(bow));
  const [start, end] = [from, to].map(point =>
    polar(point, angleOf(point, control), Math.min(radius + 1, distance(point, control))),
  );
  const lineAt = (offset: number): string => {
    const [p, q, r] = [start, control, end].map(point =>
      polar(point, outward, offset * Math.min(BOND_GAP, 0.45 * radius + 1)),
    );
    return `M${written(p)} Q${written(q, r)}`;
  };
  return {
    path: (order === 3 ? [-1, 0, 1] : order === 2 ? [-0.5, 0.5] : [0]).map(lineAt).join(' '),
    partial: order === 1.5 ? lineAt(1) : undefined,
    arrowheads: arrowheads(
      arrows,
      [
        [start, control],
        [end, control],
      ],
      radius,
    ),
    middle: between(between(start, end), control),
    outward,
  };
}

/** A node's loops fan out around `away`, the direction in which it has no edges. */
export function routeLoop(
  { arrows, lane, lanes }: SceneEdge,
  centre: Point,
  away: number,
  radius: number,
): Route {
  const spacing = Math.min(1.1, 5 / lanes);
  const outward = away + (lane - (lanes - 1) / 2) * spacing;
  const spread = Math.min(0.45, spacing / 2);
  const reach = 3 * radius + 8;
  const [start, end] = [-spread, spread].map(turn => polar(centre, outward + turn, radius));
  const [out, back] = [-spread, spread].map(turn => polar(centre, outward + 1.15 * turn, reach));
  return {
    path: `M${written(start)} C${written(out, back, end)}`,
    arrowheads: arrowheads(
      arrows,
      [
        [start, out],
        [end, back],
      ],
      0.4 * radius,
    ),
    middle: between(between(start, end), between(out, back), 0.75),
    outward,
  };
}

/** The middle of the widest gap between these directions; upward if there are none. */
export function widestGap(angles: number[]): number {
  const sorted = angles.toSorted((p, q) => p - q);
  let best = { gap: -1, angle: -Math.PI / 2 };
  sorted.forEach((angle, at) => {
    const gap = (sorted[at + 1] ?? sorted[0] + 2 * Math.PI) - angle;
    if (gap > best.gap) best = { gap, angle: angle + gap / 2 };
  });
  return best.angle;
}
