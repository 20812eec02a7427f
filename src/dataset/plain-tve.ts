// A second reader of t/v/e text, beside `formats/tve`, for speed alone: it makes no strings and no objects. Without it
// a search of a large database takes four times the CPU time. It declines whatever is not plain, and a test in
// test/unit/filters.test.ts holds that what it accepts is packed exactly as the format's reader would have it.
import { tve } from '../formats/tve/format';
import { EDGE_WORDS, HEAD, type ChunkWriter } from './store';

const [LINE_FEED, RETURN, SPACE, HASH, ZERO, E, T, V] = [...'\n\r #0etv'].map(each => each.charCodeAt(0));
/** Seven ASCII characters take 49 bits, so a label of that length fits a double exactly. */
const MAX_LABEL_LENGTH = 7;
const MAX_WORDS = 2 ** 16;

/**
 * Packs the t/v/e text that databases are written in, straight from its bytes: `t # ID`, the nodes numbered from 0,
 * then the edges, with short labels and single spaces. Anything else is left to the format's reader.
 */
export class PlainTve {
  private readonly words = new Int32Array(MAX_WORDS);
  private readonly labels = new Map<number, number>();
  /** The same for labels of up to two characters, as nearly all are. -1 until one is met. */
  private readonly shortLabels = new Int32Array(128 * 128).fill(-1);
  private details?: number;
  private bytes: Uint8Array = new Uint8Array();
  private at = 0;
  private end = 0;

  constructor(private readonly writer: ChunkWriter) {}

  /** The graph's place in the writer, or nothing if the text is not that plain. */
  add(bytes: Uint8Array, start: number, end: number): number | undefined {
    if (bytes[start] !== T || bytes[start + 1] !== SPACE || bytes[start + 2] !== HASH) return undefined;
    this.bytes = bytes;
    this.at = start + 3;
    this.end = end;
    if (!this.takes(SPACE) || this.number() < 0 || !this.endsLine()) return undefined;
    const { words } = this;
    let length = HEAD;
    while (this.takes(V)) {
      const label = this.takes(SPACE) && this.number() === length - HEAD ? this.label() : -1;
      if (label < 0 || length === MAX_WORDS) return undefined;
      words[length++] = label;
    }
    const nodeCount = length - HEAD;
    while (this.takes(E)) {
      const source = this.takes(SPACE) ? this.number() : -1;
      const target = this.takes(SPACE) ? this.number() : -1;
      const label = this.label();
      if ((source | target | label) < 0 || source >= nodeCount || target >= nodeCount) return undefined;
      if (length + EDGE_WORDS > MAX_WORDS) return undefined;
      words[length++] = source;
      words[length++] = target;
      words[length++] = 2 * label;
    }
    if (this.at < end || !nodeCount) return undefined;
    words[0] = nodeCount;
    words[1] = (length - HEAD - nodeCount) / EDGE_WORDS;
    words[2] = this.details ??= this.writer.detailsOf({ format: tve.name, appearance: [] });
    return this.writer.addWords(words);
  }

  private takes(byte: number): boolean {
    if (this.at >= this.end || this.bytes[this.at] !== byte) return false;
    this.at++;
    return true;
  }

  private endsLine(): boolean {
    const { bytes, end, at: start } = this;
    let at = start;
    while (at < end && (bytes[at] === LINE_FEED || bytes[at] === RETURN)) at++;
    this.at = at;
    return at > start || at === end;
  }

  /** Negative for none, and for one with a leading zero, which is another id. */
  private number(): number {
    const { bytes, end, at: start } = this;
    let value = 0;
    let at = start;
    for (; at < end && at < start + 9 && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++)
      value = 10 * value + bytes[at] - ZERO;
    this.at = at;
    return at === start || (bytes[start] === ZERO && at > start + 1) ? -1 : value;
  }

  /** The rest of the line as a label. Negative if it is not one short word, or none. */
  private label(): number {
    this.takes(SPACE);
    const { bytes, end, at: start } = this;
    let code = 0;
    let at = start;
    for (; at < end && bytes[at] > SPACE && bytes[at] < 127; at++) code = 128 * code + bytes[at];
    this.at = at;
    if (at - start > MAX_LABEL_LENGTH || (code && bytes[start - 1] !== SPACE) || !this.endsLine()) return -1;
    if (code < this.shortLabels.length && this.shortLabels[code] >= 0) return this.shortLabels[code];
    let label = this.labels.get(code);
    if (label === undefined) {
      const text = String.fromCharCode(...bytes.subarray(start, at));
      this.labels.set(code, (label = this.writer.labelOf(new Map(text ? [['label', text]] : []))));
    }
    if (code < this.shortLabels.length) this.shortLabels[code] = label;
    return label;
  }
}
