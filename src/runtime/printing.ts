import type { Comparison } from '../comparison/comparison';
import { withEvents } from '../story/with-events';
import { textDiff, type TextOptions } from './text-diff';

/** How a command prints a result. */
export interface Printing extends TextOptions {
  names: string[];
  json?: boolean;
}

/** A result that a worker has printed has no operations: passing 300,000 on takes longer than printing them. */
export type Printed = Comparison & { printed?: string };

export function printed(comparison: Printed, { names, json, ...options }: Printing): string {
  return (
    comparison.printed ??
    (json ? `${JSON.stringify(withEvents(comparison))}\n` : textDiff(comparison, names, options))
  );
}
