// A lens above each diagram of a Markdown file that differs from HEAD, and the hints of one that is being compared.
import * as vscode from 'vscode';
import { HOST_EXTENSIONS } from '../formats/file-names';
import { mayHostGraphs } from '../formats/recognise';
import { withoutIcons } from '../graph/wording';
import type { ComparisonRequest, GraphFile } from '../protocol/server';
import type { Server } from './client';
import { gitApi, type GitApi, type Repository } from './commands/git-api';
import { historyRequest } from './commands/git';
import type { Services } from './commands/services';
import type { Marks } from './marks';

const OPEN_BLOCK = 'graphDiff.compareBlock';

const DOCUMENTS = [
  { scheme: 'file', language: 'markdown' },
  { scheme: 'file', pattern: `**/*.{${HOST_EXTENSIONS}}` },
];

/** Without an id, the empty graph. */
function blockOf(file: GraphFile, id?: string): GraphFile {
  return id ? { ...file, title: `${file.title}#${id}`, graphId: id } : { title: file.title };
}

/** The server is told of no document but a graph file, so the hints of a compared one are asked for here. */
export function blockHints(server: Server, marks: Marks): vscode.Disposable {
  return vscode.languages.registerInlayHintsProvider(DOCUMENTS, {
    onDidChangeInlayHints: marks.onDidChange,
    provideInlayHints: (document, range) =>
      marks.covers(document.uri) ? server.hintsIn(document, range) : [],
  });
}

/** A document without a diagram costs one search of its text: neither git nor the server is asked. */
export function blockLenses({ server, panels }: Services): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  const watched = new Set<GitApi | Repository>();
  const listeners: vscode.Disposable[] = [];
  /** `stateOf` says what matters of the source. Git reports each look at the work tree as a change, ours too. */
  const watch = (source: GitApi | Repository, event: vscode.Event<unknown>, stateOf: () => unknown): void => {
    if (watched.has(source)) return;
    watched.add(source);
    let known = stateOf();
    listeners.push(
      event(() => {
        if (known !== stateOf()) changed.fire();
        known = stateOf();
      }),
    );
  };

  async function provideCodeLenses(document: vscode.TextDocument): Promise<vscode.CodeLens[]> {
    if (!mayHostGraphs(document.getText())) return [];
    const git = await gitApi().catch(() => undefined);
    if (git) watch(git, git.onDidOpenRepository, () => git.repositories.length);
    const repository = git?.getRepository(document.uri);
    if (!git || !repository) return [];
    watch(repository, repository.state.onDidChange, () => repository.state.HEAD?.commit);
    const request = await historyRequest(git, repository, document.uri, 'HEAD');
    const outcome = await server.requests.summarisePages({ request });
    // Without a lens the user would think that nothing changed, so a failure gets one.
    if ('fault' in outcome) {
      const title = withoutIcons(`Not compared with HEAD: ${outcome.fault.cause.split('\n')[0]}`);
      return [new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), { title, command: '' })];
    }
    return outcome.value.map(({ line, id, earlierId, summary }) => {
      const picked: ComparisonRequest = {
        ...request,
        first: blockOf(request.first, earlierId),
        second: blockOf(request.second, id),
      };
      const title = withoutIcons(`Since HEAD: ${summary}`);
      return new vscode.CodeLens(new vscode.Range(line, 0, line, 0), {
        title,
        command: id || earlierId ? OPEN_BLOCK : '',
        arguments: [picked],
      });
    });
  }

  return vscode.Disposable.from(
    changed,
    { dispose: () => listeners.forEach(listener => listener.dispose()) },
    vscode.workspace.onDidGrantWorkspaceTrust(() => changed.fire()),
    vscode.commands.registerCommand(OPEN_BLOCK, (request: ComparisonRequest) =>
      panels.open(request, vscode.ViewColumn.Beside),
    ),
    vscode.languages.registerCodeLensProvider(DOCUMENTS, {
      provideCodeLenses,
      onDidChangeCodeLenses: changed.event,
    }),
  );
}
