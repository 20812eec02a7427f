// DOT's labels are written in three small languages: escapes, records and HTML.
import { decodeHTMLStrict } from 'entities/decode';
import type { Text } from '../../graph/drawing';
import { breaksOf, linesOf } from '../../graph/text';
import { htmlText } from '../html-text';

export interface LabelContext {
  /** The label is a record's: `|` and braces part fields, and `<name>` is a port. */
  isRecord?: boolean;
  /** What `\N` stands for. */
  name?: string;
  /** What `\G` stands for. */
  groupName?: string;
  isHtml?: boolean;
}

export function readLabel(text: string, { isRecord, name, groupName, isHtml }: LabelContext = {}): Text {
  if (isHtml) {
    // A record's bars and braces part its fields here too, but not inside a table or a tag.
    const inner = text.slice(1, -1).replaceAll('\\N', () => name ?? '\\N');
    const parted = isRecord
      ? inner.replace(/<table[^]*?<\/table>|<[^<>]*>|[{|}]/gi, mark => (mark.length > 1 ? mark : '<br/>'))
      : inner;
    const lines = linesOf(htmlText(parted));
    return /<table/i.test(inner) || (isRecord && inner.includes('|'))
      ? {
          lines,
          form: 'table',
          breaks:
            isRecord && !/<table/i.test(inner)
              ? breaksOf(inner.split('|').map(field => linesOf(htmlText(field.replace(/[{}]/g, '')))))
              : undefined,
          cells: cellsOf(
            parted === inner ? inner.split(/<td\b/i).map(cell => `<td${cell}`) : inner.split('|'),
            htmlText,
          ),
        }
      : { lines };
  }
  const marks = isRecord ? /\\([^])|<[^<>|{}]*>|[{|}]/g : /\\([^])/g;
  const read = (piece: string): string[] => linesOf(decodeHTMLStrict(piece.replace(marks, unmarked)));
  const unmarked = (mark: string, escaped?: string): string => {
    if (escaped === undefined) return mark.startsWith('<') ? '' : '\n';
    if ('nlr'.includes(escaped)) return '\n';
    if (escaped === 'N' || escaped === 'G') return (escaped === 'N' ? name : groupName) ?? mark;
    // Graphviz drops any other backslash; before a letter it more likely belongs to a path or to TeX.
    return /[a-z]/i.test(escaped) ? mark : escaped;
  };
  const lines = read(text);
  if (isRecord && text.includes('|'))
    return {
      lines,
      form: 'table',
      breaks: breaksOf(text.split(/(?<!\\)\|/).map(read)),
      cells: cellsOf(text.split(/(?<!\\)\|/), cell =>
        decodeHTMLStrict(cell.replace(/(?<!\\)<[^<>]*>|\\[nlr]?/g, '')),
      ),
    };
  return text.split('\\l', 3).length > 2 ? { lines, form: 'listing' } : { lines };
}

/** Each cell's text, after the name of its port. Empty cells count, since they give the others their columns. */
function cellsOf(cells: string[], read: (cell: string) => string): string[] {
  return cells.map(cell => {
    const [, inTag, inRecord] =
      /^<td[^<>]*\sport\s*=\s*["']([^"']*)|^[\s{]*<\s*(?![biuos]>)([^<>\s/]+)\s*>/i.exec(cell) ?? [];
    return `${inTag ?? inRecord ?? ''}:${read(cell).replace(/[\s{}]/g, '')}`;
  });
}
