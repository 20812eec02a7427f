import type { Span } from '../../graph/graph';
import { Abort, quote } from '../report';

export interface DotToken extends Span {
  /** `id` for a name, number or string; a keyword in lower case; punctuation as itself; `end` at the end. */
  kind: string;
  text: string;
}

const [LINE_FEED, SPACE, SLASH, NO_BREAK_SPACE] = [...'\n /\u00a0'].map(mark => mark.charCodeAt(0));
const BLANK = /\s+|(?:\/\/|#)[^\r\n]*/y;
const NAME = /[\w\u0080-\u009f\u00a1-\uffff]+/y;
/** Graphviz would split `1e-07`, `1.2.3` and `2nd` into several words, which no author means. */
const NUMERAL = /-?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][+-]\d+)?[\w.\u00a1-\uffff]*/y;
const MARKS = '{}[];,=:+';
const KEYWORD = /^(strict|graph|digraph|subgraph|node|edge)$/i;

/** DOT's tokens, one ahead. Throws `Abort`. */
export class DotScanner {
  token: DotToken;
  /** Where the token before this one ended. */
  lastEnd = 0;
  private at = 0;

  constructor(private readonly text: string) {
    this.token = this.scan();
  }

  is(kind: string): boolean {
    return this.token.kind === kind;
  }

  accept(kind: string): DotToken | undefined {
    if (!this.is(kind)) return undefined;
    const taken = this.token;
    this.lastEnd = taken.end;
    this.token = this.scan();
    return taken;
  }

  expect(kind: string, wanted = kind): DotToken {
    const taken = this.accept(kind);
    if (taken) return taken;
    const found = this.is('end') ? 'the end of the file' : quote(this.token.text);
    return this.fail(`expected ${wanted}, but found ${found}.`, this.token);
  }

  isHtml(): boolean {
    return this.text[this.token.start] === '<';
  }

  /** A name or a value, with any strings joined to it by `+`. */
  id(wanted: string): string {
    let { text } = this.accept('id') ?? this.expect('id', wanted);
    while (this.accept('+')) text += this.expect('id', 'a string').text;
    return text;
  }

  fail(cause: string, span: Span): never {
    throw new Abort(`Broken DOT: ${cause}`, span);
  }

  private scan(): DotToken {
    this.skipBlanks();
    const start = this.at;
    if (start >= this.text.length) return this.tokenFrom(start, 'end', '');
    const [first, second] = [this.text[start], this.text.charAt(start + 1)];
    if (first === '"') return this.tokenFrom(start, 'id', this.quoted());
    if (first === '<') return this.tokenFrom(start, 'id', this.html());
    const arrow = first === '-' && (second === '>' ? '->' : second === '-' && '--');
    const mark = arrow || (MARKS.includes(first) && first);
    if (mark) {
      this.at += mark.length;
      return this.tokenFrom(start, mark, mark);
    }
    const word = (first <= '9' && this.match(NUMERAL)) || this.match(NAME);
    if (!word) this.fail(`unexpected ${quote(first)}.`, { start, end: start + 1 });
    return this.tokenFrom(start, KEYWORD.test(word) ? word.toLowerCase() : 'id', word);
  }

  private tokenFrom(start: number, kind: string, text: string): DotToken {
    return { kind, text, start, end: this.at };
  }

  private match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    return pattern.test(this.text) ? this.text.slice(start, (this.at = pattern.lastIndex)) : undefined;
  }

  private skipBlanks(): void {
    for (;;) {
      let code = this.text.charCodeAt(this.at);
      while (code === SPACE || code === LINE_FEED) code = this.text.charCodeAt(++this.at);
      if (code > SLASH && code < NO_BREAK_SPACE) return;
      if (this.match(BLANK)) continue;
      if (!this.text.startsWith('/*', this.at)) return;
      const end = this.text.indexOf('*/', this.at + 2);
      if (end < 0) this.fail('this comment is never closed.', { start: this.at, end: this.at + 2 });
      this.at = end + 2;
    }
  }

  private quoted(): string {
    const { text, at: start } = this;
    let end = start + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) this.fail('this string is never closed.', { start, end: start + 1 });
    this.at = end + 1;
    const written = text.slice(start + 1, end);
    if (!/[\r\\]/.test(written)) return written;
    return written
      .replace(/\r\n?/g, '\n')
      .replace(/\\["\n\\]/g, escape => (escape === '\\"' ? '"' : escape === '\\\n' ? '' : escape));
  }

  /** With its outer brackets, which tell it from a plain string. */
  private html(): string {
    const { text, at: start } = this;
    let depth = 0;
    do {
      if (this.at >= text.length) this.fail('this HTML string is never closed.', { start, end: start + 1 });
      if (text[this.at] === '<') depth++;
      else if (text[this.at] === '>') depth--;
      this.at++;
    } while (depth);
    return text.slice(start, this.at).replace(/\s+/g, ' ');
  }
}
