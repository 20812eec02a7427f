import type { Arrows } from '../../graph/facts';
import { arrowheadAt, type Arrowhead } from '../arrowheads';
import { angleOf, between, distance, encloses, polar, written, type Point } from '../geometry';
import type { Route } from './plan';
import { trimmed, type Outline } from './shapes';
import { looseEnds, type Loose } from '../../graph/loose-ends';

export interface Stroke {
  points: Point[];
  path: string;
  arrows: Arrowhead[];
}

const ARROW_LENGTH = 8;
const BEND_RADIUS = 9;

/** A route as it is drawn: from outline to outline, with round bends. */
export function strokeOf(
  route: Route,
  source: Outline,
  target: Outline,
  arrows: Arrows,
  loose?: Loose,
): Stroke {
  const areLoose = looseEnds(loose);
  // A layout takes an edge with a loose end for a loop. Half of that is drawn.
  const half = route.points.length >> 1;
  const isHalved = !route.isExact && areLoose[0] !== areLoose[1] && half > 1;
  const given = withoutRepeats(
    isHalved ? route.points.slice(areLoose[0] ? half : 0, areLoose[0] ? undefined : half + 1) : route.points,
  );
  // A link between a group and its member ends at the group's border from within.
  const isInside =
    source !== target && (encloses(source.box, target.box) || encloses(target.box, source.box));
  const inner = encloses(source.box, target.box) ? target : source;
  const ends = [source, target].map((end, at) => {
    const isFixed = route.isExact && !end.holds(given.at(-at)!);
    return areLoose[at] || isFixed || (isInside && end !== inner) ? undefined : end;
  });
  const points = given.length < 2 ? given : withoutRepeats(trimmed(given, ends[0], ends[1]));
  if (points.length < 2) return { points: route.points, path: '', arrows: [] };

  const { bendRadius = BEND_RADIUS } = route;
  const line = [...points];
  const heads = [0, points.length - 1].flatMap((end, side) => {
    const shape = arrows[side];
    if (!shape) return [];
    const [tip, next] = [points[end], points[end + (side ? -1 : 1)]];
    const back = angleOf(tip, next);
    // The line would blunt the tip. A bar or a crow's foot lies across it.
    if (shape !== 'bar' && shape !== 'crow')
      line[end] = polar(tip, back, Math.min(0.7 * ARROW_LENGTH, distance(tip, next)));
    return arrowheadAt(shape, tip, back, ARROW_LENGTH);
  });
  const bends = line.slice(1, -1).map((corner, at) => {
    const [enter, leave] = [at, at + 2].map(next => {
      const isEnd = next === 0 || next === line.length - 1;
      const maxShare = isEnd && bendRadius === Infinity ? 1 : 0.5;
      const share = Math.min(maxShare, bendRadius / (distance(corner, line[next]) || 1));
      return between(corner, line[next], share);
    });
    return `L${written(enter)}Q${written(corner, leave)}`;
  });
  return { points, path: `M${written(line[0])}${bends.join('')}L${written(line.at(-1)!)}`, arrows: heads };
}

function withoutRepeats(points: Point[]): Point[] {
  return points.filter((point, at) => !at || distance(point, points[at - 1]) > 0.5);
}
