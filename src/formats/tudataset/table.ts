import { InputError } from '../../graph/diagnostic';
import { quote } from '../report';
import { parseNumber } from '../values';

const LINE_END = /\r{0,2}\n|\r/;

/** One of a TUDataset's tables, as published or as a spreadsheet saves it again. Blank rows do not count. */
export class Table {
  readonly rows: string[] = [];
  private readonly lines: number[] = [];
  /** Where semicolons or tabs part the cells, a comma in a number is its decimal mark: `0,5;1,5`. */
  private readonly separator: RegExp;

  constructor(
    readonly file: string,
    private readonly text: string,
  ) {
    text.split(LINE_END).forEach((row, at) => {
      if (!/[^\s,;"]/.test(row)) return;
      this.rows.push(row.trim().replace(/[\s,;]+$/, ''));
      this.lines.push(at + 1);
    });
    this.separator = this.rows.some(row => /;|[^,\s]\t/.test(row)) ? /\s*;\s*|\s+/ : /\s*,\s*|\s+/;
  }

  fail(row: number, cause: string): never {
    const line = this.lines[row] ?? (this.lines.at(-1) ?? 0) + 1;
    throw new InputError({ file: this.file, line, column: 1, cause });
  }

  /** The whole text, with this in a row's place. */
  textWith(row: number, content: string): string {
    const parts = this.text.split(new RegExp(`(${LINE_END.source})`));
    return parts.with(2 * (this.lines[row] - 1), content).join('');
  }

  cells(row: number): string[] {
    const text = this.rows[row];
    const quoted = text.includes('"') ? (text.match(/"[^"]*"|[^\s,;"]+/g) ?? []) : [];
    // A spreadsheet that did not split the rows puts each in quotes as a whole.
    const cells =
      quoted.length > 1
        ? quoted
        : text
            .replace(/^"(.*)"$/, '$1')
            .trim()
            .split(this.separator);
    return cells.map(cell =>
      cell
        .replace(/^"(.*)"$/, '$1')
        .trim()
        .replace(/^([-+]?\d*),(?=\d[^,]*$)/, '$1.'),
    );
  }

  /** A row of so many whole numbers, from 1 to `max`. */
  indices(row: number, count: number, max: number, what: string): number[] {
    const numbers = this.cells(row).map(Number);
    if (numbers.length === count && numbers.every(each => Number.isInteger(each) && each >= 1 && each <= max))
      return numbers;
    this.fail(row, `Expected ${what} from 1 to ${max}, but found ${quote(this.rows[row])}.`);
  }

  vector(row: number): string {
    const cells = this.cells(row);
    const bad = cells.find(cell => parseNumber(cell) === undefined);
    return bad === undefined ? `[${cells.join(', ')}]` : this.fail(row, `${quote(bad)} is not a number.`);
  }
}
