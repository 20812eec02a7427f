// The union as boxes with their text, frames around groups, and links. Nothing here has a place yet.
import type { Shape } from '../../graph/drawing';
import type { Arrows } from '../../graph/facts';
import { bySide, SIDES } from '../../graph/side';
import type { Status } from '../../diff/describe';
import { abridge, plural } from '../../graph/wording';
import type { Side } from '../../protocol/diff-view';
import type { Union } from '../union';
import { isLabelWanted, labelAt } from '../labels';
import type { SheetRequest } from '../sheet';
import { markOf } from '../viewpoint';
import { nestingOf } from './nesting';
import { groupsAround, type PlannedBox, type PlannedLink } from './plan';
import { nestingTreeOf, type TreeNode } from './nesting-tree';
import { sizeAround } from './shapes';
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
  isHidden: Record<Side, boolean>;
  shapes: Record<Side, Shape>;
  text: Text;
}

export interface FigureLink extends PlannedLink {
  at: number;
  /** The one side that it is drawn for, where it ends at other boxes on the two. */
  only?: Side;
  hasGlyph: boolean;
  arrows: Record<Side, Arrows>;
  isHidden: Record<Side, boolean>;
  text: Text;
}

export interface Figure {
  union: Union;
  blocks: Block[];
  links: FigureLink[];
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
  const { union, shown, labels, foldedGroups } = request;
  const nesting = nestingOf(union);
  const typesetter = new Typesetter(request, keepsAuthorsLines);
  const { treeNodes, treeNodeOf } = nestingTreeOf(union, nesting, shown.nodes);
  // What the author has hidden stays so, unless it changed.
  const isConcealed = (at: number, side: Side): boolean => {
    const { geometry, course } = union.elementAt(at, side);
    return (
      keepsAuthorsLines && !!(geometry ?? course)?.exact?.isConcealed && markOf(union, at) === 'unchanged'
    );
  };
  const hiddenOn = (at: number): Record<Side, boolean> =>
    bySide(
      side =>
        !!(union.elementAt(at, side).isHidden || union.elementAt(at, side).drawnAs) || isConcealed(at, side),
    );
  const isHidden = (at: number): boolean => Object.values(hiddenOn(at)).every(Boolean);

  // Each tree node is shown by a block of its own, or by that of the outermost folded group around it.
  const fronts = treeNodes.map(
    (_, treeNode) =>
      groupsAround(treeNodes, treeNode).findLast(at => foldedGroups.has(treeNodes[at].at)) ?? treeNode,
  );
  const open = [...treeNodes.keys()].filter(treeNode => fronts[treeNode] === treeNode);
  const blockAt = new Map(open.map((treeNode, block) => [treeNode, block]));
  const blockOf = (node: number, side: Side): number | undefined =>
    blockAt.get(fronts[treeNodeOf(node, side) ?? -1]);
  const holders = new Set(treeNodes.map(({ parent }) => parent));

  function remarksOn(treeNode: number): { remarks: [RowKind, string][]; hidesChanges: boolean } {
    const { at, sides, hasMoved } = treeNodes[treeNode];
    const remarks: [RowKind, string][] = [];
    if (hasMoved) {
      const other = sides[0] === 'first' ? 'second' : 'first';
      remarks.push(['note', describeMove(request, nesting.parent[other].get(at), other)]);
    }
    const members = foldedGroups.has(at)
      ? treeNodes.filter((_, other) => other !== treeNode && fronts[other] === treeNode)
      : [];
    const changes = changesAmong(union, members, nesting.containments);
    if (members.length) remarks.push(['minor', plural(members.length, 'node')]);
    if (changes) remarks.push(['note', plural(changes, 'change')]);
    const folded = union.incident[at].filter(edge => nesting.isLink(edge) && !shown.edges.has(edge)).length;
    if (folded) remarks.push(['minor', `+${folded}`]);
    return { remarks, hidesChanges: changes > 0 };
  }

