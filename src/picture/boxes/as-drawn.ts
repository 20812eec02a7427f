// The As drawn style: each side at the places that its file gives. A box grows only to hold its text.
import { SIDES } from '../../graph/side';
import type { Side } from '../../protocol/diff-view';
import {
  boundsOf,
  boxAround,
  centreOf,
  distance,
  hullOf,
  median,
  Occupancy,
  overlaps,
  sizeOf,
  widened,
  type Box,
  type Point,
  type Size,
} from '../geometry';
import type { Sheets } from '../sheet';
import { ExactDrawing, isExact } from './exact';
import { figureOf, type Figure, type FigureLink } from './figure';
import { roomFor, type Layout, type Route, type TextSetting } from './plan';
import { boxNear, detour, directRoute, isBlocked, placeLabel } from './router';
import { outlineOf, trimmed } from './shapes';
import { sheetOfBoxes } from './sheet';

/** Text shrinks this far before its box grows. */
const MIN_TEXT_SCALE = 0.85;
const USUAL_FONT_SIZE = 12;
/** Grown boxes spread the whole drawing by this factor at most; past it they step aside. */
const MAX_SPREAD = 1.5;
const CRAMPED_SHARE = 0.1;
const GAP = 6;
const MAX_DETOURS = 20;
const MIDDLE = { x: 0, y: 0 };

/** No choice of the user's moves a node from where its file has it. */
const FILES_OWN = {};

export function drawnSheets(): Sheets {
  return request => {
    const figure = figureOf(request, true);
    const drawing = isExact(request.union) ? new ExactDrawing(figure) : new FileDrawing(figure);
    const layouts = {
      first: drawing.layout('first', false),
      second: drawing.layout('second', false),
      both: drawing.layout('second', true),
    };
    return sheetOfBoxes(
      'drawn',
      drawing.figure,
      viewpoint => layouts[viewpoint === 'first' || viewpoint === 'second' ? viewpoint : 'both'],
      FILES_OWN,
      false,
    );
  };
}

interface Drawn {
  /** As the file has it. */
  box: Box;
  /** With its text in it. */
  size: Size;
  setting?: TextSetting;
}

class FileDrawing {
  private readonly drawn: Record<Side, (Drawn | undefined)[]>;
  private readonly spread: number;
  /** Takes the first file's drawing onto the second's, which may have been moved as a whole. */
  private readonly offset: Point;

  constructor(readonly figure: Figure) {
    this.drawn = { first: this.read('first'), second: this.read('second') };
    const moves = figure.blocks.flatMap((_, at) => this.moveOf(at) ?? []);
    this.offset = { x: median(moves.map(({ x }) => x)), y: median(moves.map(({ y }) => y)) };
    this.spread = Math.max(...SIDES.map(side => this.spreadFor(side)));
  }

  /** With `showsBoth`, what only the other side has must find room too. */
  layout(side: Side, showsBoth: boolean): Layout {
    const { blocks } = this.figure;
    const other = side === 'first' ? 'second' : 'first';
    const sideOf = (at: number): Side => (blocks[at].sides.includes(side) ? side : other);
    const isShown = (at: number): boolean => showsBoth || sideOf(at) === side;
    const own = blocks.map((_, at) => this.drawn[sideOf(at)][at]);
    const boxes: Box[] = [];
    const placed: number[] = [];
    const rank = (at: number): number => (own[at] ? Number(sideOf(at) !== side) : 2);
    for (const at of [...blocks.keys()]
      .filter(each => !blocks[each].isGroup)
      .sort((p, q) => rank(p) - rank(q))) {
      const centre = own[at] ? this.centreOf(at, sideOf(at), showsBoth) : this.besideNeighbours(at, boxes);
      // Boxes that the author laid on each other stay so.
      const isMeant = (next: number): boolean => {
        const beside = this.drawn[sideOf(at)][next];
        return !!own[at] && !!beside && overlaps(own[at].box, beside.box);
      };
      const rivals = isShown(at)
        ? placed.filter(next => !isMeant(next)).map(next => widened(boxes[next], rank(at) ? GAP : 0))
        : [];
      const isFree = (box: Box): boolean => !rivals.some(rival => overlaps(rival, box));
      boxes[at] = boxNear(centre, own[at]?.size ?? blocks[at], isFree, Infinity)!;
      if (isShown(at)) placed.push(at);
    }
    for (const at of [...blocks.keys()].filter(each => blocks[each].isGroup).reverse()) {
      const members = [...blocks.keys()].filter(member => blocks[member].parent === at);
      const rooms = (members.some(isShown) ? members.filter(isShown) : members).map(member =>
        roomFor(boxes[member], blocks[at]),
      );
      const { width, height } = sizeOf(own[at]?.box ?? rooms[0]);
      const given =
        own[at] &&
        boxAround(this.centreOf(at, sideOf(at), showsBoth), width * this.spread, height * this.spread);
      // A closed group's box lies apart from the members that it hides.
      const hull = hullOf(given && overlaps(given, hullOf(rooms)) ? [given, ...rooms] : rooms);
      boxes[at] = { ...hull, right: Math.max(hull.right, hull.left + blocks[at].width) };
    }
    const settings = own.map(each => each?.setting);
    return { boxes, settings, routes: this.routes(side, showsBoth, boxes, placed) };
  }

