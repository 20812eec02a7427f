import { useEffect, useMemo } from 'preact/hooks';
import { SIDES } from '../../../graph/side';
import { useRemembered } from '../../shared/host';
import type { Union } from '../../../picture/union';
import { nestingOf } from '../../../picture/boxes/nesting';

/** Which groups the user has folded into one box each. */
export interface GroupFolding {
  hasGroups: boolean;
  folded: Set<number>;
  /** Changes when the user folds or unfolds. */
  choice: unknown;
  /** The group itself, or the one around a node. */
  groupAt(at: number | undefined): number | undefined;
  toggle(group: number): void;
  setAll(areFolded: boolean): void;
}

/** A selected element's groups unfold, so that it can be seen. */
export function useGroupFolding(union: Union, selected: number | undefined): GroupFolding {
  const [ids, setIds] = useRemembered<string[]>('foldedGroups', []);
  const { parent, containments } = nestingOf(union);
  const groups = useMemo(() => new Set(SIDES.flatMap(side => [...parent[side].values()])), [union]);
  const idOf = (node: number): string => (union.nodeAt(node, 'second') ?? union.nodeAt(node, 'first'))!.id;
  const folded = useMemo(
    () => new Set([...groups].filter(group => ids.includes(idOf(group)))),
    [groups, ids],
  );
  const set = (next: Iterable<number>): void => setIds([...next].map(idOf));

  useEffect(() => {
    if (selected === undefined || !folded.size) return;
    const around = new Set<number>();
    for (const node of union.endsOf(selected).slice(containments.has(selected) ? 1 : 0)) {
      for (const side of SIDES)
        for (let at = parent[side].get(node); at !== undefined; at = parent[side].get(at)) around.add(at);
    }
    // An edge to a folded group can be seen as it is.
    const isInside =
      selected < union.nodeCount ||
      new Set(union.endsOf(selected).map(end => parent.second.get(end) ?? parent.first.get(end))).size === 1;
    if (isInside && [...around].some(group => folded.has(group)))
      set([...folded].filter(group => !around.has(group)));
  }, [selected]);

  return {
    hasGroups: groups.size > 0,
    folded,
    choice: ids,
    groupAt: (at = -1) => (groups.has(at) ? at : (parent.second.get(at) ?? parent.first.get(at))),
    toggle: group => set(folded.has(group) ? [...folded].filter(each => each !== group) : [...folded, group]),
    setAll: areFolded => set(areFolded ? groups : []),
  };
}
