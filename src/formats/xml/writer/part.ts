import { escapeXml, inOneLine } from '../../writing/spelling';
import { decodeXML } from 'entities/decode';
import { attributePlaces } from '../attributes';
import { spelled, type Value } from '../../../graph/value';
import { Part } from '../../writing/part';
import { TEXT, type PartWithFields } from '../../writing/tree/dialect';

const TOKEN =
  /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[[^]*?\]\]>|<!(?:[^>"'[]|"[^"]*"|'[^']*'|\[[^]*?\](?=\s*>))*>|<(?:[^>"']+|"[^"]*"|'[^']*')+>|[^<]+/g;

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase();
}

/** An `element`, whose name is its tag in lower case with no prefix; `text`; a `comment`; or an `instruction`. */
export class XmlPart extends Part implements PartWithFields {
  protected override space = '';

  get elements(): this[] {
    return this.children.filter(({ kind }) => kind === 'element');
  }

  get qualifiedName(): string {
    return /[^\s/>]+/.exec(this.head.slice(1))![0];
  }

  fields(): Map<string, string> {
    const { head } = this;
    const fields = new Map(
      attributePlaces(head, 0).map(({ name, value }) => [
        name,
        decodeXML(head.slice(value.start, value.end)),
      ]),
    );
    const texts = this.texts().map(({ lead, head }) =>
      head.startsWith('<') ? lead + head.slice(9, -3) : decodeXML(lead + head),
    );
    return texts.length ? fields.set(TEXT, texts.join('').replace(/\r\n?/g, '\n').trim()) : fields;
  }

  /** The name under which it writes the first of these fields, whatever the prefix and letter case. */
  writtenName(...names: string[]): string | undefined {
    return attributePlaces(this.head, 0).find(({ name }) => names.includes(localName(name)))?.name;
  }

  field(...names: string[]): string | undefined {
    const place = attributePlaces(this.head, 0).find(({ name }) => names.includes(localName(name)));
    return place && decodeXML(this.head.slice(place.value.start, place.value.end));
  }

  setField(name: string, value: Value | undefined): void {
    const text = value === undefined ? undefined : spelled(value);
    if (name !== TEXT) return this.setAttribute(name, text && escapeXml(text));
    this.setText(text ? [new XmlPart('text', '', text.replace(/[&<>\r]/g, escapeXml)) as this] : []);
  }

  takeField(name: string, from: this): void {
    if (name === TEXT) return this.setText(from.texts().map(text => text.clone()));
    const value = attributePlaces(from.head, 0).find(place => place.name === name)?.value;
    this.setAttribute(name, value && from.head.slice(value.start, value.end));
  }

  protected override insert(child: this, at: number, lead: string): void {
    this.open();
    super.insert(child, at, lead);
  }

  private texts(): this[] {
    return this.children.filter(({ kind }) => kind === 'text');
  }

  private open(): void {
    if (this.kind !== 'element' || this.tail) return;
    this.tail = `</${this.qualifiedName}>`;
    this.head = this.head.replace(/\s*\/>$/, '>');
  }

  private setText(texts: this[]): void {
    const [first] = this.texts();
    if (texts.length) this.open();
    if (texts.length && first) texts[0].lead = first.lead;
    const at = Math.max(0, this.children.indexOf(first));
    this.children = this.children.filter(({ kind }) => kind !== 'text');
    this.children.splice(at, 0, ...texts.map(text => Object.assign(text, { parent: this })));
  }

  private setAttribute(name: string, escaped: string | undefined): void {
    const { head } = this;
    const places = attributePlaces(head, 0);
    const place = places.find(each => each.name === name);
    const last = places.at(-1)?.whole.end ?? 1 + this.qualifiedName.length;
    const mark = places.length ? head[(place?.whole.end ?? last) - 1] : '"';
    const text = escaped?.replaceAll(mark, escapeXml);
    const { start, end } = (text === undefined ? place?.whole : place?.value) ?? { start: last, end: last };
    const written = text === undefined ? '' : place ? text : ` ${name}=${mark}${text}${mark}`;
    this.head = head.slice(0, start) + written + head.slice(end);
  }
}

/** The tree of well-formed XML. */
export function parseXmlParts(text: string): XmlPart {
  const root = new XmlPart('root', '', '');
  let [open, blanks] = [root, ''];
  const add = (kind: string, name: string, head: string): XmlPart => {
    const part = Object.assign(open.push(new XmlPart(kind, name, head)), { lead: blanks });
    blanks = '';
    return part;
  };
  for (const [token] of text.matchAll(TOKEN)) {
    if (token[0] !== '<') {
      const words = token.trim();
      blanks += words ? token.slice(0, token.indexOf(words)) : token;
      if (words) add('text', '', words);
      if (words) blanks = token.slice(token.trimEnd().length);
    } else if (token[1] === '/') {
      Object.assign(open, { inner: blanks, tail: token });
      [open, blanks] = [open.parent!, ''];
    } else if (token[1] === '!' || token[1] === '?') {
      add(token.startsWith('<!--') ? 'comment' : token[2] === '[' ? 'text' : 'instruction', '', token);
    } else {
      const element = add('element', localName(/[^\s/>]+/.exec(token.slice(1))![0]), token);
      if (!token.endsWith('/>')) open = element;
    }
  }
  return Object.assign(root, { inner: blanks });
}

export function parseElement(text: string): XmlPart {
  return parseXmlParts(text).children[0].clone();
}

/** Instructions, the ids of the graphs, and declarations, which no element may use. */
export function xmlRemarks(root: Part): string[] {
  return [...(root as XmlPart).descendants()].flatMap(part => {
    const isTop = !part.parent?.parent?.parent;
    if (part.kind === 'instruction') return /^<\?xml\s/.test(part.head) ? [] : [inOneLine(part.head)];
    if (part.name === 'graph' && isTop && part.field('id')) return [`the graph's id ${part.field('id')}`];
    if (part.name !== 'key') return [];
    const fallback = part.elements.find(({ name }) => name === 'default');
    const key = `the key ${part.field('attr.name', 'yfiles.type') ?? part.field('id')} for ${part.field('for') ?? 'all'}`;
    return fallback ? [key, `${inOneLine(fallback.text())} of ${key}`] : [key];
  });
}
