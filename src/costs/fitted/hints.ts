import { addTo } from '../../graph/collections';
import { valueKey } from '../../graph/value';
import type { Sides } from '../../graph/side';
import { keepIds, NO_BLOCK, type Blocks, type Pair } from './blocks';
import type { Profile } from '../../meaning/profile';
import { isLayout } from '../../meaning/appearance';
import { hasStableIds } from '../../meaning/naming';

/**
 * For each node of the first graph the one that it most likely is, or -1. This only breaks ties between equally cheap
 * paths, so it may use what costs nothing: appearance, position, id, and the order in the file.
 */
export function likelyPartners(profiles: Sides<Profile>, blocks: Blocks, renames: Pair[]): Int32Array {
  const { of, sizes } = blocks;
  const partners = new Int32Array(of[0].length).fill(-1);
  const members: Sides<number[]>[] = [];
  const lastOfBlock = new Int32Array(sizes[0].length);
  of[1].forEach((block, node) => (lastOfBlock[block] = node));
  of.forEach((blockOf, side) =>
    blockOf.forEach((block, node) => {
      if (block === NO_BLOCK) return;
      if (sizes[0][block] > 1 || sizes[1][block] > 1) (members[block] ??= [[], []])[side].push(node);
      else if (!side) partners[node] = lastOfBlock[block];
    }),
  );

  const idOf = (side: number, node: number): string => profiles[side].graph.nodes[node].id;
  // Equal ids break a tie, unless the nodes that were paired by name show that the ids changed.
  const idsAreStable =
    partners.every((k, i) => k < 0 || idOf(0, i) === idOf(1, k)) || keepIds(profiles, blocks);
  const meaning = (side: number, node: number, roles: ('content' | 'position' | 'appearance')[]): string =>
    roles
      .flatMap(role => profiles[side].valuesOf(profiles[side].graph.nodes[node], role))
      .map(([name, value]) => name + valueKey(value))
      .join();
  const byMembers = memberNames(profiles);
  const keys: ((side: number, node: number) => string)[] = [
    (side, node) =>
      `${meaning(side, node, ['content', 'position', 'appearance'])} ${byMembers[side].get(node) ?? ''}`,
    // For draw.io: a legend's unlabelled swatches differ only in colour, and a new one takes the position of an old one.
    (side, node) => (hasStableIds(profiles[side].graph) ? styleOf(profiles[side], node) : ''),
    (side, node) => profiles[side].placeOf(node),
    (side, node) => (idsAreStable ? idOf(side, node) : ''),
  ];
  members.forEach(block => {
    let waiting: number[][] = block;
    const pairBy = (key: (side: number, node: number) => string, mustBeUnique: boolean): void => {
      const groups = new Map<string, Sides<number[]>>();
      waiting.forEach((nodes, side) => {
        for (const node of nodes) {
          const text = key(side, node);
          if (!groups.has(text)) groups.set(text, [[], []]);
          groups.get(text)![side].push(node);
        }
      });
      const taken = new Set<number>();
      for (const [text, [before, after]] of groups) {
        if (before.length !== after.length || (mustBeUnique && (before.length > 1 || !text))) continue;
        before.forEach((node, at) => taken.add((partners[node] = after[at])));
      }
      waiting = [waiting[0].filter(node => partners[node] < 0), waiting[1].filter(node => !taken.has(node))];
    };
    for (const key of keys) pairBy(key, true);
    pairBy((side, node) => meaning(side, node, ['content']), false);
  });
  // Of several new nodes that fit alike, the first in the file takes the place of the first that went.
  const taken = new Set(partners);
  for (const [i, k] of renames.toSorted((p, q) => p[0] - q[0] || p[1] - q[1]))
    if (of[0][i] === NO_BLOCK && of[1][k] === NO_BLOCK && partners[i] < 0 && !taken.has(k))
      taken.add((partners[i] = k));
  return partners;
}

function styleOf(profile: Profile, node: number): string {
  const looks = profile.valuesOf(profile.graph.nodes[node], 'appearance');
  return looks
    .flatMap(([name, value]) => (isLayout(profile.graph, name) ? [] : name + valueKey(value)))
    .join();
}

/** For each group, its members' names. */
function memberNames(profiles: Sides<Profile>): Map<number, string>[] {
  return profiles.map(({ graph, nameKeys, kinds }) => {
    const names = new Map<number, string[]>();
    for (const { source, target } of graph.edges) {
      if (kinds[source] !== 'layout' && kinds[source] !== 'group') continue;
      addTo(names, source, nameKeys[target]);
    }
    return new Map([...names].map(([group, members]) => [group, members.sort().join()]));
  });
}
