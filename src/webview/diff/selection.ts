import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { SIDES, type Side } from '../../graph/side';
import type { Union } from '../../picture/union';
import type { DiffModel, Selection } from './model';

const NOTHING: number[] = [];

/** The selection stays on its element when a text is edited, the sides are swapped or the nodes are renumbered. */
export function useSelection(model: DiffModel, union: Union): Selection {
  const { selected } = model;
  const last = useRef({ union, selected, at: selected && union.find(selected) });
  const at = useMemo(() => {
    const { union: before, selected: chosen, at: earlier } = last.current;
    const hasSameGraphs = SIDES.every(side => before.snapshot[side] === union.snapshot[side]);
    if (selected !== chosen || hasSameGraphs) return selected && union.find(selected);
    return earlier === undefined ? undefined : sameElement(before, earlier, union);
  }, [union, selected]);
  last.current = { union, selected, at };
  useEffect(() => {
    if (selected && union.find(selected) !== at)
      model.select(at === undefined ? undefined : union.anyAddressOf(at));
  }, [union]);

  const [many, setMany] = useState<{ union: Union; all: number[] }>();
  const reveal = (element: number | undefined): void => {
    for (const side of SIDES) {
      const address = element === undefined ? undefined : union.addressOf(element, side);
      if (address) model.send({ type: 'reveal', address, open: false });
    }
  };
  return {
    at,
    all: many?.union === union ? many.all : NOTHING,
    set(next) {
      setMany(undefined);
      model.select(next === undefined ? undefined : union.anyAddressOf(next));
      reveal(next);
    },
    setAll(all, main) {
      setMany({ union, all });
      model.select(main === undefined ? undefined : union.anyAddressOf(main));
      reveal(main ?? all[0]);
    },
    open: (element, side) =>
      model.send({ type: 'reveal', address: union.anyAddressOf(element, side), open: true }),
  };
}

/** By its file and its name, and where that has changed, by its id. */
function sameElement(before: Union, at: number, after: Union): number | undefined {
  for (const [byName, byId] of [
    [true, true],
    [true, false],
    [false, true],
  ]) {
    const keyOf = (union: Union, element: number, side: Side): string | undefined => {
      if (!union.addressOf(element, side)) return undefined;
      const ends = union.endsOf(element).map(node => {
        const { from, to, fromName, toName } = union.operations[node];
        const [id, name = id] = side === 'first' ? [from, fromName] : [to, toName];
        return [byName && name, byId && id].join('\n');
      });
      const label = ends.length > 1 && byName ? union.elementAt(element, side).caption?.lines : '';
      return [
        union.snapshot[side].title,
        label,
        ...(ends.length > 1 && !union.isDirected(element) ? ends.sort() : ends),
      ].join('\0');
    };
    const [start, end] =
      at < before.nodeCount ? [0, after.nodeCount] : [after.nodeCount, after.operations.length];
    for (const key of SIDES.flatMap(side => keyOf(before, at, side) ?? [])) {
      for (let element = start; element < end; element++)
        if (SIDES.some(side => keyOf(after, element, side) === key)) return element;
    }
  }
  return undefined;
}
