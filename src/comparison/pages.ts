// Which pages of two files changed.
import { isChange, isQuiet } from '../diff/describe';
import type { Operation } from '../diff/edit-path';
import { groupedBy } from '../graph/collections';
import type { Graph } from '../graph/graph';
import { nodesByPage } from '../graph/pages';
import { abridge } from '../graph/wording';

export interface PageChange {
  /** What `FILE#ID` picks it by in each file; `null` in the file that lacks it. */
  from: string | null;
  to: string | null;
  /** Its name or heading, else its id. */
  name: string;
  /** A `restyled` page changed only in appearance. */
  status: 'added' | 'removed' | 'changed' | 'restyled' | 'unchanged';
}

const HEADINGS = { changed: 'Changed', added: 'Added', removed: 'Removed', restyled: 'Appearance only' };
const MAX_NAMED = 8;

/** Nothing unless the graphs' pages were paired, as they are where a file has several. */
export function pageChanges(graphs: Graph[], operations: Operation[]): PageChange[] | undefined {
  if (graphs.every(({ nodes }) => nodes[0]?.page === undefined)) return undefined;
  const changes = new Map<number | undefined, PageChange>();
  for (const side of [1, 0]) {
    nodesByPage(graphs[side]).forEach(([node], at) => {
      const [{ id, name, isNumbered }, { page }] = [graphs[side].pages![at], graphs[side].nodes[node]];
      const title = isNumbered && /^\d+$/.test(id) ? `${id}${name && ` (${name})`}` : name || id;
      const later = changes.get(page);
      changes.set(
        page,
        side
          ? { from: null, to: id, name: title, status: 'added' }
          : later
            ? { ...later, from: id, status: 'unchanged' }
            : { from: id, to: null, name: title, status: 'removed' },
      );
    });
  }
  for (const operation of operations.filter(isChange)) {
    [operation.fromIndex, operation.toIndex].forEach((index, side) => {
      if (index === null) return;
      const { nodes, edges } = graphs[side];
      const change = changes.get(nodes[operation.element === 'node' ? index : edges[index].source].page)!;
      if (change.status === 'unchanged' || change.status === 'restyled')
        change.status = isQuiet(operation) ? 'restyled' : 'changed';
    });
  }
  return [...changes.values()];
}

export function describePages(pages: PageChange[]): string {
  const byStatus = groupedBy(pages, ({ status }) => status as string);
  const parts = Object.entries(HEADINGS).flatMap(([status, heading]) => {
    const names = (byStatus.get(status) ?? []).map(({ name }) => abridge(name, 40));
    const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
    return names.length ? `${heading}: ${names.slice(0, MAX_NAMED).join(', ')}${more}.` : [];
  });
  const same = byStatus.get('unchanged')?.length ?? 0;
  if (same === pages.length) return `None of the ${same} diagrams differs.`;
  return [
    `${pages.length - same} of ${pages.length} diagrams ${pages.length - same === 1 ? 'differs' : 'differ'}.`,
    ...parts,
  ].join(' ');
}
