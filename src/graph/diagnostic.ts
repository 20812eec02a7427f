import type { Span } from './graph';

/** Something to say about a place in an input file. */
export interface Diagnostic {
  /** An error means that the file cannot be used; the others never change a result. */
  severity: 'error' | 'warning' | 'hint';
  /** The cause, as a sentence for the user. */
  message: string;
  span: Span;
  /** Where the span starts, counted from 1. */
  line: number;
  column: number;
}

/** What went wrong as plain data, fit to cross a thread or a process. */
export interface Fault {
  cause: string;
  /** Absent for bad input. A refusal is of sound input, by a method or a format. `internal` is a bug of ours. */
  kind?: 'refusal' | 'memory' | 'internal';
  /** Where an internal fault arose. */
  stack?: string;
  file?: string;
  line?: number;
  column?: number;
}

export type Outcome<Value> = { value: Value } | { fault: Fault };

export function describeFault({ cause, file, line, column }: Fault): string {
  const place = [file, line, column].filter(part => part !== undefined).join(':');
  return place ? `${place}: ${cause}` : cause;
}

/** Thrown for what the user can put right. Its message is shown as it is, with no stack trace. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(readonly fault: Fault) {
    super(describeFault(fault));
  }
}
