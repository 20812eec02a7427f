import { isChange } from '../diff/describe';
import type { AttributeChange } from '../diff/edit-path';
import { addTo } from '../graph/collections';
import type { PathIndex } from './path-index';
import { namesOfRename } from './renames';

/** One attribute's change on one element. */
export interface Item {
  at: number;
  change: AttributeChange;
  /** The attributes behind a change that sums several up. */
  standsFor?: string[];
}

/** The positions of the operations that change something, by the kind of event that they will be part of. */
export class SortedChanges {
  readonly removed: number[] = [];
  readonly added: number[] = [];
  /** By a node that comes or goes, the edges that do so with it. */
  readonly edgesOf = new Map<number, number[]>();
  readonly renamed = new Set<number>();
  readonly renumbered: number[] = [];
  /** These are kept, and point the other way. */
  readonly reversed = new Set<number>();
  /** These come or go between nodes that stay. */
  readonly edges: number[] = [];
  /** By a node that stays, the edges from its groups that came or went. */
  readonly containments = new Map<number, number[]>();
  /** By a node that stays, the changed loops that are its labels. */
  readonly labels = new Map<number, number[]>();
  readonly items: Item[] = [];
  /** Substitutions that cost something though no attribute differs. */
  readonly pricedOnly: number[] = [];
  readonly layoutOnly: number[] = [];

  constructor(private readonly index: PathIndex) {
    index.operations.forEach((operation, at) => {
      if (!isChange(operation)) return;
      const { kind, isLabel, changes } = operation;
      if (kind === 'substitute' && !(isLabel && changes.some(change => !change.appearance)))
        this.sortKept(at);
      else this.sortOther(at);
    });
  }

  private sortKept(at: number): void {
    const { changes, renamed, newId, reversed, appearance } = this.index.operations[at];
    const isRenamed = !!renamed && !appearance && !!namesOfRename(this.index, at);
    const isRenumbered =
      !!newId && !isRenamed && !changes.some(change => change.inName && !change.appearance);
    if (isRenamed) this.renamed.add(at);
    else if (isRenumbered) this.renumbered.push(at);
    else if (reversed && !appearance) this.reversed.add(at);
    else if (!changes.length) (appearance ? this.layoutOnly : this.pricedOnly).push(at);
    for (const change of changes) {
      if (
        change.inName &&
        (isRenamed || this.reversed.has(at) || (isRenumbered && change.cause === 'generated'))
      )
        continue;
      this.items.push({ at, change: appearance ? { ...change, appearance } : change });
    }
  }

  private sortOther(at: number): void {
    const { operations } = this.index;
    const { element, kind, appearance, isLabel } = operations[at];
    const ends = element === 'edge' ? this.index.endsOf(at) : [];
    const isNesting = this.index.isNesting(at);
    // A containment edge is listed with the member that came or went, not with the group.
    const owner = (isNesting ? [this.index.memberOf(at)] : ends).find(
      node => operations[node].kind !== 'substitute' && !operations[node].appearance,
    );
    if (isNesting && owner === undefined) addTo(this.containments, this.index.memberOf(at), at);
    else if (appearance && !isNesting) this.layoutOnly.push(at);
    else if (element === 'node') (kind === 'insert' ? this.added : this.removed).push(at);
    else if (owner !== undefined) addTo(this.edgesOf, owner, at);
    else if (isLabel) addTo(this.labels, ends[0], at);
    else this.edges.push(at);
  }
}