  private read(side: Side): (Drawn | undefined)[] {
    return this.figure.blocks.map(block => {
      const geometry = block.sides.includes(side) && this.figure.union.nodeAt(block.at, side)!.geometry;
      if (!geometry) return undefined;
      const { box, labelPlace: place, fontSize = 0 } = geometry;
      const [given, { text }] = [sizeOf(box), block];
      if (block.isGroup || block.isFolded || !given.width || !given.height) return { box, size: block };
      const room = Math.min((given.width - 6) / text.width, (given.height - 2) / text.height);
      const wanted = Math.min(4, Math.max(1, fontSize / USUAL_FONT_SIZE));
      const textScale = text.rows.length ? Math.max(MIN_TEXT_SCALE, Math.min(wanted, room)) : 1;
      const needed =
        room >= textScale ? given : { width: block.width * textScale, height: text.height * textScale + 4 };
      const size = {
        width: Math.max(given.width, needed.width),
        height: Math.max(given.height, needed.height),
      };
      if (!text.rows.length) return { box, size: given };
      // A label outside its box comes in, to the middle.
      const [dx, dy] = place ? [place.x - given.width / 2, place.y - given.height / 2] : [Infinity, Infinity];
      const within = (shift: number, way: keyof Size): number =>
        Math.sign(shift) *
        Math.min(Math.abs(shift), Math.max(0, (size[way] - text[way] * textScale) / 2 - 4));
      const isInside = Math.abs(dx) < given.width / 2 && Math.abs(dy) < given.height / 2;
      const shift = isInside ? { x: within(dx, 'width'), y: within(dy, 'height') } : undefined;
      return { box, size, setting: { scale: textScale, shift } };
    });
  }

  private moveOf(at: number): Point | undefined {
    const [from, to] = SIDES.map(side => this.drawn[side][at]?.box).map(box => box && centreOf(box));
    return from && to && { x: to.x - from.x, y: to.y - from.y };
  }

  /** The least factor that gives grown boxes room from each other, and for the labels between them. */
  private spreadFor(side: Side): number {
    const leaves = this.drawn[side].flatMap((each, at) =>
      each && !this.figure.blocks[at].isGroup ? each : [],
    );
    const centres = leaves.map(({ box }) => centreOf(box));
    let spread = 1;
    leaves.forEach((p, at) => {
      for (let next = 0; next < at; next++) {
        const q = leaves[next];
        const [dx, dy] = [
          Math.abs(centres[at].x - centres[next].x),
          Math.abs(centres[at].y - centres[next].y),
        ];
        const [width, height] = [(p.size.width + q.size.width) / 2, (p.size.height + q.size.height) / 2];
        if (dx >= width || dy >= height || overlaps(p.box, q.box)) continue;
        spread = Math.max(spread, Math.min(MAX_SPREAD, (width + GAP) / dx, (height + GAP) / dy));
      }
    });
    const needs = this.figure.links.map(link => this.spreadForLabel(link, side)).sort((p, q) => q - p);
    // One cramped label is not worth a smaller picture.
    return Math.max(spread, Math.min(MAX_SPREAD, needs[Math.floor(CRAMPED_SHARE * needs.length)] ?? 1));
  }

  private spreadForLabel({ source, target, label }: FigureLink, side: Side): number {
    const [p, q] = [source, target].map(end =>
      this.figure.blocks[end].isGroup ? undefined : this.drawn[side][end],
    );
    if (!label || !p || !q || p === q || overlaps(p.box, q.box)) return 1;
    if ([p, q].every(({ box, size }) => size.width <= sizeOf(box).width)) return 1;
    const [from, to] = [centreOf(p.box), centreOf(q.box)];
    const needed = (way: keyof Size, gap: number): number =>
      ((p.size[way] + q.size[way]) / 2 + label[way] + 3 * GAP) / Math.abs(gap);
    return Math.min(needed('width', to.x - from.x), needed('height', to.y - from.y));
  }

