import * as vscode from 'vscode';
import { AMBIGUOUS_EXTENSIONS, SHARED_EXTENSIONS } from '../../formats/file-names';
import { withoutIcons } from '../../graph/wording';
import type { Server } from '../client';
import { folderOf, nameOf } from '../workspace-files';
import { findGraphs } from './targets';

interface Item extends vscode.QuickPickItem {
  uri?: vscode.Uri;
}

const MAX_GRAPHS = 20_000;
/** A file must be read to tell whether it holds many graphs. */
const MAX_READ = 200;
/** In a folder of more graph files than this, each is taken for one graph. */
const MAX_SIBLINGS = 8;

const BROWSE_FOR_FILE = { label: '$(file) Browse for a file of many graphs…' };

/** `first` is the data set of the open file. */
export async function pickDataSet(server: Server, first?: vscode.Uri): Promise<vscode.Uri | undefined> {
  const picked = await vscode.window.showQuickPick(listDataSets(server, first), {
    title: 'Choose a data set',
  });
  if (!picked || picked.uri) return picked?.uri;
  const wantsFile = picked.label === BROWSE_FOR_FILE.label;
  return (
    await vscode.window.showOpenDialog({ canSelectFolders: !wantsFile, canSelectFiles: wantsFile })
  )?.[0];
}

async function listDataSets(server: Server, first?: vscode.Uri): Promise<Item[]> {
  const find = (pattern: string): Thenable<vscode.Uri[]> =>
    vscode.workspace.findFiles(pattern, '**/node_modules/**', MAX_GRAPHS);
  const findAll = (extensions: string[]): Thenable<vscode.Uri[]> =>
    find(`**/*.{${extensions.flatMap(each => [each, `${each}.gz`])}}`);
  const [collections, tables, graphs, others, ambiguous] = await Promise.all([
    find('**/*.cxl'),
    find('**/*_graph_indicator.{txt,txt.gz}'),
    findGraphs(MAX_GRAPHS),
    findAll(SHARED_EXTENSIONS.filter(each => !AMBIGUOUS_EXTENSIONS.includes(each))),
    findAll(AMBIGUOUS_EXTENSIONS),
  ]);
  const tuFolders = new Set(tables.map(uri => folderOf(uri).toString()));
  // Of a crowded folder, one file shows whether it has graphs.
  const doubtful = [...byFolder(others), ...byFolder(graphs), ...byFolder(ambiguous)]
    .filter(([folder]) => !tuFolders.has(folder))
    .flatMap(([, files]) =>
      files.length <= MAX_SIBLINGS
        ? files
        : files.filter((uri, at) => !at || /\.(sdf?|jsonl|gz)$/i.test(uri.path)).slice(0, MAX_SIBLINGS),
    )
    .filter(uri => !nameOf(uri).startsWith('.'))
    .slice(0, MAX_READ);
  await server.start();
  const kinds = await Promise.all(
    doubtful.map(uri =>
      server.requests.dataSetOf({ uri: uri.toString() }).then(
        ({ kind, isCollection }) => (isCollection ? 'collection' : kind),
        () => 'other',
      ),
    ),
  );
  const folders = new Set(byFolder([...graphs, ...doubtful.filter((_, at) => kinds[at] === 'graph')]).keys());
  const parents = [...byFolder([...folders].map(folder => vscode.Uri.parse(folder)))].flatMap(
    ([parent, classes]) =>
      classes.length > 1 &&
      !folders.has(parent) &&
      vscode.workspace.getWorkspaceFolder(vscode.Uri.parse(parent))
        ? parent
        : [],
  );

  const itemsOf = (icon: string, description: string, uris: Iterable<vscode.Uri | string>): Item[] =>
    [...uris]
      .map(uri => (typeof uri === 'string' ? vscode.Uri.parse(uri) : uri))
      .sort((p, q) => p.path.localeCompare(q.path, 'en', { numeric: true }))
      .map(uri => {
        const isRoot = vscode.workspace.getWorkspaceFolder(uri)?.uri.path === uri.path;
        return {
          label: `$(${icon}) ${withoutIcons(isRoot ? nameOf(uri) : vscode.workspace.asRelativePath(uri))}`,
          description,
          uri,
        };
      });
  const items = [
    ...itemsOf('folder', 'has the open file', first ? [first] : []),
    ...itemsOf('list-unordered', 'collection', [
      ...collections,
      ...doubtful.filter((_, at) => kinds[at] === 'collection'),
    ]),
    ...itemsOf('type-hierarchy-sub', 'a subfolder for each class', parents),
    ...itemsOf('table', 'TUDataset', tuFolders),
    ...itemsOf(
      'database',
      'file of many graphs',
      doubtful.filter((_, at) => kinds[at] === 'set'),
    ),
    ...itemsOf('folder', '', folders),
  ];
  const seen = new Set<string>();
  return [
    ...items.filter(({ uri }) => !seen.has(`${uri}`) && seen.add(`${uri}`)),
    { label: '$(folder-opened) Browse…' },
    BROWSE_FOR_FILE,
  ];
}

function byFolder(uris: vscode.Uri[]): Map<string, vscode.Uri[]> {
  const groups = new Map<string, vscode.Uri[]>();
  for (const uri of uris) {
    const folder = folderOf(uri).toString();
    if (!groups.get(folder)?.push(uri)) groups.set(folder, [uri]);
  }
  return groups;
}
