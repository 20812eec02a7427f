import type { Graph } from '../../graph/graph';
import { asWritten } from './orientation';
import type { Part } from './part';
import { Unwritable, type Reader, type Source } from './plan';

/** The graph of a text that an edit has made. */
function readBack(text: string, read: Reader): Graph {
  const { graph, diagnostics } = read(text);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Unwritable(`The edit would break the file: ${error.message}`);
  return asWritten(graph);
}

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** One level of indentation: the commonest rise from a line to the next. */
function stepOf(text: string): string {
  const counts = new Map<string, number>();
  let last = '';
  for (const [indentation] of text.slice(0, 20_000).matchAll(/^[ \t]*(?=\S)/gm)) {
    const rise = indentation.startsWith(last) && indentation.slice(last.length);
    if (rise) counts.set(rise, (counts.get(rise) ?? 0) + 1);
    last = indentation;
  }
  return [...counts].sort((p, q) => q[1] - p[1])[0]?.[0] ?? '  ';
}

/** A file as a tree of parts, with the graph that it held when it was last read. */
export class Document<P extends Part> {
  text: string;
  graph: Graph;
  readonly lineEnd: string;
  readonly step: string;
  private parts = new Map<number, P>();

  constructor(
    { text, graph }: Source,
    readonly root: P,
    readonly read: Reader,
  ) {
    this.text = text;
    this.graph = graph;
    this.lineEnd = lineEndOf(text);
    this.step = stepOf(text);
    this.locate();
  }

  /** The innermost part that starts at an offset. */
  partAt(offset: number): P | undefined {
    return this.parts.get(offset);
  }

  /** Reads the tree as it is now. */
  reread(): Graph {
    const text = this.root.text();
    if (text !== this.text) [this.text, this.graph] = [text, readBack(text, this.read)];
    this.locate();
    return this.graph;
  }

  /** A copy of another file's part, with this file's line ends and steps of indentation. */
  copyFrom(other: Document<P>, part: P, leavesOut?: (part: P) => boolean): P {
    const copy = part.clone(leavesOut);
    const outer = part.indentation;
    if (other.step !== this.step)
      copy.reindent(line => outer + line.slice(outer.length).replaceAll(other.step, this.step));
    for (const each of [copy, ...copy.descendants()])
      for (const piece of ['lead', 'head', 'inner'] as const)
        each[piece] = each[piece].replace(/\r\n?|\n/g, this.lineEnd);
    return copy;
  }

  private locate(): void {
    this.root.measure();
    this.parts = new Map();
    for (const part of this.root.descendants()) this.parts.set(part.start, part);
  }
}
