import type { JSX } from 'preact';
import { useContext, useRef } from 'preact/hooks';
import { describeChoices, describeGap, describeProof } from '../../comparison/verdict';
import { describeFault } from '../../graph/diagnostic';
import { SIDES } from '../../graph/side';
import { formatCost, formatDuration, formatShortCost, plural } from '../../graph/wording';
import type { DiffSnapshot, Side } from '../../protocol/diff-view';
import { METHODS, type Method } from '../../solver/solver';
import { Select } from '../shared/controls';
import { choosePreset, CostPicker } from '../shared/cost-picker';
import { isInEditor } from '../shared/host';
import { Icon, IconButton } from '../shared/icon';
import { Menu } from '../shared/menu';
import { useSize } from '../shared/use-size';
import { DrawnPicture, exportAs, EXPORTS } from './export';
import type { DiffModel } from './model';

/** Which of the picture and the list has all the room, if one does. */
export type MaximisedPane = 'picture' | 'list' | undefined;

/** The pixels that the bar needs to hold its menu's controls itself, and those that each graph picker adds. */
const [SPREAD_WIDTH, PICKER_WIDTH] = [900, 200];

interface HeaderProps {
  model: DiffModel;
  maximised: MaximisedPane;
  onMaximise(maximised: MaximisedPane): void;
}

export function Header({ model, maximised, onMaximise }: HeaderProps): JSX.Element {
  const { snapshot, controls, send } = model;
  const isPreview = snapshot?.isPreview;
  const bar = useRef<HTMLElement>(null);
  const drawn = useContext(DrawnPicture);
  const pickers = SIDES.slice(0, isPreview ? 1 : 2).filter(
    side => isInEditor && snapshot && snapshot[side].graphIds.length > 1,
  );
  const isWide = useSize(bar).width >= SPREAD_WIDTH + PICKER_WIDTH * pickers.length;
  const changeCosts = (preset: string): void => {
    model.markBaseline();
    choosePreset(preset);
  };
  return (
    <header class="bar one-row" ref={bar}>
      {isPreview ? <PreviewTitle snapshot={snapshot} /> : <Verdict model={model} />}
      <span class="spacer" />
      {controls && !isPreview && <CostPicker {...controls} onChange={changeCosts} />}
      <Menu label="More options" icon="more" spreads={isWide}>
        {pickers.map(side => (
          <GraphPicker model={model} side={side} />
        ))}
        {controls && !isPreview && (
          <>
            <Select
              label="Method"
              value={controls.method}
              options={[...METHODS]}
              onChange={method => send({ type: 'setMethod', method: method as Method })}
            />
            <button onClick={() => send({ type: 'swap' })} aria-label="Swap sides">
              Swap sides
            </button>
          </>
        )}
        {snapshot && !isInEditor && !isPreview && (
          <span class="muted">
            Costs {snapshot.comparison.costs}, method {snapshot.comparison.method}
          </span>
        )}
        {snapshot && (
          <span class="command">
            <Select
              bare
              label="Export"
              value=""
              options={[['', 'Export…'], ...EXPORTS]}
              onChange={format => exportAs(format, { ...snapshot, stale: stalenessOf(model) }, drawn.current)}
            />
          </span>
        )}
      </Menu>
      {snapshot && (
        <span class="choice">
          {(['picture', 'list'] as const).map(part => (
            <IconButton
              icon={part}
              label={`Show only the ${part}`}
              pressed={maximised === part}
              onClick={() => onMaximise(maximised === part ? undefined : part)}
            />
          ))}
        </span>
      )}
    </header>
  );
}

function stalenessOf({ status, snapshot }: DiffModel): string | undefined {
  if (status.state === 'failed') return describeFault(status.fault);
  const isOutrun = status.state === 'solving' && snapshot?.comparison.ending !== 'running';
  return isOutrun ? 'A file or a choice had changed since.' : snapshot?.stale;
}

function PreviewTitle({ snapshot: { first } }: { snapshot: DiffSnapshot }): JSX.Element {
  return (
    <>
      <h1 class="yielding">{first.title}</h1>
      <span class="muted">
        {plural(first.nodes.length, 'node')}, {plural(first.edges.length, 'edge')}
      </span>
    </>
  );
}

function Verdict({ model: { snapshot, status, send } }: { model: DiffModel }): JSX.Element {
  const comparison = snapshot?.comparison;
  if (status.state === 'solving') {
    const { distance = comparison?.distance, lowerBound } = status;
    return (
      <>
        <h1 class="pending">
          {distance === undefined ? (
            'Comparing…'
          ) : (
            <Distance value={distance} isProven={lowerBound === undefined && !!comparison?.optimal} />
          )}
        </h1>
        <span class="group solving">
          <span class="proof yielding">
            {lowerBound === undefined
              ? 'solving…'
              : `solving: ${describeGap(distance!, lowerBound)}, ${formatDuration(status.elapsedMs)}`}
          </span>
          <button onClick={() => send({ type: 'stop' })}>Stop</button>
        </span>
      </>
    );
  }
  if (!comparison) return <h1>Cannot compare</h1>;
  const isStale = status.state === 'failed' || snapshot.stale !== undefined;
  // In the editor a banner would push the sliders away while one is being moved.
  const choices = isInEditor ? describeChoices(comparison) : [];
  const verdict = [describeProof(comparison), ...choices].join(' · ');
  return (
    <>
      <h1>
        <Distance value={comparison.distance} isProven={comparison.optimal} />
      </h1>
      <span
        class={`group proof ${comparison.optimal && !isStale ? 'proven' : 'unproven'}`}
        role="status"
        title={`${verdict}; solved in ${formatDuration(comparison.elapsedMs)}`}
      >
        <Icon name={comparison.optimal && !isStale ? 'proven' : 'warning'} />
        <span class="yielding">
          {isStale ? ['stale: the last good result', ...choices].join(' · ') : verdict}
        </span>
      </span>
      {isInEditor && !comparison.optimal && !isStale && comparison.ending !== 'finished' && (
        <button class="primary" onClick={() => send({ type: 'keepSolving' })}>
          Keep solving
        </button>
      )}
    </>
  );
}

function Distance({ value, isProven }: { value: number; isProven: boolean }): JSX.Element {
  return (
    <>
      Distance {isProven ? '' : '≤ '}
      <span id="distance" title={formatCost(value)}>
        {formatShortCost(isProven ? value : roundedUp(value))}
      </span>
    </>
  );
}

/** Rounds up, so that an upper bound with fewer digits is still an upper bound. */
function roundedUp(bound: number): number {
  const unit = 10 ** (bound >= 1000 ? 0 : Math.min(-1, Math.floor(Math.log10(bound)) - 2));
  return bound && Math.ceil(bound / unit - 1e-9) * unit;
}

function GraphPicker({ model: { snapshot, send }, side }: { model: DiffModel; side: Side }): JSX.Element {
  const { graphIds, graphNames, pickedGraph = '' } = snapshot![side];
  return (
    <Select
      label={snapshot!.isPreview ? 'Graph' : side === 'first' ? 'First' : 'Second'}
      value={pickedGraph}
      options={[
        ['', `All ${graphIds.length} graphs`],
        ...graphIds.map((id, at): [string, string] => [
          id,
          graphNames?.[at] ? `${at + 1}. ${graphNames[at]}` : id,
        ]),
      ]}
      onChange={id => send({ type: 'pickGraph', side, id: id || undefined })}
    />
  );
}
