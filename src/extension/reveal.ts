import * as vscode from 'vscode';
import type { Range } from '../protocol/server';
import { toRange } from './marks';

/** Scrolls the visible editors of a file to a range. With `open`, goes there, beside what is active. */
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
  const otherGroup = vscode.window.tabGroups.all.find(group => !group.isActive);
  const viewColumn = editors[0]?.viewColumn ?? otherGroup?.viewColumn ?? vscode.ViewColumn.Beside;
  await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
    viewColumn,
    selection: toRange({ start: range.start, end: range.start }),
  });
}
