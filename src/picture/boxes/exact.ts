// The As drawn style for drawing programs: every box, label and line stays just where its author put it.
import { groupedBy } from '../../graph/collections';
import type { EdgeLabel, NodeGeometry } from '../../graph/drawing';
import { looseEnds } from '../../graph/loose-ends';
import { SIDES, type Side } from '../../graph/side';
import {
  along,
  boundsOf,
  boxAround,
  centreOf,
  distance,
  hullOf,
  median,
  overlaps,
  widened,
  type Box,
  type Point,
} from '../geometry';
import type { Union } from '../union';
import type { Figure } from './figure';
import { groupsAround, roomFor, type Layout, type Route } from './plan';
import { detour, directRoute, isBlocked } from './router';
import { trimmed, outlineOf } from './shapes';
import { exactScale } from './text';

const PAGE_MARGIN = 24;
/**
 * A removed edge is routed around at most this many new boxes. With more, the page was redrawn and a detour would mean
 * nothing.
 */
const MAX_OBSTACLES = 8;
const PAGE_GAP = 40;
const STILL = { x: 0, y: 0 };
const NO_PAGE = -1;

/** Whether both files were drawn so. */
export function isExact({ snapshot }: Union): boolean {
  return SIDES.every(side => {
    const { nodes, edges } = snapshot[side];
    return nodes.every(({ isBare }) => isBare)
      ? edges.every(({ course, drawnAs }) => drawnAs || course?.exact)
      : nodes.some(({ geometry }) => geometry?.exact);
  });
}

function sum(p: Point, q: Point, sign = 1): Point {
  return { x: p.x + sign * q.x, y: p.y + sign * q.y };
}

function shifted({ left, top, right, bottom }: Box, { x, y }: Point): Box {
  return { left: left + x, top: top + y, right: right + x, bottom: bottom + y };
}

function placeOf({ share, aside, offset = STILL }: EdgeLabel, points: Point[]): Point {
  const [behind, here, ahead] = [-1e-3, 0, 1e-3].map(step =>
    along(points, Math.max(0, Math.min(1, Math.max(0, Math.min(1, share)) + step))),
  );
  const scale = aside / (distance(behind, ahead) || 1);
  return sum(sum(here, offset), { x: scale * (ahead.y - behind.y), y: scale * (behind.x - ahead.x) });
}

export class ExactDrawing {
  /** For each block, that of its page. */
  private readonly pageOf: number[];
  private readonly newBlocks: number[];
  /** By page: what takes each file's coordinates to the sheet's, and the ground that the page covers there. */
  private readonly pages = new Map<number, { shifts: Record<Side, Point>; ground: Box }>();

  constructor(readonly figure: Figure) {
    const { union, blocks, links } = figure;
    this.pageOf = blocks.map((_, at) => {
      const outermost = groupsAround(blocks, at).at(-1) ?? at;
      return union.elementAt(blocks[outermost].at, 'second').isPage ? outermost : NO_PAGE;
    });
    this.newBlocks = [...blocks.keys()].filter(
      at => !blocks[at].isGroup && union.status[blocks[at].at] === 'inserted',
    );
    const linksOn = groupedBy(links, ({ source }) => this.pageOf[source]);
    let top = 0;
    for (const [page, members] of groupedBy(blocks.keys(), at => this.pageOf[at])) {
      // The author may have moved the whole drawing.
      const moves = members.flatMap(at => {
        const [from, to] = SIDES.map(side => this.geometryOf(at, side)?.box);
        return from && to ? sum(centreOf(to), centreOf(from), -1) : [];
      });
      const own = {
        first: { x: median(moves.map(({ x }) => x)), y: median(moves.map(({ y }) => y)) },
        second: STILL,
      };
      const covered = SIDES.flatMap(side =>
        [
          ...members.flatMap(at => this.groundOf(at, side)),
          ...(linksOn.get(page) ?? []).flatMap(({ at }) => {
            const drawn = union.addressOf(at, side) && union.elementAt(at, side).course?.exact;
            return drawn && !drawn.isConcealed ? [boundsOf(drawn.path)] : [];
          }),
        ].map(box => shifted(box, own[side])),
      );
      const hull = covered.length ? hullOf(covered) : boxAround(STILL, 0);
      const ground =
        page === NO_PAGE
          ? hull
          : covered.length
            ? roomFor(widened(hull, PAGE_MARGIN), blocks[page])
            : boxAround(STILL, blocks[page].width, blocks[page].height);
      const stacked = { x: -ground.left, y: top - ground.top };
      this.pages.set(page, {
        shifts: { first: sum(own.first, stacked), second: stacked },
        ground: shifted(ground, stacked),
      });
      top += ground.bottom - ground.top + PAGE_GAP;
    }
  }

