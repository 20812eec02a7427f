import { formatCount } from '../../../graph/wording';
import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { ElementAddress } from '../../../protocol/diff-view';
import { useRemembered } from '../../shared/host';
import type { Union } from '../../../picture/union';
import { everything, folded, unfolded, type FoldingLimits, type Shown } from '../../../picture/folding';

const MAX_VISITED = 8;

export interface Folding {
  limits: FoldingLimits;
  isFolded: boolean;
  shown: Shown;
  hasHiddenEdges(at?: number): boolean;
  unfold(node: number): void;
  toggle(): void;
}

export function useFolding(union: Union, limits: FoldingLimits, selected: number[]): Folding {
  const [wantsAll, setWantsAll] = useRemembered('unfolded', false);
  const isFolded = limits.isLarge && !(wantsAll && limits.canShowAll);
  const base = useMemo(
    () => (isFolded ? folded(union, limits) : everything(union)),
    [union, limits, isFolded],
  );
  const [opened, setOpened] = useState<ElementAddress[]>([]);
  // What a selection brought into the picture stays a while, so that one can go on from there.
  const visited = useRef<ElementAddress[]>([]);
  const build = (): Shown => {
    const [openedNodes, visitedElements] = [opened, visited.current].map(list =>
      list.flatMap(address => union.find(address) ?? []),
    );
    return unfolded(union, limits, base, openedNodes, visitedElements);
  };
  const wanted = selected.slice(0, MAX_VISITED / 2);
  const lacksSelection = ({ nodes, edges }: Shown): boolean =>
    wanted.some(at => !nodes.has(at) && !edges.has(at));
  if (lacksSelection(base) && lacksSelection(build()))
    visited.current = [...visited.current, ...wanted.map(at => union.anyAddressOf(at))].slice(-MAX_VISITED);
  const shown = useMemo(build, [base, opened, visited.current]);
  return {
    limits,
    isFolded,
    shown,
    hasHiddenEdges: at =>
      !limits.isMap &&
      !!union.incident[at ?? -1]?.some(edge => limits.isLink(edge) && !shown.edges.has(edge)),
    unfold: node => setOpened([...opened, union.anyAddressOf(node)]),
    toggle: () => setWantsAll(isFolded),
  };
}

interface FoldingBarProps {
  union: Union;
  folding: Folding;
  selected?: number;
}

export function FoldingBar({ union, folding, selected }: FoldingBarProps): JSX.Element | null {
  const { limits, isFolded, shown } = folding;
  if (!limits.isLarge || (limits.isMap && !shown.hiddenChanges)) return null;
  const total = formatCount(union.nodeCount);
  const more = formatCount(shown.hiddenChanges);
  const text = limits.isMap
    ? `${more} changes. Select one to see its sign and label.`
    : isFolded
      ? `${shown.nodes.size} of ${total} nodes.${shown.hiddenChanges ? ` ${more} more changes show when selected.` : ''} +N counts a node's folded edges.`
      : `All ${total} nodes.`;
  return (
    <div class="bar one-row">
      <span class="muted yielding" title={text}>
        {text}
      </span>
      {isFolded && !limits.isMap && (
        <button
          disabled={!folding.hasHiddenEdges(selected)}
          title="Unfold the selected node, as a double click does"
          onClick={() => folding.unfold(selected!)}
        >
          Unfold
        </button>
      )}
      {limits.canShowAll && <button onClick={folding.toggle}>{isFolded ? 'Show all' : 'Fold'}</button>}
    </div>
  );
}
