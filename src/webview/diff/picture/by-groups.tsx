import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { GroupTree, TOP } from '../../../diff/group-tree';
import { rollUp } from '../../../picture/roll-up';
import type { Union } from '../../../picture/union';
import { PathIndex } from '../../../story/path-index';
import { useRemembered } from '../../shared/host';
import type { Selection } from '../model';
import { Picture, type PictureProps } from './picture';

const NONE = new Set<number>();

/** The picture of a large graph that has a hierarchy: one level of its groups at a time. */
export function ByGroups({ union, selection, onStyle }: PictureProps): JSX.Element {
  const tree = useMemo(() => new GroupTree(union.snapshot.comparison.hierarchy!, union.operations), [union]);
  // By its path, so that it stays open while the user types.
  const [path, setPath] = useRemembered<string | undefined>('openGroup', undefined);
  const pathOf = (group: number): string | undefined =>
    group === tree.root ? undefined : tree.pathOf(group, 1, TOP);
  const open = useMemo(
    () =>
      (path === undefined
        ? undefined
        : [...tree.hierarchy.groups.keys()].find(group => pathOf(group) === path)) ?? tree.root,
    [tree, path],
  );
  const selected = selection.at === undefined ? selection.all : [selection.at];
  const base = useMemo(() => rollUp(union, tree, open), [tree, open]);
  // A selected node that is lost among the rest of its group gets a box of its own.
  const wanted =
    selection.at !== undefined &&
    selection.at < union.nodeCount &&
    base.parts[base.standIn(selection.at) ?? -1]?.isRest
      ? selection.at
      : undefined;
  const rolled = useMemo(
    () => (wanted === undefined ? base : rollUp(union, tree, open, [wanted])),
    [base, wanted],
  );
  const index = useMemo(() => new PathIndex(rolled.union.operations), [rolled]);
  const standIns = useMemo(
    () => [...new Set(selected.flatMap(at => rolled.standIn(at) ?? []))],
    [rolled, selection.at, selection.all],
  );

  useEffect(() => {
    const isSeen =
      selection.at === undefined
        ? standIns.some(at => !rolled.parts[at]?.isOutside)
        : standIns.length && rolled.parts[standIns[0]]?.group === undefined;
    if (selected.length && !isSeen) setPath(pathOf(commonGroupOf(union, tree, selected)));
  }, [selection.at, selection.all]);

  const inner: Selection = {
    at: selection.at === undefined ? undefined : standIns[0],
    all: standIns,
    set(at) {
      const { node, group } = rolled.parts[at ?? -1] ?? {};
      if (at !== undefined && at >= rolled.parts.length) return selection.setAll(rolled.edgesOf(at));
      selection.set(node);
      if (group !== undefined) setPath(pathOf(group === TOP ? tree.root : group));
    },
    setAll: () => undefined,
    open: (at, side) => rolled.parts[at]?.node !== undefined && selection.open(rolled.parts[at].node, side),
  };
  const chain = tree.chainOf(open);
  const steps = [
    tree.root,
    ...chain.slice(0, chain.includes(tree.root) ? chain.indexOf(tree.root) : undefined).reverse(),
  ];
  const drawn = rolled.union.operations.length - rolled.parts.length;
  const remark = `A click opens a group. + came, − went, ± changed.${drawn < rolled.linkCount ? ` ${drawn} of ${rolled.linkCount} dependencies are drawn.` : ''}`;
  const trail = (
    <nav class="bar one-row" aria-label="The open group">
      {steps.map((group, at) => (
        <button disabled={group === open} onClick={() => (selection.set(undefined), setPath(pathOf(group)))}>
          {at ? tree.pathOf(group, 1, steps[at - 1]) : 'All groups'}
        </button>
      ))}
      <span class="muted yielding" title={remark}>
        {remark}
      </span>
    </nav>
  );
  return (
    <Picture
      union={rolled.union}
      selection={inner}
      fresh={NONE}
      {...{ index, onStyle }}
      chosenStyle="drawn"
      whole={{ union, selection, trail }}
    />
  );
}

/** The innermost group around all of some elements. */
function commonGroupOf(union: Union, tree: GroupTree, elements: number[]): number {
  const chains = elements
    .flatMap(at => union.endsOf(at))
    .map(node => {
      const side = Number(tree.isOn(node, 1));
      return tree.chainOf(tree.hierarchy.groupOf[side][node], side);
    });
  const common = chains[0].find(group => chains.every(chain => chain.includes(group))) ?? TOP;
  return common === TOP || tree.chainOf(tree.root).includes(common) ? tree.root : common;
}
