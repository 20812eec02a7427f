// Finds the pages of a file, whether they are plain or compressed, and on their own or in an SVG picture.
import type { Span } from '../../graph/graph';
import { MAX_FILE_BYTES } from '../limits';
import { Abort, quote } from '../report';
import { attributePlaces, startTagOf } from '../xml/attributes';
import { parseXml, type XmlElement } from '../xml/parse';
import { PackingError, percentDecoded, unpackPage } from './compression';

export interface Diagram {
  id?: string;
  name: string;
  span: Span;
  /** Unpacks it. An empty page has no model. Throws `Abort`. */
  open(): { model?: XmlElement; spanOf(element: Span): Span };
}

export interface Document {
  /** The attributes of `<mxfile>`. */
  attributes: Record<string, string>;
  diagrams: Diagram[];
}

/** Where an SVG picture holds its diagram. Nothing else of the picture is read. */
export function embeddedIn(text: string, root: XmlElement): { xml: string; span: Span } | undefined {
  const place =
    root.tag === 'svg' && attributePlaces(text, root.start).find(({ name }) => name === 'content');
  if (!place) return undefined;
  const content = root.attributes.content.trim();
  const isBase64 = /^(PG14|JTND)/.test(content);
  const xml = within('The diagram in the picture', place.value, () =>
    percentDecoded(isBase64 ? Buffer.from(content, 'base64').toString() : content),
  );
  return /^(<\?xml[^>]*>\s*)?<(mxfile|mxGraphModel)\b/.test(xml) ? { xml, span: place.value } : undefined;
}

export function documentOf(text: string, opening: XmlElement): Document {
  const embedded = embeddedIn(text, opening);
  // A picture with conflict markers, or cut short, is a broken file even if its diagram is whole.
  if (embedded) parseXml(text, { close: () => true });
  const root = embedded
    ? within('The diagram in the picture', embedded.span, () => parseXml(embedded.xml))
    : parseXml(text);
  const spanOf = ({ start, end }: Span): Span => (embedded ? pointAt(embedded.span) : { start, end });
  if (root.tag === 'mxgraphmodel')
    return {
      attributes: {},
      diagrams: [{ name: '', span: spanOf(startTagOf(root)), open: () => ({ model: root, spanOf }) }],
    };

  let room = MAX_FILE_BYTES - text.length;
  const diagrams = root.children
    .filter(({ tag }) => tag === 'diagram')
    .map((element): Diagram => {
      const { id, name = '' } = element.attributes;
      const span = spanOf(startTagOf(element));
      const open: Diagram['open'] = () => {
        const [model, content] = [
          element.children.find(({ tag }) => tag === 'mxgraphmodel'),
          element.text.trim(),
        ];
        if (model || !content) return { model, spanOf };
        return within(`The page ${quote(name || id || '')}`, span, () => {
          const { xml, size } = content.startsWith('<')
            ? { xml: content, size: 0 }
            : unpackPage(content, room);
          room -= size;
          const inner = parseXml(xml);
          if (inner.tag !== 'mxgraphmodel')
            throw new PackingError(`It holds <${inner.name}>, not <mxGraphModel>.`);
          return { model: inner, spanOf: () => pointAt(span) };
        });
      };
      return { id: id || undefined, name, span, open };
    });
  if (!diagrams.length)
    throw new Abort('The file has no page: <mxfile> holds no <diagram>.', spanOf(startTagOf(root)));
  return { attributes: root.attributes, diagrams };
}

/** A page's settings, such as its grid. `dx` and `dy` are left out: they are the size of the author's window. */
export function canvasOf(model?: Pick<XmlElement, 'attributes'>): [name: string, value: string][] {
  return Object.entries(model?.attributes ?? {}).flatMap(([name, value]) =>
    /^d[xy]$/.test(name) ? [] : [[`canvas.${name}`, value]],
  );
}

/** What is packed has no text of its own in the file, and so an empty span. */
function pointAt({ start }: Span): Span {
  return { start, end: start };
}

/** A fault in packed text is reported at the place that holds it. */
function within<Result>(what: string, span: Span, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Abort || error instanceof PackingError)) throw error;
    throw new Abort(`${what} cannot be read. ${error.message}`, span);
  }
}
