// What happened between nodes that stayed: edges that came, went, turned round or lead elsewhere.
import type { AttributeChange, EdgeOperation } from '../diff/edit-path';
import { groupedBy } from '../graph/collections';
import { valuesEqual } from '../graph/value';
import { arrivalOf } from './arrivals';
import { foldedIfMany, foldOf, type Happening, type StoryEvent } from './event';
import type { PathIndex } from './path-index';

/** So many edges at one node are one event. */
const MIN_FAN = 3;

/** A removed edge and the added one that takes its place. */
type Swap = [removed: number, added: number];

export interface EdgeEvents {
  arrivals: StoryEvent[];
  reversed: StoryEvent[];
  /** Written from the other end, with the same arrow. */
  restated: StoryEvent[];
  redirected: StoryEvent[];
}

export function edgeEvents(index: PathIndex, edges: number[]): EdgeEvents {
  const left = new Set(edges);
  const ofKind = (kind: string): number[] => [...left].filter(at => index.operations[at].kind === kind);
  /** Pairs directed edges of one label whose keys agree, where that leaves no choice. */
  const swapsBy = (keyOf: (ends: number[], isAdded: boolean) => unknown): Swap[] => {
    const [removed, added] = ['delete', 'insert'].map(kind =>
      groupedBy(
        ofKind(kind).filter(at => index.isDirected(at)),
        at => `${keyOf(index.endsOf(at), kind === 'insert')} ${index.operations[at].label ?? ''}`,
      ),
    );
    return [...removed].flatMap(([key, [at, another]]): Swap[] =>
      another === undefined && added.get(key)?.length === 1 ? [[at, added.get(key)![0]]] : [],
    );
  };
  const tell = (swaps: Swap[], happening: Happening): StoryEvent => {
    for (const at of swaps.flat()) left.delete(at);
    return foldOf(
      happening,
      swaps.flat().map(at => arrivalOf(index, at)),
    );
  };
  const pointsBack = (at: number): boolean => {
    const { from, to } = index.operations[at] as EdgeOperation;
    return !!(from ?? to)!.pointsBack;
  };

  const restated = swapsBy(ends => ends)
    .filter(([removed, added]) => pointsBack(removed) !== pointsBack(added))
    .map(swap => tell([swap], { type: 'restated', edge: swap[0], changes: changesAcross(index, swap) }));
  const reversed = swapsBy((ends, isAdded) => (isAdded ? ends.reverse() : ends))
    .filter(([at]) => new Set(index.endsOf(at)).size > 1)
    .map(swap => tell([swap], { type: 'reversed', edge: swap[0], changes: changesAcross(index, swap) }));
  const redirected = [1, 0].flatMap(end => {
    const movedEnds = (swap: Swap): number[] => swap.map(at => index.endsOf(at)[end]);
    const swaps = swapsBy(ends => ends[1 - end]).filter(
      swap =>
        new Set(movedEnds(swap)).size > 1 && changesAcross(index, swap).every(change => change.appearance),
    );
    return [...groupedBy(swaps, swap => movedEnds(swap).join()).values()]
      .filter(({ length }) => length >= MIN_FAN)
      .map(together => {
        const [from, to] = movedEnds(together[0]);
        return tell(together, {
          type: 'redirected',
          end,
          from,
          to,
          others: together.map(([, added]) => added),
        });
      });
  });
  const arrivals = ['delete', 'insert'].flatMap(kind => fanEvents(index, ofKind(kind)));
  return { arrivals, reversed, restated, redirected };
}

/** How the added edge's attributes differ from those of the removed one. */
function changesAcross({ operations }: PathIndex, [removed, added]: Swap): AttributeChange[] {
  const changes = new Map(operations[removed].changes.map(change => [change.name, change]));
  for (const change of operations[added].changes) {
    const old = changes.get(change.name);
    if (old && valuesEqual(old.from!, change.to!)) changes.delete(change.name);
    else changes.set(change.name, old ? { ...old, ...change, from: old.from } : change);
  }
  return [...changes.values()];
}

/** Edges that all come or all go, those that leave or reach one node together. */
function fanEvents(index: PathIndex, edges: number[]): StoryEvent[] {
  const events: StoryEvent[] = [];
  const arrivals = (some: number[]): StoryEvent[] => some.map(at => arrivalOf(index, at));
  let left = edges;
  for (const end of [0, 1]) {
    const fans = groupedBy(left, at => `${index.isDirected(at)} ${index.endsOf(at)[end]}`);
    left = [];
    for (const fan of fans.values()) {
      if (fan.length < MIN_FAN) left.push(...fan);
      else events.push(foldOf({ type: 'fan', node: index.endsOf(fan[0])[end], end }, arrivals(fan)));
    }
  }
  return foldedIfMany([...events, ...arrivals(left)].sort((p, q) => p.operations[0] - q.operations[0]));
}
