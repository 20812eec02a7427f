import { escapeMatches } from '../graph/wording';

/** Text from a file must not move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return escapeMatches(text, /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu);
}

export function columns(rows: string[][]): string {
  const cells = rows.map(row => row.map(printable));
  const widths = cells[0]?.map((_, at) => cells.reduce((most, row) => Math.max(most, row[at].length), 0));
  return cells
    .map(
      row =>
        `${row
          .map((cell, at) => cell.padEnd(widths[at]))
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('');
}
