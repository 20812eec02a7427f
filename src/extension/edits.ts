import * as vscode from 'vscode';
import type { WorkspaceMiddleware } from 'vscode-languageclient';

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
