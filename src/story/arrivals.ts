// Elements that were added or removed.
import { eventOf, foldedIfMany, type StoryEvent } from './event';
import type { PathIndex } from './path-index';

export function arrivalOf({ operations }: PathIndex, at: number): StoryEvent {
  return eventOf({ type: operations[at].kind === 'insert' ? 'added' : 'removed', at });
}

/** Groups come first. `edgesOf` has, for each of the nodes, the edges that come or go with it. */
export function nodeArrivals(
  index: PathIndex,
  nodes: number[],
  edgesOf: Map<number, number[]>,
): StoryEvent[] {
  const { operations } = index;
  const groupsFirst = nodes.toSorted(
    (p, q) => Number(!operations[p].isGroup) - Number(!operations[q].isGroup),
  );
  return foldedIfMany(
    groupsFirst.map(at => {
      const edges = edgesOf.get(at) ?? [];
      const children = edges.flatMap(edge =>
        operations[edge].structure === 'contains' ? [] : arrivalOf(index, edge),
      );
      return { ...arrivalOf(index, at), operations: [at, ...edges], children };
    }),
  );
}
