import type { Side } from '../../../protocol/diff-view';
import { SIDES, type Union } from '../union';
import type { Coordinates } from './coordinates';
import type { Shown } from './folding';
import { boxAround, Occupancy, type Point } from './geometry';
import { completeLayout, type Neighbours } from './layout';

/** Where each shown node is on each side. The two differ only where the files' own coordinates do. */
export type Places = Record<Side, Map<number, Point>>;

/**
 * Remembers places by file and node id, so that the picture holds still from one result to the next.
 * A node of the second graph moves only to join a new partner, or to leave an old one.
 */
export class Placement {
  private readonly known = new Map<string, Point>();

  place(union: Union, shown: Shown, coordinates: Coordinates | undefined, aspect: number): Places {
    const keyOf = (node: number, side: Side): string | undefined => {
      const id = union.nodeAt(node, side)?.id;
      return id === undefined ? undefined : `${union.snapshot[side].title}\n${id}`;
    };
    const given = (node: number, side: Side): Point | undefined =>
      coordinates?.[side][union.addressOf(node, side)?.index ?? -1];
    const places = new Map<number, Point>();
    const taken = new Occupancy();
    const settle = (node: number, point: Point | undefined, mayOverlap: boolean): void => {
      if (!point || places.has(node) || !(mayOverlap || taken.isFree(boxAround(point, 1)))) return;
      places.set(node, point);
      taken.add(boxAround(point, 1));
    };
    for (const node of shown.nodes) settle(node, given(node, 'first') ?? given(node, 'second'), true);
    for (const side of SIDES)
      for (const node of shown.nodes) settle(node, this.known.get(keyOf(node, side) ?? ''), false);

    completeLayout(neighboursIn(union, shown), places, aspect);
    for (const [node, point] of places) {
      for (const key of SIDES.map(side => keyOf(node, side))) if (key) this.known.set(key, point);
    }
    return {
      first: places,
      second: new Map([...places].map(([node, point]) => [node, given(node, 'second') ?? point])),
    };
  }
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
