import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually';
import { gxl } from '../support/gxl';
import {
  closeAll,
  completionsAt,
  executeCommand,
  hoverAt,
  positionOf,
  replace,
  show,
  write,
} from './support';

describe('a GXL file', () => {
  let document;
  before(async () => {
    document = await show(
      await write(
        'plain.gxl',
        gxl({ hub: { size: 3 }, leaf: { colour: 'red' } }, [
          ['hub', 'leaf'],
          ['hub', 'hub'],
        ]),
      ),
    );
  });
  after(closeAll);

  it('has a diagnostic on the id of a missing node, until it is put right', async () => {
    await replace(document, 'to="leaf"', 'to="lief"');
    await eventually(() => {
      const [{ range, message }] = vscode.languages.getDiagnostics(document.uri);
      assert.equal(document.getText(range), 'lief');
      assert.match(message, /missing node/);
    });
    await replace(document, 'lief', 'leaf');
    await eventually(() => assert.deepEqual(vscode.languages.getDiagnostics(document.uri), []));
  });

  it('has an outline', async () => {
    const symbols = await executeCommand('vscode.executeDocumentSymbolProvider', document.uri);
    assert.deepEqual(
      symbols.map(({ name }) => name),
      ['hub', 'leaf', 'hub – leaf', 'hub – hub'],
    );
  });

  it('leads from an id to its node and its uses', async () => {
    const use = positionOf(document, 'from="hub"', 7);
    const [definition] = await executeCommand('vscode.executeDefinitionProvider', document.uri, use);
    assert.ok(definition.range.start.isEqual(positionOf(document, 'hub')));
    assert.equal((await executeCommand('vscode.executeReferenceProvider', document.uri, use)).length, 4);
  });

  it('shows attributes and degree on hover', async () => {
    assert.match(await hoverAt(document, positionOf(document, 'hub', 1)), /degree 3[^]*size \| 3/);
  });

  it('completes ids and attribute names', async () => {
    assert.deepEqual(await completionsAt(document, positionOf(document, 'to="', 4)), ['hub', 'leaf']);
    assert.deepEqual(await completionsAt(document, positionOf(document, 'size')), ['colour']);
  });

  it('renames a node everywhere', async () => {
    const edit = await executeCommand(
      'vscode.executeDocumentRenameProvider',
      document.uri,
      positionOf(document, 'hub'),
      'centre',
    );
    await vscode.workspace.applyEdit(edit);
    assert.equal(document.getText().match(/"centre"/g).length, 4);
    assert.doesNotMatch(document.getText(), /hub/);
  });
});
