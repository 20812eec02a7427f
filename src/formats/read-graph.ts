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
}

export interface ReadOptions {
  /** The id of one top-level graph to read alone. */
  graphId?: string;
}

const START = { start: 0, end: 1 };

/** Reads a graph in any of the formats. Bad input gives diagnostics, never a throw. */
export function readGraph(text: string, { graphId }: ReadOptions = {}): Reading {
  const report = new Report(text);
  const builder = new GraphBuilder(report);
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
  return { format: format?.name, graph, diagnostics: report.diagnostics, graphIds };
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
