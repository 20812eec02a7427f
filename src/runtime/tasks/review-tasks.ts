import { distinctIds, fragmentsOf, indexOfGraph } from '../../formats/graph-ids';
import { readGraph, SplitCache } from '../../formats/read-graph';
import { formatOf } from '../../formats/recognise';
import { groupedBy } from '../../graph/collections';
import { withPageGroup } from '../../graph/pages';
import { pairPages } from '../../meaning/pages';
import { fingerprintOf, pairByLikeness, SURE, type Fingerprint } from '../../review/likeness';
import { readingOf, validReadingOf, type GraphInput } from './inputs';

/** A page, a block or a record. */
export interface Part {
  /** What follows the `#` in `FILE#ID`. */
  id: string;
  name?: string;
}

/** A part and what it became. */
export type PartPair = [before?: Part, after?: Part];

interface ReadPart extends Part {
  /** The same for two parts that need no comparing. */
  content: string;
}

/** Of a broken file, that of as much as can be read. */
export function fingerprint(input: GraphInput): Fingerprint {
  return fingerprintOf(readingOf(input).graph);
}

/** The parts that differ between two versions of a file of pages, or of a database. `count` is the most that either has. */
export function changedParts(inputs: GraphInput[]): { count: number; pairs: PartPair[] } {
  const {
    sides: [before, after],
    partners,
  } = pairedParts(inputs);
  const origins = new Map(partners.map((to, from) => [to, before[from]]));
  const bare = (part?: Part): Part | undefined => part && { id: part.id, name: part.name };
  const pairs = [
    ...after.map((part, at) => [origins.get(at), part]),
    ...before.flatMap((part, at) => (partners[at] >= 0 ? [] : [[part, undefined]])),
  ]
    .filter(([old, fresh]) => old?.content !== fresh?.content)
    .map(([old, fresh]): PartPair => [bare(old), bare(fresh)]);
  return { count: Math.max(before.length, after.length), pairs };
}

export function requireReadable(input: GraphInput): void {
  validReadingOf(input);
}

/** The id that a graph of one version of a file has in another version, if it is there. */
export function counterpart({ graph, other }: { graph: GraphInput; other: GraphInput }): string | undefined {
  const { graphIds, graph: read } = readingOf(graph);
  // A page may have been asked for by its name.
  const place = indexOfGraph(graphIds, read.pages?.[0]?.id ?? graph.graphId!);
  if (place < 0) requireReadable(graph);
  const inputs = [graph, other].map(input => ({ ...input, graphId: undefined }));
  const formats = inputs.map(({ text }) => formatOf(text!));
  if (!formats.every(format => format?.pages) && !formats.every(format => format?.split))
    return indexOfGraph(readingOf(inputs[1]).graphIds, graph.graphId!) < 0 ? undefined : graph.graphId;
  const { sides, partners } = pairedParts(inputs);
  return sides[1][partners[place]]?.id;
}

/** `partners` has, for each part of the first version, the place of its counterpart or -1. */
function pairedParts(inputs: GraphInput[]): { sides: ReadPart[][]; partners: number[] } {
  const isDatabase = inputs.some(({ text }) => text && formatOf(text)?.split);
  const sides = inputs.map(input =>
    input.text === undefined ? [] : isDatabase ? recordsOf(input.text) : pagesOf(input),
  );
  const partners = isDatabase
    ? pairRecords(sides, inputs)
    : sides.every(({ length }) => length)
      ? pairPages(withPageGroup(readingOf(inputs[0]).graph), withPageGroup(readingOf(inputs[1]).graph))
      : [];
  return { sides, partners };
}

function pagesOf(input: GraphInput): ReadPart[] {
  const text = input.text!;
  const ids = fragmentsOf(validReadingOf(input).graphIds);
  return formatOf(text)!.pages!(text).map(({ name, span }, at, pages) => {
    const { graph, diagnostics } = readGraph(text, { graphId: ids[at] });
    const content = diagnostics.some(({ severity }) => severity === 'error')
      ? text.slice(span.start, pages[at + 1]?.span.start)
      : JSON.stringify([graph.attributes, graph.nodes, graph.edges], (key, value) =>
          /^spans?$/.test(key) ? undefined : value instanceof Map ? [...value] : value,
        );
    return { id: ids[at], ...(name && name !== ids[at] && { name }), content };
  });
}

function recordsOf(text: string): ReadPart[] {
  const records = formatOf(text)?.split?.(text) ?? [{ span: { start: 0, end: text.length } }];
  const ids = fragmentsOf(distinctIds(records.map(({ id }) => id)));
  return records.map(({ span }, at) => ({ id: ids[at], content: text.slice(span.start, span.end) }));
}

/** For each record of the first database its counterpart, or -1. Only those whose text changed are read. */
function pairRecords([before, after]: ReadPart[][], inputs: GraphInput[]): number[] {
  const unclaimed = groupedBy(after.keys(), at => after[at].content);
  const partners = before.map(({ content }) => unclaimed.get(content)?.shift() ?? -1);
  const [removed, added] = [
    [...before.keys()].filter(at => partners[at] < 0),
    [...unclaimed.values()].flat(),
  ];
  const splits = new SplitCache();
  const fingerprintsOf = (places: number[], parts: Part[], { text }: GraphInput): Fingerprint[] =>
    places.map(at => fingerprintOf(readGraph(text!, { graphId: parts[at].id }, splits).graph));
  const pairs = pairByLikeness(
    fingerprintsOf(removed, before, inputs[0]),
    fingerprintsOf(added, after, inputs[1]),
    (from, to) => (before[removed[from]].id === after[added[to]].id ? SURE : 0),
  );
  for (const [from, to] of pairs) partners[removed[from]] = added[to];
  return partners;
}
