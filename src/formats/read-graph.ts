import { InputError, type Diagnostic } from '../graph/diagnostic';
import type { Graph } from '../graph/graph';
import { GraphBuilder } from './builder';
import type { FormatDescriptor } from './descriptor';
import { FORMATS, type Format } from './formats';
import { MAX_FILE_BYTES, TOO_LARGE } from './limits';
import { openingOf } from './opening';
import { Abort, quote, Report } from './report';

export type { Format };

export interface Reading {
  /** Absent when the text is in none of the formats. */
  format?: Format;
  /** What could be read. It is the whole file only if no diagnostic is an error. */
  graph: Graph;
  diagnostics: Diagnostic[];
  /** The ids of the file's top-level graphs. */
  graphIds: string[];
  /** Release 0.1.0 read other nodes or edges from this file: see corrections.ts. */
  isCorrected?: boolean;
}

export interface ReadOptions {
  /** The id of one top-level graph to read alone. */
  graphId?: string;
  /** As `decode` found them. */
  strayBytes?: number[];
}

const START = { start: 0, end: 1 };

/** Reads a graph in any of the formats. Bad input gives diagnostics, never a throw. */
export function readGraph(text: string, { graphId, strayBytes = [] }: ReadOptions = {}): Reading {
  const report = new Report(text);
  const builder = new GraphBuilder(report);
  for (const start of strayBytes) {
    const message = `A byte is not UTF-8, unlike the rest of the file, and is read as ${quote(text[start])}.`;
    builder.note(message, { start, end: start + 1 });
  }
  let format: FormatDescriptor<Format> | undefined;
  const complete = report.attempt(() => {
    refuseUnreadable(text);
    format = detectFormat(text);
    format.read(builder);
  });
  const graphIds = builder.sections.map(section => section.id);
  const picked = builder.sections.find(section => section.id === graphId);
  if (complete && graphId !== undefined && !picked) {
    report.add(
      'error',
      `No graph has the id ${quote(graphId)}. The file has: ${graphIds.join(', ')}.`,
      START,
    );
  }
  let graph = emptyGraph();
  report.attempt(() => (graph = builder.finish(complete, picked)));
  graph.appearance = format?.appearance;
  if (builder.notes.length) graph.notes = builder.notes;
  const isCorrected = builder.isCorrected || strayBytes.length > 0;
  return { format: format?.name, graph, diagnostics: report.diagnostics, graphIds, isCorrected };
}

export function emptyGraph(): Graph {
  return { nodes: [], edges: [], attributes: new Map(), span: { start: 0, end: 0 } };
}

/** Throws the first error among the diagnostics, if there is one. */
export function requireNoError(diagnostics: Diagnostic[], file: string): void {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new InputError({ cause: error.message, file, line: error.line, column: error.column });
}

function refuseUnreadable(text: string): void {
  if (text.length > MAX_FILE_BYTES) throw new Abort(TOO_LARGE, START);
  if (!/\S/.test(text)) throw new Abort('The file is empty.', START);
  if (text.startsWith('version https://git-lfs.github.com/spec/'))
    throw new Abort(
      'This is a Git LFS pointer, not the file that it stands for: "git lfs pull" fetches that.',
      START,
    );
  const start = text.search(/^(<{7}|>{7})( |$)/m);
  if (start >= 0)
    throw new Abort('The file has merge-conflict markers: resolve the conflict first.', {
      start,
      end: start + 7,
    });
}

function detectFormat(text: string): FormatDescriptor<Format> {
  const opening = openingOf(text);
  const format = FORMATS.find(each => each.recognises(opening));
  if (format) return format;
  const { root } = opening;
  if (!root) throw new Abort('This is not a GXL, GraphML, GML or DOT file.', START);
  throw new Abort(`The root element is <${root.name}>, where a graph file has <gxl> or <graphml>.`, root);
}
