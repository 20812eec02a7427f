import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { exampleRepository } from '../../scripts/editor/host-tests';
import { usesDesktop } from '../../scripts/editor/tools';
import { Workbench } from '../../scripts/editor/workbench';
import { ROOT } from '../../scripts/programs';
import { CLI } from '../support/command-line';
import { eventually } from '../support/eventually';
import { runGit } from '../support/git';

const COMMITTED = `digraph {
  subgraph cluster_0 { label=Shop; cart; pay }
  cart -> pay -> ship
  pay -> fax
  cart -> stock [color=red]
}
`;
const EDITED = `digraph {
  node [fontname=Arial]
  subgraph cluster_0 { label=Shop; cart; pay; stock }
  cart -> pay -> shipping
  shipping -> track
  cart -> stock [color=blue]
}
`;

describe(
  'a file compared with HEAD, with nothing configured',
  { skip: usesDesktop && 'it drives code-server, which runs on Linux' },
  () => {
    let workbench, folder, view;
    const git = (...words) => runGit({ cwd: folder }, ...words);
    const titles = () => view.locator('[role=option] .title').allInnerTexts();
    const expectText = (selector, text) =>
      eventually(async () =>
        assert.match(await view.locator(selector).first().innerText({ timeout: 2000 }), text),
      );

    before(async () => {
      folder = exampleRepository();
      writeFileSync(path.join(folder, 'shop.dot'), COMMITTED);
      git('add', 'shop.dot');
      git('commit', '-m', 'Draw the shop');
      writeFileSync(path.join(folder, 'shop.dot'), EDITED);
      workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'), { 'files.autoSave': 'off' });
      await workbench.openFolder(folder);
      view = workbench.webview();
      await workbench.openFile('shop.dot');
      await workbench.command('Graph Diff: Compare graph with HEAD');
    });
    after(() => workbench.close());

    it('reads like the commit would, and is proven', async () => {
      await expectText(
        '#summary',
        /^1 node added, 1 removed, 1 renamed, 1 moved to another group\. 1 edge added, 1 removed\.$/,
      );
      await expectText('.proof', /proven optimal/);
      assert.deepEqual((await titles()).slice(0, 5), [
        'node fax',
        'node track',
        'node ship renamed to shipping',
        'node stock moved into Shop',
        'Appearance',
      ]);
      const text = workbench.page.locator('.monaco-editor .view-lines').first();
      await eventually(async () =>
        assert.match(
          await text.innerText(),
          /fontname.set.to.Arial.on.4.nodes[^]*moved.into.Shop[^]*was.ship/,
        ),
      );
      await workbench.screenshot('fitted costs');
    });

    it('takes a changed role, and saves a cost file that gives the same distance', async () => {
      const distance = async () => Number(await view.locator('#distance').innerText());
      const free = await distance();
      await view.getByText('Nodes are told apart by').click();
      await view.getByLabel('Role of edge color').selectOption('content');
      await eventually(async () => assert.equal(await distance(), free + 1));
      await workbench.screenshot('the roles of fitted costs');
      await view.getByRole('button', { name: 'Save roles' }).click();
      const saved = await eventually(() =>
        JSON.parse(readFileSync(path.join(folder, 'graph-costs.json'), 'utf8')),
      );
      assert.deepEqual([saved.extends, saved.roles], ['fitted', { edge: { color: 'content' } }]);
      writeFileSync(path.join(folder, 'old.dot'), COMMITTED);
      const output = execFileSync(process.execPath, [CLI, 'old.dot', 'shop.dot', '--json'], {
        cwd: folder,
        encoding: 'utf8',
      });
      assert.equal(JSON.parse(output).distance, free + 1);
    });

    it('marks the file after a reload, though the comparison is in a hidden tab', async () => {
      await workbench.command('View: Join All Editor Groups');
      await workbench.openFile('shop.dot');
      await Promise.all([workbench.page.waitForEvent('load'), workbench.command('Developer: Reload Window')]);
      const text = workbench.page.locator('.monaco-editor .view-lines').first();
      await eventually(async () => assert.match(await text.innerText(), /was.ship/));
    });

    it('lists the revisions from before the file was renamed', async () => {
      await workbench.closeEditors();
      git('commit', '-m', 'Track parcels', 'shop.dot');
      git('mv', 'shop.dot', 'store.dot');
      git('commit', '-m', 'Call it a store');
      await workbench.openFile('store.dot');
      await workbench.command('Graph Diff: Compare graph with revision');
      await workbench.pick('Draw the shop');
      await expectText('#summary', /^1 node added, 1 removed, 1 renamed/);
    });

    it('holds the fit still while the file changes, until it is asked to fit again', async () => {
      const numbered = labels =>
        `digraph { ${labels.map((label, at) => `n${at} [label=${label}]`).join('; ')} }`;
      writeFileSync(path.join(folder, 'one.dot'), numbered(['Ag', 'Au', 'Cu', 'Fe']));
      writeFileSync(path.join(folder, 'two.dot'), numbered(['Ag', 'Au', 'Cu', 'Zn']));
      await workbench.closeEditors();
      await workbench.compare('one.dot', 'two.dot');
      await expectText('.wordy summary', /told apart by label/);
      writeFileSync(path.join(folder, 'two.dot'), numbered(['Ag', 'Ag', 'Ag', 'Ag', 'Ag', 'Au']));
      await expectText('#summary', /^4 nodes added, 2 removed/);
      await view.getByText('Nodes are told apart by').click();
      await view.getByRole('button', { name: 'Fit again' }).click();
      await expectText('.wordy summary', /Nodes have no names/);
    });
  },
);
