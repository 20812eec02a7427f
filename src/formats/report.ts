import type { Diagnostic } from '../graph/diagnostic';
import { abridge } from '../graph/wording';
import type { Span } from '../graph/graph';
import { LineIndex } from '../graph/lines';
import { MAX_DIAGNOSTICS } from './limits';

/** Ends a reading at a fault that leaves the rest of the file without meaning. */
export class Abort extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

/** Collects the diagnostics of one text. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];
  private readonly counts = { error: 0, warning: 0, hint: 0 };
  private lines?: LineIndex;

  constructor(readonly text: string) {}

  /** How many were added, kept or not. */
  get count(): number {
    return this.counts.error + this.counts.warning + this.counts.hint;
  }

  add(severity: Diagnostic['severity'], message: string, span: Span): void {
    if (++this.counts[severity] > MAX_DIAGNOSTICS) return;
    const start = Math.max(0, Math.min(span.start, this.text.length));
    const end = Math.max(start, Math.min(span.end, this.text.length));
    this.diagnostics.push({ severity, message, span: { start, end }, ...this.placeOf(start) });
  }

  placeOf(offset: number): { line: number; column: number } {
    return (this.lines ??= new LineIndex(this.text)).placeOf(offset);
  }

  /** Runs a reader, and says whether it came to the end. */
  attempt(read: () => void): boolean {
    try {
      read();
      return true;
    } catch (error) {
      if (!(error instanceof Abort)) throw error;
      this.add('error', error.message, error.span);
      return false;
    }
  }
}

/** A piece of the user's text, short enough for a message. */
export function quote(text: string): string {
  return JSON.stringify(abridge(text, 60));
}
