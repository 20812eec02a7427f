// The conflicts in which nothing clashes, but their change has no certain place, or none in our format.
import { groupedBy } from '../graph/collections';
import type { Rules } from './rules';
import type { Deeds } from './deeds';
import type { Doubt } from './doubts';
import { listed, type Ledger } from './ledger';
import { SIDES, type EdgeEntry, type Entry, type Lineup, type Version } from './lineup';
import type { Meanings } from './meanings';
import type { Choice } from './result';
import { bundleKey } from './side';

/** The entries that stay as we have them until their side is chosen. */
export function withheldEntries(lineup: Lineup, rules: Rules, deeds: Deeds, ledger: Ledger): Set<Entry> {
  const withheld = new Set(rules.doubts.flatMap(doubt => inDoubt(doubt, lineup, deeds, ledger)));
  for (const twins of twinEdges(lineup, rules.meanings)) {
    if (withheld.has(twins[0])) continue;
    const [ours, theirs] = SIDES.map(side => listed(twins.flatMap(edge => deeds.on(side, edge, 'edge'))));
    const conflict = {
      kind: 'match',
      ours,
      theirs: `${theirs}, but ${twins.length} such edges are alike`,
    } as const;
    if (!ledger.takesTheirs(`twins ${twins[0].base!.index}`, twins, conflict))
      twins.forEach(edge => withheld.add(edge));
  }
  for (const [key, cause] of rules.refusals) {
    const [element, at] = key.split(' ');
    const entry = (element === 'node' ? lineup.nodes : lineup.edges)[Number(at)];
    const theirs = `${entry.base ? 'changed' : 'added'} it. ${cause}`;
    if (!ledger.takesTheirs(`format ${key}`, [entry], { kind: 'format', ours: 'stays as it is', theirs }))
      withheld.add(entry);
  }
  return withheld;
}

function inDoubt({ nodes, isUnproven }: Doubt, lineup: Lineup, deeds: Deeds, ledger: Ledger): Entry[] {
  const ordered = [...nodes].sort((p, q) => p - q);
  const told = (side: Choice): string =>
    listed(ordered.flatMap(node => [...deeds.atNode(side, node), ...deeds.removalsAt(side, node)])) ||
    'changed other things';
  const why = isUnproven ? 'was not proven in the time allowed' : 'could as well be another';
  const conflict = {
    kind: 'match',
    ours: told('ours'),
    theirs: `${told('theirs')}, but the match ${why}`,
  } as const;
  const entries = ordered.map(node => lineup.nodes[node]);
  if (ledger.takesTheirs(`match ${ordered[0]}`, entries, conflict)) return [];
  // What they added there would otherwise be left hanging.
  const reached = new Set(nodes);
  for (const node of reached) {
    for (const end of deeds.edgesAt[node].flatMap(({ source, target }) => [source, target]))
      if (!lineup.nodes[end].base && !lineup.nodes[end].ours) reached.add(end);
  }
  return [...reached].flatMap(node => [lineup.nodes[node], ...deeds.edgesAt[node]]);
}

/** Parallel edges that were alike, of which the sides changed some differently. Only ids could tell which. */
function twinEdges(lineup: Lineup, meanings: Meanings): EdgeEntry[][] {
  const keyIn = (version: Version) => (edge: EdgeEntry) =>
    edge[version] ? meanings.keyOf('edge', edge[version].attributes, true) : 'none';
  const idIn = (version: Version, edge: EdgeEntry): string | undefined =>
    lineup.graphs[version].edges[edge[version]!.index].id;
  const keepsId = (edge: EdgeEntry): boolean =>
    idIn('base', edge) !== undefined &&
    SIDES.every(
      side => lineup.sides[side].keepsIds && (!edge[side] || idIn(side, edge) === idIn('base', edge)),
    );
  const wereChangedApart = (twins: EdgeEntry[]): boolean =>
    new Set((['base', ...SIDES] as const).map(version => twins.map(keyIn(version)).sort().join('\n')))
      .size === 3;
  const edges = lineup.edges.filter(edge => edge.base && SIDES.every(side => lineup.hasEnds(side, edge)));
  return [
    ...groupedBy(edges, edge => bundleKey(edge.source, edge.target, { ...edge, ...edge.base! })).values(),
  ]
    .flatMap(bundle => (bundle.length > 1 ? [...groupedBy(bundle, keyIn('base')).values()] : []))
    .filter(twins => twins.length > 1 && wereChangedApart(twins) && !twins.every(keepsId));
}
