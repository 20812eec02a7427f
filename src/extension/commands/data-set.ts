import * as vscode from 'vscode';
import { COST_FILE_NAME } from '../../graph/file-names';
import { withoutIcons } from '../../graph/wording';
import type { DataSetJob } from '../../protocol/dataset-view';
import type { Server } from '../client';
import { valueOf, writeWhole } from '../saving';
import { folderOf, isFolder, statOf } from '../workspace-files';
import type { Commands, Services } from './services';
import { findGraphs, graphFor, uriOf } from './targets';

export function dataSetCommands({ panels, server }: Services): Commands {
  const openWith =
    (job: DataSetJob, tab = job) =>
    async (argument: unknown) => {
      const location = await dataSetFor(argument, server);
      if (location) await panels.open({ kind: 'dataset', location: location.toString(), jobs: [job], tab });
    };
  return {
    compareAll: openWith('matrix'),
    tuneCosts: openWith('classify', 'tune'),
    async findSimilar(argument) {
      const graph = await graphFor(argument, 'Find graphs similar to');
      if (!graph) return;
      // One of a file's many graphs is looked for among the others.
      const { location, graphIds } = await server.requests.dataSetOf({
        uri: graph.with({ fragment: '' }).toString(),
      });
      const fragment = graph.fragment || (graphIds.length ? await pickGraph(graphIds) : '');
      if (fragment === undefined) return;
      await panels.open({
        kind: 'dataset',
        location: fragment && graphIds.length ? location : folderOf(graph).toString(),
        query: graph.with({ fragment }).toString(),
        jobs: ['similar'],
        tab: 'similar',
      });
    },
    async createCostFile(argument) {
      const location = await dataSetFor(argument, server);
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

/** A folder, a collection file or a file of many graphs. Any other file stands for its folder. */
async function dataSetFor(argument: unknown, server: Server): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document;
  const uri = uriOf(argument) ?? (active && !active.isUntitled ? active.uri : await pickDataSet());
  if (!uri || (await isFolder(uri))) return uri;
  return vscode.Uri.parse((await server.requests.dataSetOf({ uri: uri.toString() })).location);
}

/** Gives nothing if the user cancels, and no id for all the graphs taken as one. */
async function pickGraph(ids: string[]): Promise<string | undefined> {
  const items = [...ids.map(id => ({ label: withoutIcons(id), id })), { label: 'All as one graph', id: '' }];
  return (
    await vscode.window.showQuickPick(items, { title: 'Find graphs similar to which of the file’s graphs?' })
  )?.id;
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
  const browseForFile = { label: '$(file) Browse for a file of many graphs…', uri: undefined };
  const items = [
    ...collections.map(itemOf('list-unordered')),
    ...folders.map(itemOf('folder')),
    { label: '$(folder-opened) Browse…', uri: undefined },
    browseForFile,
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title: 'Choose a collection or a folder of graphs',
  });
  return (
    picked &&
    (picked.uri ??
      (
        await vscode.window.showOpenDialog({
          canSelectFolders: picked !== browseForFile,
          canSelectFiles: picked === browseForFile,
        })
      )?.[0])
  );
}
