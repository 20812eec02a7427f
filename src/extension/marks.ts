import * as vscode from 'vscode';
import type { DocumentMarks, Range } from '../protocol/server';

const COLOURS = {
  inserted: { ruler: 'editorOverviewRuler.addedForeground', background: 'diffEditor.insertedLineBackground' },
  deleted: { ruler: 'editorOverviewRuler.deletedForeground', background: 'diffEditor.removedLineBackground' },
  changed: { ruler: 'editorOverviewRuler.modifiedForeground', background: 'graphDiff.changedBackground' },
};

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Draws the gutter and overview-ruler marks of the files in open comparisons. */
export class Marks implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private documents: DocumentMarks[] = [];
  private readonly types: [string, vscode.TextEditorDecorationType][];
  private readonly subscription = vscode.window.onDidChangeVisibleTextEditors(() => this.draw());

  constructor(extensionUri: vscode.Uri) {
    this.types = Object.entries(COLOURS).map(([status, { ruler, background }]) => [
      status,
      vscode.window.createTextEditorDecorationType({
        gutterIconPath: vscode.Uri.joinPath(extensionUri, `media/gutter-${status}.svg`),
        overviewRulerColor: new vscode.ThemeColor(ruler),
        overviewRulerLane: vscode.OverviewRulerLane.Center,
        backgroundColor: new vscode.ThemeColor(background),
        rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
      }),
    ]);
  }

  set(documents: DocumentMarks[]): void {
    this.documents = documents;
    void vscode.commands.executeCommand(
      'setContext',
      'graphDiff.comparedFiles',
      // A remote window knows a file by another URI than we do, and translates only `Uri` objects.
      documents.map(({ uri }) => vscode.Uri.parse(uri)),
    );
    this.draw();
    this.changed.fire();
  }

  covers(uri: vscode.Uri): boolean {
    return this.documents.some(document => document.uri === uri.toString());
  }

  dispose(): void {
    this.subscription.dispose();
    this.changed.dispose();
    for (const [, type] of this.types) type.dispose();
  }

  private draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const marks = this.documents.find(({ uri }) => uri === editor.document.uri.toString())?.marks ?? [];
      for (const [status, type] of this.types) {
        editor.setDecorations(
          type,
          marks.filter(mark => mark.status === status).map(({ range }) => toRange(range)),
        );
      }
    }
  }
}
