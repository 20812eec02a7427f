import type { Status } from '../describe';
import type { Phrase } from './phrase';

/** One thing that the author did. It may stand for many operations. */
export interface Row {
  status: Status;
  title: Phrase;
  /** Worked out on demand: most rows of a long story are never shown. */
  details(): Phrase[];
  /** The position of the operation that it is about, if it is about one. */
  at?: number;
  /** The positions of all the operations that it tells of. */
  operations: number[];
  /** Where it tells of only some attributes of those elements, or of the graph itself: which. */
  attributes?: string[];
  /** It tells of one change to an attribute of many elements. */
  isMass?: true;
  /** For a node that went to another group: from where to where. */
  move?: Phrase;
  /** What it unfolds to. */
  children: Row[];
}

export function rowOf(status: Status, title: Phrase, at: number, details: Row['details'] = () => []): Row {
  return { status, title, details, at, operations: [at], children: [] };
}

export function foldOf(
  status: Status,
  title: Phrase,
  children: Row[],
  details: Row['details'] = () => [],
): Row {
  return {
    status,
    title,
    details,
    operations: [...new Set(children.flatMap(row => row.operations))],
    children,
  };
}

export function groupedBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
