import { groupedBy } from '../graph/collections';
import { spelled } from '../graph/value';
import { FreeIds } from '../formats/writing/ids';
import { differingNames, type PlannedNode } from '../formats/writing/plan';
import { ID } from '../graph/roles';
import { structureOf } from '../graph/structure';
import type { Rules } from './rules';
import { listed, type ConflictLog } from './conflict-log';
import { SIDES, type Alignment } from './alignment';
import type { MergeRoles } from './roles';

/** Their new running numbers can be taken only if we have given out none. Other made-up values stay ours. */
export function numbersToTake({ nodes }: Alignment, roles: MergeRoles): Set<string> {
  const [ours, theirs] = SIDES.map(side => {
    const names = new Set<string>();
    for (const { base, [side]: node } of nodes) {
      if (!node || (!base && side === 'theirs')) continue;
      for (const name of differingNames(base?.attributes ?? new Map(), node.attributes))
        if (roles.isSerial('node', name, node.attributes)) names.add(name);
    }
    return names;
  });
  return new Set([...theirs].filter(name => roles.isShownNumber(name) && !ours.has(name)));
}

/**
 * Gives the merged nodes ids that differ. `nodes` has a place for each entry, which is emptied if a node of
 * theirs has to wait for a choice.
 */
export function settleNames(
  nodes: (PlannedNode | undefined)[],
  alignment: Alignment,
  rules: Rules,
  log: ConflictLog,
  parentOf: (node: number) => number | undefined,
): void {
  const { roles, idAttribute } = rules;
  const { ours } = alignment.graphs;
  const idOf = (node: Pick<PlannedNode, 'id' | 'attributes'>): string =>
    spelled(node.attributes.get(idAttribute ?? '') ?? node.id);
  const positions = new Map(nodes.map((node, at) => [node, at]));
  const rename = (node: PlannedNode, id: string): void => {
    // An attribute that only repeats the id follows it.
    const follows = (name: string, text: string): boolean =>
      text === idOf(node) && (name === idAttribute || roles.repeatsId(name));
    const names = [...node.attributes].flatMap(([name, value]) =>
      follows(name, spelled(value)) ? name : [],
    );
    log.cover([alignment.nodes[positions.get(node)!]], names);
    node.attributes = new Map(
      [...node.attributes].map(([name, value]) => [
        name,
        !follows(name, spelled(value)) ? value : typeof value === 'number' ? Number(id) : id,
      ]),
    );
    node.id = id;
  };
  const hasName = (node: PlannedNode): boolean =>
    !structureOf(node) || node.attributes.has(idAttribute ?? '');
  const named = [...nodes.keys()].filter(at => nodes[at] && hasName(nodes[at]));
  const ids = new FreeIds(named.map(at => idOf(nodes[at]!)));
  const hasOurId = (at: number): boolean =>
    nodes[at]!.own !== undefined && idOf(ours.nodes[nodes[at]!.own]) === idOf(nodes[at]!);
  const isRenamed = (at: number): boolean => {
    const { base } = alignment.nodes[at];
    return (
      !!base &&
      !structureOf(nodes[at]!) &&
      alignment.graphs.base.nodes[base.index].id !== idOf(nodes[at]!) &&
      !roles.isSerial('node', idAttribute ?? ID)
    );
  };
  const renamed: string[] = [];
  // A rename that is undone may take the name that another one was to free.
  for (let isOpen = true; isOpen;) {
    isOpen = false;
    for (const [, rivals] of groupedBy(
      named.filter(at => nodes[at]),
      // A subgraph may have a node's name, or that of a subgraph elsewhere.
      at => `${structureOf(nodes[at]!) ? `in ${parentOf(at)}` : ''} ${idOf(nodes[at]!)}`,
    )) {
      const id = idOf(nodes[rivals[0]]!);
      const holder = rivals.find(hasOurId) ?? rivals[0];
      for (const at of rivals.filter(each => each !== holder)) {
        const [node, entries] = [nodes[at]!, [holder, at].map(each => alignment.nodes[each])];
        const told = (each: number): string =>
          alignment.nodes[each].base
            ? `renamed ${log.nameOf(alignment.nodes[each])} to ${id}`
            : `added ${id}`;
        if (!isRenamed(holder) && !isRenamed(at)) {
          rename(node, ids.claim(id));
          if (idAttribute || roles.profileOf(alignment.graphs.theirs).nameKeys[node.donor ?? -1] === id)
            renamed.push(`${id} to ${node.id}`);
        } else if (
          log.takesTheirs(`name ${id}`, entries, { kind: 'name', ours: told(holder), theirs: told(at) })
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
  if (renamed.length) log.note(`They gave out ids that we use too. Renamed: ${listed(renamed)}.`);
}
