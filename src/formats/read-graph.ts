import { InputError, type Diagnostic } from '../graph/diagnostic';
import type { Graph } from '../graph/graph';
import { GraphBuilder } from './builder';
import { readDot } from './dot/read';
import { readGml } from './gml/read';
import { readGraphml } from './graphml';
import { readGxl } from './gxl/read';
import { MAX_FILE_BYTES, TOO_LARGE } from './limits';
import { Abort, quote, Report } from './report';
import { parseXml } from './xml/parse';

export type Format = 'gxl' | 'graphml' | 'gml' | 'dot';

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

const READERS = { gxl: readGxl, graphml: readGraphml, gml: readGml, dot: readDot };
const START = { start: 0, end: 1 };

/** Reads a graph in any of the formats. Bad input gives diagnostics, never a throw. */
export function readGraph(text: string, { graphId }: ReadOptions = {}): Reading {
  const report = new Report(text);
  const builder = new GraphBuilder(report);
  let format: Format | undefined;
  const complete = report.attempt(() => {
    refuseUnreadable(text);
    format = detectFormat(text);
    READERS[format](builder);
    if (format === 'gml' && !builder.sections.length) throw new Abort('The file has no graph [ … ].', START);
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
  return { format, graph, diagnostics: report.diagnostics, graphIds };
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

function detectFormat(text: string): Format {
  const head = withoutLeadingComments(text);
  if (head.startsWith('<')) return detectXmlFormat(text);
  if (/^(strict|digraph)\b|^graph\b(?!\s*\[)/i.test(head)) return 'dot';
  if (/^[a-z]/i.test(head) && /(^|\s)graph\s*\[/i.test(head)) return 'gml';
  throw new Abort('This is not a GXL, GraphML, GML or DOT file.', START);
}

function withoutLeadingComments(text: string): string {
  let start = 0;
  for (const blank = /\s+|(?:#|\/\/)[^\r\n]*|\/\*[^]*?\*\//y; blank.test(text);) start = blank.lastIndex;
  return text.slice(start);
}

function detectXmlFormat(text: string): Format {
  const stop = new Error('The root is known.');
  let format: Format = 'gxl';
  try {
    parseXml(text, {
      open(root) {
        if (root.tag === 'graphml' || (root.tag === 'graph' && 'edgedefault' in root.attributes))
          format = 'graphml';
        else if (root.tag !== 'gxl' && root.tag !== 'graph') {
          throw new Abort(
            `The root element is <${root.name}>, where a graph file has <gxl> or <graphml>.`,
            root,
          );
        }
        throw stop;
      },
    });
  } catch (error) {
    if (error !== stop) throw error;
  }
  return format;
}
