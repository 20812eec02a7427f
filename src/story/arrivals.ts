// Elements that were added or removed.
import { valueKey } from '../graph/value';
import { eventOf, foldedAlike, type StoryEvent } from './event';
import type { PathIndex } from './path-index';

const MAX_SCANNED = 50;

/** So many nodes with the same edges are one event. */
const MIN_ALIKE = 3;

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
  return nodes
    .toSorted((p, q) => Number(!operations[p].isGroup) - Number(!operations[q].isGroup))
    .map(at => {
      const edges = edgesOf.get(at) ?? [];
      const children = edges.flatMap(edge => (index.isNesting(edge) ? [] : arrivalOf(index, edge)));
      return { ...arrivalOf(index, at), operations: [at, ...edges], children };
    });
}

/**
 * Marks a node as inserted where it replaces edges between its neighbours (`a → c` became `a → b → c`), and as
 * bypassed in the reverse case. Those edges are taken out of `loose`, the edges that came or went between nodes that
 * stayed.
 */
export function withBridges(index: PathIndex, event: StoryEvent, loose: Set<number>): StoryEvent {
  const node = event.at!;
  const side = index.sideOf(node);
  const own = loose.size ? index.edgesAt(node, side) : [];
  if (own.length < 2) return event;
  const [ins, outs] = [0, 1].map(
    end =>
      new Set(
        own
          .flatMap(edge => (index.isDirected(edge) ? index.endsOf(edge)[end] : index.endsOf(edge)))
          .filter(other => other !== node),
      ),
  );
  // A hub may be the neighbour of thousands of new nodes, so its edges are not gone through for each.
  const candidatesAt = (other: number): readonly number[] => {
    const all = index.edgesAt(other, 1 - side);
    return all.length <= outs.size + MAX_SCANNED
      ? all
      : [...outs]
          .flatMap(end => index.unpairedBetween(other, end))
          .filter(edge => index.sideOf(edge) !== side && !index.isNesting(edge));
  };
  const bridges = [...new Set([...ins].flatMap(candidatesAt))].filter(edge => {
    const [source, target] = index.endsOf(edge);
    const isAlike = index.isDirected(edge) === index.isDirected(own[0]);
    return loose.has(edge) && isAlike && source !== target && ins.has(source) && outs.has(target);
  });
  // `b` was inserted if `a → c` became `a → b → c`. A new hub that happens to replace one edge was not, so the replaced
  // edges must touch half of its neighbours.
  if (
    2 * new Set(bridges.flatMap(edge => index.endsOf(edge))).size < new Set([...ins, ...outs]).size ||
    !bridges.length
  )
    return event;
  for (const edge of bridges) loose.delete(edge);
  return {
    type: side ? 'inserted' : 'bypassed',
    at: node,
    bridges,
    operations: [...event.operations, ...bridges],
    children: [...event.children, ...bridges.map(edge => arrivalOf(index, edge))],
  };
}

/** Folds the nodes that came or went in the same way: three hydrogens on one carbon, or six subclasses of one class. */
export function foldedArrivals(index: PathIndex, events: StoryEvent[]): StoryEvent[] {
  const { operations } = index;
  const linksOf = ({ at, type }: StoryEvent): readonly number[] =>
    type === 'added' || type === 'removed' ? index.edgesAt(at!, index.sideOf(at!)) : [];
  const placeOf = (event: StoryEvent): string => {
    const links = linksOf(event).map(edge => `${index.linkOf(edge, event.at!)} ${operations[edge].label}`);
    const areOwn =
      links.length > 0 && event.children.filter(({ at }) => !operations[at!].isLabel).length === links.length;
    return areOwn && !operations[event.at!].isGroup
      ? `${links.sort()} ${index.groupsOf(event.at!, index.sideOf(event.at!))}`
      : '';
  };
  const anchorOf = (event: StoryEvent): number =>
    index.endsOf(linksOf(event)[0]).find(end => end !== event.at) ?? event.at!;
  const leafKey = (event: StoryEvent): string => {
    const { at } = event;
    if (
      linksOf(event).length !== 1 ||
      index.isDirected(linksOf(event)[0]) ||
      index.baseNameOf(at!) === index.nameOf(at!)
    )
      return '';
    const content = operations[at!].changes.flatMap(({ name, from, to, appearance }) =>
      appearance ? [] : name + valueKey((from ?? to)!),
    );
    return placeOf(event) && `${placeOf(event)} ${index.baseNameOf(at!)} ${content}`;
  };
  const leaves = foldedAlike(events, leafKey, 1, first => ({ type: 'leaves', node: anchorOf(first) }));
  return foldedAlike(leaves, placeOf, MIN_ALIKE, () => ({ type: 'alike' }));
}
