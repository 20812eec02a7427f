import * as vscode from 'vscode';
import { MAX_FILE_BYTES, TOO_LARGE } from '../formats/limits';
import type { EditorRequests, Handlers } from '../protocol/server';

const { fs } = vscode.workspace;

const CAUSES: Record<string, string> = {
  FileNotFound: 'There is no such file.',
  FileIsADirectory: 'This is a folder, not a file.',
  NoPermissions: 'Permission denied.',
};

export function folderOf(uri: vscode.Uri): vscode.Uri {
  if (uri.scheme === 'untitled') return vscode.workspace.workspaceFolders?.[0].uri ?? vscode.Uri.file('/');
  // A git URI has the path of the file in the work tree.
  return vscode.Uri.joinPath(
    uri.scheme === 'git' ? vscode.Uri.file(uri.path) : uri.with({ query: '', fragment: '' }),
    '..',
  );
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
      if ((await fs.stat(uri)).size > MAX_FILE_BYTES) return { fault: { file, cause: TOO_LARGE } };
      const { buffer, byteOffset, length } = await fs.readFile(uri);
      return { value: { bytes: Buffer.from(buffer, byteOffset, length).toString('base64') } };
    } catch (error) {
      const { code, message } = error as vscode.FileSystemError;
      return { fault: { file, cause: CAUSES[code] ?? message } };
    }
  },
  async listFolder({ uri }) {
    if (!(await isFolder(vscode.Uri.parse(uri)))) return null;
    const entries = await fs.readDirectory(vscode.Uri.parse(uri));
    return entries.map(([name, type]) => ({ name, isFolder: !!(type & vscode.FileType.Directory) }));
  },
  exists: async ({ uri }) => !!(await statOf(vscode.Uri.parse(uri))),
};
