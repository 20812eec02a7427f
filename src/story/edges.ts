// What happened between nodes that stayed: edges that came, went, turned round or lead elsewhere.
import type { AttributeChange, EdgeOperation } from '../diff/edit-path';
import { groupedBy, memoised } from '../graph/collections';
import { valueKey, valuesEqual } from '../graph/value';
import { arrivalOf } from './arrivals';
import { foldedAlike, foldOf, type EventDetail, type StoryEvent } from './event';
import type { PathIndex } from './path-index';
import { LOOSE } from '../graph/loose-ends';

/** So many edges at one node, or loops with one label, are one event. */
const MIN_FAN = 3;

/**
 * For a network that was made anew, such as this year's co-authors: a removed and an added edge then often share an
 * end by chance. It takes `minEdges` other added or removed edges, and `minPerSwap` for each that looks re-pointed.
 */
const CHURN = { minEdges: 40, minPerSwap: 4 };

/** A removed edge and the added one that takes its place. */
type Swap = [removed: number, added: number];

/** Finds the removed and added edges that are one edge, changed. Each method takes those that it finds out of `loose`. */
export class EdgeSwaps {
  constructor(
    private readonly index: PathIndex,
    private readonly loose: Set<number>,
  ) {}

  /** Edges between the same nodes that got a direction, or lost theirs. Those that changed besides get an event each. */
  direction(): { plain: StoryEvent[]; changed: StoryEvent[] } {
    const { index } = this;
    const [plain, changed]: StoryEvent[][] = [[], []];
    for (const isDirected of [true, false]) {
      const isWhole = index.operations.every(
        ({ element, structure }, at) =>
          element === 'node' ||
          structure ||
          index.isDirected(at) === (index.sideOf(at) ? isDirected : !isDirected),
      );
      const pairs = (asksLabel: boolean): Swap[] => {
        const [removed, added] = this.byKey((at, isAdded) =>
          index.isDirected(at) === (isAdded === isDirected)
            ? `${index.endsOf(at).sort()} ${asksLabel && this.labelOf(at)}`
            : '',
        );
        return [...removed].flatMap(([key, own]) =>
          own.slice(0, added.get(key)?.length ?? 0).map((at, place): Swap => [at, added.get(key)![place]]),
        );
      };
      const swaps = [true, false].flatMap(asksLabel => {
        const found = pairs(asksLabel).filter(swap =>
          changesAcross(index, swap).every(
            ({ appearance, from, to }) => appearance || (from ?? '') === (to ?? ''),
          ),
        );
        for (const at of found.flat()) this.loose.delete(at);
        return found;
      });
      if (swaps.length) plain.push(this.tell(swaps, { type: 'direction', isDirected, isWhole }));
      // Only if the whole graph changed direction may an edge have changed its content too. Otherwise `a -- b [knows]`
      // and `a -> b [pays]` are two edges.
      for (const asksLabel of isWhole ? [true, false] : []) {
        for (const swap of pairs(asksLabel)) {
          const changes = changesAcross(index, swap);
          changed.push(this.tell([swap], { type: 'edge-direction', isDirected, edge: swap[1], changes }));
        }
      }
    }
    return { plain, changed };
  }

  restated(): StoryEvent[] {
    const pointsBack = (at: number): boolean => {
      const { from, to } = this.index.operations[at] as EdgeOperation;
      return !!(from ?? to)!.pointsBack;
    };
    return this.swapsBy(at =>
      this.index.isDirected(at) ? `${this.index.endsOf(at)} ${this.labelOf(at)}` : '',
    )
      .filter(([removed, added]) => pointsBack(removed) !== pointsBack(added))
      .map(swap =>
        this.tell([swap], { type: 'restated', edge: swap[0], changes: changesAcross(this.index, swap) }),
      );
  }

