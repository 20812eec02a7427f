// The union as boxes with their text, frames around groups, and links. Nothing here has a place yet.
import { SIDES } from '../../../../graph/side';
import type { Status } from '../../../../diff/describe';
import { abridge, plural } from '../../../../graph/wording';
import { STRUCTURE } from '../../../../graph/structure';
import type { Side } from '../../../../protocol/diff-view';
import type { Union } from '../../union';
import { textOf, valueOf, type Described } from '../attributes';
import { labelAt } from '../labels';
import type { SheetRequest } from '../sheet';
import { markOf } from '../viewpoint';
import { isInvisible, nestingOf } from './nesting';
import { groupsAround, type PlannedBox, type PlannedLink } from './plan';
import { seatsOf, type Seat } from './seats';
import { shapeOf, sizeAround, type Shape } from './shapes';
import { Typesetter, type RowKind, type Text } from './text';

export interface Block extends PlannedBox {
  at: number;
  /** A node that moved to another group has one block for each side. */
  sides: Side[];
  hasMoved: boolean;
  isFolded: boolean;
  /** It holds changes, which are folded away. */
  hidesChanges: boolean;
  /** It takes a little room, and is drawn only while selected. */
  isInvisible: boolean;
  shape: Shape;
  text: Text;
}

export interface Link extends PlannedLink {
  at: number;
  /** The one side that it is drawn for, where an end has moved to another group. */
  only?: Side;
  hasGlyph: boolean;
  arrows: [atSource: boolean, atTarget: boolean];
  isInvisible: boolean;
  text: Text;
}

export interface Figure {
  union: Union;
  blocks: Block[];
  links: Link[];
  /** The blocks that stand for a node: its own, or that of the folded group around it. */
  blocksOf(node: number): number[];
}

/** The room for the button that folds a group. */
export const FOLD_WIDTH = 16;
/** The room for a link's sign, before its label. */
export const GLYPH_WIDTH = 14;
/** Up to this many links all have labels, even where those are no names. */
const FEW_LINKS = 60;

export function figureOf(request: SheetRequest, keepsAuthorsLines: boolean): Figure {
  const { union, shown, labels, foldedGroups, showsWholeText } = request;
  const nesting = nestingOf(union);
  const typesetter = new Typesetter(union, labels, { showsWholeText, keepsAuthorsLines });
  const { seats, seatOf } = seatsOf(union, nesting, shown.nodes);
  const isDot = SIDES.some(side => union.snapshot[side].format === 'dot');
  const described = (at: number): Described => ({ attributes: union.attributesOf(at, 'second') });
  const isHidden = (at: number): boolean =>
    isDot && SIDES.every(side => isInvisible({ attributes: union.attributesOf(at, side) }));

  // Each seat is shown by a block of its own, or by that of the outermost folded group around it.
  const fronts = seats.map(
    (_, seat) => groupsAround(seats, seat).findLast(at => foldedGroups.has(seats[at].at)) ?? seat,
  );
  const open = [...seats.keys()].filter(seat => fronts[seat] === seat);
  const blockAt = new Map(open.map((seat, block) => [seat, block]));
  const blockOf = (node: number, side: Side): number | undefined =>
    blockAt.get(fronts[seatOf(node, side) ?? -1]);
  const holders = new Set(seats.map(({ parent }) => parent));

  function remarksOn(seat: number): { remarks: [RowKind, string][]; hidesChanges: boolean } {
    const { at, sides, hasMoved } = seats[seat];
    const remarks: [RowKind, string][] = [];
    if (hasMoved) {
      const other = sides[0] === 'first' ? 'second' : 'first';
      remarks.push(['note', describeMove(request, nesting.parent[other].get(at), other)]);
    }
    const members = foldedGroups.has(at)
      ? seats.filter((_, other) => other !== seat && fronts[other] === seat)
      : [];
    const changes = changesAmong(union, members, nesting.containments);
    if (members.length) remarks.push(['minor', plural(members.length, 'node')]);
    if (changes) remarks.push(['note', plural(changes, 'change')]);
    const folded = union.incident[at].filter(edge => nesting.isLink(edge) && !shown.edges.has(edge)).length;
    if (folded) remarks.push(['minor', `+${folded}`]);
    return { remarks, hidesChanges: changes > 0 };
  }

  const blocks = open.map((seat): Block => {
    const { at, sides, parent, hasMoved } = seats[seat];
    const isFolded = holders.has(seat) && foldedGroups.has(at);
    const isGroup = holders.has(seat) && !isFolded;
    const { remarks, hidesChanges } = remarksOn(seat);
    const text = holders.has(seat)
      ? typesetter.heading(at, remarks)
      : isHidden(at)
        ? NO_TEXT
        : typesetter.node(at, nesting.labelLoops && (nesting.labelLoops.get(at) ?? []), remarks);
    const shape = holders.has(seat) ? 'rounded' : shapeFor(described(at), text, isDot);
    return {
      ...{ at, sides, hasMoved, isGroup, isFolded, hidesChanges, shape, text },
      parent: parent === undefined ? undefined : blockAt.get(parent),
      isInvisible: !holders.has(seat) && isHidden(at),
      ...(holders.has(seat)
        ? { width: text.width + FOLD_WIDTH + 14, height: Math.max(16, text.height) + 8 }
        : sizeAround(text, shape)),
    };
  });

  /** DOT's `lhead` and `ltail` end a link at a cluster around its node. */
  function endAt(block: number, other: number, cluster: string): number {
    const around = cluster ? groupsAround(blocks, block) : [];
    const group = around.find(each => textOf(described(blocks[each].at), 'name') === cluster);
    return group === undefined || groupsAround(blocks, other).includes(group) ? block : group;
  }

  const edges = [...shown.edges].filter(nesting.isLink).sort((p, q) => p - q);
  const links: Link[] = [];
  const bundled = new Set<string>();
  for (const at of edges) {
    const [edge, nodes] = [described(at), union.endsOf(at)];
    const sides = SIDES.filter(side => union.addressOf(at, side));
    const pairs = sides.map(side => nodes.map(node => blockOf(node, side)));
    const isSplit = pairs.length > 1 && pairs[0].join() !== pairs[1].join();
    for (const [index, [from, to]] of (isSplit ? pairs : pairs.slice(0, 1)).entries()) {
      if (from === undefined || to === undefined) continue;
      const only = isSplit ? sides[index] : undefined;
      const isBundled = blocks[from].at !== nodes[0] || blocks[to].at !== nodes[1];
      const key = [from, to, only, markOf(union, at), isHidden(at)].join();
      if (isBundled && (from === to || bundled.has(key))) continue;
      if (isBundled) bundled.add(key);
      const isLabelled =
        labels.showsAllEdges || edges.length <= FEW_LINKS || markOf(union, at) !== 'unchanged';
      const text = isBundled || isHidden(at) ? NO_TEXT : typesetter.edge(at, isLabelled);
      // An edge that comes or goes with its node needs no sign of its own, nor does one with a changed line.
      const mark = markOf(union, at);
      const hasGlyph =
        mark === 'changed'
          ? !text.rows.some(row => row.only)
          : mark !== 'unchanged' && [from, to].every(end => union.status[blocks[end].at] !== mark);
      links.push({
        ...{ at, only, text, hasGlyph },
        source: endAt(from, to, textOf(edge, 'ltail')),
        target: endAt(to, from, textOf(edge, 'lhead')),
        arrows: arrowsOf(edge, union.isDirected(at), isDot),
        isInvisible: isHidden(at),
        label: text.rows.length
          ? { width: text.width + 6 + (hasGlyph ? GLYPH_WIDTH : 0), height: text.height + 2 }
          : undefined,
      });
    }
  }
  const blocksOf = (node: number): number[] => [...new Set(SIDES.flatMap(side => blockOf(node, side) ?? []))];
  return { union, blocks, links, blocksOf };
}

