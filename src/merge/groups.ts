import { groupedBy } from '../graph/collections';
import { isContainment } from '../graph/structure';
import { listed, type ConflictLog } from './conflict-log';
import { SIDES, type AlignedEdge, type Alignment, type Version } from './alignment';
import type { MergeRoles } from './roles';
import type { Choice } from './result';

function isSame(p: number[], q: number[]): boolean {
  return p.length === q.length && p.every(each => q.includes(each));
}

/** Merges which group each node is in. Being in a group that only steers the layout counts as an edge instead. */
export class GroupMerge {
  private readonly edgesTo: Map<number, AlignedEdge[]>;

  constructor(
    private readonly alignment: Alignment,
    private readonly roles: MergeRoles,
    private readonly log: ConflictLog,
  ) {
    this.edgesTo = groupedBy(
      alignment.edges.filter(edge => this.handles(edge)),
      ({ target }) => target,
    );
  }

  handles(edge: AlignedEdge): boolean {
    const version = edge.base ? 'base' : edge.ours ? 'ours' : 'theirs';
    if (!isContainment(edge[version]!)) return false;
    const { kinds } = this.roles.profileOf(this.alignment.graphs[version]);
    return kinds[this.alignment.nodes[edge.source][version]!.index] !== 'layout';
  }

  /** A node that is only left behind by a removed group has not moved. */
  wasMoved(side: Choice, node: number): boolean {
    const { nodes } = this.alignment;
    if (!nodes[node][side]) return false;
    return (
      !nodes[node].base ||
      !isSame(
        this.groupsOf(side, node),
        this.nearest('base', node, group => !!nodes[group][side]),
      )
    );
  }

  groupsOf(version: Version, node: number): number[] {
    return (this.edgesTo.get(node) ?? []).filter(edge => edge[version]).map(({ source }) => source);
  }

  /** For each node that stays, its groups. */
  merge(stays: boolean[], isDeferred: (node: number) => boolean): Map<number, number[]> {
    const { nodes } = this.alignment;
    const groupsIn = (version: Version, node: number): number[] =>
      this.nearest(version, node, group => stays[group]);
    const ourGroups = (node: number): number[] =>
      groupsIn(this.wasMoved('ours', node) ? 'ours' : nodes[node].base ? 'base' : 'theirs', node);
    const groups = new Map<number, number[]>();
    const moved: number[] = [];
    nodes.forEach((entry, node) => {
      if (!stays[node]) return;
      groups.set(node, ourGroups(node));
      if (!this.wasMoved('theirs', node) || !(entry.base ?? entry.ours) || isDeferred(node)) return;
      // If they moved it into a group that we removed, that is the conflict.
      if (this.groupsOf('theirs', node).some(group => !stays[group] || isDeferred(group))) return;
      const clashes =
        this.wasMoved('ours', node) && !isSame(this.groupsOf('ours', node), this.groupsOf('theirs', node));
      if (clashes && !this.takesTheirs([node])) return;
      groups.set(node, groupsIn('theirs', node));
      moved.push(node);
    });
    // Undoing one ring can close another, among nodes that were looked at before.
    for (let round = 0, isOpen = true; isOpen && round <= moved.length; round++) {
      isOpen = false;
      for (const node of moved) {
        const ring = ringAt(node, groups);
        const version = ring.length && this.takesTheirs(ring) ? 'theirs' : 'ours';
        for (const each of ring) groups.set(each, nodes[each][version] ? groupsIn(version, each) : []);
        isOpen ||= ring.length > 0;
      }
    }
    return groups;
  }

  private takesTheirs(moved: number[]): boolean {
    const { log, alignment } = this;
    const [ours, theirs] = SIDES.map(side => {
      const node = moved.find(each => this.wasMoved(side, each)) ?? moved[0];
      const groups = listed(this.groupsOf(side, node).map(group => log.nameOf(alignment.nodes[group])));
      return `put ${moved.length > 1 ? log.nameOf(alignment.nodes[node]) : 'it'} in ${groups || 'no group'}`;
    });
    return log.takesTheirs(
      `group ${moved}`,
      moved.map(node => alignment.nodes[node]),
      { kind: 'group', ours, theirs },
    );
  }

  /** A node's groups, or for one that does not count, the nearest around it that does. */
  private nearest(version: Version, node: number, counts: (group: number) => boolean): number[] {
    const found = new Set(this.groupsOf(version, node));
    for (const group of found)
      if (!counts(group)) for (const outer of this.groupsOf(version, group)) found.add(outer);
    return [...found].filter(counts);
  }
}

/** The nodes through which a node holds itself, in ascending order. */
function ringAt(node: number, groups: Map<number, number[]>): number[] {
  const chain = new Set([node]);
  for (const each of chain) {
    const [outer] = groups.get(each) ?? [];
    if (outer === node) return [...chain].sort((p, q) => p - q);
    if (outer !== undefined) chain.add(outer);
  }
  return [];
}