  const blocks = open.map((treeNode): Block => {
    const { at, sides, parent, hasMoved } = treeNodes[treeNode];
    const isFolded = holders.has(treeNode) && foldedGroups.has(at);
    const isGroup = holders.has(treeNode) && !isFolded;
    const { remarks, hidesChanges } = remarksOn(treeNode);
    const loops = nesting.labelLoops.get(at) ?? [];
    const isHolder = holders.has(treeNode);
    const text = isHolder
      ? typesetter.heading(at, remarks)
      : isHidden(at)
        ? NO_TEXT
        : typesetter.node(at, loops, remarks);
    const shapes = bySide((side): Shape => {
      const { shape = 'rounded', isBare, geometry } = union.elementAt(at, side);
      if (keepsAuthorsLines && geometry?.exact) return shape;
      if (shape === 'text' && !isHolder) return shape;
      if (isHolder) return 'rounded';
      if (isBare && !text.rows.some(row => row.kind !== 'note' && (row.only ?? row.variant ?? side) === side))
        return 'dot';
      return shape !== 'box' && shape !== 'ring' && typesetter.isListing(at, loops, side) ? 'rounded' : shape;
    });
    const sizes = SIDES.map(side => sizeAround(text, shapes[side]));
    return {
      ...{ at, sides, hasMoved, isGroup, isFolded, hidesChanges, shapes, text },
      parent: parent === undefined ? undefined : blockAt.get(parent),
      isHidden: isHolder ? bySide(side => isConcealed(at, side)) : hiddenOn(at),
      ...(isHolder
        ? { width: text.width + FOLD_WIDTH + 14, height: Math.max(16, text.height) + 8 }
        : {
            width: Math.max(sizes[0].width, sizes[1].width),
            height: Math.max(sizes[0].height, sizes[1].height),
          }),
    };
  });

  /** The blocks of an edge's nodes on a side, and those at which it is drawn to end: a group may stand in. */
  function endsOn(edge: number, side: Side): number[] {
    const ends = union.endsOf(edge).flatMap(node => blockOf(node, side) ?? []);
    if (ends.length < 2) return [];
    const { endGroups = [-1, -1] } = union.elementAt(edge, side);
    const drawn = (union.isTurned(edge, side) ? endGroups.toReversed() : endGroups).map((index, end) => {
      const group =
        index < 0
          ? undefined
          : groupsAround(blocks, ends[end]).find(each => blocks[each].at === union.nodeOf(side, index));
      return group === undefined || groupsAround(blocks, ends[1 - end]).includes(group) ? ends[end] : group;
    });
    return [...ends, ...drawn];
  }

  const edges = [...shown.edges].filter(nesting.isLink).sort((p, q) => p - q);
  const links: FigureLink[] = [];
  const bundled = new Set<string>();
  for (const at of edges) {
    const nodes = union.endsOf(at);
    const sides = SIDES.filter(side => union.addressOf(at, side));
    const pairs = sides.map(side => endsOn(at, side));
    const isSplit = pairs.length > 1 && pairs[0].join() !== pairs[1].join();
    for (const [index, [from, to, source, target]] of (isSplit ? pairs : pairs.slice(0, 1)).entries()) {
      if (from === undefined) continue;
      const only = isSplit ? sides[index] : undefined;
      const isBundled = blocks[from].at !== nodes[0] || blocks[to].at !== nodes[1];
      const key = [from, to, only, markOf(union, at), isHidden(at)].join();
      if (isBundled && (from === to || bundled.has(key))) continue;
      if (isBundled) bundled.add(key);
      const isLabelled = (side: Side): boolean =>
        isLabelWanted(union, at, side, labels) ||
        edges.length <= FEW_LINKS ||
        markOf(union, at) !== 'unchanged';
      const text = isBundled || isHidden(at) ? NO_TEXT : typesetter.edge(at, isLabelled);
      // An edge that comes or goes with its node needs no sign of its own, nor does one with a changed line.
      const mark = markOf(union, at);
      const hasGlyph =
        mark === 'changed'
          ? !text.rows.some(row => row.only)
          : mark !== 'unchanged' && [from, to].every(end => union.status[blocks[end].at] !== mark);
      links.push({
        ...{ at, only, text, hasGlyph, source, target },
        arrows: bySide(side => union.arrowsOf(at, side)),
        isHidden: hiddenOn(at),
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

function describeMove({ union, labels }: SheetRequest, group: number | undefined, side: Side): string {
  const name = group === undefined ? '' : labelAt(union, group, side, labels).lines.join(' ');
  const place = group === undefined ? 'no group' : abridge(name, 24) || 'another group';
  return `moved ${side === 'first' ? 'from' : 'to'} ${place}`;
}

/** The members that are marked or have moved, and the marked edges between members. */
function changesAmong(union: Union, members: TreeNode[], containments: Set<number>): number {
  const nodes = new Set(members.map(({ at }) => at));
  const edges = [...nodes]
    .flatMap(node => union.incident[node])
    .filter(edge => !containments.has(edge) && union.endsOf(edge).every(end => nodes.has(end)));
  return new Set([
    ...[...nodes, ...edges].filter(at => markOf(union, at) !== 'unchanged'),
    ...members.filter(({ hasMoved }) => hasMoved).map(({ at }) => at),
  ]).size;
}
