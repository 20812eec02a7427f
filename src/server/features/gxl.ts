import {
  LSPErrorCodes,
  ResponseError,
  SymbolKind,
  type DocumentSymbol,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { OutlineEntry } from '../../language/outline';
import { paragraphs } from '../../language/markdown';
import type { Position } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import { isCostFile } from '../costs';
import type { TextInput } from '../language.worker';
import { completionList, isGxl, rangeIn, whileCurrent, type FeatureContext } from './context';
import { completeCostFile } from './cost-file';
import { comparisonHover } from './inline';

/** Outline, navigation, rename, completion and hover. */
export function serveGxl(context: FeatureContext): void {
  const { connection, documents, reader } = context;

  /** Asks the reader about a place in a GXL document, and converts the answer unless the text has changed. */
  async function ask<Answer, Converted>(
    { textDocument: { uri }, position }: { textDocument: TextDocumentIdentifier; position?: Position },
    question: (place: TextInput & { offset: number }) => Promise<Answer | undefined>,
    convert: (answer: Answer, document: TextDocument) => Converted,
  ): Promise<Converted | null> {
    const document = documents.get(uri);
    if (!document || !isGxl(document)) return null;
    try {
      const answer = await whileCurrent(
        document,
        question({ name: uri, text: document.getText(), offset: position ? document.offsetAt(position) : 0 }),
      );
      return answer === undefined ? null : convert(answer, document);
    } catch (error) {
      throw new ResponseError(LSPErrorCodes.RequestFailed, faultOf(error).cause);
    }
  }

  connection.onDocumentSymbol(params =>
    ask(
      params,
      input => reader.run('outline', input),
      (entries, document) => entries.map(entry => symbolOf(entry, document)),
    ),
  );
  connection.onDefinition(params =>
    ask(
      params,
      place => reader.run('definition', place),
      (span, document) => ({ uri: document.uri, range: rangeIn(document, span) }),
    ),
  );
  connection.onReferences(params =>
    ask(
      params,
      place => reader.run('references', { ...place, withDefinition: params.context.includeDeclaration }),
      (spans, document) => spans.map(span => ({ uri: document.uri, range: rangeIn(document, span) })),
    ),
  );
  connection.onPrepareRename(params =>
    ask(
      params,
      place => reader.run('idAt', place),
      (span, document) => rangeIn(document, span),
    ),
  );
  connection.onRenameRequest(params =>
    ask(
      params,
      place => reader.run('rename', { ...place, id: params.newName }),
      (edits, document) => ({
        changes: {
          [document.uri]: edits.map(edit => ({ range: rangeIn(document, edit), newText: edit.text })),
        },
      }),
    ),
  );
  connection.onCompletion(params => {
    const document = documents.get(params.textDocument.uri);
    if (document && isCostFile(document.uri)) return completeCostFile(context, document, params.position);
    return ask(
      params,
      place => reader.run('complete', place),
      (found, current) => completionList(rangeIn(current, found.span), found),
    );
  });
  connection.onHover(async params => {
    const own = await ask(
      params,
      place => reader.run('hover', place),
      text => text,
    );
    const value = paragraphs(
      comparisonHover(context, params.textDocument.uri, params.position) ?? '',
      own ?? '',
    );
    return value ? { contents: { kind: 'markdown', value } } : null;
  });
}

function symbolOf(
  { element, name, detail, span, children }: OutlineEntry,
  document: TextDocument,
): DocumentSymbol {
  const range = rangeIn(document, span);
  const kind = element === 'node' ? SymbolKind.Object : SymbolKind.Interface;
  return {
    name,
    detail,
    kind,
    range,
    selectionRange: { start: range.start, end: range.start },
    children: children.map(child => symbolOf(child, document)),
  };
}
