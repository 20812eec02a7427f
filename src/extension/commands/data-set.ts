import * as vscode from 'vscode';
import { COST_FILE_NAME } from '../../graph/file-names';
import { withoutIcons } from '../../graph/wording';
import type { DataSetJob, DataSetTab } from '../../protocol/dataset-view';
import type { Server } from '../client';
import { valueOf, writeWhole } from '../saving';
import { folderOf, isFolder, statOf } from '../workspace-files';
import { pickDataSet } from './data-set-picker';
import type { Commands, Services } from './services';
import { graphFor, uriOf } from './targets';

export function dataSetCommands({ panels, server }: Services): Commands {
  const openWith = (job: DataSetJob, tab: DataSetTab) => async (argument: unknown) => {
    // Classes are mostly sibling folders, so the open graph's own folder is seldom the data set for anything but a
    // matrix.
    const location = await dataSetFor(argument, server, tab !== 'matrix');
    if (location) await panels.open({ kind: 'dataset', location: location.toString(), jobs: [job], tab });
  };
  return {
    compareAll: openWith('matrix', 'matrix'),
    auditDataSet: openWith('audit', 'audit'),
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
        location: fragment && graphIds.length ? location : `${await setAround(graph, server)}`,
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

/**
 * A folder, a collection file or a file of many graphs. Any other file that is given stands for its folder. So does
 * an open graph, unless the command `needsClasses`: its folder is then only the first offer.
 */
async function dataSetFor(
  argument: unknown,
  server: Server,
  needsClasses = false,
): Promise<vscode.Uri | undefined> {
  const given = uriOf(argument);
  if (given && (await isFolder(given))) return given;
  const active = vscode.window.activeTextEditor?.document;
  const uri = given ?? (active?.isUntitled ? undefined : active?.uri);
  if (!uri) return pickDataSet(server);
  const { kind, location } = await server.requests.dataSetOf({ uri: uri.toString() });
  if (kind === 'graph' && needsClasses) {
    const around = await setAround(uri, server);
    return given ? around : pickDataSet(server, around);
  }
  return given || kind !== 'other' ? vscode.Uri.parse(location) : pickDataSet(server);
}

/** A graph's folder, or if that is a class the folder of all classes. Nothing outside the workspace is looked at. */
async function setAround(graph: vscode.Uri, server: Server): Promise<vscode.Uri> {
  const folder = folderOf(graph);
  const isInside = vscode.workspace.getWorkspaceFolder(folderOf(folder));
  const above = isInside && (await server.requests.setAbove({ folder: folder.toString() }));
  return above ? vscode.Uri.parse(above) : folder;
}

/** Gives nothing if the user cancels, and no id for all the graphs taken as one. */
async function pickGraph(ids: string[]): Promise<string | undefined> {
  const items = [...ids.map(id => ({ label: withoutIcons(id), id })), { label: 'All as one graph', id: '' }];
  return (
    await vscode.window.showQuickPick(items, { title: 'Find graphs similar to which of the file’s graphs?' })
  )?.id;
}