  private onSheet({ x, y }: Point, side: Side, offset = this.offset): Point {
    const shift = side === 'first' ? offset : { x: 0, y: 0 };
    return { x: (x + shift.x) * this.spread, y: (y + shift.y) * this.spread };
  }

  /** In the overlay, a deleted member goes along with its group. */
  private centreOf(at: number, side: Side, showsBoth: boolean): Point {
    const { parent } = this.figure.blocks[at];
    const offset = showsBoth && parent !== undefined ? this.moveOf(parent) : undefined;
    return this.onSheet(centreOf(this.drawn[side][at]!.box), side, offset);
  }

  private besideNeighbours(at: number, boxes: Box[]): Point {
    const { blocks, links } = this.figure;
    const neighbours = links.flatMap(({ source, target }) =>
      source === at ? target : target === at ? source : [],
    );
    const siblings = [...blocks.keys()].filter(other => blocks[other].parent === blocks[at].parent);
    const near = [neighbours, siblings]
      .map(list => list.flatMap(other => boxes[other] ?? []))
      .find(list => list.length);
    return centreOf(boundsOf((near ?? []).map(centreOf)));
  }

  private routes(side: Side, showsBoth: boolean, boxes: Box[], placed: number[]): Route[] {
    const { union, blocks, links } = this.figure;
    const isShown = links.map(
      ({ at, only }) => (only ?? side) === side && (showsBoth || !!union.addressOf(at, side)),
    );
    const given = links.map((_, at) => this.routeInFile(at, side, boxes));
    const bundles = new Map<string, number[]>();
    const keys = links.map(({ source, target }) => [source, target].sort().join());
    links.forEach((_, at) => {
      if (isShown[at] && !given[at] && !bundles.get(keys[at])?.push(at)) bundles.set(keys[at], [at]);
    });
    let detours = 0;
    const taken = new Occupancy();
    for (const at of placed) taken.add(boxes[at]);
    return links.map(({ source, target, label }, at) => {
      const bundle = isShown[at] && !given[at] ? bundles.get(keys[at])! : [at];
      let route = given[at] ?? directRoute(boxes[source], boxes[target], bundle.indexOf(at), bundle.length);
      // A deleted link may run through new boxes, so it is routed around them.
      const walls =
        isShown[at] && showsBoth && !union.addressOf(links[at].at, side) && detours < MAX_DETOURS
          ? placed
              .map(other => boxes[other])
              .filter(box => ![source, target].some(end => overlaps(box, boxes[end])))
          : [];
      if (source !== target && isBlocked(route.points, walls)) {
        route = detour(boxes[source], boxes[target], walls);
        detours++;
      }
      if (!label || !isShown[at]) return route;
      const [from, to] = [source, target].map(end => outlineOf('box', boxes[end], blocks[end].text));
      return { ...route, label: placeLabel(trimmed(route.points, from, to), label, taken) };
    });
  }

  /** Nothing for a straight line between middles, or where an end is no longer where the file has it. */
  private routeInFile(at: number, preferred: Side, boxes: Box[]): Route | undefined {
    const { union, blocks, links } = this.figure;
    const link = links[at];
    const { side } = union.anyAddressOf(link.at, preferred);
    const { course } = union.elementAt(link.at, side);
    if (!course) return undefined;
    const inOrder = (points: Point[]): Point[] =>
      union.isTurned(link.at, side) ? points.toReversed() : points;
    const [bends, ports] = [course.bends, course.ports ?? [MIDDLE, MIDDLE]].map(inOrder);
    const ends = [link.source, link.target];
    const isInPlace = (end: number): boolean => {
      const own = this.drawn[side][end];
      const slack = blocks[end].isGroup ? 60 : 20;
      return (
        !!own &&
        !blocks[end].isFolded &&
        distance(this.onSheet(centreOf(own.box), side), centreOf(boxes[end])) < slack
      );
    };
    if (!ends.every(isInPlace) || (!bends.length && ports.every(({ x, y }) => !x && !y))) return undefined;
    if (link.source === link.target && !bends.length) return undefined;
    const points = bends.map(bend => this.onSheet(bend, side));
    const [from, to] = ends.map((end, index) => {
      const { x, y } = centreOf(boxes[end]);
      const box = widened(boxes[end], -1);
      return {
        x: Math.max(box.left, Math.min(box.right, x + ports[index].x * this.spread)),
        y: Math.max(box.top, Math.min(box.bottom, y + ports[index].y * this.spread)),
      };
    });
    // A loop with one bend would go out and back on one line.
    if (link.source === link.target && points.length === 1) return undefined;
    return { points: [from, ...points, to], bendRadius: course.isSmooth ? Infinity : undefined };
  }
}
