import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  LSPErrorCodes,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { answerRequests, remoteOf, type EditorRequests } from '../protocol/server';
import { WorkerPool } from '../runtime/pool';
import { serveCodeActions } from './features/code-actions';
import type { FeatureContext } from './features/context';
import { serveDiagnostics } from './features/diagnostics';
import { serveGxl } from './features/gxl';
import { serveHoverAndCompletion } from './features/hover-and-completion';
import { serveInline } from './features/inline';
import { Host } from './host';
import { requestHandlers } from './requests';
import { Sessions } from './sessions';

const connection = createConnection();
const documents = new TextDocuments(TextDocument);
const host = new Host(remoteOf<EditorRequests>((method, params) => connection.sendRequest(method, params)));
const sessions = new Sessions(host);
const context: FeatureContext = {
  connection,
  documents,
  host,
  sessions,
  reader: new WorkerPool('language.worker', 1),
};

connection.onInitialize(({ initializationOptions }) => {
  sessions.cacheFolder = initializationOptions?.cacheFolder;
  return {
    capabilities: {
      textDocumentSync: TextDocumentSyncKind.Incremental,
      documentSymbolProvider: true,
      definitionProvider: true,
      referencesProvider: true,
      renameProvider: { prepareProvider: true },
      completionProvider: { triggerCharacters: ['"', '.'] },
      hoverProvider: true,
      inlayHintProvider: true,
      codeLensProvider: {},
      codeActionProvider: { resolveProvider: true },
    },
  };
});

answerRequests(
  connection,
  requestHandlers(context),
  message => new ResponseError(LSPErrorCodes.RequestFailed, message),
);
for (const serve of [serveDiagnostics, serveGxl, serveHoverAndCompletion, serveInline, serveCodeActions])
  serve(context);

// A message to a panel that has just closed may fail, and must not end the other comparisons.
process.on('unhandledRejection', reason => connection.console.error(String(reason)));

documents.listen(connection);
connection.listen();
