import { isContainment } from '../graph/structure';
import type { GroupMerge } from './groups';
import { listed, type Ledger } from './ledger';
import type { EdgeEntry, Entry, Lineup } from './lineup';
import type { Meanings } from './meanings';
import type { Choice } from './result';

/** What a side did to an element of the base, in words. An empty list means nothing. */
export class Deeds {
  readonly edgesAt: EdgeEntry[][];

  constructor(
    private readonly lineup: Lineup,
    private readonly meanings: Meanings,
    private readonly groups: GroupMerge,
    private readonly ledger: Ledger,
  ) {
    this.edgesAt = lineup.nodes.map(() => []);
    for (const edge of lineup.edges)
      for (const end of new Set([edge.source, edge.target])) this.edgesAt[end].push(edge);
  }

  on(side: Choice, entry: Entry, owner: 'node' | 'edge'): string[] {
    if (!entry[side]) return ['removed it'];
    const names = this.meanings.changes(owner, entry.base!.attributes, entry[side].attributes);
    return names.length ? [`changed ${listed(names)}`] : [];
  }

  /** With its place in a group, and those of its edges that the side has and that `count`. */
  atNode(side: Choice, node: number, counts: (edge: EdgeEntry) => boolean = () => true): string[] {
    const deeds = this.on(side, this.lineup.nodes[node], 'node');
    if (!this.lineup.nodes[node][side]) return deeds;
    if (this.groups.wasMoved(side, node)) deeds.push('moved it to another group');
    const edges = this.edgesAt[node].filter(edge => edge[side] && counts(edge));
    return [...deeds, ...edges.flatMap(edge => this.atEdge(side, edge, node) ?? [])];
  }

  /** The edges that a side took away from a node that it kept. */
  removalsAt(side: Choice, node: number): string[] {
    return this.edgesAt[node]
      .filter(edge => this.lineup.nodes[node][side] && edge.base && !edge[side] && !isContainment(edge.base))
      .map(edge => `removed the edge ${this.ledger.nameOf(edge)}`);
  }

  private atEdge(side: Choice, edge: EdgeEntry, node: number): string | undefined {
    const { groups, ledger } = this;
    if (isContainment(edge[side]!)) {
      const isPut =
        edge.source === node && !edge.base && (!groups.handles(edge) || groups.wasMoved(side, edge.target));
      return isPut ? `put ${ledger.nameOf(this.lineup.nodes[edge.target])} in it` : undefined;
    }
    if (edge.base && !this.on(side, edge, 'edge').length) return undefined;
    return `${edge.base ? 'changed' : 'added'} the edge ${ledger.nameOf(edge)}`;
  }
}