  reversed(): StoryEvent[] {
    const { index } = this;
    return [true, false].flatMap(asksLabel =>
      this.swapsBy((at, isAdded) => {
        const ends = index.endsOf(at);
        return index.isDirected(at) && ends[0] !== ends[1]
          ? `${isAdded ? ends.reverse() : ends} ${asksLabel && this.labelOf(at)}`
          : '';
      }).map(swap =>
        this.tell([swap], { type: 'reversed', edge: swap[0], changes: changesAcross(index, swap) }),
      ),
    );
  }

  /**
   * For draw.io, where dragging an arrow off its box leaves a loose end: edges that came loose, or were attached. The
   * two versions are paired by id, or else by the other end. If one of them went or came with a node, it is listed
   * there too.
   */
  loosened(): StoryEvent[] {
    const { index } = this;
    const isLoose = (at: number): boolean => index.looseEndsOf(at).includes(true);
    const candidates = [...this.loose].filter(isLoose);
    if (!candidates.length) return [];
    const idOf = (at: number): string | undefined => {
      const { from, to } = index.operations[at] as EdgeOperation;
      return (from ?? to)!.id;
    };
    const unpaired = [...index.operations.keys()].filter(
      at => index.operations[at].element === 'edge' && index.operations[at].kind !== 'substitute',
    );
    const byId = groupedBy(unpaired.filter(idOf), idOf);
    return candidates.flatMap(at => {
      if (!this.loose.has(at)) return [];
      const tied = [0, 1].filter(end => !index.looseEndsOf(at)[end]);
      const mayBeIt = (other: number): boolean =>
        index.sideOf(other) !== index.sideOf(at) &&
        String(index.looseEndsOf(other)) !== String(index.looseEndsOf(at)) &&
        tied.every(end => index.endsOf(other)[end] === index.endsOf(at)[end]);
      const alike = tied.length
        ? index
            .edgesAt(index.endsOf(at)[0], 1 - index.sideOf(at))
            .filter(
              other => this.loose.has(other) && mayBeIt(other) && this.labelOf(other) === this.labelOf(at),
            )
        : [];
      const other = byId.get(idOf(at))?.find(mayBeIt) ?? (alike.length === 1 ? alike[0] : undefined);
      if (other === undefined) return [];
      const swap: Swap = index.sideOf(at) ? [other, at] : [at, other];
      const changes = changesAcross(index, swap).filter(
        ({ name, cause }) => name !== LOOSE && cause !== 'layout',
      );
      const own = swap.filter(each => this.loose.delete(each));
      const end = Number(index.looseEndsOf(at)[1]);
      return foldOf(
        { type: 'repointed', edge: swap[0], successor: swap[1], end, changes },
        own.map(each => arrivalOf(index, each)),
      );
    });
  }

  /** Edges that kept one end. Those that all left one node for one other are told together. */
  repointed(): StoryEvent[] {
    const { index } = this;
    const found = [true, false].flatMap(asksLabel => [1, 0].flatMap(end => this.keeping(1 - end, asksLabel)));
    const keyOf = (event: StoryEvent): string =>
      event.type === 'repointed' && event.changes.every(change => change.appearance)
        ? [event.end, ...[event.edge, event.successor].map(at => index.endsOf(at)[event.end])].join()
        : '';
    const isChance = this.loose.size >= Math.max(CHURN.minEdges, CHURN.minPerSwap * found.length);
    return [...groupedBy(found, event => keyOf(event) || event).values()].flatMap(together => {
      const [first] = together;
      if (isChance && together.length < MIN_FAN) {
        for (const at of together.flatMap(({ operations }) => operations)) this.loose.add(at);
        return [];
      }
      if (together.length < MIN_FAN || first.type !== 'repointed') return together;
      const [from, to] = [first.edge, first.successor].map(at => index.endsOf(at)[first.end]);
      return foldOf(
        {
          type: 'redirected',
          end: first.end,
          from,
          to,
          others: together.map(({ operations }) => operations[1]),
        },
        together,
      );
    });
  }