const NO_TEXT: Text = { rows: [], isListing: false, width: 0, height: 0 };

/** How a block is marked, given its node's own mark. */
export function markOfBlock({ hasMoved, hidesChanges, text }: Block, own: Status): Status {
  return own === 'unchanged' && (hasMoved || hidesChanges || text.rows.some(({ only }) => only))
    ? 'changed'
    : own;
}

function shapeFor(node: Described, text: Text, isDot: boolean): Shape {
  const isBare = valueOf(node, STRUCTURE) !== undefined || /^(none|plain)/.test(textOf(node, 'shape'));
  if (isBare && !text.rows.length) return 'dot';
  const shape = shapeOf(node, isDot);
  return text.isListing && shape !== 'box' ? 'rounded' : shape;
}

function arrowsOf(edge: Described, isDirected: boolean, isDot: boolean): Link['arrows'] {
  if (isDot) {
    const direction = textOf(edge, 'dir') || (isDirected ? 'forward' : 'none');
    return [
      /back|both/.test(direction) && textOf(edge, 'arrowtail') !== 'none',
      /forward|both/.test(direction) && textOf(edge, 'arrowhead') !== 'none',
    ];
  }
  const [source, target] = [/Arrows\.source$/, /Arrows\.target$/].map(name => textOf(edge, name));
  return source && target ? [source !== 'none', target !== 'none'] : [false, isDirected];
}

function describeMove({ union, labels }: SheetRequest, group: number | undefined, side: Side): string {
  const name = group === undefined ? '' : labelAt(union, group, side, labels).lines.join(' ');
  const place = group === undefined ? 'no group' : abridge(name, 24) || 'another group';
  return `moved ${side === 'first' ? 'from' : 'to'} ${place}`;
}

/** The members that are marked or have moved, and the marked edges between members. */
function changesAmong(union: Union, members: Seat[], containments: Set<number>): number {
  const nodes = new Set(members.map(({ at }) => at));
  const edges = [...nodes]
    .flatMap(node => union.incident[node])
    .filter(edge => !containments.has(edge) && union.endsOf(edge).every(end => nodes.has(end)));
  return new Set([
    ...[...nodes, ...edges].filter(at => markOf(union, at) !== 'unchanged'),
    ...members.filter(({ hasMoved }) => hasMoved).map(({ at }) => at),
  ]).size;
}
