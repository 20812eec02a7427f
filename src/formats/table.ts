import { CsvError, parse } from 'csv-parse/sync';
import type { Diagnostic } from '../graph/diagnostic';

export interface TableRow {
  line: number;
  /** By column name in lower case, trimmed. */
  cells: Map<string, string>;
}

/** Reads a table with a header: tab-separated, or with commas or semicolons as spreadsheets save it. */
export function readTable(text: string, required: string[]): { rows: TableRow[]; diagnostics: Diagnostic[] } {
  const failure = (message: string, line: number): ReturnType<typeof readTable> => ({
    rows: [],
    diagnostics: [{ severity: 'error', message, span: { start: 0, end: 0 }, line, column: 1 }],
  });
  const hint = /^sep=(.)\r?\n/i.exec(text);
  const body = (hint ? `\n${text.slice(hint[0].length)}` : text).replace(/\r\n?/g, '\n');
  const firstLine = /^.*[^\s,;].*$/m.exec(body)?.[0] ?? '';
  const delimiter = hint?.[1] ?? ['\t', ';', ','].find(mark => firstLine.includes(mark)) ?? '\t';
  const records: { line: number; fields: string[] }[] = [];
  try {
    parse(body, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      on_record(record: string[], { lines }) {
        const fields = record.map(field => field.trim());
        if (fields.some(Boolean)) records.push({ line: lines, fields });
        return null;
      },
    });
  } catch (error) {
    if (error instanceof CsvError)
      return failure(`Broken table: ${error.message}.`, Number(error.lines) || 1);
    throw error;
  }
  const header = records.shift();
  const names = header?.fields.map(name => name.toLowerCase()) ?? [];
  const missing = required.find(name => !names.includes(name));
  if (missing)
    return failure(
      `The header has no column "${missing}". It needs: ${required.join(', ')}.`,
      header?.line ?? 1,
    );
  const rows = records.map(({ line, fields }) => ({
    line,
    cells: new Map(names.map((name, at) => [name, fields[at] ?? ''])),
  }));
  return { rows, diagnostics: [] };
}
