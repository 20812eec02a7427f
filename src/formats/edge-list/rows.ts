import { CsvError, parse } from 'csv-parse/sync';
import type { Span } from '../../graph/graph';
import { Abort } from '../report';

/** A record of the table, without its line end. It is its own span. */
export interface TableRow extends Span {
  /** Trimmed, with `\n` for any line break. */
  cells: string[];
}

/** Visits the rows that have a value, from the offset `from` on. Throws `Abort` at broken quoting. */
export function forEachRow(
  text: string,
  from: number,
  delimiter: string,
  visit: (row: TableRow) => void,
  hasQuoting = true,
): void {
  let at = from;
  let bytesRead = 0;
  try {
    parse(text.slice(from), {
      delimiter,
      record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
      quote: hasQuoting && '"',
      trim: true,
      relax_column_count: true,
      // Programs that write tabs seldom quote, and leave `5" nail` as it is.
      relax_quotes: true,
      on_record(record: string[], { bytes }) {
        const start = at;
        // The parser counts in bytes of UTF-8, and a span in units of UTF-16.
        while (bytesRead < bytes && at < text.length) {
          const code = text.codePointAt(at)!;
          bytesRead += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
          at += code < 0x10000 ? 1 : 2;
        }
        let end = at;
        while (end > start && '\r\n'.includes(text[end - 1])) end--;
        const cells = record.map(cell => cell.trim().replace(/\r+\n?/g, '\n'));
        if (cells.some(Boolean)) visit({ cells, start, end });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_QUOTE_NOT_CLOSED'
        ? 'a quote in this row is never closed'
        : 'a cell of this row goes on after its closing quote';
    const length = text.slice(at).search(/[\r\n]|$/);
    throw new Abort(`Broken edge list: ${cause}. A quote within quotes is written twice.`, {
      start: at,
      end: at + length,
    });
  }
}

/** Google Sheets and many scripts write tabs and never quote, so a cell there may be `"Hi," he said`. */
export function usesQuoting(text: string, from: number, delimiter: string): boolean {
  if (delimiter !== '\t' || !text.includes('"', from)) return true;
  try {
    forEachRow(text, from, delimiter, () => {});
    return true;
  } catch (error) {
    if (error instanceof Abort) return false;
    throw error;
  }
}

/** The rows of a piece of a file, as far as they can be read. */
export function soundRowsIn(piece: string, delimiter: string): string[][] {
  const rows: string[][] = [];
  try {
    forEachRow(piece, 0, delimiter, ({ cells }) => rows.push(cells));
  } catch (error) {
    if (!(error instanceof Abort)) throw error;
  }
  return rows;
}

/** Where a cell's value is written, or else its row. */
export function spanOfCell(text: string, { cells, start, end }: TableRow, column: number): Span {
  const row = text.slice(start, end);
  let [from, to] = [0, 0];
  for (const cell of cells.slice(0, column + 1)) {
    const written = row.includes(cell, to) ? cell : cell.replaceAll('"', '""');
    from = row.indexOf(written, to);
    if (from < 0) return { start, end };
    to = from + written.length;
  }
  return { start: start + from, end: start + to };
}
