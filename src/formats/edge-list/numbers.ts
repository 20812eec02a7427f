import type { Value } from '../../graph/value';
import { guessValue } from '../values';

/** `1,5`, `1,5E-03`, `1.234,5` and `1 234,5`, as a German or French spreadsheet saves them. */
const DECIMAL_COMMA = /^[+-]?(\d+|[1-9]\d{0,2}([.\u00a0\u202f ]\d{3})+),\d+(e[+-]?\d+)?$/i;
const GROUPED_DECIMAL_POINT = /^[+-]?[1-9]\d{0,2}(,\d{3})+\.\d+$/;
const THOUSANDS_BY_COMMA = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const THOUSANDS_BY_POINT = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;
/** Columns in which a comma separates items: `80,443` under `ports` is two ports. */
const LIST_NAME = /(^|[^a-z])(ids|ports|years|pages|chapters|episodes|indices|list)$/i;

/** Whether a cell shows that its column has decimal commas. `1,234` shows that only between semicolons. */
export function showsDecimalComma(cell: string, delimiter: string): boolean {
  return DECIMAL_COMMA.test(cell) && (delimiter === ';' || !THOUSANDS_BY_COMMA.test(cell));
}

/** A cell's value, and its text, as a rule with a decimal point. A number that could be read in two ways stays text. */
export function valueOfCell(cell: string, name: string, hasDecimalCommas: boolean): [Value, string] {
  if (cell.includes(',') && LIST_NAME.test(name)) return [cell, cell];
  if (hasDecimalCommas && THOUSANDS_BY_POINT.test(cell)) return [cell, cell];
  let text = cell;
  if (hasDecimalCommas && DECIMAL_COMMA.test(cell)) text = cell.replace(/[.\s]/g, '').replace(',', '.');
  else if (GROUPED_DECIMAL_POINT.test(cell)) text = cell.replaceAll(',', '');
  const value = guessValue(text, name);
  // `1.234` to `1,234` may be a thousandfold change, so the comma is kept and the change is listed.
  return typeof value === 'string' ? [cell, cell] : [value, THOUSANDS_BY_COMMA.test(cell) ? cell : text];
}
