import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { naturalOrder } from '../../graph/text';
import { formatCost } from '../../graph/wording';
import type { DataSetSummary } from '../../protocol/dataset-view';
import { useSize } from '../shared/use-size';
import type { Cells } from './cells';
import { send, titleOf } from './model';
import { RAMP_GRADIENT, shadeAt } from './ramp';

const UNPROVEN = [235, 60, 110];
const MAX_CELL = 48;
const AXIS = 70;

export function HeatMap({ summary, cells }: { summary: DataSetSummary; cells: Cells }): JSX.Element {
  const { size, values, known, unproven } = cells;
  const [frame, canvas] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null)];
  const room = useSize(frame);
  const side = Math.max(160, Math.min(room.width - AXIS - 20, room.height - 30, size * MAX_CELL));
  const [[row, column], setCursor] = useState<number[]>([0, Math.min(1, size - 1)]);
  const order = useMemo(() => orderOf(summary), [summary.members]);
  useEffect(() => paint(canvas.current!, cells, order), [cells, known]);
  const groups = useMemo(() => groupsOf(summary, order), [order]);

  const moveTo = (nextRow: number, nextColumn: number): number[] => {
    const next = [nextRow, nextColumn].map(at => Math.max(0, Math.min(size - 1, Math.floor(at))));
    setCursor(next);
    return next;
  };
  const pointAt = ({ offsetX, offsetY }: MouseEvent): number[] =>
    moveTo((offsetY / side) * size, (offsetX / side) * size);
  const open = ([first, second]: number[]): void =>
    send({ type: 'openPair', first: order[first], second: order[second] });
  function onKeyDown(event: KeyboardEvent): void {
    const move = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
    if (event.key === 'Enter') open([row, column]);
    if (!move) return;
    event.preventDefault();
    moveTo(row + move[0] * (event.shiftKey ? 10 : 1), column + move[1] * (event.shiftKey ? 10 : 1));
  }

  const value = values[order[row] * size + order[column]];
  const unit = side / size;
  const [near, far] = cells.range();
  return (
    <>
      <div class="bar">
        <span class="group muted">
          {near ? `${formatCost(near)} or less` : 0}{' '}
          <span class="ramp" style={{ background: RAMP_GRADIENT }} /> {formatCost(far)} or more
        </span>
        {unproven > 0 && (
          <span class="group muted">
            <span class="swatch" style={{ background: `rgb(${UNPROVEN})` }} /> not proven
          </span>
        )}
        <span id="cell" aria-live="polite">
          {titleOf(summary, order[row])} → {titleOf(summary, order[column])}:{' '}
          <b>
            {Number.isNaN(value)
              ? 'not known yet'
              : value < 0
                ? `at most ${formatCost(-value)}, not proven`
                : formatCost(value)}
          </b>
        </span>
      </div>
      <div class="heat-map" ref={frame}>
        <div class="plot" style={{ width: side, height: side }}>
          <canvas
            ref={canvas}
            role="img"
            tabindex={0}
            aria-label="Distances from the graph of each row to that of each column. The arrow keys move, and Enter opens a pair."
            title="Click to open this pair"
            class={unit >= 1 ? 'crisp' : ''}
            onPointerMove={pointAt}
            onClick={event => open(pointAt(event))}
            onKeyDown={onKeyDown}
          />
          <div class="cursor" style={{ top: row * unit, left: column * unit, width: unit, height: unit }} />
          {groups.map(({ text, from, count }) => (
            <>
              {count * unit >= 13 && (
                <div
                  class="row-label"
                  title={text}
                  style={{ top: from * unit, height: count * unit, lineHeight: `${count * unit}px` }}
                >
                  <bdi>{text}</bdi>
                </div>
              )}
              {count * unit >= 8 * text.length && (
                <div class="column-label" style={{ left: from * unit, width: count * unit }}>
                  {text}
                </div>
              )}
            </>
          ))}
        </div>
      </div>
    </>
  );
}

/** The graphs by class. The data set itself keeps its order, by which ties are broken. */
function orderOf({ members, ownCount }: DataSetSummary): number[] {
  return [...Array(ownCount).keys()].sort((p, q) =>
    naturalOrder(members[p].label ?? '', members[q].label ?? ''),
  );
}

/** The runs of graphs of one class, or with no classes each graph alone. */
function groupsOf(
  { members }: DataSetSummary,
  order: number[],
): { text: string; from: number; count: number }[] {
  const groups: ReturnType<typeof groupsOf> = [];
  // The graphs of one file differ only in their ids.
  const file = /^[^#]*(?=#)/.exec(members[0].name)?.[0];
  const isOneFile = file !== undefined && order.every(index => members[index].name.startsWith(`${file}#`));
  const shortened = (name: string): string =>
    isOneFile ? name.slice(file.length) : name.replace(/\.\w+(\.gz)?(?=#|$)/, '');
  order.forEach((index, from) => {
    const { name, label } = members[index];
    const last = groups.at(-1);
    if (label !== undefined && last?.text === label) last.count++;
    else groups.push({ text: label ?? shortened(name), from, count: 1 });
  });
  return groups;
}

function paint(canvas: HTMLCanvasElement, cells: Cells, order: number[]): void {
  const { size, values } = cells;
  const [near, far] = cells.range();
  const shades = Array.from({ length: 256 }, (_, shade) => shadeAt(shade / 256));
  const image = new ImageData(size, size);
  const { data } = image;
  values.forEach((_, at) => {
    const value = values[order[Math.floor(at / size)] * size + order[at % size]];
    if (Number.isNaN(value)) return;
    const colour =
      value < 0
        ? UNPROVEN
        : shades[Math.max(0, Math.min(255, Math.floor((256 * (value - near)) / (far - near))))];
    for (let channel = 0; channel < 3; channel++) data[4 * at + channel] = colour[channel];
    data[4 * at + 3] = 255;
  });
  canvas.width = canvas.height = size;
  canvas.getContext('2d')!.putImageData(image, 0, 0);
}
