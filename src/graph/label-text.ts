// Labels are written in small languages of their own. This reads them as plain lines of text.
import { decodeHTMLStrict } from 'entities/decode';

export interface LabelOptions {
  /** The node's shape is `record` or `Mrecord`: `|` and braces part fields, and `<name>` is a port. */
  record?: boolean;
  /** False where the file is known not to be DOT, so that a backslash is only a backslash. */
  dot?: boolean;
  /** What DOT's `\N` stands for. */
  name?: string;
}

const DOT_TAG = /<\/?(table|tr|td|font|br|img|i|b|u|o|sub|sup|s|hr|vr)(\s[^<>]*)?\/?>/i;
const ENTITY = /&(#\d+|#x[\da-f]+|[a-z][a-z\d]*);/i;
const TAG = /<\/?([a-z][a-z\d]*)(?:\s[^<>]*)?\/?>/gi;
const LINE_TAG = /^(br|hr|tr|table|p|div|li|ul|ol|dt|dd|h\d|pre|center|blockquote)$/i;
const CELL_TAG = /^t[dh]$/i;

/** The lines that the author meant by a label: trimmed, none empty, and free of markup. */
export function labelLines(text: string, options: LabelOptions = {}): string[] {
  return plainText(text, options)
    .split(/\r\n?|\n/)
    .map(line => line.replace(/[\t \u00a0]+/g, ' ').trim())
    .filter(Boolean);
}

function plainText(text: string, options: LabelOptions): string {
  if (/^\s*<html[\s>]/i.test(text)) return htmlText(text);
  if (options.dot === false) return text;
  if (isHtmlLike(text)) {
    // A record's bars stand between its tables.
    const inner = text.slice(1, -1);
    return htmlText(options.record ? inner.replace(/(^|>)[\s{|}]+(?=<table|$)/gi, '$1') : inner);
  }
  return decodeHTMLStrict(unescaped(text, options));
}

/** A quoted `<init>` or `<<interface>>` has the same outer brackets, but neither tags nor entities inside. */
function isHtmlLike(text: string): boolean {
  if (!text.startsWith('<') || !text.endsWith('>')) return false;
  const inner = text.slice(1, -1);
  return !/^[^<]*>/.test(inner) && (DOT_TAG.test(inner) || ENTITY.test(inner));
}

function htmlText(html: string): string {
  const text = html
    .replace(/<!--[^]*?(-->|$)|<(head|style|script)\b[^]*?(<\/\2>|$)/gi, '')
    .replace(/\s+/g, ' ')
    .replace(TAG, (_, tag: string) => (LINE_TAG.test(tag) ? '\n' : CELL_TAG.test(tag) ? ' ' : ''));
  return decodeHTMLStrict(text);
}

function unescaped(text: string, { record, name }: LabelOptions): string {
  const marks = record ? /\\([^])|<[^<>|{}]*>|[{|}]/g : /\\([^])/g;
  return text.replace(marks, (mark, escaped?: string) => {
    if (escaped === undefined) return mark.startsWith('<') ? '' : '\n';
    if ('nlr'.includes(escaped)) return '\n';
    if (escaped === 'N') return name ?? mark;
    // Graphviz drops any other backslash; before a letter it more likely belongs to a path or to TeX.
    return /[a-z]/i.test(escaped) ? mark : escaped;
  });
}
