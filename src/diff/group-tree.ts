import type { Hierarchy, Operation } from './edit-path';

/** The top of a tree, above all its groups. */
export const TOP = -1;

/** A start of the paths is left unsaid if this share of the nodes have it. */
const MIN_SHARED = 0.95;

/** Looks things up in a hierarchy. A node is its position among the operations, and sides are 0 and 1. */
export class GroupTree {
  /** The group that nearly everything lies in, such as `org.example.shop`, or else `TOP`. */
  readonly root: number;
  /** For each side and group, the nodes in it at any depth, its own node among them. */
  readonly sizes: number[][];
  readonly nodeCount: number;
  private readonly children = new Map<number, Set<number>>();
  private readonly groupAt = new Map<number, number>();

  constructor(
    readonly hierarchy: Hierarchy,
    readonly operations: Operation[],
  ) {
    const { groups, groupOf } = hierarchy;
    this.nodeCount = groupOf[0].length;
    groups.forEach(({ at, names, parents }, group) => {
      if (at !== undefined) this.groupAt.set(at, group);
      parents.forEach((parent, side) => {
        if (names[side] !== null)
          this.children.set(parent, (this.children.get(parent) ?? new Set<number>()).add(group));
      });
    });
    this.sizes = [0, 1].map(side => {
      const sizes = groups.map(() => 0);
      for (let node = 0; node < this.nodeCount; node++)
        for (const group of this.groupsAround(node, side)) sizes[group]++;
      return sizes;
    });
    const counts = [0, 1].map(side => groupOf[side].filter((_, node) => this.isOn(node, side)).length);
    const holdsAll = (group: number): boolean =>
      counts.every((count, side) => this.sizes[side][group] >= MIN_SHARED * count) &&
      this.childrenOf(group).length > 0;
    const passed = new Set<number>();
    let root = TOP;
    for (
      let next;
      (next = this.childrenOf(root).find(holdsAll)) !== undefined && !passed.has(next);
      root = next
    )
      passed.add(next);
    this.root = root;
  }

  isOn(node: number, side: number): boolean {
    return (side ? this.operations[node].to : this.operations[node].from) !== null;
  }

  /** The group that a node stands for, if it is one. */
  groupOfItsOwn(node: number): number | undefined {
    return this.groupAt.get(node);
  }

  /** On either side. */
  childrenOf(group: number): number[] {
    return [...(this.children.get(group) ?? [])];
  }

  sizeOf(group: number): number {
    return Math.max(this.sizes[0][group], this.sizes[1][group]);
  }

  /** From the inside out, beginning with the group that the node itself stands for. Empty where it is absent. */
  groupsAround(node: number, side: number): number[] {
    return this.isOn(node, side)
      ? this.chainOf(this.groupAt.get(node) ?? this.hierarchy.groupOf[side][node], side)
      : [];
  }

  /** A group and those around it, on the side preferred if it is there. */
  chainOf(group: number, preferred = 1): number[] {
    const { groups } = this.hierarchy;
    const side = groups[group]?.names[preferred] === null ? 1 - preferred : preferred;
    const chain: number[] = [];
    for (let at = group; at !== TOP; at = groups[at].parents[side]) chain.push(at);
    return chain;
  }

  /** Its path from `start` on, or from the top if it does not lie in that. */
  pathOf(group: number, side = 1, start = this.root): string {
    const { groups, separator } = this.hierarchy;
    const chain = this.chainOf(group, side);
    const end = chain.indexOf(start);
    const names = chain
      .slice(0, end < 0 ? undefined : Math.max(1, end))
      .map(each => groups[each].names[side] ?? groups[each].names[1 - side]);
    return names.reverse().join(separator);
  }
}
