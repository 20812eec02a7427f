// What a cell's style and label say.
import { textIn } from '../../graph/attributes';
import { ARROW, type Arrowheads } from '../../graph/drawing';
import type { HasAttributes } from '../../graph/structure';
import { linesOf } from '../../graph/text';
import { htmlText } from '../html-text';
import { propertyField } from './cells';

const PLAIN_ARROW = /^(classic|classicThin|block|blockThin|open|openThin|openAsync|async)$/;
export const PLACEHOLDER = /%([^%\s"'=;{}]+)%/g;

export function styleOf(cell: HasAttributes, key: string): string {
  return textIn(cell, `style.${key}`);
}

/** Whether a style has this name without a value, as `text;html=1` has `text`. */
export function hasStyle(cell: HasAttributes, name: string): boolean {
  return textIn(cell, 'style').split(';').includes(name);
}

/** draw.io's word for the shape: `ellipse`, `mxgraph.aws4.lambda`. Empty for a plain box. */
export function shapeNameOf(cell: HasAttributes): string {
  return styleOf(cell, 'shape') || textIn(cell, 'style').split(';')[0];
}

export function isHtml(cell: HasAttributes): boolean {
  return styleOf(cell, 'html') === '1' || styleOf(cell, 'whiteSpace') === 'wrap';
}

/** A label as it is drawn. A placeholder takes the cell's property, or the one that the reader found around it. */
export function labelLines(cell: HasAttributes, written = textIn(cell, 'label')): string[] {
  const { attributes } = cell;
  const filled =
    textIn(cell, 'placeholders') === '1'
      ? written.replace(PLACEHOLDER, (whole, name: string) =>
          String(
            (name === 'label' ? undefined : attributes.get(propertyField(name))) ??
              attributes.get(whole) ??
              whole,
          ),
        )
      : written;
  // draw.io breaks a line of HTML at a newline too.
  return linesOf(styleOf(cell, 'html') === '1' ? htmlText(filled.replaceAll('\n', '<br>')) : filled);
}

/** The arrowheads at the ends that the file calls source and target. */
export function writtenArrowheads(edge: HasAttributes): Arrowheads {
  const headAt = (end: string, usual: string): string => {
    const name = styleOf(edge, `${end}Arrow`) || usual;
    const isHollow = styleOf(edge, `${end}Fill`) === '0';
    if (name === 'none' || styleOf(edge, 'shape') === 'link') return '';
    if (/^block/.test(name) && isHollow) return 'triangle';
    if (/^diamond/.test(name)) return isHollow ? 'white_diamond' : 'diamond';
    if (name === 'oval') return isHollow ? 'odot' : 'dot';
    return PLAIN_ARROW.test(name) ? ARROW : name;
  };
  return [headAt('start', 'none'), headAt('end', 'classic')];
}

/** An edge whose only arrowhead is at its source is read from its target. */
export function isTurned(edge: HasAttributes): boolean {
  const [tail, head] = writtenArrowheads(edge);
  return !!tail && !head;
}

/** A pair for the file's source and target, as one for the ends of the edge that is read; and back. */
export function asRead<End>(edge: HasAttributes, [source, target]: [End, End]): [End, End] {
  return isTurned(edge) ? [target, source] : [source, target];
}
