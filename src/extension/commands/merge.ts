import { existsSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { withoutIcons } from '../../graph/wording';
import { stagesOf } from '../git-stages';
import { valueOf } from '../saving';
import { folderOf, nameOf, workingFileOf } from '../workspace-files';
import { gitApi, type Repository } from './git-api';
import type { Commands, Services } from './services';

export function mergeCommands({ panels, server }: Services, context: vscode.ExtensionContext): Commands {
  return {
    async resolveAsGraphs(argument) {
      const { repositories } = await gitApi();
      await Promise.all(repositories.map(repository => repository.status()));
      const file = await conflictedFile(
        argument,
        repositories.flatMap(({ state }) => state.mergeChanges.map(({ uri }) => uri)),
      );
      if (!file) return;
      const [base, ours, theirs] = await stagesOf(file);
      if (!ours || !theirs)
        throw new Error(`One side deleted ${nameOf(file)}, so there are no graphs to merge.`);
      await panels.open({
        kind: 'comparison',
        first: { uri: ours, title: `${nameOf(file)} (ours)` },
        second: { uri: theirs, title: `${nameOf(file)} (theirs)` },
        folder: folderOf(file).toString(),
        merge: { file: file.toString(), base, ours, theirs },
      });
    },

    async setUpGit(given) {
      const roots = (await gitApi()).repositories.map(({ rootUri }) => rootUri);
      if (!roots.length) throw new Error('No git repository is open here.');
      const named = roots.find(each => each.toString() === String(given));
      const root = named ?? (roots.length === 1 ? roots[0] : await pick(roots, 'Set up git for graphs in'));
      if (!root) return;
      const params = { folder: root.fsPath, script: path.join(copyFolder(context), 'node/cli.js') };
      const { lines, needsScript } = valueOf(await server.requests.gitSetup({ ...params, write: false }));
      if (needsScript)
        lines.push(
          '',
          `Copy the command line to ${copyFolder(context)}, where an update of the extension does not move it.`,
        );
      if (!lines.length)
        return void vscode.window.showInformationMessage('This repository is set up already.');
      const title = 'Make git diff and git merge treat graph files as graphs?';
      if (
        !(await vscode.window.showInformationMessage(
          title,
          { modal: true, detail: lines.join('\n') },
          'Write',
        ))
      )
        return;
      if (needsScript) await copyCommandLine(context);
      valueOf(await server.requests.gitSetup({ ...params, write: true }));
      void vscode.window.showInformationMessage(
        'Git is set up. Commit .gitattributes, and do this once in each clone.',
      );
    },
  };
}

/**
 * Offers to redo a git set-up that has `merge.graph.recursive=binary`, with which a criss-cross merge can undo
 * removals.
 */
export async function offerToMendGitSetup({
  subscriptions,
  workspaceState,
}: vscode.ExtensionContext): Promise<void> {
  const offer = async (repository: Repository): Promise<void> => {
    const [recursive, driver] = await Promise.all(
      ['recursive', 'driver'].map(key => repository.getConfig(`merge.graph.${key}`).catch(() => '')),
    );
    const declined = `keeps git set-up of ${repository.rootUri}`;
    if (recursive !== 'binary' || !driver.includes('git-merge-driver') || workspaceState.get(declined))
      return;
    const answer = await vscode.window.showWarningMessage(
      `An earlier Graph Diff set up git in ${withoutIcons(nameOf(repository.rootUri))}, in a way that can lose changes in a merge.`,
      'Mend the set-up',
      "Don't ask again",
    );
    if (answer === 'Mend the set-up')
      await vscode.commands.executeCommand('graphDiff.setUpGit', repository.rootUri);
    else if (answer) await workspaceState.update(declined, true);
  };
  const git = await gitApi().catch(() => undefined);
  git?.repositories.forEach(offer);
  if (git) subscriptions.push(git.onDidOpenRepository(offer));
}

function copyFolder({ globalStorageUri }: vscode.ExtensionContext): string {
  return path.join(globalStorageUri.fsPath, 'command-line/dist');
}

/** The extension's own folder has its version in its name, so git is given a copy. */
async function copyCommandLine(context: vscode.ExtensionContext): Promise<void> {
  await cp(context.asAbsolutePath('dist'), copyFolder(context), { recursive: true });
  await context.globalState.update('copiedFrom', context.extensionPath);
}

/** Brings git's copy of the command line up to this version, if there is one. */
export async function refreshCommandLine(context: vscode.ExtensionContext): Promise<void> {
  if (context.globalState.get('copiedFrom') !== context.extensionPath && existsSync(copyFolder(context)))
    await copyCommandLine(context);
}

async function pick(uris: vscode.Uri[], title: string): Promise<vscode.Uri | undefined> {
  const items = uris.map(uri => ({
    label: withoutIcons(nameOf(uri)),
    description: withoutIcons(folderOf(uri).fsPath),
    uri,
  }));
  return (await vscode.window.showQuickPick(items, { title }))?.uri;
}

/** The file that a menu names, else the active one if it has a conflict, else one that the user picks. */
async function conflictedFile(argument: unknown, conflicted: vscode.Uri[]): Promise<vscode.Uri | undefined> {
  const named =
    argument instanceof vscode.Uri
      ? argument
      : (argument as { resourceUri?: vscode.Uri } | undefined)?.resourceUri;
  const given = named ?? vscode.window.activeTextEditor?.document.uri;
  const file = given && conflicted.find(({ fsPath }) => fsPath === (workingFileOf(given) ?? given).fsPath);
  if (named && !file) throw new Error(`${nameOf(named)} has no merge conflict.`);
  if (!conflicted.length) throw new Error('No file has a merge conflict.');
  return file ?? (conflicted.length === 1 ? conflicted[0] : pick(conflicted, 'Resolve as graphs'));
}
