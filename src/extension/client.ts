import * as vscode from 'vscode';
import {
  CloseAction,
  ErrorAction,
  InlayHintRequest,
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
  State,
  TransportKind,
} from 'vscode-languageclient/node';
import { GRAPH_EXTENSIONS, SHARED_EXTENSIONS } from '../formats/file-names';
import { COST_FILE_NAME } from '../graph/file-names';
import {
  answerRequests,
  remoteOf,
  type EditorRequests,
  type Handlers,
  type Remote,
  type ServerRequests,
} from '../protocol/server';
import { handleApplyEdit } from './edits';

/** A server that dies this often within a minute is left alone until the user next asks for something. */
const MAX_RESTARTS = 5;

/** The language server. It starts with the first request, and again after it dies. */
export class Server {
  readonly requests: Remote<ServerRequests>;
  private readonly client: LanguageClient;
  private deaths: number[] = [];

  constructor(context: vscode.ExtensionContext) {
    const anyCase = (text: string): string =>
      text.replace(/\w/g, letter => `[${letter}${letter.toUpperCase()}]`);
    this.client = new LanguageClient(
      'graphDiff',
      'Graph Diff',
      { module: context.asAbsolutePath('dist/node/server.js'), transport: TransportKind.ipc },
      {
        documentSelector: [
          { language: 'gxl' },
          { pattern: `**/*.{${[...GRAPH_EXTENSIONS, ...SHARED_EXTENSIONS].map(anyCase)}}` },
          { pattern: `**/*${COST_FILE_NAME}` },
        ],
        initializationOptions: {
          cacheFolder: vscode.Uri.joinPath(context.globalStorageUri, 'distances').fsPath,
        },
        middleware: { workspace: { handleApplyEdit } },
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => this.afterDeath(),
        },
      },
    );
    this.requests = remoteOf(async (method, params) => {
      await this.start();
      return this.client.sendRequest(method, params);
    });
  }

  start(): Promise<void> {
    return this.client.start();
  }

  stop(): Promise<void> {
    return this.client.isRunning() ? this.client.stop() : Promise.resolve();
  }

  /** For what a server that is not running need not know. */
  tell(send: (requests: Remote<ServerRequests>) => Promise<unknown>): void {
    if (this.client.isRunning()) send(this.requests).catch(() => undefined);
  }

  async hintsIn(document: vscode.TextDocument, range: vscode.Range): Promise<vscode.InlayHint[] | undefined> {
    if (!this.client.isRunning()) return undefined;
    const { code2ProtocolConverter: outward, protocol2CodeConverter: inward } = this.client;
    return inward.asInlayHints(
      await this.client.sendRequest(InlayHintRequest.type, {
        textDocument: outward.asTextDocumentIdentifier(document),
        range: outward.asRange(range),
      }),
    );
  }

  answer(handlers: Handlers<EditorRequests>): void {
    answerRequests(this.client, handlers, message => new ResponseError(LSPErrorCodes.RequestFailed, message));
  }

  onStateChange(listener: (isRunning: boolean) => void): vscode.Disposable {
    return this.client.onDidChangeState(
      ({ newState }) => newState !== State.Starting && listener(newState === State.Running),
    );
  }

  private afterDeath(): { action: CloseAction; handled: boolean; message?: string } {
    this.deaths = [...this.deaths.filter(time => Date.now() - time < 60_000), Date.now()];
    if (this.deaths.length < MAX_RESTARTS) return { action: CloseAction.Restart, handled: true };
    return {
      action: CloseAction.DoNotRestart,
      handled: false,
      message: "Graph Diff's background process keeps ending. The next command starts it again.",
    };
  }
}
