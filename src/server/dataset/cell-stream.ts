import { forEachCell, type Matrix } from '../../dataset/matrix';

const SEND_EVERY_MS = 250;
const MAX_NUMBERS = 3 * 200_000;

/** Sends a matrix's cells to the view in batches, packed as the `cells` message describes. */
export class CellStream {
  private numbers: number[] = [];
  private timer?: NodeJS.Timeout;

  constructor(private readonly send: (cells: string) => void) {}

  addKnown(matrix: Matrix): void {
    const { size, distance, lowerBound } = matrix;
    distance.forEach(
      (value, at) =>
        Number.isNaN(value) || this.addCell(Math.floor(at / size), at % size, value, lowerBound[at]),
    );
  }

  add(cells: number[]): void {
    forEachCell(cells, (row, column, distance, lowerBound) =>
      this.addCell(row, column, distance, lowerBound),
    );
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.numbers.length)
      this.send(Buffer.from(Float32Array.from(this.numbers).buffer).toString('base64'));
    this.numbers = [];
  }

  private addCell(row: number, column: number, distance: number, lowerBound: number): void {
    if (this.numbers.push(row, column, lowerBound < distance ? -distance : distance) >= MAX_NUMBERS)
      this.flush();
    else this.timer ??= setTimeout(() => this.flush(), SEND_EVERY_MS);
  }
}
