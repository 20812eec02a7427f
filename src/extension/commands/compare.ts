import * as vscode from 'vscode';
import { PROGRAMS, type ProgramName } from '../../solver/solver';
import { reveal } from '../reveal';
import { saveAs, valueOf } from '../saving';
import type { Commands, Services } from './services';
import { comparisonOf, graphFor, pairFor } from './targets';

const PROGRAM_NOTES: Record<ProgramName, string> = {
  oriented: 'The tightest, and by far the fastest to solve',
  blp: 'As Lerouge and others state it',
  jh: "Justice and Hero's, for undirected simple graphs with one edge cost",
};

export function compareCommands({ panels, server }: Services): Commands {
  let selected: vscode.Uri | undefined;
  const compare = async (first: unknown, second: unknown): Promise<void> => {
    const pair = await pairFor(first, second);
    if (pair) await panels.open(comparisonOf(...pair));
  };
  return {
    compare,
    async selectForCompare(argument) {
      selected = await graphFor(argument, 'Select a graph to compare');
      await vscode.commands.executeCommand('setContext', 'graphDiff.hasSelection', !!selected);
    },
    async compareWithSelected(argument) {
      const second = await graphFor(argument, 'Compare the selected graph with');
      if (second) await compare(selected, second);
    },
    async preview(argument) {
      const uri = await graphFor(argument, 'Preview a graph');
      if (uri) await panels.open({ ...comparisonOf(uri, uri), isPreview: true }, vscode.ViewColumn.Beside);
    },
    showComparison: id => panels.show(Number(id)),
    async goToCounterpart() {
      const editor = vscode.window.activeTextEditor;
      const { line = 0, character = 0 } = editor?.selection.active ?? {};
      const target =
        editor &&
        (await server.requests.counterpart({
          uri: editor.document.uri.toString(),
          position: { line, character },
        }));
      if (target) await reveal({ ...target, open: true });
      else
        vscode.window.setStatusBarMessage(
          'No counterpart: the cursor is not on a node or an edge that both graphs have.',
          4000,
        );
    },
    async exportProgram(first, second) {
      const active = first === undefined ? panels.activeComparison() : undefined;
      const pair = active ? undefined : await pairFor(first, second);
      const request = active ?? (pair && comparisonOf(...pair));
      const items = PROGRAMS.map(label => ({ label, description: PROGRAM_NOTES[label] }));
      const program =
        request && (await vscode.window.showQuickPick(items, { title: 'Which integer program?' }))?.label;
      if (!request || !program) return;
      const text = valueOf(await server.requests.exportProgram({ request, program }));
      await saveAs(vscode.Uri.joinPath(vscode.Uri.parse(request.folder), `${program}.lp`), text);
    },
  };
}
