// A large change described from the top down: by groups, and by the dependencies between them.
import { TOP, type GroupTree } from '../diff/group-tree';
import { addTo, groupedBy } from '../graph/collections';
import { arrivalOf } from './arrivals';
import { foldOf, singlesOf, type StoryEvent } from './event';
import type { PathIndex } from './path-index';

/** So many events of a sort get a row each, the largest first. The rest share one. */
const MAX_ROWS = 6;
/** A group with more than this share of the nodes, such as `src`, is described by its subgroups. */
const MAX_SHARE = 0.4;

/** Events that are each about one element, and those about many attributes. */
export interface Singles {
  nodes: StoryEvent[];
  edges: StoryEvent[];
  others: StoryEvent[];
}

/** Whether a node whose name is its path has only gone to another group, as from `a.Cart` to `b.Cart`. */
export function isMoveByName(tree: GroupTree, event: StoryEvent): boolean {
  const { groups, groupOf, separator } = tree.hierarchy;
  if (event.type !== 'renamed' || groups[0].at !== undefined) return false;
  const [from, to] = groupOf.map((own, side) => tree.pathOf(own[event.at], side, TOP));
  if (from === to) return false;
  return event.from.split(separator).at(-1) === event.to.split(separator).at(-1);
}

export function rolledUp(index: PathIndex, tree: GroupTree, { nodes, edges, others }: Singles): StoryEvent[] {
  const { groups, groupOf } = tree.hierarchy;
  // The story counts by the groups at the top, and in place of a very large one by its subgroups.
  const unitOf = (node: number, side: number): number => {
    const around = tree.groupsAround(node, side);
    return around.findLast(group => tree.sizeOf(group) <= MAX_SHARE * tree.nodeCount) ?? around[0] ?? TOP;
  };
  const pathOf = (group: number, side = 1): string =>
    group === TOP || tree.chainOf(tree.root).includes(group) ? '' : tree.pathOf(group, side);

  const [gone, come, changed] = [0, 1, 2].map(() => new Map<number, StoryEvent[]>());
  const [groupMoves, moves]: StoryEvent[][] = [[], []];
  for (const event of nodes) {
    const node = event.at!;
    const side = index.sideOf(node);
    const own = tree.groupOfItsOwn(node);
    const isArrival = event.type === 'added' || event.type === 'removed';
    const outermost = isArrival
      ? tree.groupsAround(node, side).findLast(group => groups[group].names[1 - side] === null)
      : undefined;
    if (outermost !== undefined) addTo(side ? come : gone, outermost, event);
    else if (event.type === 'moved' && own !== undefined)
      groupMoves.push(
        foldOf(
          {
            type: 'group-moved',
            path: pathOf(own, 0),
            to: pathOf(groupOf[1][node]),
            size: tree.sizes[1][own],
          },
          [event],
        ),
      );
    else if (event.type === 'moved' || isMoveByName(tree, event)) moves.push(event);
    else addTo(changed, unitOf(node, side), event);
  }

  const arrivals = [gone, come].flatMap((byGroup, side) =>
    largestFirst(
      [...byGroup].map(([group, own]) =>
        foldOf(
          {
            type: side ? 'group-added' : 'group-removed',
            path: pathOf(group, side),
            size: own.length,
            others: tree.sizes[side][group] - own.length,
          },
          own,
        ),
      ),
    ),
  );
  // Where groups exist only as dotted names, `tax.Rate` → `billing.tax.Rate` for all members means that `tax` moved.
  const byMovedGroup = groupedBy(moves, ({ at }) => {
    const [before, after] = [0, 1].map(side => tree.groupsAround(at!, side));
    const moved = after.find(group => groups[group].parents[0] !== groups[group].parents[1]);
    return groups[0].at === undefined && before[0] === after[0] ? moved : undefined;
  });
  for (const [group, own] of byMovedGroup) {
    if (group === undefined) continue;
    const [path, to] = [pathOf(group, 0), pathOf(groups[group].parents[1])];
    groupMoves.push(foldOf({ type: 'group-moved', path, to, size: tree.sizes[1][group] }, own));
  }
  const transfers = [
    ...groupedBy(
      byMovedGroup.get(undefined) ?? [],
      ({ at }) => `${groupOf[0][at!]} ${groupOf[1][at!]}`,
    ).values(),
  ].map(own =>
    foldOf(
      { type: 'transfer', from: pathOf(groupOf[0][own[0].at!], 0), to: pathOf(groupOf[1][own[0].at!]) },
      own,
    ),
  );
  const massChanged = groupedBy(
    new Set(others.flatMap(({ operations }) => operations.filter(at => at < tree.nodeCount))),
    at => unitOf(at, 1),
  );
  const changes = [...changed].map(([group, own]) => {
    const counts = [...groupedBy(own, ({ type }) => (type === 'relabelled' ? 'changed' : type))].map(
      ([outcome, { length }]) => [outcome, length],
    );
    const alone = own.flatMap(({ type, at }) => (type === 'changed' || type === 'relabelled' ? at! : []));
    const all = {
      ...Object.fromEntries(counts),
      changed: new Set([...alone, ...(massChanged.get(group) ?? [])]).size,
    };
    return foldOf({ type: 'group-changed', path: pathOf(group), counts: all }, own);
  });
  return [
    ...arrivals,
    ...largestFirst(groupMoves),
    ...largestFirst(transfers, MAX_ROWS / 2),
    ...largestFirst(changes),
    ...dependencies(index, unitOf, pathOf),
    ...(edges.length ? [foldOf({ type: 'edges' }, edges.flatMap(singlesOf))] : []),
    ...others,
  ];
}

