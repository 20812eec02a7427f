import * as vscode from 'vscode';
import type { Range } from '../protocol/server';
import { toRange } from './marks';
import { isFolder } from './workspace-files';

/** Scrolls the visible editors of a file to a range. With `open`, goes there. */
export async function reveal({
  uri,
  range,
  open,
}: {
  uri: string;
  range: Range;
  open: boolean;
}): Promise<void> {
  const editors = vscode.window.visibleTextEditors.filter(({ document }) => document.uri.toString() === uri);
  if (!open)
    return editors.forEach(editor =>
      editor.revealRange(toRange(range), vscode.TextEditorRevealType.InCenterIfOutsideViewport),
    );
  if (/\.(gz|png)$/i.test(vscode.Uri.parse(uri).path) || (await isFolder(vscode.Uri.parse(uri))))
    return void vscode.window.setStatusBarMessage(
      'A gzipped file, a picture or a TUDataset has no text to go to.',
      4000,
    );
  const viewColumn = editors[0]?.viewColumn ?? columnForText();
  await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
    viewColumn,
    selection: toRange({ start: range.start, end: range.start }),
  });
}

/** Beside what is active if there is room, and never over a view. */
export function columnForText(): vscode.ViewColumn {
  const { all } = vscode.window.tabGroups;
  const free = all.filter(({ activeTab }) => !(activeTab?.input instanceof vscode.TabInputWebview));
  return (free.find(group => !group.isActive) ?? free[0])?.viewColumn ?? all.length + 1;
}
