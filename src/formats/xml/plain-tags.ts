// Nearly all of a large graph file is tags such as `<node id="n1">` with plain text between them. Those are read here,
// with less work than the parser does. Anything else, and so every fault, is left to the parser.
import { memoised } from '../../graph/collections';

export interface TagHandler {
  /** May return where the content ends, if that need not be read. */
  open(name: string, attributes: Record<string, string>, start: number, end: number): number | void;
  close(end: number): void;
  text(text: string): void;
  /** Whether spaces and line breaks alone would be kept as text here. */
  keepsBlanks(): boolean;
}

const [SPACE, QUOTE, APOSTROPHE, SLASH, LESS, EQUALS, GREATER] = [...` "'/<=>`].map(mark =>
  mark.charCodeAt(0),
);
const [STARTS_NAME, IN_NAME, BLANK, PLAIN] = [1, 2, 4, 8];
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) =>
  [/[a-z_]/i, /[\w.:-]/, /[ \t\r\n]/, /[^\p{Cc}<&\]]/u].reduce(
    (bits, pattern, bit) => bits | (Number(pattern.test(String.fromCharCode(code))) << bit),
    0,
  ),
);
const RECENT_SLOTS = 512;
const MAX_RECENT_LENGTH = 24;

/** Unlike `Object.create(null)`, this gives objects that V8 does not keep as hash tables. */
const NO_MEMBERS = Object.create(null) as object;

/** The same text as V8 holds a property's name: once, so that comparing two needs no look at their letters. */
export function asKey(text: string): string {
  return Object.keys({ [text]: 0 })[0];
}

export class PlainTags {
  /** The elements that were opened here and are still open. */
  readonly open: string[] = [];
  /** Names and short values by a hash, so that a word that comes again is not copied again. */
  private readonly names = new Array<string>(RECENT_SLOTS).fill('');
  private readonly values = [...this.names];
  private readonly keyOf = memoised(asKey);
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly handler: TagHandler,
  ) {}

  /** Reads from the end of a tag for as long as all is plain. Returns the end of the last tag that it read. */
  read(start: number): number {
    for (this.at = start; this.readTextAndTag();) start = this.at;
    return start;
  }

  private readTextAndTag(): boolean {
    const { text, handler, open, at: textStart } = this;
    this.skip(BLANK);
    let content = '';
    if (text.charCodeAt(this.at) !== LESS || handler.keepsBlanks()) {
      this.at = textStart;
      const found = this.readUpTo(LESS);
      if (found === undefined) return false;
      content = found;
    }
    const start = this.at++;
    if (text.charCodeAt(this.at) === SLASH) {
      this.at++;
      if (!open.length || this.readName() !== open[open.length - 1] || !this.accept(GREATER)) return false;
      if (content) handler.text(content);
      open.pop();
      handler.close(this.at);
      return true;
    }
    const name = this.readName();
    const attributes = name ? this.readAttributes() : undefined;
    const isEmpty = this.accept(SLASH);
    if (!attributes || !this.accept(GREATER)) return false;
    if (content) handler.text(content);
    this.at = handler.open(name, attributes, start, this.at) ?? this.at;
    if (isEmpty) handler.close(this.at);
    else open.push(name);
    return true;
  }

  private readAttributes(): Record<string, string> | undefined {
    const attributes = Object.create(NO_MEMBERS) as Record<string, string>;
    while (this.skip(BLANK)) {
      const name = this.readName();
      if (!name) break;
      const quote = this.accept(EQUALS) && this.text.charCodeAt(this.at++);
      const value = quote === QUOTE || quote === APOSTROPHE ? this.readUpTo(quote) : undefined;
      if (value === undefined || attributes[name] !== undefined) return undefined;
      attributes[name] = value;
      this.at++;
    }
    return attributes;
  }

  private readName(): string {
    const { at: start } = this;
    if (!(CLASSES[this.text.charCodeAt(start) & 127] & STARTS_NAME)) return '';
    this.skip(IN_NAME);
    return this.wordFrom(start, this.names, this.keyOf);
  }

  /** Nothing if a character comes first that XML forbids, replaces or gives a meaning. */
  private readUpTo(stop: number): string | undefined {
    const { text, at: start } = this;
    let at = start;
    for (let code; (code = text.charCodeAt(at)) !== stop; at++) {
      const isPlain =
        code < 128
          ? CLASSES[code] & PLAIN || (stop === LESS && code < SPACE && /[\t\n]/.test(text[at]))
          : code >= 0xa0 && code < 0xd800 && code !== 0x2028;
      if (!isPlain) return undefined;
    }
    this.at = at;
    return this.wordFrom(start, this.values, String);
  }

  private wordFrom(start: number, recent: string[], keep: (word: string) => string): string {
    const { text, at: end } = this;
    const length = end - start;
    if (!length || length > MAX_RECENT_LENGTH) return text.slice(start, end);
    const slot = (131 * text.charCodeAt(start) + 17 * text.charCodeAt(end - 1) + length) % RECENT_SLOTS;
    const known = recent[slot];
    let same = known.length === length ? 0 : -1;
    while (same >= 0 && same < length && known.charCodeAt(same) === text.charCodeAt(start + same)) same++;
    return same === length ? known : (recent[slot] = keep(text.slice(start, end)));
  }

  private skip(wanted: number): boolean {
    const { text, at: start } = this;
    let at = start;
    for (let code; (code = text.charCodeAt(at)) < 128 && CLASSES[code] & wanted;) at++;
    this.at = at;
    return at > start;
  }

  private accept(code: number): boolean {
    if (this.text.charCodeAt(this.at) !== code) return false;
    this.at++;
    return true;
  }
}
