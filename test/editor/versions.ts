// Versions of a file that other extensions provide, and the costs that they are compared under.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import { comparisonOf } from '../../src/extension/commands/targets';
import { nodes, TEN_A_NODE } from '../support/counted-nodes';
import { eventually } from '../support/eventually';

import { closeAll, executeCommand, expectLens, inWorkspace, show, write } from './support';
import { needsProgram } from '../support/oracles';
import { runGit } from '../support/git';

const git = (...words) => eventually(() => runGit({ cwd: inWorkspace('.').fsPath }, ...words));

async function openAsGraphs(left, right) {
  await executeCommand('vscode.diff', left, right);
  await executeCommand('graphDiff.compareTextDiff');
  await show(right);
}

describe("a version of a file, under its project's costs", () => {
  let file, api;
  before(async () => {
    await write('project/graph-costs.json', TEN_A_NODE);
    file = await write('project/deep/model.gxl', nodes(3));
    api = (await vscode.extensions.getExtension('vscode.git').activate()).getAPI(1);
    await eventually(() => assert.ok(api.getRepository(file)));
  });
  afterEach(closeAll);

  it('from a pull request, whose file system says that every path exists', async () => {
    const provider = {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => undefined),
      ...Object.fromEntries(
        'readDirectory createDirectory writeFile delete rename'
          .split(' ')
          .map(name => [name, () => assert.fail(name)]),
      ),
      stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: 0 }),
      readFile: ({ query }) => Buffer.from(query ? nodes(JSON.parse(query).count) : ''),
    };
    const registration = vscode.workspace.registerFileSystemProvider('pr', provider, { isReadonly: true });
    const [base, head] = [1, 5].map(count => file.with({ scheme: 'pr', query: JSON.stringify({ count }) }));
    await openAsGraphs(base, head);
    await expectLens(head, 'Distance 40 from model.gxl (left)');
    await closeAll();
    registration.dispose();
  });

  it("from a difftool's temporary copy", async () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'graph-diff-'));
    writeFileSync(path.join(folder, 'copy.gxl'), nodes(1));
    await openAsGraphs(vscode.Uri.file(path.join(folder, 'copy.gxl')), file);
    await expectLens(file, 'Distance 20 from copy.gxl');
    await closeAll();
    rmSync(folder, { recursive: true });
  });

  it('from the index, which it follows', async () => {
    await git('add', 'project');
    await write('project/deep/model.gxl', nodes(4));
    await openAsGraphs(api.toGitUri(file, ''), file);
    await expectLens(file, 'Distance 10 from model.gxl (index)');
    await git('commit', '-qm', 'Add a project', 'project');
    await api.getRepository(file).status();
    await expectLens(file, 'Distance 0 from model.gxl (index)');
  });

  it('from Git LFS', async function () {
    if (needsProgram('git-lfs').skip) this.skip();
    await git('lfs', 'install', '--local', '--skip-repo');
    await write('project/.gitattributes', 'large.gxl filter=lfs diff=lfs merge=lfs -text\n');
    const large = await write('project/large.gxl', nodes(2));
    await git('add', 'project');
    await git('commit', '-qm', 'Add a large file', 'project');
    assert.match(await git('show', 'HEAD:project/large.gxl'), /^oid sha256:/m);
    await show(await write('project/large.gxl', nodes(7)));
    await executeCommand('graphDiff.compareWithHead');
    await expectLens(large, 'Distance 50 from large.gxl (HEAD)');
  });

  // No network share is at hand, so this goes only as far as the request.
  it('from git on a network share, with its host', () => {
    const shared = vscode.Uri.parse('file://server/share/project/model.gxl');
    assert.equal(comparisonOf(api.toGitUri(shared, 'HEAD'), shared).folder, 'file://server/share/project');
  });
});
