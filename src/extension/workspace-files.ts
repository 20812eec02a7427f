import * as vscode from 'vscode';
import { MAX_FILE_BYTES, NOT_REGULAR, TOO_LARGE } from '../formats/limits';
import type { EditorRequests, Handlers } from '../protocol/server';
import { outOfLfs } from './git-lfs';
import { readStage } from './git-stages';

const { fs } = vscode.workspace;

const CAUSES: Record<string, string> = {
  FileNotFound: 'There is no such file.',
  FileIsADirectory: 'This is a folder, not a file.',
  NoPermissions: 'Permission denied.',
};

/**
 * The file that a document is, or is a version of. Git, the Timeline and pull requests give a version the path
 * of its file, under a scheme of their own and with a query. Nothing if the file is not known to be here.
 */
export function workingFileOf(uri: vscode.Uri): vscode.Uri | undefined {
  const plain = uri.with({ query: '', fragment: '' });
  // The authority is the host of a UNC path.
  if (uri.scheme === 'file' || uri.scheme === 'git') return plain.with({ scheme: 'file' });
  if (!uri.path.startsWith('/')) return undefined;
  for (const { scheme, authority } of vscode.workspace.workspaceFolders?.map(folder => folder.uri) ?? []) {
    const file = plain.with({ scheme, authority });
    if (vscode.workspace.getWorkspaceFolder(file)) return file;
  }
  if (uri.scheme !== 'vscode-local-history') return undefined;
  return plain.with({ scheme: 'file', authority: vscode.env.remoteName ? '' : uri.authority });
}

/** A version's own file system is no place to look for other files: some say that every path exists. */
export function folderOf(uri: vscode.Uri): vscode.Uri {
  const isVersion = !!uri.query || uri.scheme === 'untitled';
  const file = isVersion ? workingFileOf(uri) : uri.with({ fragment: '' });
  if (file) return vscode.Uri.joinPath(file, '..');
  return vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file('/');
}

export function nameOf(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

export async function statOf(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  try {
    return await fs.stat(uri);
  } catch {
    return undefined;
  }
}

export async function isFolder(uri: vscode.Uri): Promise<boolean> {
  return !!(((await statOf(uri))?.type ?? 0) & vscode.FileType.Directory);
}

export const fileRequests: Pick<Handlers<EditorRequests>, 'readFile' | 'listFolder' | 'exists'> = {
  /** A saved file is read as bytes, since the editor may have guessed its encoding wrongly. */
  async readFile({ uri: file }) {
    const uri = vscode.Uri.parse(file);
    const open = vscode.workspace.textDocuments.find(document => document.uri.toString() === file);
    const hasNoFile = fs.isWritableFileSystem(uri.scheme) === undefined;
    try {
      if (open?.isDirty || hasNoFile)
        return { value: { text: (open ?? (await vscode.workspace.openTextDocument(uri))).getText() } };
      const stage = await readStage(uri);
      const { size, type } = stage ? { size: stage.length, type: vscode.FileType.File } : await fs.stat(uri);
      if (uri.scheme === 'file' && type === vscode.FileType.Unknown)
        return { fault: { file, cause: NOT_REGULAR } };
      if (size > MAX_FILE_BYTES) return { fault: { file, cause: TOO_LARGE } };
      const stored = stage ?? (await fs.readFile(uri));
      const { buffer, byteOffset, length } = uri.scheme === 'git' ? await outOfLfs(stored, uri) : stored;
      return { value: { bytes: Buffer.from(buffer, byteOffset, length).toString('base64') } };
    } catch (error) {
      const { code, message } = error as vscode.FileSystemError;
      return { fault: { file, cause: CAUSES[code] ?? message } };
    }
  },
  async listFolder({ uri }) {
    if (!(await isFolder(vscode.Uri.parse(uri)))) return null;
    const entries = await fs.readDirectory(vscode.Uri.parse(uri));
    return entries.map(([name, type]) => ({
      name,
      isFolder: !!(type & vscode.FileType.Directory),
      isBrokenLink: type === vscode.FileType.SymbolicLink,
    }));
  },
  exists: async ({ uri }) => !!(await statOf(vscode.Uri.parse(uri))),
};
