/** Converts between offsets in a text and its lines and columns, both counted from 0. */
export class LineIndex {
  private readonly starts = [0];

  constructor(text: string) {
    for (const ending = /\r\n?|\n/g; ending.test(text);) this.starts.push(ending.lastIndex);
  }

  positionAt(offset: number): { line: number; character: number } {
    let low = 0;
    for (let high = this.starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: offset - this.starts[low] };
  }

  offsetAt({ line, character }: { line: number; character: number }): number {
    return this.starts[Math.min(line, this.starts.length - 1)] + character;
  }

  /** The place as people count it, from 1. */
  placeOf(offset: number): { line: number; column: number } {
    const { line, character } = this.positionAt(offset);
    return { line: line + 1, column: character + 1 };
  }
}
