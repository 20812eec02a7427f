// ELK gives a group whole layers, so what follows one of its members comes after all of them. Graphviz lets groups run
// side by side, which is much shorter. This slides them back to the same effect.
import { hullOf, sizeOf, type Box, type Point } from '../geometry';
import { amended } from './amend';
import { groupsAround, type Layout, type LayoutInput } from './plan';

const GAP = 14;
const LAYER_GAP = 30;
/** It is worth new routes only if it saves this share of the length, and few enough links need them. */
const MIN_SAVING = 0.08;
const MAX_REROUTED = 40;

export function compacted(plan: LayoutInput, layout: Layout): Layout {
  const { direction, links } = plan;
  const isVertical = direction === 'DOWN' || direction === 'UP';
  const sign = direction === 'DOWN' || direction === 'RIGHT' ? 1 : -1;
  /** Where a box starts and ends with the flow, and across it. */
  const spans = layout.boxes.map(({ left, top, right, bottom }) => {
    const [along, across] = isVertical
      ? [
          [top, bottom],
          [left, right],
        ]
      : [
          [left, right],
          [top, bottom],
        ];
    const [start, end] = along.map(place => sign * place).sort((p, q) => p - q);
    return { start, end, low: across[0], high: across[1] };
  });
  const rootOf = plan.boxes.map((_, at) => groupsAround(plan.boxes, at).at(-1) ?? at);
  const roots = [...new Set(rootOf)].sort((p, q) => spans[p].start - spans[q].start);
  const slides = new Map<number, number>();
  const endOf = (box: number): number => spans[box].end - slides.get(rootOf[box])!;
  for (const root of roots) {
    const { start, low, high } = spans[root];
    const inTheWay = [...slides.keys()].filter(
      other => spans[other].low < high + GAP / 2 && low < spans[other].high + GAP / 2,
    );
    const ties = links.flatMap(({ source, target, label }) => {
      const [own, other] = rootOf[source] === root ? [source, target] : [target, source];
      if (rootOf[own] !== root || !slides.has(rootOf[other])) return [];
      return spans[own].start - endOf(other) - LAYER_GAP - (label?.[isVertical ? 'height' : 'width'] ?? 0);
    });
    const maxSlide = Math.min(
      start - spans[roots[0]].start,
      ...inTheWay.map(other => start - endOf(other) - GAP),
      ...ties,
    );
    slides.set(root, Math.max(0, maxSlide));
  }

  const slid = ({ x, y }: Point, box: number): Point => {
    const by = sign * slides.get(rootOf[box])!;
    return isVertical ? { x, y: y - by } : { x: x - by, y };
  };
  const boxes = layout.boxes.map((box, at): Box => {
    const { x, y } = slid({ x: 0, y: 0 }, at);
    return { left: box.left + x, right: box.right + x, top: box.top + y, bottom: box.bottom + y };
  });
  const routes = layout.routes.map((route, at) => {
    const { source, target } = links[at];
    if (rootOf[source] !== rootOf[target]) return undefined;
    return {
      ...route,
      points: route.points.map(point => slid(point, source)),
      label: route.label && slid(route.label, source),
    };
  });
  const lengthOf = (all: Box[]): number => sizeOf(hullOf(all))[isVertical ? 'height' : 'width'];
  const isWorthIt =
    lengthOf(boxes) < (1 - MIN_SAVING) * lengthOf(layout.boxes) &&
    routes.filter(route => !route).length <= MAX_REROUTED;
  return isWorthIt ? amended(plan, { boxes, routes }) : layout;
}
