// A layered layout leads every link through every layer. Pulled taut, links are shorter and easier to follow.
import {
  boxAround,
  cuts,
  distanceToLine,
  boundsOf,
  overlaps,
  widened,
  type Box,
  type Point,
} from '../geometry';
import { groupsAround, WIDE_BEND, type Layout, type LayoutInput, type Route } from './plan';

const CLEARANCE = 6;

export function straightened({ boxes: planned, links }: LayoutInput, { boxes, routes }: Layout): Layout {
  const labels = routes.map(
    ({ label }, at) => label && boxAround(label, links[at].label!.width, links[at].label!.height),
  );
  const pulled = routes.map((route, at): Route => {
    const { source, target } = links[at];
    if (source === target || route.points.length < 3) return { ...route, bendRadius: WIDE_BEND };
    const entered = [source, target].flatMap(end => groupsAround(planned, end));
    const obstacles = [
      ...boxes.map((box, other) => {
        if (entered.includes(other))
          return { ...box, right: box.left + planned[other].width, bottom: box.top + planned[other].height };
        return widened(box, other === source || other === target ? -0.5 : CLEARANCE);
      }),
      ...labels.flatMap((label, other) => (label && other !== at ? label : [])),
    ];
    const area = boundsOf(route.points);
    const near = obstacles.filter(box => overlaps(box, widened(area, 1)));
    const parts = route.label ? splitAt(route.points, route.label) : [route.points];
    return { ...route, points: parts.flatMap(part => taut(part, near)), bendRadius: WIDE_BEND };
  });
  return { boxes, routes: pulled };
}

/** A link must still run through its label. */
function splitAt(points: Point[], label: Point): Point[][] {
  const gaps = points.slice(1).map((point, at) => distanceToLine(label, [points[at], point]));
  const next = gaps.indexOf(Math.min(...gaps)) + 1;
  return [
    [...points.slice(0, next), label],
    [label, ...points.slice(next)],
  ];
}

function taut(points: Point[], obstacles: Box[]): Point[] {
  const kept = [points[0]];
  for (let from = 0; from < points.length - 1;) {
    let to = points.length - 1;
    while (to > from + 1 && obstacles.some(box => cuts(box, points[from], points[to]))) to--;
    kept.push(points[(from = to)]);
  }
  return kept;
}
