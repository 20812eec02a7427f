import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { ElementAddress } from '../../../protocol/diff-view';
import { useRemembered } from '../../shared/host';
import type { Union } from '../union';
import { everything, folded, isLarge, MOST_UNFOLDED, unfolded, type Shown } from './folding';

const MOST_VISITED = 8;

export interface Folding {
  canFold: boolean;
  isFolded: boolean;
  /** Before the user opened or selected anything, and after. */
  base: Shown;
  shown: Shown;
  hasHiddenEdges(at?: number): boolean;
  unfold(node: number): void;
  toggle(): void;
}

export function useFolding(union: Union, hasCoordinates: boolean, selected?: number): Folding {
  const [wantsAll, setWantsAll] = useRemembered('unfolded', false);
  const canFold = isLarge(union, hasCoordinates);
  const isFolded = canFold && !(wantsAll && union.operations.length <= MOST_UNFOLDED);
  const base = useMemo(() => (isFolded ? folded(union) : everything(union)), [union, isFolded]);
  const [opened, setOpened] = useState<ElementAddress[]>([]);
  // What a selection brought into the picture stays a while, so that one can go on from there.
  const visited = useRef<ElementAddress[]>([]);
  const build = (): Shown => {
    const [openedNodes, visitedElements] = [opened, visited.current].map(list =>
      list.flatMap(address => union.find(address) ?? []),
    );
    return unfolded(union, base, openedNodes, visitedElements);
  };
  const lacksSelection = ({ nodes, edges }: Shown): boolean =>
    selected !== undefined && !nodes.has(selected) && !edges.has(selected);
  if (lacksSelection(base) && lacksSelection(build()))
    visited.current = [...visited.current, union.anyAddressOf(selected!)].slice(-MOST_VISITED);
  const shown = useMemo(build, [base, opened, visited.current]);
  return {
    canFold,
    isFolded,
    base,
    shown,
    hasHiddenEdges: at => !!union.incident[at ?? -1]?.some(edge => !shown.edges.has(edge)),
    unfold: node => setOpened([...opened, union.anyAddressOf(node)]),
    toggle: () => setWantsAll(isFolded),
  };
}

interface FoldingBarProps {
  union: Union;
  folding: Folding;
  selected?: number;
  onToggle(): void;
}

export function FoldingBar({ union, folding, selected, onToggle }: FoldingBarProps): JSX.Element {
  const { isFolded, shown } = folding;
  const total = union.nodeCount.toLocaleString('en');
  const rest = shown.hiddenChanges
    ? ` ${shown.hiddenChanges.toLocaleString('en')} more changes show when selected.`
    : '';
  const toggle = (): void => {
    folding.toggle();
    onToggle();
  };
  return (
    <div class="bar">
      <span class="muted">
        {isFolded
          ? `${shown.nodes.size} of ${total} nodes.${rest} +N counts a node's folded edges.`
          : `All ${total} nodes.`}
      </span>
      {isFolded && (
        <button
          disabled={!folding.hasHiddenEdges(selected)}
          title="Or double-click a node"
          onClick={() => folding.unfold(selected!)}
        >
          Unfold the selected node
        </button>
      )}
      {union.operations.length <= MOST_UNFOLDED && (
        <button onClick={toggle}>{isFolded ? 'Show all' : 'Fold'}</button>
      )}
    </div>
  );
}
