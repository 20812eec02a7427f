import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { exampleRepository } from '../../scripts/editor/host-tests';
import { usesDesktop } from '../../scripts/editor/tools';
import { Workbench } from '../../scripts/editor/workbench';
import { ROOT } from '../../scripts/programs';
import { eventually } from '../support/eventually';
import { runGit } from '../support/git';

const SHOP = 'web -> cart;\ncart -> pay;\nweb -> mail;\n';

describe('a review in VS Code', { skip: usesDesktop && 'it drives code-server, which runs on Linux' }, () => {
  let workbench, folder, view, page;
  const write = (name, body) => writeFileSync(path.join(folder, name), `digraph {\n${body}}\n`);
  const git = (...words) => runGit({ cwd: folder }, ...words);
  const commit = message => [git('add', '-A'), git('commit', '-qm', message)];
  const tree = () => page.getByRole('tree', { name: /Graph changes/ });
  const row = name => tree().getByRole('treeitem').filter({ hasText: name });
  const expectTab = text => page.locator('.tab.active').filter({ hasText: text }).waitFor();

  before(async () => {
    folder = exampleRepository();
    write('a.dot', SHOP);
    commit('Draw the shop');
    git('checkout', '-qb', 'topic');
    write('a.dot', `${SHOP}cart -> stock;\n`);
    commit('Add stock');
    write('a.dot', `${SHOP}cart -> stock;\npay -> bank;\n`);
    write('b.dot', 'x -> y;\n');
    commit('Add a bank');
    workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'));
    await workbench.openFolder(folder);
    [view, page] = [workbench.webview(), workbench.page];
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  });
  after(() => workbench.close());

  it('offers the commits as soon as the window is open', async () => {
    await workbench.command('Graph Diff: Review graph changes');
    await page.getByText('Two folders…').waitFor();
    assert.equal(await page.getByText('A commit…').count(), 1);
    await page.keyboard.press('Escape');
  });

  it('has the commit of an element in a hover, and steps through the commits with the layout held', async () => {
    await workbench.openFile('a.dot');
    await workbench.command('Graph Diff: Compare graph with HEAD');
    await view.locator('.drawing .node').first().waitFor();
    const places = () =>
      view
        .locator('.pane')
        .first()
        .locator('.node')
        .evaluateAll(nodes =>
          ['web', 'cart', 'mail'].map(name =>
            nodes.find(node => node.textContent.includes(name)).getAttribute('transform'),
          ),
        );
    const held = await places();
    assert.equal(new Set(held).size, 3);
    await page.getByRole('button', { name: /^Older commit of this graph/ }).click();
    await expectTab('Add a bank');
    await view.locator('.side').getByText('bank', { exact: true }).first().click();
    await page.keyboard.press('Alt+Comma');
    await expectTab('Add stock');
    await view.locator('.side').getByText('stock', { exact: true }).first().waitFor();
    assert.deepEqual(await places(), held);
    await page
      .locator('.view-line')
      .getByText('cart -> stock')
      .hover({ position: { x: 85, y: 5 } });
    await page
      .locator('.monaco-hover')
      .getByText(/Added in \w{7} by test.*Add stock/)
      .waitFor();
    await workbench.screenshot('history');
    await workbench.closeEditors();
  });

  it('goes through a branch by mouse and keys, and follows a checkout and a save', async () => {
    await workbench.command('Graph Diff: Review graph changes');
    await workbench.pick('branch', 'A branch…');
    await page.getByText('Review graph changes: the branch').waitFor();
    await workbench.pick('HEAD');
    await page.getByText('Review graph changes: the base').waitFor();
    await workbench.pick('main');
    await row('a.dot').getByText('2 nodes added').click();
    await view.locator('.side').getByText('stock', { exact: true }).first().click();
    await view.locator('.drawing .node').first().waitFor();
    await workbench.screenshot('review');
    await page.keyboard.press('F8');
    await expectTab('b.dot, absent');
    await eventually(async () => assert.equal(await page.locator('.tab').count(), 1));
    await view.locator('.side').getByText('x', { exact: true }).first().waitFor();
    if (!(await view.getByLabel('Export').isVisible())) await view.getByLabel('More options').click();
    await view.getByLabel('Export').selectOption('markdown');
    await eventually(async () =>
      assert.match(await page.evaluate(() => navigator.clipboard.readText()), /```mermaid\n[^]*n0 ==>/),
    );

    git('checkout', '-q', 'HEAD~');
    await row('a.dot').getByText('1 node added').waitFor();
    assert.equal(await row('b.dot').count(), 0);

    await workbench.command('Graph Diff: Review graph changes');
    await workbench.pick('work', 'The work tree');
    await page.getByText('No graph file changed.').waitFor();
    write('a.dot', SHOP);
    await row('a.dot').getByText('1 node removed').waitFor();

    await workbench.command('Graph Diff: Review graph changes');
    await workbench.pick('commit', 'A commit…');
    await page.getByText('Review graph changes: the commit').waitFor();
    await workbench.pick('Draw the shop');
    await row('a.dot').getByText('Added, with 4 nodes').waitFor();

    await workbench.command('File: Focus on Files Explorer');
    await workbench.inExplorer('pipeline').click();
    await workbench.inExplorer('services').click({ modifiers: ['Control'] });
    await workbench.chooseFromMenu(workbench.inExplorer('services'), 'Review graph changes');
    await row('after.gxl').waitFor();
  });
});
