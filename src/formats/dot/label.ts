// DOT's labels are written in three small languages: escapes, records and HTML.
import { decodeHTMLStrict } from 'entities/decode';
import type { Text } from '../../graph/drawing';
import { linesOf } from '../../graph/text';
import { htmlText } from '../html-text';

export interface LabelContext {
  /** The label is a record's: `|` and braces part fields, and `<name>` is a port. */
  isRecord?: boolean;
  /** What `\N` stands for. */
  name?: string;
  isHtml?: boolean;
}

export function readLabel(text: string, { isRecord, name, isHtml }: LabelContext = {}): Text {
  if (isHtml) {
    // A record's bars stand between its tables.
    const inner = text.slice(1, -1);
    const lines = linesOf(htmlText(isRecord ? inner.replace(/(^|>)[\s{|}]+(?=<table|$)/gi, '$1') : inner));
    return /<table/i.test(inner) ? { lines, form: 'table' } : { lines };
  }
  const marks = isRecord ? /\\([^])|<[^<>|{}]*>|[{|}]/g : /\\([^])/g;
  const plain = text.replace(marks, (mark, escaped?: string) => {
    if (escaped === undefined) return mark.startsWith('<') ? '' : '\n';
    if ('nlr'.includes(escaped)) return '\n';
    if (escaped === 'N') return name ?? mark;
    // Graphviz drops any other backslash; before a letter it more likely belongs to a path or to TeX.
    return /[a-z]/i.test(escaped) ? mark : escaped;
  });
  const lines = linesOf(decodeHTMLStrict(plain));
  if (isRecord && text.includes('|')) return { lines, form: 'table' };
  return text.split('\\l', 3).length > 2 ? { lines, form: 'listing' } : { lines };
}
