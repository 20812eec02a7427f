import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { exampleRepository } from '../../scripts/editor/host-tests';
import { usesDesktop } from '../../scripts/editor/tools';
import { Workbench } from '../../scripts/editor/workbench';
import { ROOT } from '../../scripts/programs';
import { eventually } from '../support/eventually';
import { addEdge, addNode, byLabels, diagram, edited, removeNode, set, written } from '../support/merging';
import { tryGit } from '../support/git';

const BASE = diagram(1);
const SEPARATE = [
  [addNode('Ant', 'Front'), addEdge('Ant', 'Shop')],
  [addNode('Elk'), addEdge('Cart', 'Elk')],
];
const OURS = [set('Bank', 'load', 50), set('Mail', 'kind', 'smtp')];
const THEIRS = [set('Bank', 'load', 60), removeNode('Mail')];

const LATIN = '<?xml version="1.0" encoding="ISO-8859-1"?>\n<!-- café -->\n';

describe(
  'editing graphs in VS Code',
  { skip: usesDesktop && 'it drives code-server, which runs on Linux' },
  () => {
    let workbench, folder, view, page;
    const read = name => readFileSync(path.join(folder, name), 'latin1');
    const write = (name, text) => writeFileSync(path.join(folder, name), text);
    const git = (...words) => tryGit({ cwd: folder }, ...words);
    const expectSaved = (name, check) =>
      eventually(async () => {
        await workbench.command('File: Save All Files');
        check(read(name));
        await workbench.untilSaved();
      });

    before(async () => {
      folder = exampleRepository();
      write('old.dot', 'digraph {\n  // the shop\n  web -> {cart mail};\n}\n');
      write('new.dot', 'digraph { web -> cart; search -> index; cart [owner=pay]; search [w=1] }');
      workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'), { 'files.autoSave': 'off' });
      await workbench.openFolder(folder);
      [view, page] = [workbench.webview(), workbench.page];
    });
    after(() => workbench.close());

    it('takes one row over, and then all', async () => {
      await workbench.compare('old.dot', 'new.dot');
      await view.getByLabel('The file to edit').selectOption('first');
      await view.locator('.side').getByText('mail', { exact: true }).first().click();
      await workbench.screenshot('take over');
      await view.getByRole('button', { name: 'Take over', exact: true }).click();
      await expectSaved('old.dot', text =>
        assert.equal(text, 'digraph {\n  // the shop\n  web -> cart;\n}\n'),
      );
      await view.getByRole('button', { name: 'Take all' }).focus();
      await page.keyboard.press('Control+Z');
      // The palette that saves would take the focus, and with it an Undo that is still on its way.
      await page.locator('.tab.dirty[data-resource-name="old.dot"]').waitFor();
      await expectSaved('old.dot', text => assert.match(text, /\{cart mail\}/));
      await view.getByRole('button', { name: 'Take all' }).click();
      await view.locator('#no-changes').waitFor();
      await expectSaved('old.dot', text => assert.match(text, /\/\/ the shop\n[^]* {2}search -> index;\n/));
      await workbench.closeEditors();
    });

    it('sets git up, and resolves the conflicts that its driver leaves', async () => {
      await workbench.command('Graph Diff: Set up git for graphs');
      await page.locator('.monaco-dialog-box').getByText('diff=graph').waitFor();
      await workbench.screenshot('set up git');
      await page.getByRole('button', { name: 'Write', exact: true }).click();
      await page.locator('.notification-list-item-message', { hasText: 'Git is set up' }).waitFor();
      assert.match(read('.gitattributes'), /merge=graph/);

      const commit = (edits, shuffle?) => {
        write('shop.gxl', Buffer.from(LATIN + written('gxl', edited(BASE, ...edits), shuffle), 'latin1'));
        git('add', '.');
        git('commit', '-m', 'Edit');
      };
      commit([]);
      git('checkout', '-b', 'theirs');
      commit([...SEPARATE[1], ...THEIRS], 7);
      git('checkout', 'main');
      commit([...SEPARATE[0], ...OURS]);
      assert.match(git('merge', 'theirs').stderr, /2 conflicts in shop.gxl/);
      const conflicted = read('shop.gxl');

      await workbench.openFile('shop.gxl');
      await page.locator('.codelens-decoration a', { hasText: 'Resolve as graphs' }).click();
      const conflict = name => view.locator('.resolver li').filter({ hasText: name });
      await conflict('node Bank').getByRole('button', { name: 'load of node Bank' }).click();
      await view.locator('.picture .fresh').first().waitFor({ state: 'attached' });
      assert.ok(await view.getByRole('button', { name: 'Write the result' }).isDisabled());
      // Ant and Elk are two new nodes.
      await view.getByText(/with \d+ forbidden pair/).waitFor({ state: 'attached' });
      await conflict('node Bank').getByRole('button', { name: 'Ours' }).click();
      await workbench.screenshot('resolve as graphs');
      await conflict('node Mail').getByRole('button', { name: 'Theirs' }).click();
      await view.getByRole('button', { name: 'Write the result' }).click();
      await page.locator('.tab.active.dirty[data-resource-name="shop.gxl"]').waitFor();
      await workbench.screenshot('resolved');
      const wanted = byLabels(written('gxl', edited(BASE, ...SEPARATE.flat(), OURS[0], THEIRS[1])));
      await expectSaved('shop.gxl', text => assert.deepEqual(byLabels(text), wanted));
      assert.ok(read('shop.gxl').startsWith(LATIN));
      await page.locator('.editor-instance .view-lines').first().click();
      await page.keyboard.press('Control+Z');
      await expectSaved('shop.gxl', text => assert.equal(text, conflicted));
      await view.getByText('The result was undone').waitFor();
      git('add', 'shop.gxl');
      await workbench.command('Git: Refresh');
      await view.getByText('shop.gxl was staged with conflict markers').waitFor();
      await view.getByRole('button', { name: 'Write the result' }).click();
      await view.getByText('shop.gxl was staged without its unsaved changes').waitFor();
      await expectSaved('shop.gxl', text => assert.deepEqual(byLabels(text), wanted));
      await view.getByText('shop.gxl has changed since it was staged').waitFor();
      git('add', 'shop.gxl');
      await workbench.command('Git: Refresh');
      await view.getByText('Resolved: shop.gxl is staged').waitFor();
      git('merge', '--abort');
      await workbench.command('Git: Refresh');
      await view.getByText('The merge was abandoned').waitFor();
    });
  },
);
