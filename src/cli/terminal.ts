import { once } from 'node:events';
import { describeFault, type Fault } from '../graph/diagnostic';
import { escapeMatches, formatDuration } from '../graph/wording';

export const EXIT = { different: 1, trouble: 2, interrupted: 130 };

const REDRAW_EVERY_MS = 100;

/** Text from a file must not move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return escapeMatches(text, /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu);
}

export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

export function warn(message: string): void {
  status.clear();
  process.stderr.write(`graph-diff: ${printable(message)}\n`);
}

export function reportFault(fault: Fault): void {
  warn(describeFault(fault));
  process.exitCode = EXIT.trouble;
}

/** One line of standard error that is drawn over and over, on a terminal only. */
class StatusLine {
  private drawnAt?: number;

  show(text: string): void {
    if (!process.stderr.isTTY || performance.now() - (this.drawnAt ?? 0) < REDRAW_EVERY_MS) return;
    process.stderr.write(`\r${text.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.drawnAt = performance.now();
  }

  clear(): void {
    if (this.drawnAt !== undefined) process.stderr.write('\r\x1b[K');
    this.drawnAt = undefined;
  }
}

export const status = new StatusLine();

export function progressOf(unit: string): (done: number, total: number) => void {
  const startedAt = performance.now();
  return (done, total) => {
    const left = ((performance.now() - startedAt) * (total - done)) / done;
    status.show(`${done} of ${total} ${unit}, about ${formatDuration(left)} left`);
  };
}

/** The first Ctrl+C ends the work in good order; a second one ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  process.once('SIGINT', () => controller.abort());
  return controller.signal;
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
