import type { Diagnostic } from '../graph/diagnostic';
import { Report } from './report';
import { xmlAttribute } from './xml/attributes';
import { parseXml } from './xml/parse';

export interface CollectionEntry {
  /** Relative to the collection file. */
  file: string;
  label?: string;
}

/** Reads an XML list of graph files: any element with a `file`, and perhaps a `class`, is an entry. */
export function readCollection(text: string): { entries: CollectionEntry[]; diagnostics: Diagnostic[] } {
  const report = new Report(text);
  const entries: CollectionEntry[] = [];
  const complete = report.attempt(() =>
    parseXml(text, {
      open(element) {
        const file = xmlAttribute(element, 'file');
        if (file) entries.push({ file: file.replaceAll('\\', '/'), label: xmlAttribute(element, 'class') });
      },
      close: () => true,
    }),
  );
  if (complete && !entries.length) {
    report.add('error', 'This is not a collection: no element has a "file" attribute.', { start: 0, end: 1 });
  }
  return { entries, diagnostics: report.diagnostics };
}

export function looksLikeCollection(text: string): boolean {
  const head = text.slice(0, 4096);
  return (
    /^\s*</.test(head) && !/<(\w+:)?(gxl|graphml|gexf|node)[\s>]/i.test(head) && /\sfile\s*=/i.test(head)
  );
}
