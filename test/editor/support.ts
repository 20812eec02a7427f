import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually';

export const { executeCommand } = vscode.commands;

export const inWorkspace = name => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);

export async function write(name, text) {
  await vscode.workspace.fs.writeFile(inWorkspace(name), Buffer.from(text));
  return inWorkspace(name);
}

export async function show(uri) {
  return (await vscode.window.showTextDocument(uri, { preview: false })).document;
}

export function positionOf(document, text, shift = 0) {
  assert.ok(document.getText().includes(text), `${text} is not in the document`);
  return document.positionAt(document.getText().indexOf(text) + shift);
}

export async function replace(document, text, replacement) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(positionOf(document, text), positionOf(document, text, text.length)),
    replacement,
  );
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export function expectLens(uri, title) {
  return eventually(async () => {
    const lenses = await executeCommand('vscode.executeCodeLensProvider', uri);
    assert.deepEqual(
      lenses.map(lens => lens.command.title),
      [title],
    );
  });
}

export async function hoverAt(document, position) {
  const hovers = await executeCommand('vscode.executeHoverProvider', document.uri, position);
  return hovers.flatMap(hover => hover.contents.map(content => content.value)).join('\n');
}

export async function completionsAt(document, position) {
  const { items } = await executeCommand('vscode.executeCompletionItemProvider', document.uri, position);
  return items.filter(item => item.kind !== vscode.CompletionItemKind.Text).map(item => item.label);
}

export async function closeAll() {
  for (const document of vscode.workspace.textDocuments) if (document.isDirty) await document.save();
  await executeCommand('workbench.action.closeAllEditors');
}

/** Runs the tests of a `describe` under a preset, whose numbers never change. */
export function underCosts(preset) {
  const set = value => vscode.workspace.getConfiguration('graphDiff').update('costs', value, true);
  before(() => set(preset));
  after(() => set(undefined));
}
