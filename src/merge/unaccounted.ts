// Every edit is in the result, in a conflict, or named in a note, and nothing is invented. What is not is a conflict.
import { groupedBy } from '../graph/collections';
import { abridge } from '../graph/wording';
import type { AlignedElement } from './alignment';
import { audit, type Finding } from './audit';
import type { Combined } from './combine';
import type { Refusal } from './rules';

const PROBLEMS = { missing: 'lose', undone: 'bring back', invented: 'invent' };

export function unaccountedEdits({ plan, origins, alignment, log }: Combined): Refusal[] {
  const { graphs, nodes, entryOf } = alignment;
  const findings = audit([
    ...(['base', 'ours', 'theirs'] as const).map(version => ({
      graph: graphs[version],
      keys: entryOf[version].map(at => nodes[at].key),
    })),
    { graph: { ...graphs.ours, ...plan }, keys: origins.node.map(({ key }) => key) },
  ]);
  if (!findings.length) return [];
  const byKey = new Map(nodes.map(node => [node.key, node]));
  const bundles = groupedBy(alignment.edges, ({ source, target }) =>
    [nodes[source].key, nodes[target].key].sort().join(),
  );
  return findings.flatMap((finding): Refusal[] => {
    const { keys, name, isContainment } = finding;
    const ends = keys.map(key => byKey.get(key)!);
    const edges = keys.length === 2 ? (bundles.get(keys.toSorted().join()) ?? []) : [];
    const entries: AlignedElement[] = keys.length === 2 && !isContainment ? edges : ends.slice(-1);
    const isTold = keys.length
      ? [...entries, ...edges].some(entry => log.covers(entry, name)) || ends.some(end => log.covers(end))
      : log.covers(alignment.graph, name);
    if (isTold) return [];
    const id = `check ${entries.map(({ key }) => key)}`;
    return [{ id, kind: 'check', cause: causeOf(finding), keys: entries.map(({ key }) => key) }];
  });
}

function causeOf({ problem, name, value, isContainment }: Finding): string {
  const what =
    name === undefined ? (isContainment ? 'its place in a group' : 'it') : `${name} ${abridge(value!, 60)}`;
  return `Merging these would ${PROBLEMS[problem]} ${what}.`;
}
