import { isChange } from '../describe';
import type { Cast } from './cast';
import type { Item } from './mass-changes';
import { isPartOfRename } from './renames';

/** The positions of the operations that change something, by what is to be told of them. */
export interface Sorted {
  removed: number[];
  added: number[];
  /** By a node that comes or goes, the edges that do so with it. */
  edgesOf: Map<number, number[]>;
  renamed: number[];
  /** These come or go between nodes that stay. */
  edges: number[];
  containments: number[];
  /** By a node that stays, the changed loops that are its labels. */
  labels: Map<number, number[]>;
  items: Item[];
  /** Substitutions that cost something though no attribute differs. */
  pricedOnly: number[];
  layoutOnly: number[];
  isLabel(edge: number): boolean;
}

export function sortChanges(cast: Cast, loopsAreLabels: boolean): Sorted {
  const { operations } = cast;
  const sorted: Sorted = {
    ...{
      removed: [],
      added: [],
      renamed: [],
      edges: [],
      containments: [],
      items: [],
      pricedOnly: [],
      layoutOnly: [],
    },
    edgesOf: new Map(),
    labels: new Map(),
    isLabel: at => loopsAreLabels && operations[at].element === 'edge' && new Set(cast.endsOf(at)).size === 1,
  };
  const file = (lists: Map<number, number[]>, node: number, at: number): unknown =>
    lists.get(node)?.push(at) ?? lists.set(node, [at]);
  const comesOrGoes = (node: number): boolean =>
    operations[node].kind !== 'substitute' && !operations[node].appearance;
  operations.forEach((operation, at) => {
    const { element, kind, changes, structure, renamed } = operation;
    if (!isChange(operation)) return;
    const ends = element === 'edge' ? cast.endsOf(at) : [];
    // A member's edge from its group is the member's own business.
    const owner = (structure === 'contains' ? ends.slice(1) : ends).find(comesOrGoes);
    if (kind === 'substitute' && !(sorted.isLabel(at) && changes.some(({ name }) => name === 'label'))) {
      if (renamed && !operation.appearance) sorted.renamed.push(at);
      else if (!changes.length) sorted.pricedOnly.push(at);
      for (const change of changes) {
        if (operation.appearance) sorted.items.push({ at, change: { ...change, appearance: true } });
        else if (!isPartOfRename(cast, at, change)) sorted.items.push({ at, change });
      }
    } else if (structure === 'contains' && owner === undefined) sorted.containments.push(at);
    else if (operation.appearance && structure !== 'contains') sorted.layoutOnly.push(at);
    else if (element === 'node') sorted[kind === 'insert' ? 'added' : 'removed'].push(at);
    else if (owner !== undefined) file(sorted.edgesOf, owner, at);
    else if (sorted.isLabel(at)) file(sorted.labels, ends[0], at);
    else sorted.edges.push(at);
  });
  return sorted;
}
