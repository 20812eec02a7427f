import type { JSX } from 'preact';
import { SIGNS } from '../glyph';
import type { Look } from '../viewpoint';
import { GUTTER, heightOf, ROW_HEIGHTS, type TextRow, type Text } from './text';

export interface SeenRow extends TextRow {
  mark?: 'inserted' | 'deleted';
}

/** The rows that a viewpoint shows. */
export function rowsSeen(
  { rows }: Text,
  lookOf: (at: number) => Look | undefined,
  showsRemarks: boolean,
): SeenRow[] {
  return rows.flatMap((row): SeenRow | [] => {
    const look = lookOf(row.at);
    if (
      !look ||
      (row.variant ?? look.side) !== look.side ||
      (row.only && !look.showsBoth && row.only !== look.side)
    )
      return [];
    const isMarked = look.status !== 'unchanged';
    if (row.kind === 'note' && !isMarked && !showsRemarks) return [];
    return {
      ...row,
      mark: row.only && isMarked ? (row.only === 'first' ? 'deleted' : 'inserted') : undefined,
    };
  });
}

interface RowsProps {
  rows: SeenRow[];
  text: Text;
  /** The width of a marked row's band. */
  span?: number;
  /** Where the text starts. Without them it is centred on the origin. */
  left?: number;
  top?: number;
}

export function Rows({
  rows,
  text,
  span = text.width + 4,
  left = -text.width / 2,
  top,
}: RowsProps): JSX.Element {
  const indent = text.rows.some(({ only }) => only) ? GUTTER : 0;
  const bandLeft = left + (text.width - span) / 2;
  let bottom = top ?? -(text.isListing ? text.height : heightOf(rows)) / 2;
  return (
    <>
      {rows.map(({ text: words, kind, mark, stress, width, at }, index) => {
        const rowHeight = ROW_HEIGHTS[kind];
        const y = bottom;
        bottom += rowHeight;
        const x = text.isListing ? left + indent : left + (text.width - width) / 2;
        const endsCompartment =
          text.isListing &&
          top === undefined &&
          rows[index + 1] &&
          (rows[index + 1].isRuled || (kind === 'title' && rows[index + 1].kind !== kind));
        return (
          <g class={`row ${kind} ${mark ?? ''}`} data-at={at}>
            {mark && <rect class="band" x={bandLeft} y={y} width={span} height={rowHeight} />}
            {mark && stress && (
              <rect class="stress" x={x + stress[0]} y={y} width={stress[1] - stress[0]} height={rowHeight} />
            )}
            {mark && (
              <path
                class="row-sign"
                d={SIGNS[mark]}
                transform={`translate(${left + 3} ${y + rowHeight / 2})`}
              />
            )}
            {endsCompartment && <path class="rule" d={`M${bandLeft} ${bottom}h${span}`} />}
            <text
              x={(text.isListing ? x : x + width / 2).toFixed(1)}
              y={y + rowHeight / 2}
              class={text.isListing ? 'flush' : undefined}
            >
              {words}
            </text>
          </g>
        );
      })}
    </>
  );
}
