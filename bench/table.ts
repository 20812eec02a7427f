/** Three significant digits, or a whole number past that. */
export function figure(value: number): string {
  return Number.isFinite(value)
    ? Number(value >= 100 ? value.toFixed(0) : value.toPrecision(3)).toLocaleString('en', {
        maximumFractionDigits: 6,
      })
    : '–';
}

/** Prints a Markdown table's header, and returns the way to print its rows. */
export function startTable(...header: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void =>
    console.log(`| ${cells.map(cell => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`);
  console.log();
  row(...header);
  row(...header.map(() => '---'));
  return row;
}
