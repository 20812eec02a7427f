import type { Span } from '../../graph/graph';
import type { Value } from '../../graph/value';
import { MAX_NESTING, TOO_DEEP } from '../limits';
import { Abort, quote } from '../report';
import { parseNumber } from '../values';

/** A scalar's value, an array's items or an object's members. `null` has none of them. */
export interface Json {
  value?: Value;
  items?: Json[];
  members?: [name: string, value: Json][];
  span: Span;
}

const BLANK = /\s+|\/\/[^\r\n]*/y;
const WORD = /[^\s,:[\]{}"]+/y;

/** Reads JSON a piece at a time, with the `NaN` and `Infinity` that Python writes. Throws `Abort`. */
export class JsonScanner {
  at = 0;

  constructor(private readonly text: string) {}

  /** The next character, or nothing at the end. */
  peek(): string | undefined {
    for (BLANK.lastIndex = this.at; BLANK.test(this.text);) this.at = BLANK.lastIndex;
    return this.text[this.at];
  }

  /** Calls `read` at each item of the array that comes next. */
  eachItem(read: () => void): void {
    this.each('[', ']', read);
  }

  /** Calls `read` at the value of each member of the object that comes next. */
  eachMember(read: (name: string) => void): void {
    this.each('{', '}', () => {
      if (this.peek() !== '"') this.failExpecting('a name in double quotes');
      const name = this.string();
      this.expect(':');
      read(name);
    });
  }

  value(depth = 0): Json {
    const first = this.peek();
    const json: Json = { span: { start: this.at, end: this.at + 1 } };
    if (depth > MAX_NESTING) throw new Abort(TOO_DEEP, json.span);
    if (first === '[') {
      const items: Json[] = (json.items = []);
      this.eachItem(() => items.push(this.value(depth + 1)));
    } else if (first === '{') {
      const members: Json['members'] = (json.members = []);
      this.eachMember(name => members.push([name, this.value(depth + 1)]));
    } else {
      json.value = first === '"' ? this.string() : this.word();
    }
    json.span.end = this.at;
    return json;
  }

  private each(open: string, close: string, read: () => void): void {
    this.expect(open);
    while (this.peek() !== close) {
      read();
      if (this.peek() !== close) this.expect(',', `, or ${close}`);
    }
    this.at++;
  }

  private expect(mark: string, wanted = mark): void {
    if (this.peek() !== mark) this.failExpecting(wanted);
    this.at++;
  }

  private word(): Value | undefined {
    WORD.lastIndex = this.at;
    const word = WORD.exec(this.text)?.[0] ?? '';
    const value = word === 'true' || (word !== 'false' && parseNumber(word));
    if (value === undefined && word !== 'null') this.failExpecting('a value');
    this.at += word.length;
    return value;
  }

  private string(): string {
    const { text, at: start } = this;
    let end = start + 1;
    while (end < text.length && text[end] !== '"' && text[end] !== '\n') end += text[end] === '\\' ? 2 : 1;
    if (text[end] !== '"') this.fail('this string is never closed.', start + 1);
    const inside = text.slice(start + 1, end);
    try {
      const value = inside.includes('\\') ? (JSON.parse(`"${inside}"`) as string) : inside;
      this.at = end + 1;
      return value;
    } catch {
      return this.fail('this string has an escape that JSON lacks. Write \\ as \\\\.', end + 1);
    }
  }

  private failExpecting(wanted: string): never {
    WORD.lastIndex = this.at;
    const found = WORD.exec(this.text)?.[0] ?? this.text[this.at] ?? '';
    this.fail(
      `expected ${wanted}, but found ${found ? quote(found) : 'the end of the file'}.`,
      this.at + found.length,
    );
  }

  private fail(cause: string, end: number): never {
    throw new Abort(`Broken JSON: ${cause}`, { start: this.at, end });
  }
}
