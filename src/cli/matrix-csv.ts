import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { InputError } from '../graph/diagnostic';
import { printable } from '../runtime/printable';
import { writeWhole } from '../runtime/write-whole';
import { print } from './terminal';

/**
 * Names as the first row and column, and a shard's stamp in the corner. A name that starts like a formula gets an
 * apostrophe, and so stays text. Its control characters are escaped, but for those that CSV can quote.
 */
export function matrixCsv(names: string[], values: Float64Array, stamp = '', columns = names): string {
  const cell = (value: number): string =>
    Number.isNaN(value) ? '' : String(value === (value | 0) ? value : Number(value.toPrecision(12)));
  const escaped = (name: string): string =>
    stringify([[name.replace(/[^\t\n]+/g, printable)]], { escape_formulas: true, eof: false });
  const rows = names.map((name, row) => [
    escaped(name),
    ...Array.from(values.subarray(row * columns.length, (row + 1) * columns.length), cell),
  ]);
  return [[stamp, ...columns.map(escaped)], ...rows].map(row => `${row.join()}\n`).join('');
}

/** What a stamp calls a rectangle's results. Its rows cannot be counted from its columns. */
export function rectangleKind(what: string, rowCount: number): string {
  return `${what}-in-${rowCount}-rows`;
}

export function readMatrixCsv(
  file: string,
  text: string,
): { stamp: string; names: string[]; columns: string[]; values: Float64Array } {
  const refuse = (why: string): never => {
    throw new InputError({ file, cause: `This is not a matrix that graph-diff wrote: ${why}.` });
  };
  let records: string[][] = [];
  try {
    records = parse(text, { skip_empty_lines: true });
  } catch (error) {
    refuse((error as Error).message);
  }
  const [header = [''], ...rows] = records;
  const [names, columns] = [rows.map(([name]) => name), header.slice(1)];
  const rowCount = /-in-(\d+)-rows /.exec(header[0])?.[1];
  if (rowCount && names.length !== Number(rowCount)) refuse(`it has not ${rowCount} rows`);
  if (!rowCount && (!names.length || JSON.stringify(names) !== JSON.stringify(columns)))
    refuse('its rows and columns differ');
  const cells = rows.flatMap(row => row.slice(1));
  return {
    stamp: header[0],
    names,
    columns,
    values: Float64Array.from(cells, cell =>
      !cell ? NaN : Number(cell) >= 0 ? Number(cell) : refuse(`"${cell}" is not a distance`),
    ),
  };
}

export async function emit(text: string, output?: string): Promise<void> {
  if (output === undefined) await print(text);
  else writeWhole(output, text);
}
