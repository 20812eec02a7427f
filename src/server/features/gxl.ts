import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { OutlineEntry } from '../../language/outline';
import { askAboutGxl } from './ask';
import { rangeIn, type FeatureContext } from './context';

/** Outline, navigation and rename in a GXL file. */
export function serveGxl(context: FeatureContext): void {
  const { connection, reader } = context;
  connection.onDocumentSymbol(params =>
    askAboutGxl(
      context,
      params,
      input => reader.run('outline', input),
      (entries, document) => entries.map(entry => symbolOf(entry, document)),
    ),
  );
  connection.onDefinition(params =>
    askAboutGxl(
      context,
      params,
      place => reader.run('definition', place),
      (span, document) => ({ uri: document.uri, range: rangeIn(document, span) }),
    ),
  );
  connection.onReferences(params =>
    askAboutGxl(
      context,
      params,
      place => reader.run('references', { ...place, withDefinition: params.context.includeDeclaration }),
      (spans, document) => spans.map(span => ({ uri: document.uri, range: rangeIn(document, span) })),
    ),
  );
  connection.onPrepareRename(params =>
    askAboutGxl(
      context,
      params,
      place => reader.run('idAt', place),
      (span, document) => rangeIn(document, span),
    ),
  );
  connection.onRenameRequest(params =>
    askAboutGxl(
      context,
      params,
      place => reader.run('rename', { ...place, id: params.newName }),
      (edits, document) => ({
        changes: {
          [document.uri]: edits.map(edit => ({ range: rangeIn(document, edit), newText: edit.text })),
        },
      }),
    ),
  );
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
