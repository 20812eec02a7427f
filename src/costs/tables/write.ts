import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import type { CostTable, TableName } from './table';

/** Puts a table in place of a value that a cost file's text has for it, with a line for each row. */
export function withTableText(
  text: string,
  { element, attribute }: TableName,
  table: CostTable,
  step: string,
): string {
  const { offset, length } = findNodeAtLocation(parseTree(text)!, ['tables', element, attribute])!;
  const eol = /\r\n/.test(text) ? '\r\n' : '\n';
  const write = (value: object, indent: string): string => {
    const entries = Object.entries(value);
    const isRow = entries.every(([, entry]) => typeof entry === 'number');
    const items = entries.map(
      ([name, entry]) => `${JSON.stringify(name)}: ${isRow ? entry : write(entry, indent + step)}`,
    );
    if (isRow) return items.length ? `{ ${items.join(', ')} }` : '{}';
    return `{${items.map(item => eol + indent + step + item).join()}${eol}${indent}}`;
  };
  const [indent] = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))!;
  return text.slice(0, offset) + write(table, indent) + text.slice(offset + length);
}
