// Both graphs' hierarchies as one tree, in which a group that was kept is one group.
import { groupedBy } from '../graph/collections';
import { structureOf } from '../graph/structure';
import { MIN_ROLLED_NODES, separatorOf } from '../meaning/hierarchy';
import type { Names } from '../meaning/names';
import type { Profile } from '../meaning/profile';
import type { Group, Hierarchy, Operation } from './edit-path';

export function hierarchyOf(
  profiles: Profile[],
  names: Names[],
  operations: Operation[],
): Hierarchy | undefined {
  const { hierarchy: source = 'none' } = profiles[1];
  if (source === 'none' || profiles.every(({ kinds }) => kinds.length < MIN_ROLLED_NODES)) return undefined;
  const positionOf = profiles.map(({ kinds }) => new Int32Array(kinds.length));
  let nodeCount = 0;
  for (const { element, fromIndex, toIndex } of operations) {
    if (element !== 'node') break;
    if (fromIndex !== null) positionOf[0][fromIndex] = nodeCount;
    if (toIndex !== null) positionOf[1][toIndex] = nodeCount;
    nodeCount++;
  }
  const groups: Group[] = [];
  const groupOf = profiles.map(() => new Array<number>(nodeCount).fill(-1));
  const known = new Map<string | number, number>();
  const groupFor = (key: string | number): number =>
    known.get(key) ?? known.set(key, groups.push({ names: [null, null], parents: [-1, -1] }) - 1).size - 1;

  if (source !== 'names') {
    profiles.forEach((profile, side) =>
      profile.groups.homes().forEach((home, node) => {
        if (home !== undefined && profile.kinds[node] !== 'layout')
          groupOf[side][positionOf[side][node]] = groupFor(positionOf[side][home]);
      }),
    );
    for (const [at, group] of known as Map<number, number>) {
      const indices = [operations[at].fromIndex, operations[at].toIndex];
      const own = indices.map((index, side) =>
        index === null ? null : names[side].plain[index] || names[side].distinct[index],
      );
      groups[group] = { at, names: own, parents: groupOf.map(each => each[at]) };
    }
    const isCode = source === 'edges' && groups.every(group => !/[\s./]/.test(group.names.join('')));
    return groups.length > 1 ? { separator: isCode ? '.' : ' / ', groups, groupOf } : undefined;
  }

  const paths = profiles.map(({ graph, captions }) =>
    graph.nodes.map(node => (structureOf(node) ? '' : captions.of(node).lines.join('') || node.id)),
  );
  const separator = separatorOf(paths.flat(), true)!;
  const formerPaths = movedGroups(paths, separator, operations.slice(0, nodeCount));
  const keyOf = (path: string, side: number): string => (side ? formerPaths.get(path) : undefined) ?? path;
  paths.forEach((own, side) => {
    const enter = (path: string): number => {
      const cut = path.lastIndexOf(separator);
      if (cut <= 0) return -1;
      const start = path.slice(0, cut);
      const group = groupFor(keyOf(start, side));
      if (groups[group].names[side] !== null) return group;
      groups[group].parents[side] = enter(start);
      groups[group].names[side] =
        groups[group].parents[side] < 0
          ? start
          : start.slice(start.lastIndexOf(separator) + separator.length);
      return group;
    };
    own.forEach((path, node) => (groupOf[side][positionOf[side][node]] = enter(path)));
    // A package's own node, such as `shop.cart` beside `shop.cart.total`, lies in the package.
    own.forEach((path, node) => {
      const group = known.get(keyOf(path, side));
      if (group !== undefined && groups[group].names[side] !== null)
        groupOf[side][positionOf[side][node]] = group;
    });
  });
  return groups.length > 1 ? { separator, groups, groupOf } : undefined;
}

/**
 * By its new path, the old one of each group that moved, as `tax` to `billing.tax`. Neither path is in the other graph,
 * and most members of both are the same nodes.
 */
function movedGroups(paths: string[][], separator: string, nodes: Operation[]): Map<string, string> {
  const startsOf = (path: string): string[] => {
    const starts: string[] = [];
    for (let cut = path.lastIndexOf(separator); cut > 0; cut = path.lastIndexOf(separator, cut - 1))
      starts.push(path.slice(0, cut));
    return starts;
  };
  const ways = nodes.flatMap(({ fromIndex, toIndex }) => {
    if (fromIndex === null || toIndex === null || paths[0][fromIndex] === paths[1][toIndex]) return [];
    const [before, after] = [startsOf(paths[0][fromIndex]), startsOf(paths[1][toIndex])];
    const lastOf = (path = ''): string | undefined => path.split(separator).at(-1);
    const end = before.findIndex((path, at) => lastOf(path) !== lastOf(after[at]));
    return before.slice(0, end < 0 ? undefined : end).map((path, at) => [path, after[at]]);
  });
  const former = new Map<string, string>();
  if (!ways.length) return former;
  const members = paths.map(own => groupedBy(own.flatMap(startsOf), start => start));
  for (const together of groupedBy(ways, way => way.join('\0')).values()) {
    const [way] = together;
    const isWhole = way.every(
      (path, side) =>
        !members[1 - side].has(path) && 2 * together.length > (members[side].get(path)?.length ?? Infinity),
    );
    if (isWhole) former.set(way[1], way[0]);
  }
  return former;
}
