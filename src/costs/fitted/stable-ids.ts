// Where an editor leaves each id with its shape, as draw.io does, the id outranks the label: two boxes may swap their
// labels.
import { groupedBy } from '../../graph/collections';
import { writtenIdOf } from '../../graph/graph';
import type { Sides } from '../../graph/side';
import { structureOf } from '../../graph/structure';
import { hasStableIds } from '../../meaning/naming';
import type { Profile } from '../../meaning/profile';
import { isRandomId, MIN_ID_AGREEMENT } from '../../meaning/stable-ids';

/** The nodes of each graph whose id means the same node in the other. */
export function nodesWithTrustedIds(profiles: Sides<Profile>): Sides<Set<number>> {
  const trusted: Sides<Set<number>> = [new Set(), new Set()];
  if (!profiles.every(({ graph }) => hasStableIds(graph))) return trusted;
  const [first, second] = profiles.map(({ graph }) => graph.nodes);
  const keyOf = (node: (typeof first)[number]): string =>
    `${node.page} ${structureOf(node)} ${writtenIdOf(node)}`;
  const later = new Map(second.map((node, at) => [keyOf(node), at]));
  const pairs = first.flatMap((node, at) => (later.has(keyOf(node)) ? [[at, later.get(keyOf(node))!]] : []));
  const agreeIn = (pair: number[], read: (profile: Profile, node: number) => string | undefined): boolean => {
    const [before, after] = pair.map((node, side) => read(profiles[side], node));
    return !!before && before === after;
  };
  const kindOf = (profile: Profile, node: number): string =>
    profile.factsOf(profile.graph.nodes[node]).get('kind') ?? 'plain';
  const areSame = (pair: number[]): boolean =>
    agreeIn(pair, ({ nameKeys }, node) => nameKeys[node]) ||
    (agreeIn(pair, kindOf) &&
      agreeIn(pair, (profile, node) => (profile.nameKeys[node] ? profile.placeOf(node) : 'nameless')));

  for (const onPage of groupedBy(pairs, ([node]) => first[node].page).values()) {
    const isShort = ([node]: number[]): boolean =>
      !isRandomId(writtenIdOf(first[node])) && !structureOf(first[node]);
    const short = onPage.filter(isShort);
    const holds = short.filter(areSame).length >= MIN_ID_AGREEMENT * short.length;
    const sure = onPage.filter(pair => !isShort(pair) || (holds && areSame(pair)));
    for (const pair of sure) pair.forEach((node, side) => trusted[side].add(node));
    // draw.io for VS Code reuses the id of the newest shape once that is deleted: box `7` "Ship" goes, and a new "Test"
    // gets `7`. So a short id pairs two labels only if neither is still unmatched in the other file.
    const names = profiles.map(
      ({ graph, nameKeys }, side) =>
        new Set(
          nameKeys.filter(
            (name, node) =>
              name && graph.nodes[node].page === first[onPage[0][0]].page && !trusted[side].has(node),
          ),
        ),
    );
    const isRelabelled = (pair: number[]): boolean =>
      pair.every((node, side) => !names[1 - side].has(profiles[side].nameKeys[node])) &&
      (agreeIn(pair, kindOf) || agreeIn(pair, (profile, node) => profile.placeOf(node)));
    for (const pair of holds ? short.filter(isRelabelled) : [])
      pair.forEach((node, side) => trusted[side].add(node));
  }
  return trusted;
}
