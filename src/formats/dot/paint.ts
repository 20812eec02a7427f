import { numbersIn, textIn } from '../../graph/attributes';
import type { Paint } from '../../graph/drawing';
import type { GraphElement } from '../../graph/graph';
import { structureOf } from '../../graph/structure';
import { dashNamed } from '../conventions';

/** Graphviz fills a node only if its style says so, and then with its line's colour unless it has another. */
export function paintOf(element: GraphElement): Paint {
  const [style, line, fill] = ['style', 'color', 'fillcolor'].map(name => textIn(element, name));
  const background = structureOf(element) ? textIn(element, 'bgcolor') : '';
  return {
    fill:
      'source' in element
        ? undefined
        : cssColour(/filled|radial/.test(style) ? fill || line || 'lightgrey' : background),
    stroke: cssColour(textIn(element, 'pencolor') || line),
    dash: dashNamed(style),
    isBold: /bold/.test(style) || numbersIn(element, 'penwidth')[0] >= 2 || undefined,
  };
}

/** Of a list such as `red;0.3:blue` the first. X11's shades, such as `khaki3`, become their base colour. */
function cssColour(written: string): string {
  const name = written
    .split(/[:;]/)[0]
    .replace(/^\/\w*\//, '')
    .trim()
    .toLowerCase();
  const [hue, saturation, value] = name.split(/[\s,]+/).map(Number);
  const level = /^gr[ae]y(\d+)$/.exec(name)?.[1];
  if (level) return rgb([0, 1, 2].map(() => Number(level) / 100));
  if (!(hue + saturation + value >= 0)) return name.replace(/^([a-z ]+)[1-4]$/, '$1');
  const channel = (offset: number): number => {
    const sector = (offset + 6 * hue) % 6;
    return value * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1)));
  };
  return rgb([5, 3, 1].map(channel));
}

function rgb(shares: number[]): string {
  return `rgb(${shares.map(share => Math.round(255 * share))})`;
}
