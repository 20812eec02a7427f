import { withEvents } from '../story/with-events';
import type { Comparison } from './comparison';
import { describeBasis } from './verdict';

interface Exported {
  first: { title: string };
  second: { title: string };
  comparison: Comparison;
  stale?: string;
}

/** A view's result as JSON: that of `--json`, with the files' names, its basis in words, and any doubt that it is current. */
export function exportedJson({ first, second, stale, comparison }: Exported): string {
  const about = { files: [first.title, second.title], basis: describeBasis(comparison), stale };
  return `${JSON.stringify({ ...about, ...withEvents(comparison) }, null, 2)}\n`;
}
