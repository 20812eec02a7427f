import { spelled, type Value } from '../../graph/value';
import type { AttributeMap } from '../builder';
import { addAttribute, pathTo } from '../values';
import type { GmlEntry } from './scanner';

/** networkx writes this before the only item of a list, and these two texts for lists with none. */
const LIST_START = '_networkx_list_start';
const EMPTY_LISTS: (Value | undefined)[] = ['[]', '()'];

/** Keeps entries as attributes. A repeated key is a sequence, and a nested one gets a dotted name. */
export function keepEntries(entries: GmlEntry[], into: AttributeMap, prefix = ''): void {
  const counts = new Map<string, number>();
  const started = new Set<string>();
  for (const { name, value, list, span } of entries) {
    const path = pathTo(prefix, name, span);
    if (list?.length) {
      // Lists of one name, such as a line's points, are numbered to keep their order and their members together.
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      keepEntries(list, into, `${path}${count > 1 ? count : ''}.`);
    } else if (value === LIST_START || EMPTY_LISTS.includes(value)) {
      if (value === LIST_START) started.add(name);
      else addAttribute(into, path, { kind: 'seq', items: [] }, 'seq');
    } else {
      const item = value ?? { kind: 'seq', items: [] };
      addAttribute(into, path, started.delete(name) ? { kind: 'seq', items: [item] } : item, 'seq');
    }
  }
}

/** Parts a list into the first value under each of these names, as an id, and its other entries. */
export function takeIds(
  list: GmlEntry[],
  names: string[],
): { ids: (string | undefined)[]; rest: GmlEntry[] } {
  const ids: (string | undefined)[] = [];
  const rest = list.filter(({ name, value }) => {
    const at = names.indexOf(name.toLowerCase());
    if (at < 0 || value === undefined || ids[at] !== undefined) return true;
    ids[at] = spelled(value);
    return false;
  });
  return { ids, rest };
}
