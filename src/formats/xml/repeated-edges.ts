// Most edges of a large file repeat a few contents to the letter, such as `<data key="kind">calls</data>`. Each is read
// once, and the parser then passes over it.
import type { Attributes } from '../../graph/graph';
import type { Report } from '../report';
import type { XmlElement } from './parse';

const MAX_CONTENT_LENGTH = 400;
/** Edges with more contents than this have values of their own, such as weights, and looking them up would not pay. */
const MAX_CONTENTS = 1024;

export class RepeatedEdges {
  private readonly known = new Map<string, Attributes>();
  /** The edge that is being read, and how many diagnostics there were before it. */
  private current?: { edge: XmlElement; content: string; attributes?: Attributes; diagnostics: number };

  /** `syntax` are the XML attributes that do not become an edge's own. */
  constructor(
    private readonly report: Report,
    private readonly syntax: string[],
  ) {}

  /** Where the edge's content ends, if that content has been read before. */
  open(edge: XmlElement): number | undefined {
    const { text, count: diagnostics } = this.report;
    const { contentStart, name } = edge;
    if (this.known.size >= MAX_CONTENTS) return undefined;
    for (const each in edge.attributes) if (!this.syntax.includes(each)) return undefined;
    const isEmpty = text[contentStart - 2] === '/';
    const ahead = isEmpty ? '' : text.slice(contentStart, contentStart + MAX_CONTENT_LENGTH);
    const length = isEmpty ? 0 : ahead.indexOf(`</${name}>`);
    if (length < 0) return undefined;
    const content = ahead.slice(0, length);
    const attributes = this.known.get(content);
    this.current = { edge, content, attributes, diagnostics };
    return attributes && contentStart + length;
  }

  attributesOf(edge: XmlElement): Attributes | undefined {
    return this.current?.edge === edge ? this.current.attributes : undefined;
  }

  /** Content that drew a diagnostic is read each time, so that each place gets its own. */
  remember(edge: XmlElement, attributes: Attributes): void {
    const { current, report } = this;
    if (current?.edge !== edge || current.diagnostics !== report.count) return;
    // The first `</edge>` is not this edge's if it lies in a comment.
    const end = edge.contentStart + current.content.length + `</${edge.name}>`.length;
    if (edge.end === end || edge.end === edge.contentStart) this.known.set(current.content, attributes);
  }

  /** A new default or key changes what the same content means. */
  forget(): void {
    this.known.clear();
    this.current = undefined;
  }
}
