import { once } from 'node:events';
import { fstatSync, writeFileSync } from 'node:fs';
import { describeFault, type Fault } from '../graph/diagnostic';
import { formatDuration } from '../graph/wording';
import { fileError } from '../runtime/files';
import { printable } from '../runtime/printable';

export const EXIT = { different: 1, trouble: 2, interrupted: 130 };

const REDRAW_EVERY_MS = 100;

/** `JSON.stringify` lets some control characters through. Their escapes are JSON too. */
export function jsonLine(value: unknown): string {
  return `${printable(JSON.stringify(value))}\n`;
}

/** On Windows a handle that is open only for writing may refuse to say what it is. */
function isOutputFile(): boolean {
  try {
    return fstatSync(process.stdout.fd).isFile();
  } catch {
    return false;
  }
}

/** Write files and set the exit status first: the process ends here if the reader, such as `head`, has gone. */
export async function print(text: string | Uint8Array): Promise<void> {
  if (!isOutputFile()) {
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    return;
  }
  // Node's stream for a redirected output takes a short write for a whole one.
  try {
    writeFileSync(process.stdout.fd, text);
  } catch (error) {
    throw fileError('standard output', error);
  }
}

export function warn(message: string): void {
  status.clear();
  process.stderr.write(`graph-diff: ${printable(message)}\n`);
}

export function reportFault(fault: Fault): void {
  warn(describeFault(fault));
  if (fault.stack) process.stderr.write(`${fault.stack.split('\n').map(printable).join('\n')}\n`);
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
