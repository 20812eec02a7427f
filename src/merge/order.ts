// Merges the order of edges, where the format gives it a meaning.
import { syntaxOf } from '../edit/syntaxes';
import { attributesKey } from '../formats/writing/keys';
import type { Plan, Source } from '../formats/writing/plan';
import { groupedBy } from '../graph/collections';
import type { AlignedEdge, Version } from './alignment';
import { keyedById, signatureOf } from './audit';
import type { Combined } from './combine';
import { isSameList } from './sequences';
import { withText } from './settings';

export function mergeOrder(merged: Source, { plan, origins, alignment, log }: Combined): Source {
  const { order } = syntaxOf(merged.format);
  if (!order) return merged;
  const keyOf = ({ nodes, edges }: Plan, at: number): string =>
    JSON.stringify([
      nodes[edges[at].source].id,
      nodes[edges[at].target].id,
      attributesKey(edges[at].attributes),
    ]);
  const startIn = (version: Version, edge: AlignedEdge): number =>
    alignment.graphs[version].edges[edge[version]!.index].span.start;
  const done = new Set<AlignedEdge>();
  // A change renumbers the edges, so the lists are found anew after each.
  for (let isOpen = true; isOpen;) {
    isOpen = false;
    const lists = order.of(merged.graph);
    const planned = groupedBy(lists.length ? plan.edges.keys() : [], at => keyOf(plan, at));
    const entryAt = merged.graph.edges.map((_, at) =>
      lists.length
        ? (origins.edge[planned.get(keyOf(merged.graph, at))?.shift() ?? -1] as AlignedEdge | undefined)
        : undefined,
    );
    for (const list of lists) {
      const entries = list.flatMap(at => entryAt[at] ?? []);
      if (entries.length < list.length || entries.every(entry => done.has(entry))) continue;
      entries.forEach(entry => done.add(entry));
      const [base, ours, theirs] = (['base', 'ours', 'theirs'] as const).map(version =>
        entries
          .filter(edge => edge[version])
          .sort((p, q) => startIn(version, p) - startIn(version, q) || p[version]!.index - q[version]!.index),
      );
      const common = (edges: AlignedEdge[]): AlignedEdge[] =>
        edges.filter(edge => edge.base && edge.ours && edge.theirs);
      const differ = (p: AlignedEdge[], q: AlignedEdge[]): boolean => !isSameList(common(p), common(q));
      const told = (edges: AlignedEdge[]): string =>
        `ordered them ${edges.map(edge => log.nameOf(edge)).join(', ')}`;
      const followsTheirs =
        differ(base, theirs) &&
        (!differ(base, ours) ||
          (differ(ours, theirs) &&
            log.takesTheirs(`order ${common(base)[0].key}`, base, {
              kind: 'order',
              ours: told(ours),
              theirs: told(theirs),
            })));
      const wanted = followsTheirs ? interleaved(theirs, ours, base) : interleaved(ours, theirs, base);
      if (isSameList(wanted, entries)) continue;
      const indices = wanted.map(entry => list[entries.indexOf(entry)]);
      const changed = withText(merged, order.change(merged.text, merged.graph, indices));
      if (!changed || signatureOf(keyedById(changed.graph)) !== signatureOf(keyedById(merged.graph))) {
        log.note(`The order of ${log.subjectOf(entries)} could not be merged. Ours is kept.`);
        continue;
      }
      [merged, isOpen] = [changed, true];
      break;
    }
  }
  return merged;
}

/** The first list, with each further item of the others after the item that it follows there. */
function interleaved<Item>(first: Item[], ...others: Item[][]): Item[] {
  const merged = [...first];
  for (const list of others)
    list.forEach(
      (item, at) => merged.includes(item) || merged.splice(merged.indexOf(list[at - 1]) + 1, 0, item),
    );
  return merged;
}
