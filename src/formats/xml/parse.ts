import { SaxesParser } from 'saxes';
import type { Span } from '../../graph/graph';
import { MAX_NESTING, TOO_DEEP } from '../limits';
import { Abort } from '../report';

export interface XmlElement extends Span {
  /** As written, less any namespace prefix. */
  name: string;
  /** The name in lower case. */
  tag: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  /** The element's own text, without its children's. */
  text: string;
  /** Where the start tag ends. */
  contentStart: number;
  parent?: XmlElement;
  depth: number;
}

export interface XmlVisitor {
  open?(element: XmlElement): void;
  /** True drops the element from its parent, so that a large file is never held as a tree. */
  close?(element: XmlElement): boolean;
}

/** Parses the XML in `range`. DTDs are not read, so no entity is expanded or fetched. Throws `Abort`. */
export function parseXml(text: string, visitor: XmlVisitor = {}, range = trimmed(text)): XmlElement {
  const parser = new SaxesParser();
  const position = (): number => range.start + parser.position;
  let current: XmlElement | undefined;
  let root: XmlElement | undefined;
  let closed: XmlElement | undefined;

  parser.on('opentag', ({ name: qualified, attributes }) => {
    const contentStart = position();
    const start = text.lastIndexOf('<', contentStart - 1);
    const name = qualified.slice(qualified.indexOf(':') + 1);
    const depth = current ? current.depth + 1 : 0;
    const tag = name.toLowerCase();
    const end = contentStart;
    current = {
      name,
      tag,
      attributes,
      children: [],
      text: '',
      start,
      contentStart,
      end,
      parent: current,
      depth,
    };
    if (depth > MAX_NESTING) throw new Abort(TOO_DEEP, current);
    root ??= current;
    visitor.open?.(current);
  });
  parser.on('closetag', () => {
    closed = current!;
    closed.end = position();
    current = closed.parent;
    if (!visitor.close?.(closed)) current?.children.push(closed);
  });
  const addText = (piece: string): void => {
    if (current && (current.text || /\S/.test(piece))) current.text += piece;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', error => {
    throw explain(error.message.replace(/^\d+:\d+: /, ''), text, Math.min(position(), range.end), closed);
  });
  parser.write(text.slice(range.start, range.end)).close();
  return root!;
}

/** Blank lines before the declaration, and padding after the root, are not faults worth a refusal. */
function trimmed(text: string): Span {
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) <= 32 || text[end - 1] === '\u00a0')) end--;
  return { start: Math.max(0, text.search(/\S/)), end };
}

function explain(cause: string, text: string, at: number, closed?: XmlElement): Abort {
  if (cause.startsWith('unexpected close tag') && closed) {
    const start = text.lastIndexOf('<', at - 1);
    return new Abort(`Broken XML: found ${text.slice(start, at)} where </${closed.name}> is due.`, {
      start,
      end: at,
    });
  }
  if (cause.startsWith('undefined entity')) {
    const start = text.lastIndexOf('&', at - 1);
    const message = `Broken XML: the entity ${text.slice(start, at)} is not one of XML's own, and no other is expanded.`;
    return new Abort(message, { start, end: at });
  }
  const unclosed = /^unclosed tag: (.*)/.exec(cause);
  if (unclosed) return explainEarlyEnd(unclosed[1], text, at);
  if (/entity name/.test(cause)) return bareAmpersand(text.lastIndexOf('&', at - 1));
  return new Abort(`Broken XML: ${cause.replace(/\.?$/, '.')}`, { start: at - 1, end: at });
}

/** After a bare ampersand the parser looks for a semicolon, if need be to the end of the file. */
function explainEarlyEnd(name: string, text: string, at: number): Abort {
  const ampersand = text.indexOf('&', text.lastIndexOf(';'));
  if (ampersand >= 0) return bareAmpersand(ampersand);
  return new Abort(`Broken XML: the file ends before <${name}> is closed.`, { start: at - 1, end: at });
}

function bareAmpersand(start: number): Abort {
  return new Abort('Broken XML: write & as &amp;.', { start, end: start + 1 });
}
