import { InputError, type Diagnostic } from '../graph/diagnostic';
import type { Graph } from '../graph/graph';
import { plural } from '../graph/wording';
import { GraphBuilder, type Section } from './builder';
import type { DecodeWarnings } from './decode';
import type { FormatDescriptor, GraphRecord } from './descriptor';
import { conventionsOf, type Format } from './formats';
import { describeMissingGraph, distinctIds, indexOfGraph } from './graph-ids';
import { MAX_FILE_BYTES, TOO_LARGE } from './limits';
import { pageIdsOf, readPages } from './pages';
import { requireFormat } from './recognise';
import { Abort, quote, Report } from './report';

export type { Format };

export interface Reading {
  /** Absent when the text is in none of the formats. */
  format?: Format;
  /** The text is empty, or was searched for each format in vain. One that is too large or in conflict was not searched. */
  isUnrecognised?: true;
  /** What could be read. It is the whole file only if no diagnostic is an error. */
  graph: Graph;
  diagnostics: Diagnostic[];
  /** The ids of the file's top-level graphs. */
  graphIds: string[];
  /** Where those are pages, their names. */
  graphNames?: string[];
}

export interface ReadOptions extends DecodeWarnings {
  /** The id of one top-level graph to read alone. */
  graphId?: string;
}

const START = { start: 0, end: 1 };

/** Reads a graph in any of the formats. Bad input gives diagnostics, never a throw. */
export function readGraph(
  text: string,
  { graphId, strayBytes = [], trailingBytes }: ReadOptions = {},
  splits = new SplitCache(),
): Reading {
  const report = new Report(text);
  const builder = new GraphBuilder(report);
  for (const start of strayBytes) {
    const message = `A byte is not UTF-8, unlike the rest of the file, and is read as ${quote(text[start])}.`;
    builder.note(message, { start, end: start + 1 });
  }
  if (trailingBytes) {
    const message = `The file goes on for ${plural(trailingBytes, 'byte')} after its gzip data. That part is not read.`;
    builder.note(message, { start: text.length, end: text.length });
  }
  let format: FormatDescriptor<Format> | undefined;
  let ids: string[] | undefined;
  let graphNames: string[] | undefined;
  let picked: Section | undefined;
  const idsRead = (): string[] => distinctIds(builder.sections.map(section => section.id));
  const complete = report.attempt(() => {
    const layout = splits.layoutOf(text);
    ({ format, ids } = layout);
    if (format.pages) {
      const pages = format.pages(text);
      [ids, graphNames] = [pageIdsOf(pages), pages.map(({ name }) => name)];
      return readPages(builder, pages, graphId);
    }
    builder.sharesIds = !ids;
    // A record is read alone, so the size and the faults of the others do not matter.
    const records = ids && graphId !== undefined ? [layout.records[placeOf(ids, graphId)]] : layout.records;
    for (const record of records) format.read(builder, record);
    if (!ids && graphId !== undefined) picked = builder.sections[placeOf(idsRead(), graphId)];
  });
  const graphIds = ids ?? idsRead();
  let graph = emptyGraph();
  report.attempt(() => (graph = builder.finish(complete, picked)));
  if (format) noteOrigin(graph, format, text);
  if (builder.notes.length) graph.notes = builder.notes;
  return {
    format: format?.name,
    ...(!format && !obstacleIn(text) && { isUnrecognised: true }),
    graph,
    diagnostics: report.diagnostics,
    graphIds,
    ...(graphNames && { graphNames }),
  };
}

function noteOrigin(graph: Graph, { name, producers }: FormatDescriptor, text: string): void {
  graph.format = name;
  const producer = producers?.find(each => each.recognises(text, graph));
  if (producer) graph.producer = producer.name;
  const { appearance, saveNoise = [] } = conventionsOf(graph);
  graph.appearance = appearance;
  graph.attributes = new Map([...graph.attributes].filter(([each]) => !saveNoise.includes(each)));
}

export function emptyGraph(): Graph {
  return { nodes: [], edges: [], attributes: new Map(), span: { start: 0, end: 0 } };
}

/** Throws the first error among the diagnostics, if there is one. */
export function requireNoError(diagnostics: Diagnostic[], file: string): void {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new InputError({ cause: error.message, file, line: error.line, column: error.column });
}

function obstacleIn(text: string): Abort | undefined {
  if (text.length > MAX_FILE_BYTES) return new Abort(TOO_LARGE, START);
  if (text.startsWith('version https://git-lfs.github.com/spec/'))
    return new Abort(
      'This is a Git LFS pointer, not the file that it stands for: "git lfs pull" fetches that.',
      START,
    );
  const start = text.search(/^(<{7}|>{7})( |$)/m);
  if (start < 0) return undefined;
  return new Abort('The file has merge-conflict markers: resolve the conflict first.', {
    start,
    end: start + 7,
  });
}

function placeOf(ids: string[], graphId: string): number {
  const place = indexOfGraph(ids, graphId);
  if (place < 0) throw new Abort(describeMissingGraph(ids, graphId), START);
  return place;
}

interface Layout {
  format: FormatDescriptor<Format>;
  records: GraphRecord[];
  /** Known before reading only in a format that has `split`. */
  ids?: string[];
}

/** Remembers the records of the last database, so that picking one graph after another from it splits it only once. */
export class SplitCache {
  private last?: { text: string; layout: Layout };

  layoutOf(text: string): Layout {
    if (this.last?.text === text) return this.last.layout;
    const layout = layoutOf(text);
    if (layout.records.length > 1) this.last = { text, layout };
    return layout;
  }
}

function layoutOf(text: string): Layout {
  const obstacle = obstacleIn(text);
  if (obstacle) throw obstacle;
  if (!/\S/.test(text)) throw new Abort('The file is empty.', START);
  const format = requireFormat(text);
  const records = format.split?.(text);
  if (!records) return { format, records: [{ span: { start: 0, end: text.length } }] };
  return { format, records, ids: distinctIds(records.map(({ id }) => id)) };
}
