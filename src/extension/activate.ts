import * as vscode from 'vscode';
import { COST_FILE_NAME } from '../graph/file-names';
import { blockHints, blockLenses } from './block-lenses';
import { Server } from './client';
import { compareCommands } from './commands/compare';
import { dataSetCommands } from './commands/data-set';
import { gitCommands } from './commands/git';
import { mergeCommands, offerToMendGitSetup, refreshCommandLine } from './commands/merge';
import { comparisonOf, findGraphs, noteThatGraphsExist } from './commands/targets';
import { Conflicts } from './conflicts';
import { editRequests, replaceFile } from './edits';
import { Marks } from './marks';
import { Panels } from './panels';
import { reveal } from './reveal';
import { blameHover, historyCommands } from './review/history';
import { ReviewTree } from './review/tree';
import { saveAs, saveText, showError } from './saving';
import { settingsFor } from './settings';
import { Watcher } from './watcher';
import { fileRequests } from './workspace-files';

/** What `start.ts` hands on. */
export interface Running {
  restorePanel(panel: vscode.WebviewPanel, state: unknown): Promise<void>;
  openLink(uri: vscode.Uri): Promise<void> | undefined;
  stop(): Promise<void>;
}

export function activate(context: vscode.ExtensionContext): Running {
  const server = new Server(context);
  const watcher = new Watcher(uri => server.tell(requests => requests.changed({ uri })));
  const panels = new Panels(context, server, watcher);
  const marks = new Marks(context.extensionUri);
  const services = { server, panels };
  const review = new ReviewTree(services);

  server.answer({
    ...fileRequests,
    replaceFile,
    ...editRequests,
    reveal,
    settings: ({ uri }) => settingsFor(vscode.Uri.parse(uri)),
    toView: ({ id, message }) => panels.post(id, message),
    watch: ({ id, uris }) => watcher.watch(id, uris),
    reviewProgress: ({ done, total }) => review.showProgress(done, total),
    marks: ({ documents }) => marks.set(documents),
    compare: ({ first, second, folder, costs, values, tables, fit }) =>
      panels.open({
        ...comparisonOf(vscode.Uri.parse(first), vscode.Uri.parse(second)),
        folder,
        costs,
        values,
        tables,
        fit,
        roles: undefined,
      }),
    saveText: ({ uri, text }) => saveText(vscode.Uri.parse(uri), text),
    moveFile: async ({ from, to }) =>
      vscode.workspace.fs.rename(vscode.Uri.parse(from), vscode.Uri.parse(to)),
    async saveCosts({ uri, text, ask }) {
      if (ask)
        return (await saveAs(vscode.Uri.parse(uri.replace(/[^/]*$/, 'tuned.$&')), text))?.toString() ?? null;
      await saveText(vscode.Uri.parse(uri), text);
      return uri;
    },
  });

  const commands = {
    ...compareCommands(services),
    ...gitCommands(services),
    ...dataSetCommands(services),
    ...review.commands(),
    ...historyCommands(services),
    ...mergeCommands(services, context),
  };
  const run = async (name: string, ...given: unknown[]): Promise<void> => {
    try {
      await commands[name](...given);
    } catch (error) {
      showError((error as Error).message);
    }
  };
  const startFor = ({ languageId, uri }: vscode.TextDocument): void => {
    if (languageId === 'gxl') noteThatGraphsExist();
    if (languageId === 'gxl' || uri.path.endsWith(COST_FILE_NAME)) void server.start();
  };
  vscode.workspace.textDocuments.forEach(startFor);
  new Conflicts(context, server, panels);
  void offerToMendGitSetup(context);
  refreshCommandLine(context).catch((error: Error) =>
    showError(`Git's copy of the command line was not updated: ${error.message}`),
  );
  void findGraphs(1).then(found => found.length && noteThatGraphsExist());

  context.subscriptions.push(
    watcher,
    marks,
    review,
    blameHover(services),
    blockLenses(services),
    blockHints(server, marks),
    ...Object.keys(commands).map(name =>
      vscode.commands.registerCommand(`graphDiff.${name}`, (...given) => run(name, ...given)),
    ),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidChangeConfiguration(
      event =>
        event.affectsConfiguration('graphDiff') && server.tell(requests => requests.settingsChanged({})),
    ),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor: { document }, selections }) => {
      const { line, character } = selections[0].active;
      if (marks.covers(document.uri))
        server.tell(requests =>
          requests.cursor({ uri: document.uri.toString(), position: { line, character } }),
        );
    }),
  );
  return {
    restorePanel: (panel, state) => panels.restore(panel, state),
    // `npm start` opens a comparison through a link, whose query is a JSON list of two paths.
    openLink: ({ path, query }) => (path === '/compare' ? run('compare', ...JSON.parse(query)) : undefined),
    stop: () => server.stop(),
  };
}
