import { isContainment } from '../graph/structure';
import type { GroupMerge } from './groups';
import { describeValue } from '../diff/describe';
import type { ConflictLog } from './conflict-log';
import type { AlignedEdge, AlignedElement, Alignment } from './alignment';
import type { MergeRoles } from './roles';
import type { Choice } from './result';

const MAX_VALUE_LENGTH = 30;

/** What a side did to an element of the base, in words. An empty list means nothing. */
export class Edits {
  readonly edgesAt: AlignedEdge[][];

  constructor(
    private readonly alignment: Alignment,
    private readonly roles: MergeRoles,
    private readonly groups: GroupMerge,
    private readonly log: ConflictLog,
  ) {
    this.edgesAt = alignment.nodes.map(() => []);
    for (const edge of alignment.edges)
      for (const end of new Set([edge.source, edge.target])) this.edgesAt[end].push(edge);
  }

  on(side: Choice, entry: AlignedElement, owner: 'node' | 'edge'): string[] {
    if (!entry[side]) return ['removed it'];
    const names = this.roles.changes(
      owner,
      entry.base!.attributes,
      entry[side].attributes,
      this.alignment.graphs[side],
    );
    const { attributes } = entry[side];
    return names.map(name =>
      attributes.has(name)
        ? `set ${name} to ${describeValue(attributes.get(name)!, MAX_VALUE_LENGTH)}`
        : `removed ${name}`,
    );
  }

  /** With its place in a group, and those of its edges that the side has and that `count`. */
  atNode(side: Choice, node: number, counts: (edge: AlignedEdge) => boolean = () => true): string[] {
    const edits = this.on(side, this.alignment.nodes[node], 'node');
    if (!this.alignment.nodes[node][side]) return edits;
    if (this.groups.wasMoved(side, node)) edits.push('moved it to another group');
    const edges = this.edgesAt[node].filter(edge => edge[side] && counts(edge));
    return [...edits, ...edges.flatMap(edge => this.atEdge(side, edge, node) ?? [])];
  }

  /** The edges that a side took away from a node that it kept. With `other`, those whose far end both sides have. */
  removalsAt(side: Choice, node: number, other?: Choice): string[] {
    const farEnd = ({ source, target }: AlignedEdge): AlignedElement =>
      this.alignment.nodes[source === node ? target : source];
    return this.edgesAt[node]
      .filter(edge => !other || (farEnd(edge)[side] && farEnd(edge)[other]))
      .filter(
        edge => this.alignment.nodes[node][side] && edge.base && !edge[side] && !isContainment(edge.base),
      )
      .map(edge => `removed the edge ${this.log.nameOf(edge)}`);
  }

  private atEdge(side: Choice, edge: AlignedEdge, node: number): string | undefined {
    const { groups, log } = this;
    if (isContainment(edge[side]!)) {
      const isPut =
        edge.source === node && !edge.base && (!groups.handles(edge) || groups.wasMoved(side, edge.target));
      return isPut ? `put ${log.nameOf(this.alignment.nodes[edge.target])} in it` : undefined;
    }
    if (edge.base && !this.on(side, edge, 'edge').length) return undefined;
    return `${edge.base ? 'changed' : 'added'} the edge ${log.nameOf(edge)}`;
  }
}
