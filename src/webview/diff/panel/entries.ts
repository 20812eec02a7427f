// The story as the lines of a list: each row, and below an open one what it unfolds to.
import { plural } from '../../../graph/wording';
import { textOf } from '../../../diff/story/phrase';
import { foldOf, rowOf, type Row } from '../../../diff/story/row';
import type { Story } from '../../../diff/story/story';
import type { Union } from '../union';

export interface Entry {
  row: Row;
  /** Made of the titles above it, so that a row stays open while the user types. */
  key: string;
  depth: number;
  isOpen: boolean;
  /** It lies under appearance, or among the unchanged. */
  isQuiet: boolean;
}

/** The story's rows, then appearance and the unchanged elements as one folded row each. */
export function treeOf({ rows, appearance, cast }: Story, union: Union): Row[] {
  const unchanged = [...union.operations.keys()].filter(
    at => union.status[at] === 'unchanged' && union.operations[at].structure !== 'contains',
  );
  let listed: Row[] | undefined;
  const rest: Row = {
    ...foldOf('unchanged', [`${plural(unchanged.length, 'element')} unchanged`], []),
    operations: unchanged,
    get children() {
      return (listed ??= unchanged.map(at =>
        rowOf('unchanged', [...cast.subjectOf(at), cast.tagOf(at)], at),
      ));
    },
  };
  const looks = foldOf('unchanged', ['Appearance'], appearance, () => [
    [
      appearance
        .slice(0, 3)
        .map(({ title }) => textOf(title))
        .join('; ') + (appearance.length > 3 ? '; …' : ''),
    ],
  ]);
  looks.attributes = appearance.flatMap(row => row.attributes ?? []);
  return [...rows, ...(appearance.length ? [looks] : []), ...(unchanged.length ? [rest] : [])];
}

export function canUnfold(row: Row): boolean {
  // Asking the row of the unchanged for its children would make them all.
  return (row.status === 'unchanged' && row.at === undefined) || row.children.length > 0;
}

function keysOf(rows: Row[], above: string): string[] {
  const seen = new Map<string, number>();
  return rows.map(({ title }) => {
    const text = textOf(title).replace(/^[\d,]+ /, '');
    seen.set(text, (seen.get(text) ?? 0) + 1);
    return `${above}\n${text} ${seen.get(text)}`;
  });
}

export function entriesOf(rows: Row[], open: ReadonlySet<string>, above?: Entry): Entry[] {
  const keys = keysOf(rows, above?.key ?? '');
  return rows.flatMap((row, at) => {
    const entry = {
      row,
      key: keys[at],
      depth: above ? above.depth + 1 : 0,
      isOpen: open.has(keys[at]),
      isQuiet: !!above?.isQuiet || row.status === 'unchanged',
    };
    return entry.isOpen ? [entry, ...entriesOf(row.children, open, entry)] : [entry];
  });
}

/** The keys of the rows down to the one that tells of an operation; none if no row does. */
export function pathTo(operation: number, rows: Row[], above = ''): string[] {
  const own = rows.findIndex(({ at }) => at === operation);
  const place = own >= 0 ? own : rows.findIndex(({ operations }) => operations.includes(operation));
  if (place < 0) return [];
  const key = keysOf(rows, above)[place];
  return own >= 0 ? [key] : [key, ...pathTo(operation, rows[place].children, key)];
}
