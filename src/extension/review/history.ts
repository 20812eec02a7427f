// A file's history in the editor: a hover with an element's commits, and a view that steps from commit to commit.
import * as vscode from 'vscode';
import type { ComparisonRequest } from '../../protocol/server';
import { gitApi } from '../commands/git-api';
import type { Commands, Services } from '../commands/services';
import { isGraphDocument } from '../commands/targets';
import { valueOf } from '../saving';
import { nameOf, workingFileOf } from '../workspace-files';
import { comparisonBetween } from './versions';

/** A history that takes longer than this to read shows that it is being read, and can be cancelled. */
const QUIET_MS = 2000;

export function historyCommands({ panels, server }: Services): Commands {
  async function step(by: number): Promise<void> {
    const request = panels.activeComparison();
    const shown = request && (request.history?.file ?? request.second.uri ?? request.first.uri);
    const file = shown && workingFileOf(vscode.Uri.parse(shown));
    if (!request || !file) throw new Error('Open a comparison of a file in a git repository first.');
    const next = valueOf(
      await server.requests.stepInHistory({
        file: file.fsPath,
        git: (await gitApi()).git.path,
        from: request.history?.commit ?? revisionIn(request.second.uri),
        by,
        graphId: request.second.graphId,
      }),
    );
    if (!next)
      return void vscode.window.setStatusBarMessage(
        `${nameOf(file)} has no ${by > 0 ? 'older' : 'newer'} commit`,
        4000,
      );
    const { hash, subject } = next.commit ?? {};
    const { costs, values, roles, method } = request;
    const history: ComparisonRequest['history'] = { file: file.toString(), commit: hash, subject };
    panels.replace(request, {
      ...(await comparisonBetween(next.before, next.after)),
      costs,
      values,
      roles,
      method,
      history,
    });
  }

  // A key that is held must not start each step from the same commit.
  let last: Promise<unknown> = Promise.resolve();
  const inTurn = (by: number): Promise<unknown> => (last = last.catch(() => undefined).then(() => step(by)));
  return { olderCommit: () => inTurn(1), newerCommit: () => inTurn(-1) };
}

function revisionIn(uri?: string): string | undefined {
  return uri?.startsWith('git:')
    ? (JSON.parse(vscode.Uri.parse(uri).query) as { ref: string }).ref
    : undefined;
}

/** A provider of its own, so that the other hovers do not wait for the history. */
export function blameHover({ server }: Services): vscode.Disposable {
  let isShowingProgress = false;
  return vscode.languages.registerHoverProvider(
    { scheme: 'file' },
    {
      async provideHover(document, position) {
        const { uri } = document;
        if (!isGraphDocument(document)) return undefined;
        const git = await gitApi().catch(() => undefined);
        if (!git?.getRepository(uri)) return undefined;
        const asking = server.requests.blameAt({
          file: uri.fsPath,
          text: document.getText(),
          offset: document.offsetAt(position),
          git: git.git.path,
        });
        const timer = setTimeout(() => {
          if (isShowingProgress) return;
          isShowingProgress = true;
          const options = {
            location: vscode.ProgressLocation.Notification,
            title: "Reading the graph's history",
            cancellable: true,
          };
          void vscode.window.withProgress(options, (_, token) => {
            token.onCancellationRequested(() => server.tell(requests => requests.stopHistory({})));
            return asking.finally(() => (isShowingProgress = false));
          });
        }, QUIET_MS);
        const text = await asking.finally(() => clearTimeout(timer));
        return text ? new vscode.Hover(new vscode.MarkdownString(text)) : undefined;
      },
    },
  );
}
