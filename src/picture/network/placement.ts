import { SIDES } from '../../graph/side';
import type { Side } from '../../protocol/diff-view';
import type { SheetRequest } from '../sheet';
import type { Union } from '../union';
import type { Coordinates } from '../coordinates';
import type { Shown } from '../folding';
import { boundsOf, type Box, type Point } from '../geometry';
import { completeLayout, type Neighbours } from './layout';

/** So few new nodes take less time to place than the layout thread takes to start. */
const MAX_PLACED_AT_ONCE = 20;

/** Where each shown node is on each side. */
export type Places = Record<Side, Map<number, Point>>;

/**
 * Remembers places by file and node id, so that no node moves from one result to the next. Matched nodes
 * share a place, unless the files' own coordinates differ or the two were matched after the layout.
 */
export class Placement {
  private readonly known = new Map<string, Point>();

  place(
    { union, aspect, tools }: SheetRequest,
    shown: Shown,
    coordinates: Coordinates | undefined,
  ): Places | Promise<Places> {
    const keyOf = (node: number, side: Side): string =>
      `${union.snapshot[side].title}\n${union.nodeAt(node, side)?.id}`;
    const ownPlace = (node: number, side: Side): Point | undefined => {
      const address = union.addressOf(node, side);
      return address && (coordinates?.[side][address.index] ?? this.known.get(keyOf(node, side)));
    };
    const first = new Map<number, Point>();
    for (const node of shown.nodes) {
      const point = ownPlace(node, 'first') ?? ownPlace(node, 'second');
      if (point) first.set(node, point);
    }
    const finish = (all: Map<number, Point>): Places => {
      const places = {
        first: all,
        second: new Map([...all].map(([node, point]) => [node, ownPlace(node, 'second') ?? point])),
      };
      for (const side of SIDES) {
        for (const [node, point] of places[side])
          if (union.addressOf(node, side)) this.known.set(keyOf(node, side), point);
      }
      return places;
    };
    const neighbours = neighboursIn(union, shown);
    if (shown.nodes.size - first.size > MAX_PLACED_AT_ONCE)
      return tools.runLayout('network', { neighbours, places: first, aspect }).then(finish);
    completeLayout(neighbours, first, aspect);
    return finish(first);
  }
}

/** Whether a laid-out picture no longer tells which nodes are matched. */
export function isOutOfStep({ first, second }: Places): boolean {
  return (
    new Set(first.values()).size < first.size ||
    [...first].some(([node, point]) => second.get(node) !== point)
  );
}

export function extentOf({ first, second }: Places): Box {
  return boundsOf([...first.values(), ...second.values()]);
}

function neighboursIn(union: Union, { nodes, edges }: Shown): Neighbours {
  const sets = new Map([...nodes].map(node => [node, new Set<number>()]));
  for (const edge of edges) {
    const [source, target] = union.endsOf(edge);
    if (source === target) continue;
    sets.get(source)!.add(target);
    sets.get(target)!.add(source);
  }
  return new Map([...sets].map(([node, others]) => [node, [...others]]));
}
