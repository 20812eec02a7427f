import { createHash } from 'node:crypto';
import { distinctIds, fragmentsOf } from '../../formats/graph-ids';
import { pageIdsOf } from '../../formats/pages';
import { readGraph } from '../../formats/read-graph';
import { formatOf } from '../../formats/recognise';
import { fingerprintOf, type Fingerprint } from '../../review/likeness';
import { readingOf, soundReadingOf, type GraphInput } from './inputs';

/** A page, a block or a record. */
export interface Part {
  /** What follows the `#` in `FILE#ID`. */
  id: string;
  name?: string;
  /** The id only counts, so it says nothing about a part of another version. */
  isNumbered: boolean;
  /** The same for two parts that need no comparing. */
  digest: string;
  fingerprint: Fingerprint;
}

/** Of a broken file, that of as much as can be read. */
export function fingerprint(input: GraphInput): Fingerprint {
  return fingerprintOf(readingOf(input).graph);
}

/** The separate graphs of a file in a format that has such. */
export function partsOf(input: GraphInput & { text: string }): Part[] {
  const { text } = input;
  const format = formatOf(text);
  // The pages of a file that is broken as a whole cannot be found. A database is too large to be read whole.
  if (!format?.split) soundReadingOf(input);
  const pages = format?.pages?.(text);
  const records = pages ?? format?.split?.(text) ?? [];
  const ids = fragmentsOf(pages ? pageIdsOf(pages) : distinctIds(records.map(({ id }) => id)));
  return records.map(({ id, span }, at) => {
    const { graph, diagnostics } = readGraph(text, { graphId: ids[at] });
    const { name, isNumbered } = pages?.[at] ?? {};
    const content =
      !pages || diagnostics.some(({ severity }) => severity === 'error')
        ? text.slice(span.start, records[at + 1]?.span.start)
        : JSON.stringify([graph.attributes, graph.nodes, graph.edges], (key, value) =>
            /^spans?$/.test(key) ? undefined : value instanceof Map ? [...value] : value,
          );
    return {
      id: ids[at],
      ...(name && name !== ids[at] && { name }),
      isNumbered: !!isNumbered || !id,
      digest: createHash('sha256').update(content).digest('hex'),
      fingerprint: fingerprintOf(graph),
    };
  });
}
