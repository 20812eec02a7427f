// The picture as a file, for the command line and the view alike: its panes whole, a legend, and the verdict.
import type { JSX } from 'preact';
import { describeBasis, describeProof } from '../../comparison/verdict';
import type { Status } from '../../diff/describe';
import { formatCost, formatCount } from '../../graph/wording';
import type { DiffSnapshot } from '../../protocol/diff-view';
import { sizeOf, type Size } from '../geometry';
import { Glyph } from '../glyph';
import type { Sheet, Tools } from '../sheet';
import type { Viewpoint } from '../viewpoint';
import { markupOf } from './markup';

const MARGIN = 24;
const LINE_HEIGHT = 18;
/** A network has no size of its own, and is drawn to fill this, or larger if its nodes need that. */
const NETWORK_PANE = { width: 640, height: 640 };
const MAX_NETWORK_SIDE = 4000;
const LEGEND: [Status, string][] = [
  ['deleted', 'removed'],
  ['inserted', 'added'],
  ['changed', 'changed'],
];

export interface Drawn {
  sheet: Sheet;
  panes: { viewpoint: Viewpoint; title: string }[];
  isPlain?: boolean;
  /** Says what the sheet leaves out. */
  remark?: string;
}

export interface Setting extends Pick<Tools, 'rulerFor'> {
  /** The text of the view's style sheets. The file has their light colours. */
  css: string;
  /** The one that the ruler measures. */
  fontFamily: string;
}

export function svgFile(
  { sheet, panes, isPlain, remark }: Drawn,
  snapshot: DiffSnapshot,
  setting: Setting,
): string {
  const { union, extent, margin } = sheet;
  const widthOf = setting.rulerFor('400 13px');
  const scale = scaleOf(sheet);
  const whole = sizeOf(extent);
  const size: Size = {
    width: Math.max(whole.width * scale + 2 * margin.width, ...panes.map(({ title }) => widthOf(title))),
    height: whole.height * scale + 2 * margin.height,
  };
  // Wide panes go one above the other.
  const isStacked = size.width > 2 * size.height && size.width > NETWORK_PANE.width;
  const step = isStacked ? { x: 0, y: size.height + 2 * MARGIN } : { x: size.width + 2 * MARGIN, y: 0 };
  const bottom = 3 * MARGIN + size.height + (panes.length - 1) * step.y;
  const legend = union.steps.length ? LEGEND : [];
  const lines = [...(remark ? [remark] : []), ...verdictLines(snapshot)];
  const top = bottom + (legend.length ? LINE_HEIGHT + 4 : 0);
  const entryWidth = 32 + widthOf('changed');
  const width =
    2 * MARGIN +
    Math.max(size.width + (panes.length - 1) * step.x, legend.length * entryWidth, ...lines.map(widthOf));
  const height = top + (lines.length - 1) * LINE_HEIGHT + MARGIN;
  const [outerWidth, outerHeight] = [width, height].map(Math.ceil);
  const corner = {
    x: (size.width - whole.width * scale) / 2 - extent.left * scale,
    y: margin.height - extent.top * scale,
  };
  const file = (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      width={outerWidth}
      height={outerHeight}
      viewBox={`0 0 ${outerWidth} ${outerHeight}`}
      font-family={setting.fontFamily}
    >
      <rect width="100%" height="100%" style={{ fill: 'var(--page)' }} />
      {panes.map(({ viewpoint, title }, at) => (
        <g transform={`translate(${MARGIN + at * step.x} ${MARGIN + at * step.y})`}>
          <Line text={title} x={0} y={0} />
          <g transform={`translate(${corner.x} ${MARGIN + corner.y})`}>
            {sheet.draw({ viewpoint, scale, size, isPlain, fresh: new Set() })}
          </g>
        </g>
      ))}
      {legend.map(([status, word], at) => (
        <g class={status}>
          <Glyph status={status} at={{ x: MARGIN + 6 + at * entryWidth, y: bottom }} />
          <Line text={word} x={MARGIN + 16 + at * entryWidth} y={bottom} />
        </g>
      ))}
      {lines.map((line, at) => (
        <Line text={line} x={MARGIN} y={top + at * LINE_HEIGHT} />
      ))}
    </svg>
  );
  return `${markupOf(file, setting.css)}\n`;
}

function Line({ text, x, y }: { text: string; x: number; y: number }): JSX.Element {
  return (
    <text x={x} y={y} style={{ 'font-size': '13px', 'text-anchor': 'start' }}>
      {text}
    </text>
  );
}

function scaleOf({ isScaled, extent, legibleScale, largestScale }: Sheet): number {
  if (isScaled) return 1;
  const { width, height } = sizeOf(extent);
  const fitting = Math.min(largestScale, NETWORK_PANE.width / width, NETWORK_PANE.height / height);
  return Math.min(Math.max(fitting, 1.5 * legibleScale), MAX_NETWORK_SIDE / Math.max(width, height));
}

function verdictLines({ comparison, stale, isPreview }: DiffSnapshot): string[] {
  const doubt = stale === undefined ? [] : [`Stale: ${stale}`];
  if (isPreview) return doubt;
  const { distance, costs } = comparison;
  return [
    `Distance ${formatCost(distance)} under ${costs}, ${describeProof(comparison)}`,
    ...describeBasis(comparison),
    ...doubt,
  ];
}

/** For a picture that is folded to its changes. */
export function foldingRemark(
  { union }: Sheet,
  shown: { nodes: Set<number>; hiddenChanges: number },
): string | undefined {
  if (shown.nodes.size >= union.nodeCount && !shown.hiddenChanges) return undefined;
  const [total, more] = [union.nodeCount, shown.hiddenChanges].map(count => formatCount(count));
  return `Drawn in full: ${shown.nodes.size} of ${total} nodes.${shown.hiddenChanges ? ` ${more} more changes are not marked.` : ''}`;
}
