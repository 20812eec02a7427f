import type { JSX } from 'preact';
import { useContext, useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { SIDES } from '../../../graph/side';
import { describeCost, type Status } from '../../../diff/describe';
import { hullOf } from '../../../picture/geometry';
import type { PathIndex } from '../../../story/path-index';
import { Choice, Select } from '../../shared/controls';
import { useRemembered } from '../../shared/host';
import { IconButton } from '../../shared/icon';
import { useSize } from '../../shared/use-size';
import { foldingRemark } from '../../../picture/svg/svg-file';
import { DrawnPicture } from '../export';
import { useKeys } from '../keys';
import type { Selection } from '../model';
import type { Union } from '../../../picture/union';
import { useCamera } from './camera';
import { FoldingBar, useFolding } from './folding-bar';
import { useGroupFolding } from './groups';
import { runLayout } from './layout/run';
import { Options, useChoices } from './options';
import { Overview } from './overview';
import { Pane, ZOOM_STEP } from './pane';
import { forSides, paneSize, twoPanes, type Mode } from './panes';
import { rulerFor } from './ruler';
import { Search } from './search';
import type { SheetRequest, Style } from '../../../picture/sheet';
import { Stepper } from './stepper';
import { foldingLimitsOf, STYLES, suitabilityOf } from '../../../picture/styles';
import { useSheet } from './use-sheet';
import { markOf, type Viewpoint } from '../../../picture/viewpoint';

const MODES: [Mode, string, string][] = [
  ['sides', 'Side by side', 'Sides'],
  ['overlay', 'Overlay', 'Overlay'],
  ['steps', 'Step through', 'Steps'],
];
/** The view moves to so many of a row's elements. */
const MAX_SOUGHT = 200;
const NO_CHOICE = {};
const NONE = new Set<number>();

export type StyleChoice = Style | 'groups';

export interface PictureProps {
  union: Union;
  selection: Selection;
  fresh: Set<number>;
  index: PathIndex;
  chosenStyle?: StyleChoice;
  onStyle(style: StyleChoice): void;
  /** Where `union` is one level of a large graph's groups: that graph, and the way back up. */
  whole?: { union: Union; selection: Selection; trail: JSX.Element };
}

export function Picture({
  union,
  selection,
  fresh,
  index,
  chosenStyle,
  onStyle,
  whole,
}: PictureProps): JSX.Element {
  const choices = useChoices();
  const { isFlipped, direction, showsWholeText } = choices;
  const labels = whole ? NO_CHOICE : choices.labels;
  const { first, second, isPreview } = union.snapshot;
  const { best, offered, hasCoordinates } = useMemo(() => suitabilityOf(union, labels), [first, second]);
  const style = offered.find(each => each === chosenStyle) ?? best;
  const limits = useMemo(() => foldingLimitsOf(union, style, hasCoordinates), [union, style]);
  const folding = useFolding(union, limits, selection.at === undefined ? selection.all : [selection.at]);
  const groups = useGroupFolding(union, selection.at);

  const frame = useRef<HTMLDivElement>(null);
  const room = useSize(frame);
  const [chosenMode, setMode] = useRemembered<Mode | undefined>('mode', undefined);
  const [round, setRound] = useState(0);
  // A change to any of these starts a new layout. Any other change keeps the nodes in their places.
  const causes = [
    style,
    round,
    folding.isFolded,
    isFlipped,
    direction,
    showsWholeText,
    groups.choice,
    whole && union,
  ];
  const sheets = useMemo(STYLES[style].start, [...causes, style !== 'network' && labels]);
  const request = useMemo((): SheetRequest | undefined => {
    const isHalved =
      style === 'network' && !isPreview && (chosenMode ?? (limits.isLarge ? 'overlay' : 'sides')) === 'sides';
    const { width, height } = paneSize(room, isHalved ? 2 : 1, false);
    if (!width) return undefined;
    const { shown } = folding;
    return {
      tools: { rulerFor, runLayout },
      union,
      shown,
      labels,
      isFlipped,
      direction,
      showsWholeText,
      foldedGroups: groups.folded,
      isMap: limits.isMap,
      aspect: width / height,
    };
  }, [sheets, folding.shown, labels, room.width > 0]);
  const { sheet, isPending, failure } = useSheet(sheets, request);

  const two = useMemo(() => sheet && twoPanes(sheet, room), [sheet?.layout, room]);
  const mode = chosenMode ?? (two?.fit && !limits.isLarge && !whole ? 'sides' : 'overlay');
  const [chosenStep, setStep] = useRemembered('step', 0);
  const step = Math.min(chosenStep, union.steps.length);
  const viewpoints: readonly Viewpoint[] = isPreview
    ? ['first']
    : mode === 'sides'
      ? SIDES
      : [mode === 'overlay' ? mode : step];
  const isStacked = viewpoints.length > 1 && !!two?.isStacked;
  const size = paneSize(room, viewpoints.length, isStacked);
  const framed = useMemo(
    () =>
      sheet && {
        ...(viewpoints.length > 1 ? forSides(sheet) : sheet),
        ...(whole && { layout: sheet.union }),
      },
    [sheet, viewpoints.length],
  );
  const camera = useCamera(framed, size, !!whole);
  useContext(DrawnPicture).current = framed && {
    sheet: framed,
    panes: viewpoints.map(viewpoint => ({ viewpoint, title: titleFor(union, viewpoint, index) })),
    isPlain: choices.isPlain,
    remark: foldingRemark(framed, folding.shown),
  };

  // While a layout is under way the old sheet shows, whose elements are numbered otherwise.
  const isCurrent = sheet?.union === union;
  const selectedBox = useMemo(() => {
    const elements = selection.at === undefined ? selection.all.slice(0, MAX_SOUGHT) : [selection.at];
    const boxes = isPending ? [] : elements.flatMap(at => sheet?.boundsOf(at) ?? []);
    return boxes.length ? hullOf(boxes) : undefined;
  }, [selection.at, selection.all, isPending, sheet]);
  const highlighted = useMemo(() => new Set(isCurrent ? selection.all : []), [isCurrent, selection.all]);
  useEffect(() => {
    if (selectedBox) camera.bringIntoView(selectedBox);
  }, [selection.at, selection.all, isPending, sheet?.layout]);

  // The group is selected, so that the view follows it into the new layout.
  const fold = (group: number | undefined): void => {
    if (group === undefined || style === 'network') return;
    selection.set(group);
    groups.toggle(group);
  };
  useKeys({
    '+': () => camera.zoom(ZOOM_STEP),
    '=': () => camera.zoom(ZOOM_STEP),
    '-': () => camera.zoom(1 / ZOOM_STEP),
    '0': camera.fit,
    f: () => fold(groups.groupAt(selection.at)),
  });
  const layOutAgain = (): void => setRound(round + 1);
  const statuses = useMemo(() => new Set(union.steps.map(at => markOf(union, at))), [union]);

  return (
    <section class="picture" aria-label="Picture">
      <div class="bar one-row">
        {!isPreview && (
          <Choice label="How to show the graphs" value={mode} options={MODES} onChange={setMode} />
        )}
        <Search {...(whole ?? { union, selection })} />
        <Select
          bare
          label="Style"
          value={whole ? 'groups' : style}
          options={[
            ...((whole?.union ?? union).snapshot.comparison.hierarchy
              ? [['groups', 'By groups'] as [string, string]]
              : []),
            ...offered.map((each): [string, string] => [each, STYLES[each].title]),
          ]}
          onChange={next => onStyle(next as StyleChoice)}
        />
        <Options
          {...{ style, choices, groups }}
          snapshot={union.snapshot}
          canFlip={style === 'network' && hasCoordinates && (!folding.isFolded || limits.isMap)}
          onLayOut={layOutAgain}
        />
      </div>
      <div class={`panes ${isStacked ? 'stacked' : ''}`} ref={frame} aria-busy={isPending}>
        {sheet &&
          viewpoints.map(viewpoint => (
            <Pane
              title={titleFor(union, viewpoint, index)}
              statuses={LEGENDS[typeof viewpoint === 'number' ? 'steps' : viewpoint].filter(each =>
                statuses.has(each),
              )}
              {...{ sheet, viewpoint, size, camera, highlighted }}
              isPlain={choices.isPlain}
              fresh={isCurrent ? fresh : NONE}
              selected={isCurrent ? selection.at : undefined}
              onSelect={at => isCurrent && selection.set(at)}
              onFold={group => isCurrent && fold(group)}
              onOpen={at => {
                if (!isCurrent) return;
                if (folding.hasHiddenEdges(at)) folding.unfold(at);
                else selection.open(at, viewpoint === 'first' ? 'first' : 'second');
              }}
            />
          ))}
        {framed && <Overview sheet={framed} camera={camera} selected={selectedBox} />}
        {failure !== undefined && (
          <p class="empty" role="alert">
            The layout failed: {failure} Choose another style or direction.
          </p>
        )}
        {isPending && <p class="laying-out muted">Laying out…</p>}
        <div class="zoom">
          {sheet?.isUntidy && !isPending && (
            <button
              class="tidy"
              title="The nodes have kept their places through the last changes"
              onClick={layOutAgain}
            >
              Line them up
            </button>
          )}
          <IconButton icon="zoomOut" label="Zoom out (−)" onClick={() => camera.zoom(1 / ZOOM_STEP)} />
          <IconButton icon="zoomIn" label="Zoom in (+)" onClick={() => camera.zoom(ZOOM_STEP)} />
          <IconButton icon="fit" label="Fit (0)" onClick={camera.fit} />
        </div>
      </div>
      {mode === 'steps' && !isPreview && (
        <Stepper
          union={union}
          step={step}
          onStep={next => {
            setStep(next);
            selection.set(union.steps[next - 1]);
          }}
        />
      )}
      {whole?.trail}
      <FoldingBar union={union} folding={folding} selected={selection.at} />
    </section>
  );
}

const LEGENDS: Record<Exclude<Viewpoint, number> | 'steps', Status[]> = {
  first: ['deleted', 'changed'],
  second: ['inserted', 'changed'],
  overlay: ['deleted', 'inserted', 'changed'],
  steps: [],
};

function titleFor(union: Union, viewpoint: Viewpoint, index: PathIndex): string {
  const { snapshot, steps, operations } = union;
  if (viewpoint === 'overlay') return `${snapshot.first.title} → ${snapshot.second.title}`;
  if (typeof viewpoint === 'string') return snapshot[viewpoint].title;
  const at = steps[viewpoint - 1];
  const operation = operations[at];
  if (!operation) return snapshot.first.title;
  const { kind, element, structure } = operation;
  const [group, member] = union.endsOf(at).map(node => index.nameOf(node, Number(kind === 'insert')));
  const action =
    structure === 'contains' && kind !== 'substitute'
      ? kind === 'insert'
        ? `put ${member} in ${group}`
        : `take ${member} out of ${group}`
      : `${kind} ${element} ${index.namesOf(at)}`;
  return `${action} (${describeCost(operation)})`;
}
