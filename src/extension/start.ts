// What VS Code loads. It activates us for any Markdown or JSONC file, since it cannot ask what a file holds, so the
// rest of the extension is loaded only once a graph, a cost file, a command or a panel needs it.
import * as vscode from 'vscode';
import { OPENING_FENCE } from '../formats/mermaid/blocks';
import { COST_FILE_NAME } from '../graph/file-names';
import type * as Features from './activate';

interface Manifest {
  activationEvents: string[];
  contributes: { commands: { command: string }[] };
}

let running: Features.Running | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const { activationEvents, contributes } = context.extension.packageJSON as Manifest;
  const subjectsOf = (event: string): string[] =>
    activationEvents.flatMap(each => (each.startsWith(event) ? each.slice(event.length) : []));
  const [graphFiles] = subjectsOf('workspaceContains:');
  const panelTypes = subjectsOf('onWebviewPanel:');

  const start = (): Features.Running => {
    waiting.splice(0).forEach(each => each.dispose());
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- the build keeps it in a file of its own
    return (running ??= (require('./activate') as typeof Features).activate(context));
  };
  const needsUs = (document: vscode.TextDocument): boolean =>
    isProse(document)
      ? OPENING_FENCE.test(document.getText())
      : document.languageId === 'gxl' ||
        document.uri.path.endsWith(COST_FILE_NAME) ||
        vscode.languages.match({ pattern: graphFiles }, document) > 0;
  const waiting = [
    ...contributes.commands.map(({ command }) =>
      vscode.commands.registerCommand(command, (...given: unknown[]) => {
        start();
        return vscode.commands.executeCommand(command, ...given);
      }),
    ),
    vscode.workspace.onDidOpenTextDocument(document => needsUs(document) && start()),
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => isProse(document) && needsUs(document) && start(),
    ),
  ];

  context.subscriptions.push(
    { dispose: () => waiting.forEach(each => each.dispose()) },
    ...panelTypes.map(type =>
      vscode.window.registerWebviewPanelSerializer(type, {
        deserializeWebviewPanel: (panel, state) => start().restorePanel(panel, state),
      }),
    ),
    vscode.window.registerUriHandler({ handleUri: uri => start().openLink(uri) }),
  );

  // A panel behind another tab is not restored, but its files get their marks.
  const hasPanel = vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .some(
      ({ input }) =>
        input instanceof vscode.TabInputWebview && panelTypes.some(type => input.viewType.endsWith(type)),
    );
  if (hasPanel || vscode.workspace.textDocuments.some(needsUs)) start();
  else
    void vscode.workspace.findFiles(graphFiles, '**/node_modules/**', 1).then(([found]) => found && start());
}

function isProse({ languageId }: vscode.TextDocument): boolean {
  return languageId === 'markdown' || languageId === 'mdx';
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
