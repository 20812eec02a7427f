import * as vscode from 'vscode';
import { mayBeInDataSet } from '../formats/file-names';
import { COST_FILE_NAME } from '../graph/file-names';
import { gitApi, type Repository } from './commands/git-api';
import { folderOf } from './workspace-files';

/** Reports changes to the files of the open panels, in editors and on disk. */
export class Watcher implements vscode.Disposable {
  private readonly watched = new Map<number, string[]>();
  private readonly byFolder = new Map<string, vscode.Disposable>();
  private readonly subscriptions: vscode.Disposable[];
  private followsGit = false;

  constructor(private readonly onChange: (uri: string) => void) {
    this.subscriptions = [
      vscode.workspace.onDidChangeTextDocument(
        ({ document, contentChanges }) => contentChanges.length && this.report(document.uri),
      ),
      // Closing a document may throw away its unsaved text.
      vscode.workspace.onDidCloseTextDocument(document => document.isDirty && this.report(document.uri)),
      this.watchPattern(`**/${COST_FILE_NAME}`),
    ];
  }

  /** A URI that ends in a slash stands for the graph files in that folder and below, and for its subfolders. */
  watch(id: number, uris: string[]): void {
    if (uris.length) this.watched.set(id, uris);
    else this.watched.delete(id);
    if (uris.some(uri => uri.startsWith('git:'))) this.followGit().catch(() => (this.followsGit = false));
    const folders = new Set(
      this.uris().flatMap(uri =>
        uri.endsWith('/')
          ? uri
          : /^(git|untitled):/.test(uri)
            ? []
            : folderOf(vscode.Uri.parse(uri)).toString(),
      ),
    );
    for (const [folder, watcher] of this.byFolder) {
      if (!folders.has(folder) && this.byFolder.delete(folder)) watcher.dispose();
    }
    for (const folder of folders) {
      if (this.byFolder.has(folder)) continue;
      this.byFolder.set(
        folder,
        this.watchPattern(
          new vscode.RelativePattern(vscode.Uri.parse(folder), folder.endsWith('/') ? '**' : '*'),
        ),
      );
    }
  }

  dispose(): void {
    for (const each of [...this.subscriptions, ...this.byFolder.values()]) each.dispose();
  }

  /** A commit or a checkout may change what a revision's name stands for. */
  private async followGit(): Promise<void> {
    if (this.followsGit) return;
    this.followsGit = true;
    const report = (): void => this.uris().forEach(uri => uri.startsWith('git:') && this.onChange(uri));
    const follow = ({ state }: Repository): unknown => this.subscriptions.push(state.onDidChange(report));
    const git = await gitApi();
    git.repositories.forEach(follow);
    this.subscriptions.push(git.onDidOpenRepository(follow));
  }

  private uris(): string[] {
    return [...this.watched.values()].flat();
  }

  private report(changed: vscode.Uri): void {
    const uri = changed.toString();
    const matters = (each: string): boolean =>
      each === uri ||
      (uri.endsWith(COST_FILE_NAME) && liesBelow(each, folderOf(changed))) ||
      // A URI does not show that it is a folder, so the server adds the slash.
      (each.endsWith('/') &&
        uri.startsWith(each) &&
        (mayBeInDataSet(uri) || !uri.includes('/', each.length)));
    if (this.uris().some(matters)) this.onChange(uri);
  }

  private watchPattern(pattern: vscode.GlobPattern): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    for (const on of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete])
      on(uri => this.report(uri));
    return watcher;
  }
}

function liesBelow(uri: string, folder: vscode.Uri): boolean {
  // A TUDataset's folder is watched as a file is.
  const place = uri.endsWith('/')
    ? uri
    : uri === `${folder}`
      ? `${uri}/`
      : `${folderOf(vscode.Uri.parse(uri))}/`;
  return place.startsWith(folder.toString().replace(/\/?$/, '/'));
}
