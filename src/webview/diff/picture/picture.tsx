import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { describeCost, titleOf } from '../../../diff/describe';
import type { ElementKind } from '../../../graph/graph';
import { Choice, Select } from '../../shared/controls';
import { useRemembered } from '../../shared/host';
import { IconButton } from '../../shared/icon';
import { useSize, type Size } from '../../shared/use-size';
import { useKeys } from '../keys';
import type { Selection } from '../model';
import { SIDES, type Union } from '../union';
import { fittingScale, useCamera } from './camera';
import { coordinatesOf } from './coordinates';
import type { Shown } from './folding';
import { FoldingBar, useFolding } from './folding-bar';
import { BY_ID, labelOf, NO_LABEL, type Labels } from './labels';
import { Legend } from './legend';
import { Pane, ZOOM_STEP } from './pane';
import { extentOf, isOutOfStep, Placement } from './placement';
import { buildScene, type Viewpoint } from './scene';
import { Search } from './search';
import { Stepper } from './stepper';

type Mode = 'sides' | 'overlay' | 'steps';

const MODES: [Mode, string][] = [
  ['sides', 'Side by side'],
  ['overlay', 'Overlay'],
  ['steps', 'Step through'],
];
/** As picture.css has it. */
const CAPTION_HEIGHT = 24;
/** Two panes go one above the other where that makes the drawing this much larger. */
const STACKING_GAIN = 1.35;

interface PictureProps {
  union: Union;
  selection: Selection;
  fresh: Set<number>;
  labels: Labels;
}

