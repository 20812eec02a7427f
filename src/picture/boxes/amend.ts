// Fits a few edits into a layout, so that the picture stays put while the user types.
import {
  boxAround,
  centreOf,
  encloses,
  hullOf,
  Occupancy,
  overlaps,
  sizeOf,
  widened,
  type Box,
  type Point,
} from '../geometry';
import { GROUP_PADDING, groupsAround, roomFor, type Layout, type LayoutInput, type Route } from './plan';
import { boxNear, detour, directRoute, isBlocked, placeLabel } from './router';

/** What an earlier layout had, in the order of the new plan. */
export interface Earlier {
  boxes: (Box | undefined)[];
  routes: (Route | undefined)[];
}

const GAP = 10;
const LAYER_GAP = 26;
const PLACES_TRIED = 500;
const AXES = {
  x: { low: 'left', high: 'right', length: 'width' },
  y: { low: 'top', high: 'bottom', length: 'height' },
} as const;

type Axis = keyof typeof AXES;

/** A box moves only where there is no other way to make room, and then with all that lies beyond it. */
export function amended(plan: LayoutInput, earlier: Earlier): Layout {
  const draft = new Draft(plan, earlier);
  for (const [at, box] of earlier.boxes.entries()) if (box) draft.grow(at);
  for (const [at, box] of earlier.boxes.entries()) if (!box) draft.place(at);
  return { boxes: draft.boxes, routes: draft.routed() };
}

class Draft {
  /** With holes, for those that have no place yet. */
  readonly boxes: Box[] = [];
  private routes: (Route | undefined)[];
  private readonly around: number[][];

  constructor(
    private readonly plan: LayoutInput,
    earlier: Earlier,
  ) {
    earlier.boxes.forEach((box, at) => box && (this.boxes[at] = box));
    this.routes = earlier.routes;
    this.around = plan.boxes.map((_, at) => groupsAround(plan.boxes, at));
  }

  /** Gives a box the room that its text now needs. */
  grow(at: number): void {
    const planned = this.plan.boxes[at];
    for (const axis of ['x', 'y'] as const) {
      const { low, high, length } = AXES[axis];
      const box = this.boxes[at];
      const isHeading = planned.isGroup && axis === 'y';
      const members = this.boxes.filter((_, other) => this.plan.boxes[other].parent === at);
      const room = isHeading && members.length ? hullOf(members).top - box.top : sizeOf(box)[length];
      const lack = planned[length] - room;
      if (lack <= 0.5) continue;
      const grown = { ...box, [low]: box[low] - lack / 2, [high]: box[high] + lack / 2 };
      if (!planned.isGroup && this.hasRoom(at, grown, GAP / 2)) {
        this.put(at, grown);
        continue;
      }
      this.stretch(axis, isHeading ? box.top : centreOf(box)[axis], lack);
      this.boxes[at] = { ...box, [high]: box[high] + lack };
    }
  }

  /** Beside its neighbours if there is room, or else in room made at the side of its group. */
  place(at: number): void {
    const planned = this.plan.boxes[at];
    const wanted = this.wantedCentre(at);
    const lines = this.routes.flatMap(route => (route ? [route.points] : []));
    const fits = (box: Box): boolean => this.hasRoom(at, box, GAP);
    const isClear = (box: Box): boolean => fits(box) && !lines.some(line => isBlocked(line, [box]));
    const free =
      boxNear(wanted, planned, isClear, PLACES_TRIED / 4) ?? boxNear(wanted, planned, fits, PLACES_TRIED);
    if (free) return this.put(at, free);
    const { parent } = planned;
    if (parent === undefined) return this.put(at, boxNear(wanted, planned, fits, Infinity)!);
    const group = this.boxes[parent];
    const lack = planned.width + 2 * GROUP_PADDING - sizeOf(group).width;
    if (lack > 0) this.stretch('x', group.right - 1, lack);
    this.stretch('y', group.bottom - 1, planned.height + GAP);
    const { x } = centreOf(this.boxes[parent]);
    const y = this.boxes[parent].bottom - GROUP_PADDING - planned.height / 2;
    this.boxes[at] = boxAround({ x, y }, planned.width, planned.height);
  }

