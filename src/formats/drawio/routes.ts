// The way that an edge takes. A file has only the waypoints that its author set, and draw.io works out the rest.
import { between, type Box, type Point } from '../../graph/drawing';

type Axis = keyof Point;

export interface Terminal {
  /** Of no area at a loose end. */
  box: Box;
  /** Where the edge is fixed to it. Without that the edge meets the outline wherever it comes from. */
  port?: Point;
  /** A row is left and entered sideways. */
  isSideways?: boolean;
}

/** How far a right-angled edge runs straight out of a shape. */
const JETTY = 20;
const BEND_PENALTY = 1000;
const OTHER = { x: 'y', y: 'x' } as const;

export function middleOf({ left, top, right, bottom }: Box): Point {
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

function rangeOf(box: Box, axis: Axis): [number, number] {
  return axis === 'x' ? [box.left, box.right] : [box.top, box.bottom];
}

function spans(box: Box, axis: Axis, value: number): boolean {
  const [min, max] = rangeOf(box, axis);
  return value >= min - 1 && value <= max + 1;
}

function placeOf({ box, port }: Terminal): Point {
  return port ?? middleOf(box);
}

/** A floating end is inside its shape, and the picture cuts the line at the outline. `style` is the `edgeStyle`. */
export function routeOf(ends: Terminal[], waypoints: Point[], style: string, isVertical: boolean): Point[] {
  const [from, to] = ends.map(placeOf);
  if (ends[0].box === ends[1].box && !waypoints.length && !ends.every(({ port }) => port))
    return loopAt(ends[0].box);
  if (style === 'entityRelationEdgeStyle') return sideToSide(ends);
  if (/^(elbow|sideToSide|topToBottom)/.test(style))
    return elbow(ends, isVertical || style.startsWith('top') ? 'y' : 'x', waypoints[0]);
  if (!/^(orthogonal|segment)/.test(style)) return [from, ...waypoints, to];
  return waypoints.length ? throughWaypoints(ends, waypoints) : shortestRightAngled(ends);
}

function loopAt(box: Box): Point[] {
  const { x, y } = middleOf(box);
  return [x, box.right + JETTY, box.right + JETTY, x].map((each, at) => ({
    x: each,
    y: y + (at < 2 ? -8 : 8),
  }));
}

/** Out and in along `axis`, with one step across. */
function elbow(ends: Terminal[], axis: Axis, hint?: Point): Point[] {
  const across = OTHER[axis];
  const [from, to] = ends.map(end => (hint ? levelWith(end, across, hint) : placeOf(end)));
  const [p, q] = ends.map(({ box, port }) => (port ? [port[axis], port[axis]] : rangeOf(box, axis)));
  const step = hint?.[axis] ?? (Math.max(p[0], q[0]) + Math.min(p[1], q[1])) / 2;
  return [from, { ...from, [axis]: step }, { ...to, [axis]: step }, to];
}

/** A floating end slides along its shape to meet a waypoint head on. */
function levelWith(end: Terminal, axis: Axis, hint: Point): Point {
  return !end.port && spans(end.box, axis, hint[axis])
    ? { ...placeOf(end), [axis]: hint[axis] }
    : placeOf(end);
}

function sideToSide(ends: Terminal[]): Point[] {
  const [[from, out], [to, back]] = ends.map((end, at) => {
    const { box, port } = end;
    const isLeft = port ? port.x < middleOf(box).x : ends[1 - at].box.right < box.left;
    const point = port ?? { x: isLeft ? box.left : box.right, y: middleOf(box).y };
    return [point, { x: point.x + (isLeft ? -1.5 : 1.5) * JETTY, y: point.y }];
  });
  if (out.x > from.x === back.x > to.x)
    out.x = back.x = (out.x > from.x ? Math.max : Math.min)(out.x, back.x);
  return [from, out, back, to];
}

function throughWaypoints(ends: Terminal[], waypoints: Point[]): Point[] {
  const [from, to] = ends.map((end, at) => {
    const hint = waypoints.at(-at)!;
    return levelWith(end, spans(end.box, 'y', hint.y) ? 'y' : 'x', hint);
  });
  const points = [from];
  let axis: Axis = exitsOf(ends[0])[0].axis;
  for (const next of [...waypoints, to]) {
    const last = points.at(-1)!;
    const [isUpright, isLevel] = [Math.abs(last.x - next.x) <= 1, Math.abs(last.y - next.y) <= 1];
    if (isUpright && isLevel) continue;
    if (isUpright || isLevel) axis = isLevel ? 'y' : 'x';
    else points.push({ ...last, [axis]: next[axis] });
    points.push(next);
  }
  return points;
}

interface Exit {
  axis: Axis;
  point: Point;
  /** The end of its jetty. */
  clear: Point;
}

/** The sides by which an edge may leave a shape: all, or the one that its port is nearest to. */
function exitsOf({ box, port, isSideways }: Terminal): Exit[] {
  const isPoint = box.left === box.right && box.top === box.bottom;
  const exits = (['x', 'y'] as const).flatMap(axis =>
    rangeOf(box, axis).map((side, at) => {
      const point = port ?? { ...middleOf(box), [axis]: side };
      const clear = { ...point, [axis]: side + (isPoint ? 0 : at ? JETTY : -JETTY) };
      return { axis, point, clear, depth: Math.abs(point[axis] - side) };
    }),
  );
  if (!port || isPoint) return isSideways ? exits.slice(0, 2) : exits;
  const minDepth = Math.min(...exits.map(({ depth }) => depth));
  return exits.filter(({ depth }) => depth <= minDepth + 0.5);
}

/** Of the routes that cross neither shape, the one with the fewest bends. Like draw.io, it would rather start level. */
function shortestRightAngled(ends: Terminal[]): Point[] {
  let best = { points: ends.map(placeOf), cost: Infinity };
  for (const start of exitsOf(ends[0])) {
    for (const end of exitsOf(ends[1])) {
      const [p, q, middle] = [start.clear, end.clear, between(start.clear, end.clear)];
      const isFacing = start.axis === end.axis;
      const half = between(start.point, end.point)[start.axis];
      const ways: Point[][] = [
        ...(isFacing ? [[start.point, end.point].map(each => ({ ...each, [start.axis]: half }))] : []),
        ...(isFacing ? [] : [[{ ...start.point, [start.axis]: end.point[start.axis] }]]),
        [p, { x: middle.x, y: p.y }, { x: middle.x, y: q.y }, q],
        [p, { x: p.x, y: middle.y }, { x: q.x, y: middle.y }, q],
        [p, { x: q.x, y: p.y }, q],
        [p, { x: p.x, y: q.y }, q],
      ];
      for (const way of ways) {
        const points = withoutStraightPoints([start.point, ...way, end.point]);
        const cost = costOf(points, ends, [start, end]) + (start.axis === 'x' ? 0 : 0.5);
        if (cost < best.cost) best = { points, cost };
      }
    }
  }
  return best.points;
}

function costOf(points: Point[], ends: Terminal[], exits: Exit[]): number {
  let cost = BEND_PENALTY * points.length;
  exits.forEach(({ axis, point, clear }, at) => {
    const run = points.at(at ? -2 : 1)![axis] - point[axis];
    const wanted = clear[axis] - point[axis];
    if (wanted && run * wanted <= 0) cost += 9 * BEND_PENALTY;
    // A corner close beside a shape is worse than a step halfway between the two.
    else if (points.length === 3 && Math.abs(run) < Math.abs(wanted)) cost += 2 * BEND_PENALTY;
  });
  points.slice(1).forEach((q, at) => {
    const p = points[at];
    const cuts = ({ box }: Terminal): boolean =>
      Math.max(p.x, q.x) > box.left + 1 &&
      Math.min(p.x, q.x) < box.right - 1 &&
      Math.max(p.y, q.y) > box.top + 1 &&
      Math.min(p.y, q.y) < box.bottom - 1;
    cost += (Math.abs(p.x - q.x) + Math.abs(p.y - q.y)) / 10 + 4 * BEND_PENALTY * ends.filter(cuts).length;
  });
  return cost;
}

function withoutStraightPoints(points: Point[]): Point[] {
  const kept = [points[0]];
  points.slice(1, -1).forEach((point, at) => {
    const [last, next] = [kept.at(-1)!, points[at + 2]];
    const isInLine = (axis: Axis): boolean =>
      Math.abs(last[axis] - point[axis]) < 1 && Math.abs(next[axis] - point[axis]) < 1;
    if (!isInLine('x') && !isInLine('y')) kept.push(point);
  });
  return [...kept, points.at(-1)!];
}
