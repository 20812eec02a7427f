import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually';
import { gxl } from '../support/gxl';
import { closeAll, executeCommand, expectLens, inWorkspace, show, write } from './support';
import { runGit } from '../support/git';

const git = (...words) => runGit({ cwd: inWorkspace('.').fsPath }, ...words).trim();
const chain = length => gxl(Object.fromEntries(Array.from({ length }, (_, at) => [`n${at}`, { at }])));

async function commit(name, text) {
  const uri = await write(name, text);
  await eventually(() => git('add', name));
  await eventually(() => git('commit', '-qm', `Write ${name}`));
  return uri;
}

describe('in a git repository', () => {
  let api;
  before(async () => {
    api = (await vscode.extensions.getExtension('vscode.git').activate()).getAPI(1);
    await eventually(() => assert.ok(api.getRepository(inWorkspace('pairs.tsv'))));
  });
  afterEach(closeAll);

  it('compares with HEAD, and follows a commit', async () => {
    const uri = await commit('history.gxl', chain(2));
    await show(await write('history.gxl', chain(5)));
    await executeCommand('graphDiff.compareWithHead');
    await expectLens(uri, 'Distance 3 from history.gxl (HEAD)');
    await commit('history.gxl', chain(5));
    await api.getRepository(uri).status();
    await expectLens(uri, 'Distance 0 from history.gxl (HEAD)');
  });

  it('compares with an earlier revision', async () => {
    const { uri } = await show(inWorkspace('history.gxl'));
    await executeCommand('graphDiff.compareWithRevision', uri, git('rev-parse', 'HEAD~1'));
    await expectLens(uri, `Distance 3 from history.gxl (${git('rev-parse', '--short=7', 'HEAD~1')})`);
  });

  it('compares an added file with the empty graph, from Source Control', async () => {
    const { uri } = await show(await write('added.gxl', chain(4)));
    await executeCommand('graphDiff.compareWithHead', { resourceUri: uri });
    await expectLens(uri, 'Distance 4 from added.gxl (HEAD), absent');
  });

  it('compares a deleted file with the empty graph', async () => {
    const uri = await commit('gone.gxl', chain(6));
    await vscode.workspace.fs.delete(uri);
    await executeCommand('graphDiff.compareWithHead', uri);
    const old = await vscode.workspace.openTextDocument(api.toGitUri(uri, 'HEAD'));
    await expectLens(old.uri, 'Distance 6 to gone.gxl, deleted');
  });

  it('follows a rename', async () => {
    await commit('old.gxl', chain(20));
    await eventually(() => git('mv', 'old.gxl', 'new.gxl'));
    const { uri } = await show(await write('new.gxl', chain(21)));
    await executeCommand('graphDiff.compareWithHead', uri);
    await expectLens(uri, 'Distance 1 from old.gxl (HEAD)');
  });

  it("opens a text diff's two sides as graphs", async () => {
    const uri = await write('history.gxl', chain(7));
    await executeCommand('vscode.diff', api.toGitUri(uri, 'HEAD'), uri);
    await executeCommand('graphDiff.compareTextDiff');
    await show(uri);
    await expectLens(uri, 'Distance 2 from history.gxl (HEAD)');
  });
});
