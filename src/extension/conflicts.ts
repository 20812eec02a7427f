// Makes a conflict in a graph file hard to miss, whether or not the file has markers.
import * as vscode from 'vscode';
import { GRAPH_EXTENSIONS } from '../formats/file-names';
import type { Server } from './client';
import { gitApi, type Repository } from './commands/git-api';
import { stagesOf, stateOf } from './git-stages';
import type { Panels } from './panels';
import { nameOf } from './workspace-files';

const TITLE = 'Resolve as graphs';
const FIRST_LINE = new vscode.Range(0, 0, 0, 1000);

export class Conflicts implements vscode.CodeLensProvider, vscode.CodeActionProvider {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;
  private readonly diagnostics = vscode.languages.createDiagnosticCollection('graph-conflicts');
  /** The conflicted files with a graph's extension, and whether each holds a graph that can be merged. */
  private readonly files = new Map<string, boolean>();
  private repositories: Repository[] = [];

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly panels: Panels,
  ) {
    const onEdit = ({ uri }: vscode.TextDocument): void => void this.tellViews(uri.toString());
    context.subscriptions.push(
      this.changed,
      this.diagnostics,
      vscode.languages.registerCodeLensProvider({ scheme: 'file' }, this),
      vscode.languages.registerCodeActionsProvider({ scheme: 'file' }, this),
      vscode.workspace.onDidChangeTextDocument(({ document }) => onEdit(document)),
      vscode.workspace.onDidSaveTextDocument(onEdit),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.watchGit()),
      panels.onMergeShown(file => this.tellViews(file)),
    );
    void this.watchGit();
  }

  provideCodeLenses({ uri }: vscode.TextDocument): vscode.CodeLens[] {
    return this.files.get(uri.toString()) ? [new vscode.CodeLens(FIRST_LINE, commandFor(uri))] : [];
  }

  provideCodeActions(
    { uri }: vscode.TextDocument,
    _: vscode.Range,
    { diagnostics }: vscode.CodeActionContext,
  ): vscode.CodeAction[] {
    if (!this.files.get(uri.toString()) || !diagnostics.length) return [];
    return [
      Object.assign(new vscode.CodeAction(TITLE, vscode.CodeActionKind.QuickFix), {
        command: commandFor(uri),
      }),
    ];
  }

  private async watchGit(): Promise<void> {
    // Without git, or without trust, there are no conflicts to show.
    const git = await gitApi().catch(() => undefined);
    if (!git) return;
    const watch = (repository: Repository): void => {
      this.repositories = git.repositories;
      this.context.subscriptions.push(repository.state.onDidChange(() => this.refresh()));
      this.refresh();
    };
    git.repositories.forEach(watch);
    this.context.subscriptions.push(git.onDidOpenRepository(watch));
  }

  private refresh(): void {
    const hasGraphName = ({ path }: vscode.Uri): boolean =>
      GRAPH_EXTENSIONS.some(extension => path.toLowerCase().replace(/\.gz$/, '').endsWith(`.${extension}`));
    const uris = this.repositories
      .flatMap(({ state }) => state.mergeChanges.map(({ uri }) => uri))
      .filter(hasGraphName);
    const current = new Set(uris.map(String));
    for (const [file, isGraph] of this.files) {
      if (current.has(file)) continue;
      this.files.delete(file);
      this.diagnostics.delete(vscode.Uri.parse(file));
      this.changed.fire();
      if (isGraph) void this.warnIfUnsaved(file);
    }
    for (const uri of uris)
      if (!this.files.has(uri.toString())) this.add(uri).catch(() => this.files.delete(uri.toString()));
    void this.tellViews();
  }

  private async add(uri: vscode.Uri): Promise<void> {
    const file = uri.toString();
    this.files.set(file, false);
    const [, ours, theirs] = await stagesOf(uri);
    if (!ours || !theirs) return;
    await this.server.start();
    if (!(await this.server.requests.canMerge({ uri: ours })) || !this.files.has(file)) return;
    this.files.set(file, true);
    const message = `This graph has a merge conflict, and may lack changes of the other side. Use ${TITLE}.`;
    this.diagnostics.set(uri, [
      Object.assign(new vscode.Diagnostic(FIRST_LINE, message), { source: 'Graph Diff' }),
    ]);
    this.changed.fire();
  }

  private async warnIfUnsaved(file: string): Promise<void> {
    const document = documentOf(file);
    const repository = document && (await gitApi()).getRepository(document.uri);
    if (!document?.isDirty || !repository) return;
    const merge = this.panels.merges().find(each => each.merge.file === file)?.merge;
    if (!merge || ['conflicted', 'abandoned'].includes(await stateOf(merge))) return;
    const message = `${nameOf(document.uri)} was staged without its unsaved changes, so git does not have the result.`;
    if ((await vscode.window.showWarningMessage(message, 'Save and stage')) && (await document.save()))
      await repository.add([document.uri.fsPath]);
  }

  private async tellViews(file?: string): Promise<void> {
    for (const { id, merge } of this.panels.merges()) {
      if (file !== undefined && merge.file !== file) continue;
      const state = await stateOf(merge).catch(() => 'abandoned' as const);
      this.panels.post(id, { type: 'mergeState', state, isSaved: !documentOf(merge.file)?.isDirty });
    }
  }
}

function commandFor(uri: vscode.Uri): vscode.Command {
  return { title: TITLE, command: 'graphDiff.resolveAsGraphs', arguments: [uri] };
}

function documentOf(file: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === file);
}
