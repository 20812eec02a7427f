import { decodeHTMLStrict } from 'entities/decode';
import { spelled, type Value } from '../../../graph/value';
import { Part } from '../../writing/part';
import { inOneLine, isWholeNumber, withCharacterNumbers } from '../../writing/spelling';
import { TEXT, type PartWithFields } from '../../writing/tree/dialect';

const COMMENT = /#[^\r\n]*/y;
const BLANKS = /\s*/y;
const KEY = /[^\s[\]"]+(?:\s|#[^\r\n]*)*/y;
const SCALAR = /"[^"]*"|[^\s[\]"]+/y;
/** A string in which `\"` stands for a quote, as some programs write it. */
const ESCAPED_STRING = /"(?:[^"\\\r\n]|\\.){0,10000}"(?=[\s\]]|$)/y;

/** GML is 7-bit text, and reads a number with an exponent only if it has a point too. */
export function gmlScalar(value: Value): string {
  if (typeof value === 'string') return `"${withCharacterNumbers(value, /[^ -~]|["&]|\\$/gu)}"`;
  if (isWholeNumber(value)) return spelled(value);
  return spelled(value)
    .replace(/^(-?\d+)e/, '$1.0e')
    .replace('Infinity', 'INF')
    .replace('NaN', 'NAN');
}

/** A `list`, a `scalar` with its value as its tail, or a `comment`. The name is the key in lower case. */
export class GmlPart extends Part implements PartWithFields {
  get elements(): this[] {
    return this.content;
  }

  get key(): string {
    return /[^\s[]*/.exec(this.head)![0];
  }

  fields(): Map<string, string> {
    const { kind, tail } = this;
    const text = tail.startsWith('"')
      ? decodeHTMLStrict(tail.slice(1, -1).replace(/\r\n?/g, '\n')).trim()
      : tail;
    return new Map(kind === 'scalar' ? [[TEXT, text]] : []);
  }

  setField(_name: string, value: Value | undefined): void {
    this.tail = gmlScalar(value ?? '');
    this.keepApart();
  }

  takeField(_name: string, from: this): void {
    this.tail = from.tail;
    this.keepApart();
  }

  child(name: string): this | undefined {
    return this.children.find(child => child.name === name && child.kind === 'scalar');
  }

  private keepApart(): void {
    if (!/\s$/.test(this.head) && !this.tail.startsWith('"')) this.head += ' ';
  }
}

export function parseGml(text: string): GmlPart {
  const root = new GmlPart('root', '', '');
  let at = 0;
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? '';
    at += found.length;
    return found;
  };
  const scalar = (): string => {
    const plain = take(SCALAR);
    if (!plain.endsWith('\\"')) return plain;
    at -= plain.length;
    return take(ESCAPED_STRING) || take(SCALAR);
  };
  for (let open = root; ;) {
    const lead = take(BLANKS);
    if (at >= text.length) return Object.assign(root, { inner: lead });
    if (text[at] === ']') {
      Object.assign(open, { inner: lead, tail: text[at++] });
      open = open.parent ?? root;
      continue;
    }
    const comment = take(COMMENT);
    const head = comment || take(KEY) || text[at++];
    const kind = comment ? 'comment' : text[at] === '[' ? 'list' : 'scalar';
    const part = open.push(new GmlPart(kind, comment ? '' : /\S+/.exec(head)![0].toLowerCase(), head));
    part.lead = lead;
    if (kind === 'scalar') part.tail = scalar();
    if (kind === 'list') [part.head, open] = [head + text[at++], part];
  }
}

export function gmlEntry(text: string): GmlPart {
  return parseGml(text).children[0].clone();
}

export function gmlRemarks(root: Part): string[] {
  const entries = [...root.children, ...root.children.flatMap(({ children }) => children)];
  return entries
    .filter(({ name }) => /^(creator|version|id)$/.test(name))
    .map(entry => inOneLine(entry.text()));
}
