import * as vscode from 'vscode';
import { COST_FILE_NAME, mayBeInDataSet } from '../graph/file-names';
import { folderOf } from './workspace-files';

/** Reports changes to the files of the open panels, in editors and on disk. */
export class Watcher implements vscode.Disposable {
  private readonly watched = new Map<number, string[]>();
  private readonly byFolder = new Map<string, vscode.Disposable>();
  private readonly subscriptions: vscode.Disposable[];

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

  /** A URI that ends in a slash stands for the graph files in that folder and below. */
  watch(id: number, uris: string[]): void {
    if (uris.length) this.watched.set(id, uris);
    else this.watched.delete(id);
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

  /** A commit or a checkout may have changed what a revision's name stands for. */
  revisionsChanged(): void {
    for (const uri of this.uris()) if (uri.startsWith('git:')) this.onChange(uri);
  }

  dispose(): void {
    for (const each of [...this.subscriptions, ...this.byFolder.values()]) each.dispose();
  }

  private uris(): string[] {
    return [...this.watched.values()].flat();
  }

  private report(changed: vscode.Uri): void {
    const uri = changed.toString();
    const matters = (each: string): boolean =>
      each === uri ||
      uri.endsWith(COST_FILE_NAME) ||
      (each.endsWith('/') && uri.startsWith(each) && mayBeInDataSet(uri));
    if (this.uris().some(matters)) this.onChange(uri);
  }

  private watchPattern(pattern: vscode.GlobPattern): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    for (const on of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete])
      on(uri => this.report(uri));
    return watcher;
  }
}
