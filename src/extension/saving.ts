import * as vscode from 'vscode';
import { describeFault } from '../graph/diagnostic';
import type { Outcome } from '../protocol/server';
import { editIfWritable, replaceText } from './edits';
import { folderOf, nameOf, statOf } from './workspace-files';

const { fs } = vscode.workspace;

/** A notification would turn `[text](command:…)` from a file into a link. */
export function showError(message: string): void {
  void vscode.window.showErrorMessage(message.replaceAll('](', '] ('));
}

export function valueOf<Value>(outcome: Outcome<Value>): Value {
  if ('fault' in outcome) throw new Error(describeFault(outcome.fault));
  return outcome.value;
}

/** Writes a file whole or not at all. */
export async function writeWhole(uri: vscode.Uri, text: string): Promise<void> {
  const draft = vscode.Uri.joinPath(folderOf(uri), `.${nameOf(uri)}.${Date.now()}.tmp`);
  try {
    await fs.writeFile(draft, new TextEncoder().encode(text));
    await fs.rename(draft, uri, { overwrite: true });
  } catch (error) {
    if (await statOf(draft)) await fs.delete(draft);
    throw error;
  }
}

export async function saveAs(defaultUri: vscode.Uri, text: string): Promise<vscode.Uri | undefined> {
  const uri = await vscode.window.showSaveDialog({ defaultUri });
  if (uri) await writeWhole(uri, text);
  return uri;
}

/** An existing file is changed through its document, which keeps its encoding and lets the user undo. */
export async function saveText(uri: vscode.Uri, text: string): Promise<void> {
  if (!(await statOf(uri))) return writeWhole(uri, text);
  const document = await vscode.workspace.openTextDocument(uri);
  if (!(await editIfWritable(document, () => replaceText(document, text))))
    throw new Error(`${nameOf(uri)} is read-only.`);
  if (document.isDirty && !(await document.save())) throw new Error(`${nameOf(uri)} could not be saved.`);
}
