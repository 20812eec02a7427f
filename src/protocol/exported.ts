import type { DiffSnapshot } from './diff-view';

/** A view's result as JSON: that of `--json`, with the files' names and any doubt that it is current. */
export function exportedJson({ first, second, stale, comparison }: DiffSnapshot): string {
  return `${JSON.stringify({ files: [first.title, second.title], stale, ...comparison }, null, 2)}\n`;
}
