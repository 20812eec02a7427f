// Reads the formats whose files hold diagrams that have nothing to do with each other. See graph/pages.ts.
import type { Page } from '../graph/graph';
import { pageAttributes } from '../graph/pages';
import { isContainment } from '../graph/structure';
import type { GraphBuilder } from './builder';
import type { PageRecord } from './descriptor';
import { describeMissingGraph, distinctIds, indexOfGraph } from './graph-ids';
import { Abort } from './report';

/** A page without an id goes by its name, and else by its place. */
export function pageIdsOf(records: PageRecord[]): string[] {
  return distinctIds(records.map(({ id, name }) => id ?? name));
}

/** Reads all the pages, or the one that `wanted` names: by id, else by name, else by its place. */
export function readPages(builder: GraphBuilder, records: PageRecord[], wanted?: string): void {
  const ids = pageIdsOf(records);
  const places = wanted === undefined ? [...records.keys()] : [placeOf(records, ids, wanted)];
  const pages: Page[] = (builder.traits.pages = []);
  builder.sharesIds = false;
  for (const at of places) {
    const { id, name, span, isNumbered, read } = records[at];
    const section = builder.startGraph(ids[at], span);
    const { firstNode, firstEdge } = section;
    pages.push({ id: ids[at], name, firstNode, ...((isNumbered || !id) && { isNumbered: true }) });
    read(builder, section, places.length > 1);
    if (places.length === 1) return;

    const members = new Set(
      builder.edges.slice(firstEdge).flatMap(each => (isContainment(each) ? each.target : [])),
    );
    const group = builder.addUnnamedNode(`(${ids[at]})`, pageAttributes(name, section.attributes), span);
    section.attributes.clear();
    for (let node = firstNode; node < group; node++)
      if (!members.has(node)) builder.addContainment(group, node, builder.nodes[node].span);
  }
}

function placeOf(records: PageRecord[], ids: string[], wanted: string): number {
  const named = ids.includes(wanted) ? -1 : records.findIndex(({ name }) => name === wanted);
  const place = named < 0 ? indexOfGraph(ids, wanted) : named;
  if (place >= 0) return place;
  const titles = ids.map((id, at) =>
    records[at].name && records[at].name !== id ? `${id} (${records[at].name})` : id,
  );
  throw new Abort(describeMissingGraph(titles, wanted), { start: 0, end: 1 });
}
