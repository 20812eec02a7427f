// The Diagram style: one layered layout of the union, which later results only amend.
import { SIDES } from '../../graph/side';
import type { Union } from '../union';
import type { Direction, Sheet, SheetRequest, Sheets } from '../sheet';
import { amended, type Earlier } from './amend';
import { figureOf, type Block, type Figure } from './figure';
import type { Layout, LayoutInput } from './plan';
import { sheetOfBoxes } from './sheet';

/** With more than these new, a picture is laid out afresh. */
const MAX_NEW = { boxes: 10, links: 30 };

interface Remembered {
  figure: Figure;
  layout: Layout;
  direction: Direction;
  /** The last layout made afresh. */
  origin: Layout;
}

export function diagramSheets(): Sheets {
  let last: Remembered | undefined;
  return request => {
    const figure = figureOf(request, false);
    const given = request.direction ?? directionInFile(figure.union);
    const plan = planOf(
      figure,
      given ?? last?.direction ?? directionThatFits(figure, request),
      request.aspect,
    );
    const remember = (layout: Layout, origin: Layout): Sheet => {
      last = { figure, layout, origin, direction: plan.direction };
      return sheetOfBoxes('diagram', figure, () => layout, origin, departsFrom(origin, layout));
    };
    const earlier = last?.direction === plan.direction && carriedOver(last, figure);
    return earlier
      ? remember(amended(plan, earlier), last!.origin)
      : request.tools.runLayout('layered', plan).then(layout => remember(layout, layout));
  };
}

function departsFrom(origin: Layout, layout: Layout): boolean {
  const partsOf = ({ boxes, routes }: Layout): object[] => [...boxes, ...routes.map(({ points }) => points)];
  const original = new Set(partsOf(origin));
  return !partsOf(layout).every(part => original.has(part));
}

function planOf({ blocks, links }: Figure, direction: Direction, aspect: number): LayoutInput {
  return {
    boxes: blocks.map(({ width, height, parent, isGroup }) => ({ width, height, parent, isGroup })),
    links: links.map(({ source, target, label }) => ({ source, target, label })),
    direction,
    aspect,
  };
}

function directionInFile({ snapshot: { first, second } }: Union): Direction | undefined {
  return (second.nodes.length ? second : first).direction;
}

/** Down or to the right, by a rough count of the layers. */
function directionThatFits({ blocks, links }: Figure, { aspect }: SheetRequest): Direction {
  const targets = blocks.map((): number[] => []);
  for (const { source, target } of links) targets[source].push(target);
  const heights: number[] = [];
  const heightOf = (block: number): number => {
    if (heights[block] === undefined) {
      heights[block] = 0;
      heights[block] = Math.max(-1, ...targets[block].map(heightOf)) + 1;
    }
    return heights[block];
  };
  const layers: Block[][] = [];
  blocks.forEach((block, at) => block.isGroup || (layers[heightOf(at)] ??= []).push(block));
  const lengthsOf = (along: 'width' | 'height', across: 'width' | 'height'): number[] => [
    layers.reduce((sum, layer) => sum + 36 + Math.max(...layer.map(block => block[along])), 0),
    layers.reduce(
      (most, layer) =>
        Math.max(
          most,
          layer.reduce((sum, block) => sum + block[across] + 14, 0),
        ),
      0,
    ),
  ];
  const [[downward, wide], [rightward, tall]] = [lengthsOf('height', 'width'), lengthsOf('width', 'height')];
  return Math.max(wide / aspect, downward) > 1.15 * Math.max(rightward / aspect, tall) ? 'RIGHT' : 'DOWN';
}

/** A block is known by its file and id on either side; the second comes first, since that is where one types. */
function keysOf({ union }: Figure, { at, sides }: Block): string[] {
  const { first, second } = union.snapshot;
  return SIDES.toReversed()
    .filter(side => sides.includes(side))
    .map(
      side =>
        `${first.title === second.title ? side : union.snapshot[side].title}\n${union.nodeAt(at, side)!.id}`,
    );
}

/** The last layout's places for a new figure. Nothing where the two differ too much. */
function carriedOver({ figure: before, layout }: Remembered, figure: Figure): Earlier | undefined {
  // The layout of an early path in a long solve is not kept for the final one.
  const [wasRunning, isRunning] = [before, figure].map(
    ({ union }) => union.snapshot.comparison.ending === 'running',
  );
  const oldBlocks = new Map(
    before.blocks.flatMap((block, at) => keysOf(before, block).map(key => [key, at])),
  );
  const claimed = new Set<number>();
  const olds: (number | undefined)[] = figure.blocks.map(() => undefined);
  for (const choice of [0, 1]) {
    figure.blocks.forEach((block, at) => {
      const old = oldBlocks.get(keysOf(figure, block)[choice]);
      if (olds[at] !== undefined || old === undefined || claimed.has(old)) return;
      if (block.isGroup !== before.blocks[old].isGroup) return;
      claimed.add((olds[at] = old));
    });
  }
  for (const [at, { parent, isGroup }] of figure.blocks.entries()) {
    const old = olds[at];
    if (old !== undefined && before.blocks[old].parent !== olds[parent ?? -1]) olds[at] = undefined;
    if (olds[at] === undefined && isGroup) return undefined;
  }

  const oldRoutes = new Map<string, number[]>();
  before.links.forEach(({ source, target }, at) => {
    if (!oldRoutes.get(`${source} ${target}`)?.push(at)) oldRoutes.set(`${source} ${target}`, [at]);
  });
  const boxes = olds.map(old => layout.boxes[old ?? -1]);
  const routes = figure.links.map(
    ({ source, target }) => layout.routes[oldRoutes.get(`${olds[source]} ${olds[target]}`)?.shift() ?? -1],
  );
  const [newBoxes, newLinks] = [boxes, routes].map(list => list.filter(each => !each).length);
  const kept = boxes.length - newBoxes;
  const isFar =
    newBoxes > Math.min(MAX_NEW.boxes, kept) || newLinks > MAX_NEW.links || 2 * kept < before.blocks.length;
  return isFar || (wasRunning && !isRunning && newBoxes + newLinks > 0) ? undefined : { boxes, routes };
}