function largestFirst(events: StoryEvent[], max = MAX_ROWS): StoryEvent[] {
  const sizeOf = (event: StoryEvent): number => ('size' in event ? event.size : event.children.length);
  const sorted = events.toSorted((p, q) => sizeOf(q) - sizeOf(p));
  if (sorted.length <= max + 1) return sorted;
  return [...sorted.slice(0, max), foldOf({ type: 'many' }, sorted.slice(max))];
}

/** The pairs of groups, both in either graph, that have edges on one side only. */
function dependencies(
  index: PathIndex,
  unitOf: (node: number, side: number) => number,
  pathOf: (group: number, side: number) => string,
): StoryEvent[] {
  const lifted = [0, 1].map(() => new Map<string, number[]>());
  const present = [new Set<number>(), new Set<number>()];
  index.operations.forEach(({ element, appearance }, at) => {
    for (const side of [0, 1].filter(each => index.sideOf(at, each) === each && !appearance)) {
      if (element === 'node') present[side].add(unitOf(at, side));
      if (element === 'node' || index.isNesting(at)) continue;
      const ends = index.endsOf(at, side).map(node => unitOf(node, side));
      if (ends[0] !== ends[1]) addTo(lifted[side], String(index.isDirected(at) ? ends : ends.sort()), at);
    }
  });
  return [0, 1].flatMap(side => {
    const events = [...lifted[side]].flatMap(([key, edges]) => {
      const ends = key.split(',').map(Number);
      if (lifted[1 - side].has(key) || !ends.every(unit => present[1 - side].has(unit))) return [];
      const [from, to] = ends.map(unit => pathOf(unit, side));
      // An edge that only moved with its node is no operation of its own.
      const children = edges.flatMap(at =>
        index.operations[at].kind === 'substitute' ? [] : arrivalOf(index, at),
      );
      return { ...foldOf({ type: 'dependency', from, to, isNew: side === 1 }, children), operations: edges };
    });
    const sorted = events.sort((p, q) => q.operations.length - p.operations.length);
    return sorted.length > 2 ? [foldOf({ type: 'many' }, sorted)] : sorted;
  });
}
