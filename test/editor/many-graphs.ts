import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually';
import { closeAll, executeCommand, expectLens, inWorkspace, show, write } from './support';

const DATABASE = 't # 4\nv 0 C\nt # 21\nv 0 C\nv 1 O\ne 0 1 1\n';

async function hintLines(document) {
  const all = new vscode.Range(0, 0, document.lineCount, 0);
  const hints = await executeCommand('vscode.executeInlayHintProvider', document.uri, all);
  return hints.map(({ position }) => position.line);
}

const expectTab = label =>
  eventually(() => assert.equal(vscode.window.tabGroups.activeTabGroup.activeTab?.label, label));

describe('files of many graphs', () => {
  afterEach(closeAll);

  it('marks the graph that FILE#ID names, against a gzipped file', async () => {
    const document = await show(await write('many/db.txt', DATABASE));
    const other = await write('many/one.json.gz', gzipSync('{"nodes": [{"id": 0, "label": "C"}]}'));
    await executeCommand('graphDiff.compare', `${document.uri.fsPath}#21`, other);
    await expectTab('db.txt#21 ↔ one.json.gz');
    await show(document.uri);
    await expectLens(document.uri, 'Distance 2 to one.json.gz');
    assert.deepEqual(await hintLines(document), [4, 5]);
  });

  it('compares a graph of a TUDataset', async () => {
    await write('many/S/S_A.txt', '');
    await write('many/S/S_graph_indicator.txt', '1\n2\n2\n2\n');
    const document = await show(await write('many/empty.json', '{"nodes": []}'));
    await executeCommand('graphDiff.compare', document.uri, inWorkspace('many/S').with({ fragment: '2' }));
    await expectLens(document.uri, 'Distance 3 to S#2');
  });

  it('takes a file of many graphs as the data set, and a file of one for its folder', async () => {
    await executeCommand('graphDiff.compareAll', await write('many/db.txt', DATABASE));
    await expectTab('Data set db.txt');
    await executeCommand('graphDiff.compareAll', await write('many/single.txt', 't # 0\nv 0 C\n'));
    await expectTab('Data set many');
  });
});
