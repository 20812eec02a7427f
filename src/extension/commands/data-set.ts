import * as vscode from 'vscode';
import { COST_FILE_NAME, extensionOf } from '../../graph/file-names';
import { withoutIcons } from '../../graph/format';
import type { DataSetJob } from '../../protocol/dataset-view';
import { valueOf, writeWhole } from '../saving';
import { folderOf, isFolder, statOf } from '../workspace-files';
import type { Commands, Services } from './services';
import { findGraphs, graphFor, uriOf } from './targets';

export function dataSetCommands({ panels, server }: Services): Commands {
  const openWith = (jobs: DataSetJob[]) => async (argument: unknown) => {
    const location = await dataSetFor(argument);
    if (location)
      await panels.open({ kind: 'dataset', location: location.toString(), jobs, tab: jobs[0] ?? 'tune' });
  };
  return {
    compareAll: openWith(['matrix']),
    tuneCosts: openWith([]),
    async findSimilar(argument) {
      const query = await graphFor(argument, 'Find graphs similar to');
      if (query)
        await panels.open({
          kind: 'dataset',
          location: folderOf(query).toString(),
          query: query.toString(),
          jobs: ['similar'],
          tab: 'similar',
        });
    },
    async createCostFile(argument) {
      const location = await dataSetFor(argument);
      if (!location) return;
      const file = vscode.Uri.joinPath(
        (await isFolder(location)) ? location : folderOf(location),
        COST_FILE_NAME,
      );
      const content = valueOf(await server.requests.draftCosts({ folder: location.toString() }));
      if (await statOf(file)) {
        void vscode.window.showInformationMessage(
          `The folder has a ${COST_FILE_NAME} already, so the draft is not saved.`,
        );
        await vscode.window.showTextDocument(
          await vscode.workspace.openTextDocument({ language: 'jsonc', content }),
        );
      } else {
        await writeWhole(file, content);
        await vscode.window.showTextDocument(file);
      }
    },
  };
}

/** A folder or a collection file. Any other file stands for its folder. */
async function dataSetFor(argument: unknown): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document;
  const uri = uriOf(argument) ?? (active && !active.isUntitled ? active.uri : await pickDataSet());
  if (!uri || extensionOf(uri.path) === 'cxl' || (await isFolder(uri))) return uri;
  const listsFiles =
    extensionOf(uri.path) === 'xml' &&
    !/<(\w+:)?(gxl|graphml)[\s>]/i.test(
      (await vscode.workspace.openTextDocument(uri)).getText().slice(0, 4096),
    );
  return listsFiles ? uri : folderOf(uri);
}

async function pickDataSet(): Promise<vscode.Uri | undefined> {
  const [collections, graphs] = await Promise.all([
    vscode.workspace.findFiles('**/*.cxl', '**/node_modules/**'),
    findGraphs(20_000),
  ]);
  const folders = [...new Map(graphs.map(uri => [folderOf(uri).path, folderOf(uri)])).values()];
  const itemOf = (icon: string) => (uri: vscode.Uri) => ({
    label: `$(${icon}) ${withoutIcons(vscode.workspace.asRelativePath(uri))}`,
    uri: uri as vscode.Uri | undefined,
  });
  const items = [
    ...collections.map(itemOf('list-unordered')),
    ...folders.map(itemOf('folder')),
    { label: '$(folder-opened) Browse…', uri: undefined },
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title: 'Choose a collection or a folder of graphs',
  });
  return (
    picked &&
    (picked.uri ??
      (await vscode.window.showOpenDialog({ canSelectFolders: true, canSelectFiles: false }))?.[0])
  );
}
