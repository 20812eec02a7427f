// Nodes that stayed, and lie in other groups now.
import { groupedBy } from '../graph/collections';
import { eventOf, foldOf, type StoryEvent } from './event';
import type { PathIndex } from './path-index';

export function movedNodes(index: PathIndex): number[] {
  return index.operations.flatMap(({ kind, appearance, fromGroups, toGroups }, at) => {
    if (kind !== 'substitute' || appearance || !(fromGroups || toGroups)) return [];
    return String(index.groupsOf(at, 0)) === String(index.groupsOf(at, 1)) ? [] : at;
  });
}

/** Nodes that went the same way are one event. `edgesOf` has each node's containment edges that came or went. */
export function moveEvents(index: PathIndex, nodes: number[], edgesOf: Map<number, number[]>): StoryEvent[] {
  const wayOf = (node: number): number[][] => [index.groupsOf(node, 0), index.groupsOf(node, 1)];
  return [...groupedBy(nodes, node => wayOf(node).join(' ')).values()].map(together => {
    const [from, to] = wayOf(together[0]);
    const events = together.map(at => eventOf({ type: 'moved', at, from, to }, edgesOf.get(at) ?? []));
    return events.length === 1 ? events[0] : foldOf({ type: 'moved', from, to }, events);
  });
}