  /**
   * Edges that kept the end `kept`. With a new label, the edge is the same only if the node has no other in that
   * direction, as a class has one superclass.
   */
  private keeping(kept: number, asksLabel: boolean): StoryEvent[] {
    const { index } = this;
    const hasOne = [0, 1].map(side =>
      memoised(
        (node: number) =>
          index.edgesAt(node, side).filter(edge => index.endsOf(edge)[kept] === node).length === 1,
      ),
    );
    const keyOf = (at: number): string => {
      const ends = index.endsOf(at);
      return ends[0] !== ends[1] && (asksLabel || hasOne[index.sideOf(at)](ends[kept]))
        ? `${index.isDirected(at)} ${ends[kept]} ${asksLabel && this.labelOf(at)}`
        : '';
    };
    return this.swapsBy(keyOf)
      .filter(([removed, added]) => index.endsOf(removed)[1 - kept] !== index.endsOf(added)[1 - kept])
      .map(swap =>
        this.tell([swap], {
          type: 'repointed',
          edge: swap[0],
          successor: swap[1],
          end: 1 - kept,
          changes: changesAcross(index, swap),
        }),
      );
  }

  private labelOf(at: number): string {
    return this.index.operations[at].label ?? '';
  }

  /** The removed edges by their keys, and the added ones. An empty key is none. */
  private byKey(keyOf: (at: number, isAdded: boolean) => string): Map<string, number[]>[] {
    return [0, 1].map(side => {
      const edges = groupedBy(
        [...this.loose].filter(at => this.index.sideOf(at) === side),
        at => keyOf(at, side === 1),
      );
      edges.delete('');
      return edges;
    });
  }

  /** Pairs the edges whose keys agree, where that leaves no choice. */
  private swapsBy(keyOf: (at: number, isAdded: boolean) => string): Swap[] {
    const [removed, added] = this.byKey(keyOf);
    return [...removed].flatMap(([key, own]): Swap[] =>
      own.length === 1 && added.get(key)?.length === 1 ? [[own[0], added.get(key)![0]]] : [],
    );
  }

  private tell(swaps: Swap[], happening: EventDetail): StoryEvent {
    for (const at of swaps.flat()) this.loose.delete(at);
    return foldOf(
      happening,
      swaps.flat().map(at => arrivalOf(this.index, at)),
    );
  }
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

/** Edges that all come or all go. The same loop on many nodes is one event, and so are the edges at one node. */
export function edgeArrivals(index: PathIndex, edges: number[]): StoryEvent[] {
  const contentOf = (at: number): string =>
    String(
      index.operations[at].changes.flatMap(({ name, from, to, appearance }) =>
        appearance ? [] : name + valueKey((from ?? to)!),
      ),
    );
  const isLoop = (at: number): boolean =>
    new Set(index.endsOf(at)).size === 1 && !index.looseEndsOf(at).includes(true);
  let events = edges.map(at => arrivalOf(index, at));
  events = foldedAlike(
    events,
    ({ at }) => (isLoop(at!) ? `loop ${contentOf(at!)}` : ''),
    MIN_FAN,
    () => ({ type: 'loops' }),
  );
  for (const end of [0, 1]) {
    const keyOf = ({ at }: StoryEvent): string =>
      at === undefined || index.looseEndsOf(at)[end]
        ? ''
        : `${index.isDirected(at)} ${index.endsOf(at)[end]}`;
    events = foldedAlike(events, keyOf, MIN_FAN, ({ at }) => ({
      type: 'fan',
      node: index.endsOf(at!)[end],
      end,
    }));
  }
  events = foldedAlike(
    events,
    ({ at }) => (at === undefined ? '' : `${index.endsOf(at)} ${contentOf(at)}`),
    2,
    () => ({ type: 'parallel' }),
  );
  return events.sort((p, q) => p.operations[0] - q.operations[0]);
}
