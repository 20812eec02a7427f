// Both graphs' hierarchies as one tree, in which a group that was kept is one group.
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
  paths.forEach((own, side) => {
    const enter = (path: string): number => {
      const cut = path.lastIndexOf(separator);
      if (cut <= 0) return -1;
      const start = path.slice(0, cut);
      const group = groupFor(start);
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
      const group = known.get(path);
      if (group !== undefined && groups[group].names[side] !== null)
        groupOf[side][positionOf[side][node]] = group;
    });
  });
  return groups.length > 1 ? { separator, groups, groupOf } : undefined;
}
