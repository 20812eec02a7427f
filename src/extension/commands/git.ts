import * as vscode from 'vscode';
import { withoutIcons } from '../../graph/wording';
import type { ComparisonRequest } from '../../protocol/server';
import type { Server } from '../client';
import { valueOf } from '../saving';
import { folderOf, nameOf, statOf, workingFileOf } from '../workspace-files';
import { gitApi, type GitApi, type Repository } from './git-api';
import type { Commands, Services } from './services';
import { comparisonOf, customEditorFile, graphFor } from './targets';

interface Chosen {
  revision: string;
  /** Where the file was then, if that is known. */
  earlier?: vscode.Uri;
}

export function gitCommands({ panels, server }: Services): Commands {
  async function compareWith(
    argument: unknown,
    chooseRevision: (repository: Repository, file: vscode.Uri, git: GitApi) => Promise<Chosen | undefined>,
  ): Promise<void> {
    const chosen = await graphFor(argument, 'Compare a graph with its history');
    if (!chosen) return;
    const file = workingFileOf(chosen) ?? chosen;
    const git = await gitApi();
    const repository = git.getRepository(file);
    if (!repository) throw new Error(`${nameOf(file)} is not in a git repository that is open here.`);
    const picked = await chooseRevision(repository, file, git);
    if (!picked) return;

    const request = await historyRequest(git, repository, file, picked.revision, picked.earlier);
    await panels.open(request, request.second.uri ? besideEditor() : undefined);
  }

  return {
    compareWithHead: argument => compareWith(argument, async () => ({ revision: 'HEAD' })),
    compareWithRevision: (argument, revision) =>
      compareWith(argument, async (repository, file, git) => {
        const picked = typeof revision === 'string' ? { revision } : await pickRevision(server, git, file);
        return picked && (await checked(repository, picked.revision)) ? picked : undefined;
      }),
    async compareTextDiff() {
      const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
      if (!(input instanceof vscode.TabInputTextDiff))
        throw new Error('Open a text diff of two graph files first.');
      const { original, modified } = input;
      const isMissing = async (uri: vscode.Uri): Promise<boolean> =>
        uri.scheme === 'git' && !(await statOf(uri))?.size;
      const request = comparisonOf(original, modified);
      // A difftool's left side is a temporary copy, far from the project's cost file.
      const inWorkspace = [original, modified]
        .map(workingFileOf)
        .find(file => file && vscode.workspace.getWorkspaceFolder(file));
      await panels.open(
        withEmptySides(
          inWorkspace ? { ...request, folder: folderOf(inWorkspace).toString() } : request,
          await isMissing(original),
          await isMissing(modified),
        ),
      );
    },
  };
}

/** The comparison of a file with what it was in a revision. */
export async function historyRequest(
  git: GitApi,
  repository: Repository,
  file: vscode.Uri,
  revision: string,
  known?: vscode.Uri,
): Promise<ComparisonRequest> {
  const earlier = known ?? (await pathAt(repository, revision, file));
  const request = comparisonOf(git.toGitUri(earlier ?? file, revision), file);
  return withEmptySides(request, !earlier, !(await statOf(file)));
}

function besideEditor(): vscode.ViewColumn | undefined {
  return (vscode.window.activeTextEditor ?? customEditorFile()) && vscode.ViewColumn.Beside;
}

function withEmptySides(
  request: ComparisonRequest,
  lacksFirst: boolean,
  lacksSecond: boolean,
): ComparisonRequest {
  const { first, second } = request;
  return {
    ...request,
    first: lacksFirst ? { title: `${first.title}, absent` } : first,
    second: lacksSecond ? { title: `${second.title}, deleted` } : second,
  };
}

/** Where a file was in a revision, under its own name or the one that it had then. */
async function pathAt(
  repository: Repository,
  revision: string,
  file: vscode.Uri,
): Promise<vscode.Uri | undefined> {
  const existed = (uri: vscode.Uri): Promise<boolean> =>
    repository.getObjectDetails(revision, uri.fsPath).then(Boolean, () => false);
  if (await existed(file)) return file;
  await repository.status();
  const changes = [
    ...repository.state.indexChanges,
    ...(await repository.diffWith(revision).catch(() => [])),
  ];
  for (const { uri, originalUri } of changes)
    if (uri.fsPath === file.fsPath && (await existed(originalUri))) return originalUri;
  return undefined;
}

/** The list follows the file through its renames. */
async function pickRevision(server: Server, git: GitApi, file: vscode.Uri): Promise<Chosen | undefined> {
  type Item = vscode.QuickPickItem & Partial<Chosen>;
  const items = async (): Promise<Item[]> => {
    await server.start();
    const steps = await server.requests
      .historyOf({ file: file.fsPath, git: git.git.path })
      .then(valueOf)
      .catch(() => []);
    const commits = steps.map(({ commit: { hash, subject, date }, after }) => ({
      label: withoutIcons(subject),
      description: `${hash.slice(0, 7)}  ${new Date(date).toLocaleDateString()}`,
      revision: hash,
      earlier: after && vscode.Uri.file(after.file),
    }));
    return [...commits, { label: '$(git-branch) A branch, a tag or another commit…', alwaysShow: true }];
  };
  const picked = await vscode.window.showQuickPick(items(), {
    title: `Compare ${nameOf(file)} with`,
    matchOnDescription: true,
  });
  const revision =
    picked &&
    (picked.revision ?? (await vscode.window.showInputBox({ title: 'A branch, a tag or a commit' }))?.trim());
  return revision ? { revision, earlier: picked!.earlier } : undefined;
}

async function checked(repository: Repository, revision: string | undefined): Promise<string | undefined> {
  const isKnown =
    !revision ||
    (!revision.startsWith('-') && (await repository.getCommit(revision).then(Boolean, () => false)));
  if (!isKnown) throw new Error(`git knows no revision "${revision}".`);
  return revision;
}
