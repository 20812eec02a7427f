// Conflicts in which no two edits clash, but their change cannot be applied: it is uncertain which of our elements it
// belongs to, or our format cannot hold it.
import type { Rules } from './rules';
import type { Edits } from './edits';
import type { Ambiguity } from './ambiguity';
import { listed, type ConflictLog } from './conflict-log';
import { SIDES, type AlignedElement, type Alignment } from './alignment';
import type { Choice } from './result';
import { twinEdges } from './twin-edges';

/** The entries that are not merged, each with the side that it is taken from: ours, until theirs is chosen. */
export function deferredEntries(
  alignment: Alignment,
  rules: Rules,
  edits: Edits,
  log: ConflictLog,
): Map<AlignedElement, Choice> {
  const deferred = new Map<AlignedElement, Choice>();
  const defer = (entries: AlignedElement[], side: Choice = 'ours'): void => {
    for (const entry of entries) deferred.set(entry, side);
    log.cover(entries);
  };
  for (const ambiguity of rules.ambiguities) defer(ambiguousEntries(ambiguity, alignment, edits, log));
  for (const twins of twinEdges(alignment, rules.roles)) {
    if (deferred.has(twins[0])) continue;
    const [ours, theirs] = SIDES.map(side => listed(twins.flatMap(edge => edits.on(side, edge, 'edge'))));
    const conflict = {
      kind: 'match',
      ours,
      theirs: `${theirs}, but ${twins.length} such edges are alike`,
    } as const;
    if (!log.takesTheirs(`twins ${twins[0].base!.index}`, twins, conflict)) defer(twins);
  }
  const all: AlignedElement[] = rules.refusals.length ? [...alignment.nodes, ...alignment.edges] : [];
  const byKey = new Map(all.map(entry => [entry.key, entry]));
  for (const { id, cause, keys, ...details } of rules.refusals) {
    const entries = keys.map(key => byKey.get(key)!);
    const told = (side: Choice): string =>
      listed(
        entries.flatMap(entry => {
          const name = entries.length > 1 ? log.nameOf(entry) : 'it';
          if (!entry.base) return entry[side] ? `added ${name}` : [];
          const done = edits.on(side, entry, 'source' in entry ? 'edge' : 'node');
          return entries.length > 1 ? done.map(edit => `${edit} (${name})`) : done;
        }),
      ) || 'left it as it was';
    const conflict = { ...details, ours: told('ours'), theirs: `${told('theirs')}. ${cause}` };
    const takesTheirs = log.takesTheirs(id, entries.length ? entries : [alignment.graph], conflict);
    defer(entries.length ? entries : [alignment.graph], takesTheirs ? 'theirs' : 'ours');
  }
  return deferred;
}

function ambiguousEntries(
  { nodes, isUnproven }: Ambiguity,
  alignment: Alignment,
  edits: Edits,
  log: ConflictLog,
): AlignedElement[] {
  const ordered = [...nodes].sort((p, q) => p - q);
  const told = (side: Choice): string =>
    listed(ordered.flatMap(node => [...edits.atNode(side, node), ...edits.removalsAt(side, node)])) ||
    'changed other things';
  const why = isUnproven ? 'was not proven in the time allowed' : 'could as well be another';
  const conflict = {
    kind: 'match',
    ours: told('ours'),
    theirs: `${told('theirs')}, but the match ${why}`,
  } as const;
  const entries = ordered.map(node => alignment.nodes[node]);
  if (log.takesTheirs(`match ${ordered[0]}`, entries, conflict)) return [];
  // New nodes of theirs that hang on a deferred node are deferred with it, or they would be left unconnected.
  const reached = new Set(nodes);
  for (const node of reached) {
    for (const end of edits.edgesAt[node].flatMap(({ source, target }) => [source, target]))
      if (!alignment.nodes[end].base && !alignment.nodes[end].ours) reached.add(end);
  }
  return [...reached].flatMap(node => [alignment.nodes[node], ...edits.edgesAt[node]]);
}
