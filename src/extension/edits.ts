import { isUtf8 } from 'node:buffer';
import * as vscode from 'vscode';
import type { WorkspaceMiddleware } from 'vscode-languageclient';
import type { EditorRequests, Handlers } from '../protocol/server';
import { toRange } from './marks';
import { columnForText } from './reveal';

const { workspace } = vscode;

export function replaceText(document: vscode.TextDocument, text: string): Thenable<boolean> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  return workspace.applyEdit(edit);
}

/**
 * Whether the edit was made. VS Code lets an edit through to a file that a setting makes read-only, but never
 * counts it as unsaved, so it would be lost. Such an edit is taken back.
 */
export async function editIfWritable(
  document: vscode.TextDocument,
  edit: () => Thenable<boolean>,
): Promise<boolean> {
  const before = document.getText();
  // Auto save may have saved it by the time the edit returns.
  let wasUnsaved = document.isDirty;
  const listener = workspace.onDidChangeTextDocument(() => (wasUnsaved ||= document.isDirty));
  try {
    if (!(await edit())) return false;
  } finally {
    listener.dispose();
  }
  if (wasUnsaved || document.getText() === before) return true;
  await replaceText(document, before);
  return false;
}

/** The server's edits, each of one file, pass the same check. */
export const handleApplyEdit: WorkspaceMiddleware['handleApplyEdit'] = async (params, next) => {
  const [file] = Object.keys(params.edit.changes!);
  const edit = async (): Promise<boolean> => {
    const answer = await next(params, new vscode.CancellationTokenSource().token);
    return 'applied' in answer && answer.applied;
  };
  // A very large file can be edited, but not opened by an extension.
  const document = await workspace.openTextDocument(vscode.Uri.parse(file)).then(undefined, () => undefined);
  return { applied: await (document ? editIfWritable(document, edit) : edit()) };
};

/** `openTextDocument` takes an encoding since VS Code 1.100. Earlier ones ignore it. */
type OpenWithEncoding = (uri: vscode.Uri, options: { encoding: string }) => Thenable<vscode.TextDocument>;

async function show(uri: string, preserveFocus: boolean): Promise<vscode.TextEditor> {
  const shown = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri);
  return vscode.window.showTextDocument(vscode.Uri.parse(uri), {
    viewColumn: shown?.viewColumn ?? columnForText(),
    preserveFocus,
  });
}

export const editRequests: Pick<Handlers<EditorRequests>, 'openForEdit' | 'showEdit' | 'undo'> = {
  async openForEdit({ uri: file, encoding }) {
    const uri = vscode.Uri.parse(file);
    // A very large file can be edited, but not opened by an extension.
    const document = await workspace.openTextDocument(uri).then(undefined, () => undefined);
    const isMisread = (): boolean => !!document?.getText().includes('\ufffd');
    if (!document || document.isUntitled) return !encoding || encoding.startsWith('utf');
    if (!isMisread() || isUtf8(await workspace.fs.readFile(uri))) return true;
    if (!encoding || encoding === 'utf-8' || document.isDirty) return false;
    await (workspace.openTextDocument as OpenWithEncoding)(uri, {
      encoding: encoding.replace(/[-_]/g, ''),
    }).then(undefined, () => undefined);
    if (isMisread()) return false;
    // A document that no tab shows is soon closed, and would be opened as UTF-8 again.
    await show(file, true);
    return true;
  },
  async showEdit({ uri, range }) {
    const editor = await show(uri, true).catch(() => undefined);
    editor?.revealRange(toRange(range), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  },
  async undo({ uri }) {
    await show(uri, false);
    await vscode.commands.executeCommand('undo');
  },
};

/** As a workspace edit, so that the editor can undo it. */
export async function replaceFile({ uri, bytes }: { uri: string; bytes: string }): Promise<boolean> {
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(vscode.Uri.parse(uri), { overwrite: true, contents: Buffer.from(bytes, 'base64') });
  return workspace.applyEdit(edit);
}
