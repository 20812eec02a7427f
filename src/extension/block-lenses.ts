// A lens above each diagram of a Markdown file that differs from HEAD.
import * as vscode from 'vscode';
import { HOST_EXTENSIONS } from '../formats/file-names';
import { mayHostGraphs } from '../formats/recognise';
import { withoutIcons } from '../graph/wording';
import type { ComparisonRequest } from '../protocol/server';
import { gitApi, type GitApi, type Repository } from './commands/git-api';
import { historyRequest } from './commands/git';
import type { Services } from './commands/services';

const OPEN_BLOCK = 'graphDiff.compareBlock';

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
    // No lens would say that nothing changed.
    if ('fault' in outcome) {
      const title = withoutIcons(`Not compared with HEAD: ${outcome.fault.cause.split('\n')[0]}`);
      return [new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), { title, command: '' })];
    }
    return outcome.value.map(({ line, id, earlierId, summary }) => {
      const { first, second } = request;
      const picked: ComparisonRequest = {
        ...request,
        first: earlierId
          ? { ...first, title: `${first.title}#${earlierId}`, graphId: earlierId }
          : { title: first.title },
        second: { ...second, title: `${second.title}#${id}`, graphId: id },
      };
      const title = withoutIcons(`Since HEAD: ${summary}`);
      return new vscode.CodeLens(new vscode.Range(line, 0, line, 0), {
        title,
        command: OPEN_BLOCK,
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
    vscode.languages.registerCodeLensProvider(
      [
        { scheme: 'file', language: 'markdown' },
        { scheme: 'file', pattern: `**/*.{${HOST_EXTENSIONS}}` },
      ],
      { provideCodeLenses, onDidChangeCodeLenses: changed.event },
    ),
  );
}