  /** What only the other side has is placed as that side has it. */
  layout(side: Side): Layout {
    const { blocks, links } = this.figure;
    const sides = blocks.map(block => (block.sides.includes(side) ? side : block.sides[0]));
    const geometries = blocks.map((_, at) => this.geometryOf(at, sides[at]));
    const boxes = geometries.map((geometry, at) => {
      const { shifts, ground } = this.pages.get(this.pageOf[at])!;
      if (geometry) return shifted(geometry.box, shifts[sides[at]]);
      return this.pageOf[at] === at ? ground : boxAround(centreOf(ground), 0);
    });
    const settings = geometries.map(geometry => {
      if (!geometry?.exact) return undefined;
      const { text, header } = geometry.exact;
      const home = sum(STILL, centreOf(geometry.box), -1);
      const exact = {
        ...geometry.exact,
        text: { ...text, box: shifted(text.box, home) },
        header: header && shifted(header, home),
      };
      return { scale: exactScale(geometry), exact };
    });
    return { boxes, settings, routes: links.map((_, at) => this.routeOf(at, side, boxes)), isExact: true };
  }

  private geometryOf(block: number, side: Side): NodeGeometry | undefined {
    const { at, sides } = this.figure.blocks[block];
    return sides.includes(side) ? this.figure.union.nodeAt(at, side)!.geometry : undefined;
  }

  private groundOf(block: number, side: Side): Box[] {
    const geometry = this.geometryOf(block, side);
    return geometry ? [geometry.box] : [];
  }

  private routeOf(index: number, preferred: Side, boxes: Box[]): Route {
    const { union, blocks, links } = this.figure;
    const { at, source, target, label, only } = links[index];
    const { side } = union.anyAddressOf(at, only ?? preferred);
    const { course, loose } = union.elementAt(at, side);
    const ends = [source, target];
    const nodes = union.endsOf(at);
    if (!course?.exact || ends.some((end, which) => blocks[end].at !== nodes[which])) {
      const route = directRoute(boxes[source], boxes[target], 0, 1);
      return { ...route, label: label && along(route.points, 0.5) };
    }
    const { path, isRounded, labels } = course.exact;
    const shift = this.pages.get(this.pageOf[source])!.shifts[side];
    // In the overlay, an edge that is gone follows its nodes to where they are now.
    const moves = ends.map(end => {
      const own = this.geometryOf(end, side);
      return own ? sum(centreOf(boxes[end]), centreOf(own.box), -1) : shift;
    });
    const areLoose = looseEnds(loose);
    const between = distance(moves[0], moves[1]) < 1 ? moves[0] : shift;
    const points = path.map((point, step) =>
      sum(point, !step ? moves[0] : step === path.length - 1 ? moves[1] : between),
    );
    // Its right angles stay right.
    for (const [end, next] of path.length > 2
      ? [
          [0, 1],
          [path.length - 1, path.length - 2],
        ]
      : [])
      for (const axis of ['x', 'y'] as const)
        if (Math.abs(path[end][axis] - path[next][axis]) < 1) points[next][axis] = points[end][axis];
    // A removed edge may run through a new box, as when one was inserted on it, so it is routed around those.
    if (side !== preferred && preferred === 'second' && source !== target) {
      const obstacles = this.newBlocks
        .map(each => boxes[each])
        .filter(box => !ends.some(end => overlaps(box, boxes[end])));
      if (obstacles.length <= MAX_OBSTACLES && isBlocked(points, obstacles)) {
        const route = detour(boxes[source], boxes[target], obstacles);
        return { ...route, label: label && along(route.points, 0.5) };
      }
    }
    const [from, to] = ends.map((end, which) =>
      areLoose[which] ? undefined : outlineOf('box', boxes[end], blocks[end].text),
    );
    const isInside = [from?.holds(points[0]), to?.holds(points.at(-1)!)];
    const visible = trimmed(points, isInside[0] ? from : undefined, isInside[1] ? to : undefined);
    const placed = labels.map(each => ({ centre: placeOf(each, visible), lines: each.lines }));
    return {
      points,
      isExact: true,
      bendRadius: course.isSmooth ? Infinity : isRounded ? undefined : 0,
      label: label && placed[0].centre,
      ...(label && placed.length > 1 && { labels: placed, labelSide: side }),
    };
  }
}
