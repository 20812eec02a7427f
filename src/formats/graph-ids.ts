// How one of a file's graphs is named. A graph without an id of its own is `#3` if it is the third.
import { formatCount } from '../graph/wording';
import { quote } from './report';

const MAX_LISTED = 10;

/** A graph whose id an earlier one has goes by its place, too. */
export function distinctIds(ids: (string | undefined)[]): string[] {
  const seen = new Set<string>();
  return ids.map((id, at) => {
    let distinct = id && !seen.has(id) ? id : `#${at + 1}`;
    while (seen.has(distinct)) distinct = `#${distinct}`;
    seen.add(distinct);
    return distinct;
  });
}

/** For each graph, what follows the `#` in `FILE#ID`. */
export function fragmentsOf(ids: string[]): string[] {
  if (!ids.some(id => id[0] === '#')) return ids;
  const taken = new Set(ids);
  return ids.map(id => (/^#\d+$/.test(id) && !taken.has(id.slice(1)) ? id.slice(1) : id));
}

/** The place of the graph that the user means, or -1. A number is a place only where it cannot be an id. */
export function indexOfGraph(ids: string[], wanted: string): number {
  const named = ids.includes(wanted) ? ids.indexOf(wanted) : ids.indexOf(`#${wanted}`);
  if (named >= 0 || !/^[1-9]\d*$/.test(wanted) || ids.some(id => /^\d+$/.test(id))) return named;
  return Number(wanted) <= ids.length ? Number(wanted) - 1 : -1;
}

export function describeMissingGraph(ids: string[], wanted: string): string {
  const more = ids.length > MAX_LISTED ? ` and ${formatCount(ids.length - MAX_LISTED)} more` : '';
  return `No graph has the id ${quote(wanted)}. The file has: ${ids.slice(0, MAX_LISTED).join(', ')}${more}.`;
}
