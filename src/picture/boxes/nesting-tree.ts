// One tree of groups for both graphs.
import { SIDES } from '../../graph/side';
import type { Side } from '../../protocol/diff-view';
import type { Union } from '../union';
import type { Nesting } from './nesting';

/** A node's place in the tree. A node has one, unless it lies in other groups on the two sides. */
export interface TreeNode {
  at: number;
  sides: Side[];
  /** The index of an earlier tree node. */
  parent?: number;
  /** The node itself went to another group; its members only came along. */
  hasMoved: boolean;
}

export interface NestingTree {
  treeNodes: TreeNode[];
  treeNodeOf(node: number, side: Side): number | undefined;
}

/** The tree of these nodes and the groups around them, in the order of the files. */
export function nestingTreeOf(union: Union, { parent }: Nesting, nodes: Set<number>): NestingTree {
  const treeNodes: TreeNode[] = [];
  const taken = { first: new Map<number, number>(), second: new Map<number, number>() };
  const entered = new Set<number>();

  /** The innermost group, from this tree node outward, that a side draws. */
  function seenFrom(side: Side, treeNode: number | undefined): number | undefined {
    while (treeNode !== undefined && !treeNodes[treeNode].sides.includes(side))
      treeNode = treeNodes[treeNode].parent;
    return treeNode;
  }

  function add(at: number, sides: Side[], holder: number | undefined, hasMoved = false): void {
    for (const side of sides) taken[side].set(at, treeNodes.length);
    treeNodes.push({ at, sides, parent: holder, hasMoved });
  }

  function holderOf(node: number, side: Side): number | undefined {
    const group = parent[side].get(node);
    if (group === undefined) return undefined;
    if (!taken[side].has(group)) enter(group, side);
    return taken[side].get(group);
  }

  function enter(node: number, wanted?: Side): void {
    const sides = SIDES.filter(
      side => union.addressOf(node, side) && !union.nodeAt(node, side)!.isFrameless && !taken[side].has(node),
    );
    // Two groups that have changed places each wait for the other. Each side's own tree has no such ring.
    if (entered.has(node)) return add(node, [wanted!], holderOf(node, wanted!), true);
    entered.add(node);
    const holders = new Map(sides.map(side => [side, holderOf(node, side)]));
    const left = sides.filter(side => !taken[side].has(node));
    const [before, after] = SIDES.map(side => holders.get(side));
    // A frame that comes or goes around a node does not move it.
    if (left.length === 2 && seenFrom('first', after) === before) return add(node, left, after);
    if (left.length === 2 && seenFrom('second', before) === after) return add(node, left, before);
    const hasMoved = sides.length === 2 && parent.first.get(node) !== parent.second.get(node);
    for (const side of left) add(node, [side], holders.get(side), hasMoved);
  }

  const rankOf = (node: number): number => union.anyAddressOf(node, 'second').index;
  for (const node of [...nodes].sort((p, q) => rankOf(p) - rankOf(q))) if (!entered.has(node)) enter(node);
  return { treeNodes, treeNodeOf: (node, side) => taken[side].get(node) };
}
