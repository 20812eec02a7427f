import {
  CompletionItemKind,
  type CompletionList,
  type Connection,
  type TextDocuments,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Diagnostic } from '../../graph/diagnostic';
import type { Span } from '../../graph/graph';
import type { Completions } from '../../language/completion';
import type { Range } from '../../protocol/server';
import type { WorkerPool } from '../../runtime/pool';
import type { Host } from '../host';
import type { LanguageTasks } from '../language.worker';
import type { Sessions } from '../sessions';

/** What the language features work with. */
/** A diagnostic whose line and column are still to be worked out. */
export type Finding = Pick<Diagnostic, 'severity' | 'message' | 'span'>;

export interface FeatureContext {
  connection: Connection;
  documents: TextDocuments<TextDocument>;
  host: Host;
  sessions: Sessions;
  /** Reads documents off the server's own thread. */
  reader: WorkerPool<LanguageTasks>;
}

export function isGxl(document: TextDocument): boolean {
  return document.languageId === 'gxl';
}

export function rangeIn(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** Waits for work on a document's text. Nothing if the text has changed meanwhile. */
export async function whileCurrent<Value>(
  document: TextDocument,
  work: Promise<Value>,
): Promise<Value | undefined> {
  const { version } = document;
  const value = await work;
  return document.version === version ? value : undefined;
}

const KINDS = {
  id: CompletionItemKind.Reference,
  attribute: CompletionItemKind.Field,
  parameter: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
};

export function completionList(range: Range, { items, isCut = false }: Completions): CompletionList {
  return {
    isIncomplete: isCut,
    items: items.map(({ label, kind, detail, text = label }) => ({
      label,
      kind: KINDS[kind],
      detail,
      // The range of an attribute in an expression starts at its dot.
      filterText: /^[.[]/.test(text) && text !== label ? `.${label}` : label,
      textEdit: { range, newText: text },
    })),
  };
}