  /** Keeps each route that still joins its boxes and crosses no other. */
  routed(): Route[] {
    const { boxes, plan } = this;
    const leaves = boxes.filter((_, at) => !plan.boxes[at].isGroup);
    const taken = new Occupancy();
    for (const box of leaves) taken.add(box);
    const touches = (box: Box, point: Point): boolean => encloses(widened(box, 1), boxAround(point, 0));
    const routes = plan.links.map(({ source, target, label }, at): Route => {
      const [from, to] = [boxes[source], boxes[target]];
      const obstacles = leaves.filter(box => !encloses(from, box) && !encloses(to, box));
      const old = this.routes[at];
      const isJoined = old && touches(from, old.points[0]) && touches(to, old.points.at(-1)!);
      if (isJoined && !isBlocked(old.points, obstacles)) {
        if (label && old.label) taken.add(boxAround(old.label, label.width, label.height));
        return old;
      }
      const ends = [source, target].sort().join();
      const twins = [...plan.links.keys()].filter(
        other => [plan.links[other].source, plan.links[other].target].sort().join() === ends,
      );
      const direct = directRoute(from, to, twins.indexOf(at), twins.length);
      // A new route also keeps out of the groups that it has no business in.
      const family = [source, target].flatMap(end => [end, ...this.around[end]]);
      const walls = boxes.filter((_, other) => {
        const { parent } = plan.boxes[other];
        return (
          !family.includes(other) &&
          (parent === undefined || (family.includes(parent) && parent !== source && parent !== target))
        );
      });
      return source !== target &&
        isBlocked(
          direct.points,
          walls.map(box => widened(box, 2)),
        )
        ? detour(from, to, walls)
        : direct;
    });
    return routes.map((route, at) => {
      const { label } = plan.links[at];
      return { ...route, label: label && (route.label ?? placeLabel(route.points, label, taken)) };
    });
  }

  /** A step downstream of a box that leads to it, or upstream of one that it leads to. */
  private wantedCentre(at: number): Point {
    const { boxes, links, direction } = this.plan;
    const { parent } = boxes[at];
    const isPeer = (other: number): boolean =>
      !!this.boxes[other] && (parent === undefined || this.around[other].includes(parent));
    const link = links.find(
      ({ source, target }) => (source === at && isPeer(target)) || (target === at && isPeer(source)),
    );
    if (!link) {
      const { left, right, bottom } = parent === undefined ? hullOf(this.boxes.flat()) : this.boxes[parent];
      return { x: (left + right) / 2, y: bottom };
    }
    const neighbour = this.boxes[link.source === at ? link.target : link.source];
    const axis = direction === 'DOWN' || direction === 'UP' ? 'y' : 'x';
    const { length } = AXES[axis];
    const sign = (link.target === at) === (direction === 'DOWN' || direction === 'RIGHT') ? 1 : -1;
    const step = (sizeOf(neighbour)[length] + boxes[at][length]) / 2 + LAYER_GAP;
    return { ...centreOf(neighbour), [axis]: centreOf(neighbour)[axis] + sign * step };
  }

  /** The box, and each group around it as large as it must then be. */
  private withGroups(at: number, box: Box): [number, Box][] {
    const boxes: [number, Box][] = [[at, box]];
    for (const group of this.around[at])
      boxes.push([group, hullOf([this.boxes[group], roomFor(boxes.at(-1)![1], this.plan.boxes[group])])]);
    return boxes;
  }

  private hasRoom(at: number, box: Box, gap: number): boolean {
    return this.withGroups(at, box).every(([owner, own]) => {
      const { parent } = this.plan.boxes[owner];
      const room = widened(own, owner === at ? gap : 2);
      return this.boxes.every(
        (other, sibling) =>
          sibling === owner || this.plan.boxes[sibling].parent !== parent || !overlaps(room, other),
      );
    });
  }

  private put(at: number, box: Box): void {
    for (const [owner, own] of this.withGroups(at, box)) this.boxes[owner] = own;
  }

  /** Moves on all that lies beyond a cut. A group across the cut grows, and any other box goes with its middle. */
  private stretch(axis: Axis, cut: number, by: number): void {
    const { low, high } = AXES[axis];
    const shiftAt = (place: number): number => (place > cut + 0.01 ? by : 0);
    const shifts = this.boxes.map(box => shiftAt(centreOf(box)[axis]));
    const isGroup = (at: number): boolean => this.plan.boxes[at].isGroup;
    this.boxes.forEach((box, at) => {
      const [first, last] = isGroup(at) ? [shiftAt(box[low]), shiftAt(box[high])] : [shifts[at], shifts[at]];
      this.boxes[at] = { ...box, [low]: box[low] + first, [high]: box[high] + last };
    });
    const moved = (point: Point, shift = shiftAt(point[axis])): Point => ({
      ...point,
      [axis]: point[axis] + shift,
    });
    this.routes = this.routes.map((route, at) => {
      if (!route) return undefined;
      const { source, target } = this.plan.links[at];
      const ends = new Map([
        [0, source],
        [route.points.length - 1, target],
      ]);
      const points = route.points.map((point, index) => {
        const end = ends.get(index);
        return end === undefined || isGroup(end) ? moved(point) : moved(point, shifts[end]);
      });
      return { ...route, points, label: route.label && moved(route.label) };
    });
  }
}
