import { SaxesParser } from 'saxes';
import { memoised } from '../../graph/collections';
import type { Span } from '../../graph/graph';
import { MAX_NESTING, TOO_DEEP } from '../limits';
import { Abort } from '../report';
import { asKey, PlainTags, type TagHandler } from './plain-tags';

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
  /** May return where the content ends, if it knows that to be sound and has no use for it. */
  open?(element: XmlElement): number | void;
  /** True drops the element from its parent, so that a large file is never held as a tree. */
  close?(element: XmlElement): boolean;
}

/** Parses the XML in `range`. DTDs are not read, so no entity is expanded or fetched. Throws `Abort`. */
export function parseXml(text: string, visitor: XmlVisitor = {}, range = trimmed(text)): XmlElement {
  const tree = new Tree(visitor);
  const plain = new PlainTags(text.slice(0, range.end), tree);
  const parser = new SaxesParser();
  /** What to add to the parser's position, which counts only what it was given. */
  let offset = 0;
  let [given, tagEnd, isCatchingUp] = [0, -1, false];
  const position = (): number => offset + parser.position;
  const give = (piece: string): void => {
    parser.write(piece);
    given += piece.length;
  };

  parser.on('opentag', ({ name, attributes }) => {
    if (isCatchingUp) return;
    tagEnd = position();
    tree.open(name, attributes, text.lastIndexOf('<', tagEnd - 1), tagEnd);
  });
  parser.on('closetag', () => tree.close((tagEnd = position())));
  parser.on('text', piece => tree.text(piece));
  parser.on('cdata', piece => tree.text(piece));
  parser.on('error', error => {
    throw explain(
      error.message.replace(/^\d+:\d+: /, ''),
      text,
      Math.min(position(), range.end),
      tree.closed,
    );
  });
  for (let at = range.start; at < range.end;) {
    if (at === tagEnd && tree.current) {
      at = plain.read(at);
      isCatchingUp = true;
      for (const name of plain.open.splice(0)) give(`<${name}>`);
      isCatchingUp = false;
    }
    const end = Math.min(text.indexOf('>', at) + 1 || Infinity, range.end);
    offset = at - given;
    give(text.slice(at, end));
    at = end;
  }
  parser.close();
  return tree.root!;
}

/** Makes the elements, and shows them to a visitor. */
class Tree implements TagHandler {
  root?: XmlElement;
  current?: XmlElement;
  closed?: XmlElement;
  private readonly namesOf = memoised((qualified: string) => {
    const name = qualified.slice(qualified.indexOf(':') + 1);
    return { name, tag: asKey(name.toLowerCase()) };
  });

  constructor(private readonly visitor: XmlVisitor) {}

  open(qualified: string, attributes: Record<string, string>, start: number, end: number): number | void {
    const { current: parent } = this;
    const { name, tag } = this.namesOf(qualified);
    const depth = parent ? parent.depth + 1 : 0;
    this.current = {
      name,
      tag,
      attributes,
      children: [],
      text: '',
      start,
      contentStart: end,
      end,
      parent,
      depth,
    };
    if (depth > MAX_NESTING) throw new Abort(TOO_DEEP, this.current);
    this.root ??= this.current;
    return this.visitor.open?.(this.current);
  }

  close(end: number): void {
    const closed = (this.closed = this.current!);
    const parent = (this.current = closed.parent);
    closed.end = end;
    if (this.visitor.close?.(closed) || !parent) return;
    // An empty array grows by 17 places at once, and most elements have one child.
    if (parent.children.length) parent.children.push(closed);
    else parent.children = [closed];
  }

  text(piece: string): void {
    if (this.current && (this.current.text || /\S/.test(piece))) this.current.text += piece;
  }

  keepsBlanks(): boolean {
    return !!this.current?.text;
  }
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
