import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { InputError } from '../graph/diagnostic';
import { writeWhole } from '../runtime/write-whole';
import { print } from './terminal';

/**
 * Names as the first row and column, and a shard's stamp in the corner. A name that starts like a formula gets an
 * apostrophe, and so stays text.
 */
export function matrixCsv(names: string[], values: Float64Array, stamp = ''): string {
  const cell = (value: number): string =>
    Number.isNaN(value) ? '' : String(value === (value | 0) ? value : Number(value.toPrecision(12)));
  const escaped = names.map(name => stringify([[name]], { escape_formulas: true, eof: false }));
  const rows = escaped.map((name, row) => [
    name,
    ...Array.from(values.subarray(row * names.length, (row + 1) * names.length), cell),
  ]);
  return [[stamp, ...escaped], ...rows].map(row => `${row.join()}\n`).join('');
}

export function readMatrixCsv(
  file: string,
  text: string,
): { stamp: string; names: string[]; values: Float64Array } {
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
  const names = header.slice(1);
  if (!names.length || rows.length !== names.length || rows.some((row, at) => row[0] !== names[at]))
    refuse('its rows and columns differ');
  const cells = rows.flatMap(row => row.slice(1));
  return {
    stamp: header[0],
    names,
    values: Float64Array.from(cells, cell =>
      !cell ? NaN : Number(cell) >= 0 ? Number(cell) : refuse(`"${cell}" is not a distance`),
    ),
  };
}

export async function emit(text: string, output?: string): Promise<void> {
  if (output === undefined) await print(text);
  else writeWhole(output, text);
}
