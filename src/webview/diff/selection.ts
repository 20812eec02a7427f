import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { SIDES } from '../../graph/side';
import type { Union } from '../../picture/union';
import type { DiffModel, Selection } from './model';

const NOTHING: number[] = [];

/** The selection stays on its element when a text is edited, the sides are swapped or the nodes are renumbered. */
export function useSelection(model: DiffModel, union: Union): Selection {
  const { selected } = model;
  const last = useRef({ union, selected, at: selected && union.find(selected) });
  const at = useMemo(() => {
    const { union: before, selected: chosen, at: earlier } = last.current;
    if (selected !== chosen || haveSameGraphs(before, union)) return selected && union.find(selected);
    return earlier === undefined ? undefined : sameElements(before, [earlier], union)[0];
  }, [union, selected]);
  last.current = { union, selected, at };
  useEffect(() => {
    if (selected && union.find(selected) !== at)
      model.select(at === undefined ? undefined : union.anyAddressOf(at));
  }, [union]);

  const [many, setMany] = useState<{ union: Union; all: number[] }>();
  const all = useMemo(
    () =>
      !many?.all.length
        ? NOTHING
        : many.union === union
          ? many.all
          : sameElements(many.union, many.all, union),
    [many, union],
  );
  const reveal = (element: number | undefined): void => {
    for (const side of SIDES) {
      const address = element === undefined ? undefined : union.addressOf(element, side);
      if (address) model.send({ type: 'reveal', address, open: false });
    }
  };
  return {
    at,
    all,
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

function haveSameGraphs(before: Union, after: Union): boolean {
  return SIDES.every(side => before.snapshot[side] === after.snapshot[side]);
}

/** Those that are still there: by their file and their name, and where that has changed, by their id. */
function sameElements(before: Union, elements: number[], after: Union): number[] {
  const found = new Set<number>();
  let sought = elements;
  for (const [byName, byId] of [
    [true, true],
    [true, false],
    [false, true],
  ]) {
    if (!sought.length) break;
    const keysOf = (union: Union, element: number): string[] =>
      SIDES.filter(side => union.addressOf(element, side)).map(side => {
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
      });
    const known = new Map<string, number>();
    for (let element = after.operations.length - 1; element >= 0; element--)
      for (const key of keysOf(after, element)) known.set(key, element);
    sought = sought.filter(at => {
      const [same] = keysOf(before, at).flatMap(key => known.get(key) ?? []);
      if (same !== undefined) found.add(same);
      return same === undefined;
    });
  }
  return [...found];
}
