import { describeBasis, describeProof } from '../../comparison/verdict';
import { formatCost } from '../../graph/wording';
import type { DiffSnapshot } from '../../protocol/diff-view';
import { exportedJson } from '../../comparison/exported';
import { isInEditor, postToEditor } from '../shared/host';

export const EXPORTS: [format: string, text: string][] = [
  ['json', 'Result as JSON'],
  ['svg', 'Picture as SVG'],
  ...(isInEditor ? [['html', 'View as HTML page'] as [string, string]] : []),
];

const SVG = 'http://www.w3.org/2000/svg';
const STYLES = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'stroke-linecap',
  'stroke-linejoin',
  'opacity',
  'fill-opacity',
  'stroke-opacity',
];
const TEXT_STYLES = [
  'font-family',
  'font-size',
  'font-weight',
  'text-anchor',
  'dominant-baseline',
  'paint-order',
];
const MARGIN = 24;
const LINE_HEIGHT = 18;

export function exportAs(format: string, snapshot: DiffSnapshot): void {
  if (!format) return;
  const svg = format === 'svg' ? pictureAsSvg(verdictLines(snapshot)) : undefined;
  if (isInEditor) return postToEditor({ type: 'export', format, svg });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([svg ?? exportedJson(snapshot)]));
  link.download = `graph-diff.${format}`;
  link.click();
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

/** The panes as they are drawn, whole and side by side, with their colours written out. `lines` go below them. */
function pictureAsSvg(lines: string[]): string {
  const root = document.createElementNS(SVG, 'svg');
  const add = (tag: string, attributes: Record<string, string | number>): Element => {
    const element = root.appendChild(document.createElementNS(SVG, tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    return element;
  };
  const { color, backgroundColor, fontFamily } = getComputedStyle(document.body);
  add('rect', { width: '100%', height: '100%', fill: backgroundColor });
  const write = (text: string, x: number, y: number): void => {
    add('text', { x, y, fill: color, 'font-family': fontFamily, 'font-size': 13 }).textContent = text;
  };
  const drawings = [...document.querySelectorAll<SVGGElement>('.drawing')];
  const boxes = drawings.map(drawing => drawing.getBBox());
  const top = Math.min(...boxes.map(box => box.y));
  let width = MARGIN;
  drawings.forEach((drawing, at) => {
    const title = drawing.closest('figure')!.querySelector('.title')!.textContent!;
    write(title, width, MARGIN);
    add('g', { transform: `translate(${width - boxes[at].x} ${2 * MARGIN - top})` }).append(
      ...[...drawing.children].map(styledCopy),
    );
    width += Math.max(boxes[at].width, 8 * title.length) + 2 * MARGIN;
  });
  const bottom = Math.max(0, ...boxes.map(box => box.y + box.height - top)) + 3 * MARGIN;
  lines.forEach((line, at) => write(line, MARGIN, bottom + at * LINE_HEIGHT));
  root.setAttribute(
    'width',
    String(Math.ceil(Math.max(width, ...lines.map(line => 8 * line.length + MARGIN)))),
  );
  root.setAttribute('height', String(Math.ceil(bottom + lines.length * LINE_HEIGHT)));
  // XML has no way to write most control characters.
  return new XMLSerializer()
    .serializeToString(root)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

function styledCopy(element: Element): Element {
  const copy = element.cloneNode(!element.children.length) as Element;
  const style = getComputedStyle(element);
  const names =
    element.tagName === 'text'
      ? [...STYLES, ...TEXT_STYLES]
      : element.tagName === 'g' || element.tagName === 'title'
        ? []
        : STYLES;
  for (const name of names) copy.setAttribute(name, portable(style.getPropertyValue(name)));
  copy.removeAttribute('class');
  copy.append(...[...element.children].map(styledCopy));
  return copy;
}

/** Drawing programs do not read the `color()` that a mixed colour computes to. */
function portable(value: string): string {
  const channels = /^color\(srgb (\S+) (\S+) ([^\s)]+)/.exec(value)?.slice(1);
  return channels
    ? `rgb(${channels.map(channel => Math.round(255 * Number(channel))).join()})`
    : value.replace('rgba(0, 0, 0, 0)', 'none');
}
