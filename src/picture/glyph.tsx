import type { JSX } from 'preact';
import type { Status } from '../diff/describe';
import { written, type Point } from './geometry';

export const GLYPH_RADIUS = 5.5;

/** Strokes in a box from -3 to 3: a font's signs would not sit in the middle. */
export const SIGNS: Record<Status, string> = {
  inserted: 'M-3 0H3M0-3V3',
  deleted: 'M-3 0H3',
  changed: 'M-3.2 .8C-2-2.4-.6-.8 0 0S2 2.4 3.2-.8',
  unchanged: '',
};

/** The sign of a change, so that none rests on colour alone. A faint one is for a change of looks. */
export function Glyph({
  status,
  at,
  isFaint,
}: {
  status: Status;
  at: Point;
  isFaint?: boolean;
}): JSX.Element {
  return (
    <g class={isFaint ? 'glyph faint' : 'glyph'} transform={`translate(${written(at)})`}>
      <circle r={GLYPH_RADIUS} />
      <path d={SIGNS[status]} />
    </g>
  );
}
