import type { Diagnostic } from '../graph/diagnostic';
import { LineIndex } from '../graph/lines';
import { Report } from './report';
import { xmlAttribute } from './xml/attributes';
import { parseXml } from './xml/parse';

export interface CollectionEntry {
  /** Relative to the collection file. */
  file: string;
  label?: string;
}

export interface Collection {
  entries: CollectionEntry[];
  /** The lines, from 1, of elements that have the entries' tag and a class, but no `file`. */
  incompleteLines: number[];
  diagnostics: Diagnostic[];
}

/** Reads an XML list of graph files: any element with a `file`, and perhaps a `class`, is an entry. */
export function readCollection(text: string): Collection {
  const report = new Report(text);
  const entries: CollectionEntry[] = [];
  const entryTags = new Set<string>();
  const fileless: { name: string; start: number }[] = [];
  const complete = report.attempt(() =>
    parseXml(text, {
      open(element) {
        const file = xmlAttribute(element, 'file');
        const label = xmlAttribute(element, 'class') || undefined;
        if (file) {
          entries.push({ file: file.replaceAll('\\', '/'), label });
          entryTags.add(element.name);
        } else if (label) fileless.push({ name: element.name, start: element.start });
      },
      close: () => true,
    }),
  );
  if (complete && !entries.length) {
    report.add('error', 'This is not a collection: no element has a "file" attribute.', { start: 0, end: 1 });
  }
  const lines = new LineIndex(fileless.length ? text : '');
  const incompleteLines = fileless.flatMap(({ name, start }) =>
    entryTags.has(name) ? lines.positionAt(start).line + 1 : [],
  );
  return { entries, incompleteLines, diagnostics: report.diagnostics };
}

/** The text with another class for the entries of some files, and all else as it was. Nothing if none has a class. */
export function withClass(
  text: string,
  isWanted: (file: string) => boolean,
  label: string,
): string | undefined {
  const escaped = label.replace(/[&<>"'\s]/g, mark => (mark === ' ' ? mark : `&#${mark.charCodeAt(0)};`));
  const edits: [start: number, end: number][] = [];
  new Report(text).attempt(() =>
    parseXml(text, {
      open(element) {
        const file = xmlAttribute(element, 'file');
        if (!file || !isWanted(file.replaceAll('\\', '/'))) return;
        const tag = text.slice(element.start, element.contentStart);
        for (const { 0: whole, 1: name, 2: value, index } of tag.matchAll(
          /([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g,
        )) {
          const end = element.start + index + whole.length - 1;
          if (name.toLowerCase() === 'class') edits.push([end - value.length + 2, end]);
        }
      },
      close: () => true,
    }),
  );
  if (!edits.length) return undefined;
  return edits.reduceRight(
    (edited, [start, end]) => edited.slice(0, start) + escaped + edited.slice(end),
    text,
  );
}

export function looksLikeCollection(text: string): boolean {
  const head = text.slice(0, 4096);
  return (
    /^\s*</.test(head) && !/<(\w+:)?(gxl|graphml|gexf|node)[\s>]/i.test(head) && /\sfile\s*=/i.test(head)
  );
}
