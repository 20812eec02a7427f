import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { MapPoint } from '../../dataset/embedding';
import { naturalOrder } from '../../graph/text';
import type { DataSetSummary } from '../../protocol/dataset-view';
import { useSize } from '../shared/use-size';
import { JobBar } from './job-bar';
import { send, titleOf, type TabProps } from './model';

/** Okabe and Ito's colours, which the colour-blind can tell apart. With the shapes they make 35 marks. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#b8ab16'];
const SHAPES = [
  'M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0',
  'M0-6 6 5H-6Z',
  'M-4.5-4.5h9v9h-9Z',
  'M0-6.5 6.5 0 0 6.5-6.5 0Z',
  'M0 6 6-5H-6Z',
];
const MARGIN = 16;

export function MapTab({ summary, map, statuses }: TabProps): JSX.Element {
  const isShown = map && (!map.isOutdated || statuses.map?.state !== 'failed');
  return (
    <>
      <JobBar
        job="map"
        status={statuses.map}
        action={statuses.map && statuses.map.state !== 'done' ? 'Draw the map' : undefined}
      >
        <span class="muted">
          Similar graphs lie close, as far as two dimensions allow. Click one to compare it with its nearest.
        </span>
      </JobBar>
      {isShown && <ScatterPlot summary={summary} {...map} />}
    </>
  );
}

function ScatterPlot({
  summary,
  points,
  isOutdated,
}: {
  summary: DataSetSummary;
  points: MapPoint[];
  isOutdated?: boolean;
}): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const [chosen, choose] = useState(0);
  const labels = points.map((_, index) => summary.members[index].label);
  const classes = [...new Set(labels)].filter(label => label !== undefined).sort(naturalOrder);
  const markOf = (label?: string): { d: string; fill: string } => {
    const at = label === undefined ? -1 : classes.indexOf(label);
    return at < 0
      ? { d: SHAPES[0], fill: 'var(--unchanged)' }
      : { d: SHAPES[at % SHAPES.length], fill: COLOURS[at % COLOURS.length] };
  };
  const [[left, right], [top, bottom]] = [0, 1].map(axis =>
    [Math.min, Math.max].map(extreme => extreme(...points.map(point => point[axis]))),
  );
  // One scale for both axes, since only distances mean anything.
  const scale = Math.min(
    (width - 2 * MARGIN) / (right - left || 1e-9),
    (height - 2 * MARGIN) / (bottom - top || 1e-9),
  );
  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (event.key === 'Enter') send({ type: 'openNearest', index: chosen });
    if (!step) return;
    event.preventDefault();
    choose((chosen + step + points.length) % points.length);
  }
  return (
    <>
      <div class="bar">
        {classes.map(label => (
          <span class="group">
            <svg width={14} height={14} viewBox="-7 -7 14 14" aria-hidden="true">
              <path {...markOf(label)} />
            </svg>
            {label}
          </span>
        ))}
        <span class="spacer" />
        <span id="point" aria-live="polite">
          {titleOf(summary, chosen)}
        </span>
      </div>
      <div class="map" ref={frame} aria-busy={!!isOutdated}>
        {width > 0 && (
          <svg
            width={width}
            height={height}
            role="img"
            tabindex={0}
            aria-label="A map of the graphs. The arrow keys go through them, and Enter opens one."
            onKeyDown={onKeyDown}
          >
            {points.map(([x, y], index) => (
              <path
                key={index}
                {...markOf(labels[index])}
                class={index === chosen ? 'chosen' : ''}
                style={{
                  transform: `translate(${width / 2 + (x - (left + right) / 2) * scale}px, ${height / 2 + (y - (top + bottom) / 2) * scale}px)`,
                }}
                onPointerEnter={() => choose(index)}
                onClick={() => send({ type: 'openNearest', index })}
              >
                <title>{titleOf(summary, index)}</title>
              </path>
            ))}
          </svg>
        )}
      </div>
    </>
  );
}
