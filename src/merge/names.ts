import { groupedBy } from '../graph/collections';
import { spelled } from '../graph/value';
import { FreeIds } from '../formats/writing/ids';
import { differingNames, type PlannedNode } from '../formats/writing/plan';
import { ID } from '../graph/roles';
import { structureOf } from '../graph/structure';
import type { Rules } from './rules';
import { listed, type Ledger } from './ledger';
import { SIDES, type Lineup } from './lineup';
import type { Meanings } from './meanings';

/** Their new running numbers can be taken only if we have given out none. Other made-up values stay ours. */
export function numbersToTake({ nodes }: Lineup, meanings: Meanings, ledger: Ledger): Set<string> {
  const [ours, theirs] = SIDES.map(side => {
    const names = new Set<string>();
    for (const { base, [side]: node } of nodes) {
      if (!node || (!base && side === 'theirs')) continue;
      for (const name of differingNames(base?.attributes ?? new Map(), node.attributes))
        if (meanings.isSerial('node', name, node.attributes)) names.add(name);
    }
    return names;
  });
  const taken = new Set([...theirs].filter(name => meanings.isShownNumber(name) && !ours.has(name)));
  const left = [...theirs].filter(name => !taken.has(name));
  if (left.length)
    ledger.notes.push(`Their new values of ${listed(left)} only number the nodes. Ours are kept.`);
  return taken;
}

/**
 * Gives the merged nodes ids that differ. `nodes` has a place for each entry, which is emptied if a node of
 * theirs has to wait for a choice.
 */
export function settleNames(
  nodes: (PlannedNode | undefined)[],
  lineup: Lineup,
  rules: Rules,
  ledger: Ledger,
): void {
  const { meanings, idAttribute } = rules;
  const { ours } = lineup.graphs;
  const idOf = (node: PlannedNode): string => spelled(node.attributes.get(idAttribute ?? '') ?? node.id);
  const rename = (node: PlannedNode, id: string): void => {
    // An attribute that only repeats the id follows it.
    const follows = (name: string, text: string): boolean =>
      text === idOf(node) && (name === idAttribute || meanings.isSerial('node', name));
    node.attributes = new Map(
      [...node.attributes].map(([name, value]) => [
        name,
        !follows(name, spelled(value)) ? value : typeof value === 'number' ? Number(id) : id,
      ]),
    );
    node.id = id;
  };
  const named = [...nodes.keys()].filter(at => nodes[at] && !structureOf(nodes[at]));
  const ids = new FreeIds(named.map(at => idOf(nodes[at]!)));
  const hasOurId = (at: number): boolean => ours.nodes[nodes[at]!.own ?? -1]?.id === idOf(nodes[at]!);
  const isRenamed = (at: number): boolean => {
    const { base } = lineup.nodes[at];
    return (
      !!base &&
      lineup.graphs.base.nodes[base.index].id !== idOf(nodes[at]!) &&
      !meanings.isSerial('node', idAttribute ?? ID)
    );
  };
  const renamed: string[] = [];
  // A rename that is undone may take the name that another one was to free.
  for (let isOpen = true; isOpen;) {
    isOpen = false;
    for (const [id, rivals] of groupedBy(
      named.filter(at => nodes[at]),
      at => idOf(nodes[at]!),
    )) {
      const holder = rivals.find(hasOurId) ?? rivals[0];
      for (const at of rivals.filter(each => each !== holder)) {
        const [node, entries] = [nodes[at]!, [holder, at].map(each => lineup.nodes[each])];
        const told = (each: number): string =>
          lineup.nodes[each].base ? `renamed ${ledger.nameOf(lineup.nodes[each])} to ${id}` : `added ${id}`;
        if (!isRenamed(holder) && !isRenamed(at)) {
          rename(node, ids.claim(id));
          if (meanings.profileOf(lineup.graphs.theirs).nameKeys[node.donor ?? -1] === id)
            renamed.push(`${id} to ${node.id}`);
        } else if (
          ledger.takesTheirs(`name ${id}`, entries, { kind: 'name', ours: told(holder), theirs: told(at) })
        ) {
          rename(nodes[holder]!, ids.claim(id));
        } else if (node.own === undefined) {
          nodes[at] = undefined;
        } else {
          rename(node, ours.nodes[node.own].id);
          isOpen = true;
        }
      }
    }
  }
  if (renamed.length)
    ledger.notes.push(`New nodes of theirs had names that were taken. Renamed: ${listed(renamed)}.`);
}
