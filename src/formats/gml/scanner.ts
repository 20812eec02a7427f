import { decodeHTMLStrict } from 'entities/decode';
import type { Span } from '../../graph/graph';
import type { Value } from '../../graph/value';
import { MAX_NESTING, TOO_DEEP } from '../limits';
import { Abort, quote } from '../report';
import { parseNumber } from '../values';

export interface GmlKey {
  name: string;
  span: Span;
}

/** A key with either a value or a list. */
export interface GmlEntry extends GmlKey {
  value?: Value;
  list?: GmlEntry[];
}

const BLANK = /\s+|#[^\r\n]*/y;
const WORD = /[^\s[\]"]+/y;
/** A string with `\"` in it. Its end must look like one, since `"C:\"` is a string too. */
const ESCAPED_STRING = /"((?:[^"\\\r\n]|\\.){0,10000})"(?=[\s\]]|$)/y;

/** Reads GML's key-value lists. Throws `Abort`. */
export class GmlScanner {
  private at = 0;

  constructor(private readonly text: string) {}

  /** The next key of the list at this depth, or nothing at its end. */
  nextKey(depth: number): GmlKey | undefined {
    this.skipBlanks();
    const start = this.at;
    if (start >= this.text.length)
      return depth ? this.fail('the file ends before a [ is closed.', start - 1) : undefined;
    if (depth && this.text[start] === ']') return void this.at++;
    const name = this.word();
    if (!/^[\p{L}_]/u.test(name))
      this.fail(`expected a key, but found ${quote(name || this.text[start])}.`, start);
    return { name, span: { start, end: this.at } };
  }

  opensList(): boolean {
    this.skipBlanks();
    if (this.text[this.at] !== '[') return false;
    this.at++;
    return true;
  }

  entry({ name, span: { start } }: GmlKey, depth: number): GmlEntry {
    if (!this.opensList()) return { name, value: this.scalar(name), span: { start, end: this.at } };
    if (depth >= MAX_NESTING) throw new Abort(TOO_DEEP, { start, end: this.at });
    const list: GmlEntry[] = [];
    for (let key; (key = this.nextKey(depth + 1));) list.push(this.entry(key, depth + 1));
    return { name, list, span: { start, end: this.at } };
  }

  private scalar(key: string): Value {
    const start = this.at;
    if (this.text[start] !== '"') {
      const word = this.word();
      return word ? (parseNumber(word) ?? word) : this.fail(`the key ${quote(key)} has no value.`, start);
    }
    const end = this.text.indexOf('"', start + 1);
    if (end < 0) this.fail('this string is never closed.', start);
    ESCAPED_STRING.lastIndex = start;
    const escaped = this.text[end - 1] === '\\' ? ESCAPED_STRING.exec(this.text) : null;
    if (escaped && ESCAPED_STRING.lastIndex > end + 1) {
      this.at = ESCAPED_STRING.lastIndex;
      return this.unescape(escaped[1].replace(/\\(["\\])/g, '$1').trim());
    }
    this.at = end + 1;
    return this.unescape(this.text.slice(start + 1, end).trim());
  }

  private unescape(text: string): string {
    return text.replace(/\r\n?|&(?:#(\d{1,7})|#x([\da-f]{1,6})|(\w+));/gi, (whole, decimal, hex, name) => {
      if (whole[0] === '\r') return '\n';
      if (name) return decodeHTMLStrict(whole);
      const code = decimal ? Number(decimal) : parseInt(hex, 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    });
  }

  private word(): string {
    WORD.lastIndex = this.at;
    const word = WORD.exec(this.text)?.[0] ?? '';
    this.at += word.length;
    return word;
  }

  private skipBlanks(): void {
    for (BLANK.lastIndex = this.at; BLANK.test(this.text);) this.at = BLANK.lastIndex;
  }

  private fail(cause: string, start: number): never {
    throw new Abort(`Broken GML: ${cause}`, { start, end: Math.max(this.at, start + 1) });
  }
}
