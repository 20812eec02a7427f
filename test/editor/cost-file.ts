import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually';
import { gxl } from '../support/gxl';
import {
  closeAll,
  completionsAt,
  executeCommand,
  expectLens,
  inWorkspace,
  positionOf,
  replace,
  show,
  underCosts,
  write,
} from './support';

describe('a cost file', () => {
  let first, costs;
  underCosts('default');
  before(async () => {
    first = await show(await write('sizes/a.gxl', gxl({ a: { size: 1, 'odd name': 'x' } })));
    await executeCommand(
      'graphDiff.compare',
      first.uri,
      await write('sizes/b.gxl', gxl({ a: { size: 3, 'odd name': 'x' }, b: { size: 9, 'odd name': 'y' } })),
    );
    await expectLens(first.uri, 'Distance 1.5 to b.gxl');
  });
  after(closeAll);

  const expectProblem = (text, message) =>
    eventually(() => {
      const found = vscode.languages.getDiagnostics(costs.uri);
      assert.deepEqual(
        found.map(({ range }) => costs.getText(range)),
        [text],
      );
      assert.match(found[0].message, message);
    });

  it('is drafted from the graphs, and takes effect at once', async () => {
    await executeCommand('graphDiff.createCostFile', inWorkspace('sizes'));
    costs = vscode.window.activeTextEditor.document;
    assert.match(costs.getText(), /nodeSize \* abs\(a\.size - b\.size\) \/ 8/);
    await expectLens(first.uri, 'Distance 1.25 to b.gxl');
  });

  it('updates open comparisons as it is edited', async () => {
    await replace(costs, '"insert": "nodeCost"', '"insert": "7"');
    await expectLens(first.uri, 'Distance 7.25 to b.gxl');
  });

  it("completes the graphs' attribute names", async () => {
    assert.deepEqual((await completionsAt(costs, positionOf(costs, 'a.size', 2))).sort(), [
      'odd name',
      'size',
    ]);
  });

  it("marks an expression's fault at its range", async () => {
    await replace(costs, 'nodeSize * abs', 'nodeSize * abz');
    await expectProblem('abz', /Unknown function "abz"/);
    await replace(costs, 'abz', 'abs');
  });

  it('is checked against the schema', async () => {
    await replace(costs, '"edge"', '"edges"');
    await expectProblem('"edges"', /not allowed/);
  });
});
