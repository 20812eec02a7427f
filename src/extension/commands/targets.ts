// Which files a command is about: its arguments, else the active editor, else the user's pick.
import * as vscode from 'vscode';
import {
  contentExtensionOf,
  GRAPH_EXTENSIONS,
  HOST_EXTENSIONS,
  SHARED_EXTENSIONS,
} from '../../formats/file-names';
import { formatOf } from '../../formats/recognise';
import { withoutIcons } from '../../graph/wording';
import type { ComparisonRequest, GraphFile } from '../../protocol/server';
import { folderOf, nameOf, statOf, workingFileOf } from '../workspace-files';

const MAX_LISTED = 5000;
const RECOGNISED_WITHIN = 2 ** 20;

/** Menus pass URIs or Source Control entries, and key bindings can only pass text. */
export function uriOf(argument: unknown): vscode.Uri | undefined {
  if (argument instanceof vscode.Uri) return argument;
  if (typeof argument === 'string')
    return /^[a-z][\w+.-]+:/i.test(argument) ? vscode.Uri.parse(argument) : vscode.Uri.file(argument);
  const { resourceUri } = (argument ?? {}) as { resourceUri?: unknown };
  return resourceUri instanceof vscode.Uri ? resourceUri : undefined;
}

/** VS Code tells a Source Control menu nothing of its file, so the entry there goes by the workspace. */
export function noteThatGraphsExist(): void {
  void vscode.commands.executeCommand('setContext', 'graphDiff.hasGraphs', true);
}

/** Most XML, JSON and text files are no graphs, so those are left out. */
export function findGraphs(maxResults: number): Thenable<vscode.Uri[]> {
  const anyCase = GRAPH_EXTENSIONS.flatMap(each => [each, each.toUpperCase(), `${each}.gz`]);
  return vscode.workspace.findFiles(`**/*.{${anyCase}}`, '**/node_modules/**', maxResults);
}

/** The file of the active tab, if that is no text editor: draw.io's own, or the preview of a picture. */
export function customEditorFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof vscode.TabInputCustom ? input.uri : undefined;
}

function activeGraph(): vscode.Uri | undefined {
  const shown = customEditorFile();
  if (shown && GRAPH_EXTENSIONS.includes(contentExtensionOf(shown.path))) return shown;
  const document = vscode.window.activeTextEditor?.document;
  return document && isGraphDocument(document) ? document.uri : undefined;
}

export function isGraphDocument(document: vscode.TextDocument): boolean {
  const extension = contentExtensionOf(document.uri.path);
  return (
    document.languageId === 'gxl' ||
    [...GRAPH_EXTENSIONS, 'xml'].includes(extension) ||
    ([...SHARED_EXTENSIONS, ...HOST_EXTENSIONS].includes(extension) &&
      !!formatOf(document.getText().slice(0, RECOGNISED_WITHIN)))
  );
}

/** In a path, as in a URI, `#ID` picks one graph. A file that really has that name wins. */
async function graphUriOf(argument: unknown): Promise<vscode.Uri | undefined> {
  const uri = uriOf(argument);
  const [, path, fragment] = /^(.*)#([^/]+)$/.exec(uri?.path ?? '') ?? [];
  return uri && fragment && !(await statOf(uri)) ? uri.with({ path, fragment }) : uri;
}

export async function graphFor(argument: unknown, title: string): Promise<vscode.Uri | undefined> {
  return (await graphUriOf(argument)) ?? activeGraph() ?? pickFile(title);
}

/** A file of the workspace, or with Browse any other. The active one comes first, then those beside `near`. */
async function pickFile(title: string, near?: vscode.Uri): Promise<vscode.Uri | undefined> {
  const items = listFiles(near).then(uris => [
    ...uris.map(uri => ({
      label: withoutIcons(nameOf(uri)),
      description: withoutIcons(folderLabel(uri)),
      uri: uri as vscode.Uri | undefined,
    })),
    { label: '$(folder-opened) Browse…', alwaysShow: true, uri: undefined },
  ]);
  const picked = await vscode.window.showQuickPick(items, { title, matchOnDescription: true });
  return (
    picked &&
    (picked.uri ?? (await vscode.window.showOpenDialog({ title, defaultUri: near && folderOf(near) }))?.[0])
  );
}

async function listFiles(near?: vscode.Uri): Promise<vscode.Uri[]> {
  const found = await findGraphs(MAX_LISTED);
  const active = activeGraph();
  const rank = (uri: vscode.Uri): number =>
    uri === active ? 0 : near && folderOf(uri).path === folderOf(near).path ? 1 : 2;
  const distinct = new Map([...found, ...(active ? [active] : [])].map(uri => [uri.toString(), uri]));
  distinct.delete(near?.toString() ?? '');
  return [...distinct.values()].sort(
    (p, q) => rank(p) - rank(q) || p.path.localeCompare(q.path, 'en', { numeric: true }),
  );
}

function folderLabel(uri: vscode.Uri): string {
  return vscode.workspace.asRelativePath(uri).slice(0, -nameOf(uri).length - 1);
}

export async function pairFor(
  first: unknown,
  second: unknown,
): Promise<[vscode.Uri, vscode.Uri] | undefined> {
  const selection = Array.isArray(second) ? second : Array.isArray(first) ? first : [first, second];
  if (selection.length > 2) throw new Error('Select two files to compare.');
  const a = (await graphUriOf(selection[0])) ?? (await pickFile('Compare graphs: the first file'));
  const b = a && ((await graphUriOf(selection[1])) ?? (await pickFile(`Compare ${nameOf(a)} with`, a)));
  return a && b && [a, b];
}

export function comparisonOf(first: vscode.Uri, second: vscode.Uri): ComparisonRequest {
  let titles = [first, second].map(uri => titleOf(uri) + (uri.fragment && `#${uri.fragment}`));
  if (titles[0] === titles[1] && first.path !== second.path)
    titles = [first, second].map(uri => vscode.workspace.asRelativePath(uri));
  else if (titles[0] === titles[1] && first.toString() !== second.toString())
    titles = [`${titles[0]} (left)`, `${titles[1]} (right)`];
  return {
    kind: 'comparison',
    first: graphFileOf(first, titles[0]),
    second: graphFileOf(second, titles[1]),
    folder: folderOf(workingFileOf(first) ?? workingFileOf(second) ?? first).toString(),
  };
}

function graphFileOf(uri: vscode.Uri, title: string): GraphFile {
  // Other schemes, such as a notebook's cells, have their own use for a fragment.
  const graphId = vscode.workspace.fs.isWritableFileSystem(uri.scheme) === undefined ? '' : uri.fragment;
  return graphId
    ? { uri: uri.with({ fragment: '' }).toString(), title, graphId }
    : { uri: uri.toString(), title };
}

function titleOf(uri: vscode.Uri): string {
  if (uri.scheme === 'vscode-local-history') return `${nameOf(uri)} (local history)`;
  if (uri.scheme !== 'git') return nameOf(uri);
  const { ref } = JSON.parse(uri.query) as { ref: string };
  return `${nameOf(uri)} (${/^~?$/.test(ref) ? 'index' : ref.replace(/^([\da-f]{7})[\da-f]{33,}/, '$1')})`;
}