export function Picture({ union, selection, fresh, labels }: PictureProps): JSX.Element {
  const { snapshot } = union;
  const { first, second, isPreview } = snapshot;
  const [isFlipped, setFlipped] = useRemembered('flipped', false);
  const coordinates = useMemo(() => coordinatesOf(snapshot, isFlipped), [first, second, isFlipped]);
  const folding = useFolding(union, !!coordinates, selection.at);
  const { canFold, isFolded, base, shown } = folding;

  const [chosenMode, setMode] = useRemembered<Mode | undefined>('mode', undefined);
  const mode = chosenMode ?? (canFold ? 'overlay' : 'sides');
  const [chosenStep, setStep] = useRemembered('step', 0);
  const step = Math.min(chosenStep, union.steps.length);
  const viewpoints: Viewpoint[] = isPreview
    ? ['first']
    : mode === 'sides'
      ? SIDES
      : [mode === 'overlay' ? mode : step];

  const frame = useRef<HTMLDivElement>(null);
  const room = useSize(frame);
  const beside: Size = {
    width: room.width / viewpoints.length,
    height: Math.max(1, room.height - CAPTION_HEIGHT),
  };
  const above: Size = {
    width: room.width,
    height: Math.max(1, room.height / viewpoints.length - CAPTION_HEIGHT),
  };
  const [round, setRound] = useState(0);
  const placement = useMemo(() => new Placement(), [round, isFolded, isFlipped]);
  const isMeasured = room.width > 0;
  const drawn = isMeasured ? shown : NOTHING;
  // A folded graph's few nodes would be specks at their true distances.
  const places = useMemo(
    () => placement.place(union, drawn, isFolded ? undefined : coordinates, beside.width / beside.height),
    [placement, drawn],
  );

  const scenes = useMemo(
    () => viewpoints.map(viewpoint => buildScene(union, drawn, places, labels, viewpoint)),
    [places, labels, viewpoints.join()],
  );
  const margin = useMemo(() => marginFor(union, base, labels), [base, labels]);
  const isStacked = useMemo(
    () =>
      fittingScale(extentOf(places), above, margin) >
      STACKING_GAIN * fittingScale(extentOf(places), beside, margin),
    [placement, isMeasured, room, mode],
  );
  const size = isStacked ? above : beside;
  const camera = useCamera(places, size, margin);

  useEffect(() => {
    const ends = selection.at === undefined ? [] : union.endsOf(selection.at);
    if (ends.length && isMeasured)
      camera.bringIntoView(ends.map(node => places[union.anyAddressOf(node).side].get(node)!));
  }, [selection.at]);
  useKeys({
    '+': () => camera.zoom(ZOOM_STEP),
    '=': () => camera.zoom(ZOOM_STEP),
    '-': () => camera.zoom(1 / ZOOM_STEP),
    '0': camera.fit,
  });

  const layOutAgain = (): void => {
    setRound(round + 1);
    camera.fit();
  };
  const labelPicker = (element: ElementKind, label: string): JSX.Element => (
    <Select
      label={label}
      value={labels[element]}
      options={[
        ...(element === 'node' ? [[BY_ID, '(id)'] as [string, string]] : []),
        [NO_LABEL, '(none)'],
        ...labels.names[element].map((name): [string, string] => [`.${name}`, name]),
      ]}
      onChange={choice => labels.choose(element, choice)}
    />
  );

  return (
    <section class="picture" aria-label="Picture">
      <div class="bar">
        {!isPreview && (
          <Choice label="How to show the graphs" value={mode} options={MODES} onChange={setMode} />
        )}
        <Search union={union} selection={selection} />
        <span class="spacer" />
        <span class="group">
          <IconButton icon="zoomOut" label="Zoom out (−)" onClick={() => camera.zoom(1 / ZOOM_STEP)} />
          <IconButton icon="zoomIn" label="Zoom in (+)" onClick={() => camera.zoom(ZOOM_STEP)} />
          <IconButton icon="fit" label="Fit (0)" onClick={camera.fit} />
          {isFolded || !coordinates ? (
            <IconButton icon="refresh" label="Lay out again" onClick={layOutAgain} />
          ) : (
            <IconButton
              icon="flip"
              label="Flip upside down"
              pressed={isFlipped}
              onClick={() => setFlipped(!isFlipped)}
            />
          )}
        </span>
      </div>
      <div class={`panes ${isStacked ? 'stacked' : ''}`} ref={frame}>
        {viewpoints.map((viewpoint, at) => (
          <Pane
            title={titleFor(union, viewpoint)}
            scene={scenes[at]}
            {...{ size, camera, fresh }}
            selected={selection.at}
            onSelect={selection.set}
            onOpen={element =>
              folding.hasHiddenEdges(element)
                ? folding.unfold(element)
                : selection.open(element, viewpoint === 'first' ? 'first' : 'second')
            }
          />
        ))}
        {(isFolded || !coordinates) && isOutOfStep(places) && (
          <div class="bar out-of-step">
            <span class="muted">The nodes have kept their places, but some have other partners now.</span>
            <button class="primary" onClick={layOutAgain}>
              Line them up
            </button>
          </div>
        )}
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
      {canFold && (
        <FoldingBar union={union} folding={folding} selected={selection.at} onToggle={camera.fit} />
      )}
      <div class="bar">
        {!isPreview && (
          <Legend
            hasFreeChanges={union.steps.some(
              at => union.status[at] === 'changed' && !union.operations[at].cost,
            )}
          />
        )}
        <span class="spacer" />
        <span class="group">
          {labelPicker('node', 'Node labels')}
          {labels.names.edge.length > 0 && labelPicker('edge', 'Edge labels')}
        </span>
      </div>
    </section>
  );
}

const NOTHING: Shown = { nodes: new Set(), edges: new Set(), hiddenChanges: 0 };

function titleFor({ snapshot, steps, operations }: Union, viewpoint: Viewpoint): string {
  if (viewpoint === 'overlay') return `${snapshot.first.title} → ${snapshot.second.title}`;
  if (typeof viewpoint === 'string') return snapshot[viewpoint].title;
  const operation = operations[steps[viewpoint - 1]];
  return operation
    ? `${operation.kind} ${operation.element} ${titleOf(operation)} (${describeCost(operation)})`
    : snapshot.first.title;
}

/** The room that labels and loops need beyond the outermost nodes. */
function marginFor(union: Union, { nodes, edges }: Shown, labels: Labels): Size {
  const loops = [...edges].filter(edge => new Set(union.endsOf(edge)).size === 1);
  const longest = [...nodes, ...loops].reduce(
    (most, at) => Math.max(most, labelOf(union, at, 'second', labels).length),
    0,
  );
  const reach = loops.length ? 52 : 30;
  return { width: Math.max(reach, 14 + 3.4 * Math.min(longest, 14)), height: reach + 4 };
}
