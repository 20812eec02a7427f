// What a user reaches by mouse in a remote window, which code-server's is.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { exampleRepository } from '../../scripts/editor/host-tests';
import { usesDesktop } from '../../scripts/editor/tools';
import { Workbench } from '../../scripts/editor/workbench';
import { ROOT } from '../../scripts/programs';
import { nodes, TEN_A_NODE } from '../support/counted-nodes';
import { eventually } from '../support/eventually';
import { tangle } from '../support/graphs';

describe('a remote window', { skip: usesDesktop && 'it drives code-server, which runs on Linux' }, () => {
  let workbench, folder, view, page;
  const write = (name, text) => writeFileSync(path.join(folder, name), text);
  const expectText = (selector, text) =>
    eventually(async () => assert.match(await view.locator(selector).innerText({ timeout: 2000 }), text));
  const line = text => page.locator('.view-line', { hasText: text }).first();

  async function typeAndSave(after, text) {
    await line(after).click();
    await page.keyboard.press('End');
    await page.keyboard.insertText(text);
    await page.locator('.tab.dirty').waitFor();
    await page.keyboard.press('Control+S');
    await page.locator('.tab.dirty').waitFor({ state: 'detached' });
  }

  before(async () => {
    folder = exampleRepository();
    write('hard.gxl', tangle(1));
    write('notes.txt', 'Notes');
    for (const words of ['add .', 'commit -qm More']) execFileSync('git', words.split(' '), { cwd: folder });
    write('hard.gxl', tangle(2));
    write('molecules/graph-costs.json', TEN_A_NODE);
    write('molecules/grown.gxl', nodes(1));
    workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'), {
      'explorer.autoReveal': false,
      'graphDiff.timeLimit': 2,
    });
    await workbench.openFolder(folder);
    [view, page] = [workbench.webview(), workbench.page];
  });
  afterEach(async test => {
    await workbench.screenshot(test.name);
    await workbench.closeEditors();
  });
  after(() => workbench.close());

  it("has Go to counterpart in a compared file's menu and in the palette", async () => {
    await workbench.compare('before.gxl', 'after.gxl');
    await expectText('.proof', /proven optimal/);
    await workbench.openFile('services/before.gxl');
    await page.locator('.codelens-decoration a').waitFor();
    await workbench.chooseFromMenu(line('gateway').getByText('gateway'), 'Go to counterpart');
    await page
      .locator('.editor-group-container.active .tab.active[data-resource-name="after.gxl"]')
      .waitFor();
    await workbench.command('Graph Diff: Go to counterpart');
    await page
      .locator('.editor-group-container.active .tab.active[data-resource-name="before.gxl"]')
      .waitFor();
  });

  it("has a folder's menu while two files are selected", async () => {
    await workbench.inExplorer('hard.gxl').click();
    await workbench.inExplorer('notes.txt').click({ modifiers: ['Control'] });
    await workbench.chooseFromMenu(workbench.inExplorer('shapes'), 'Graph Diff', 'Compare all graphs');
    await expectText('[data-job=matrix]', /144 distances/);
  });

  it('keeps solving against HEAD while other files are saved, and stops for an edit of its own', async () => {
    await workbench.openFile('hard.gxl');
    await workbench.command('Graph Diff: Compare graph with HEAD');
    await view.getByRole('button', { name: 'Keep solving' }).click();
    await expectText('.proof', /solving/);
    await page.locator('.tab[data-resource-name="hard.gxl"]').click();
    await workbench.openFile('notes.txt');
    await typeAndSave('Notes', ' and more');
    write('hard.gxl', tangle(2));
    await page.locator('.tab [aria-label*="notes.txt"][aria-label*="Modified"]').waitFor();
    // The solve's own clock goes on past the time limit, which a solve that had started again would have.
    const seconds = async () =>
      Number(/solving.*, ([\d.]+) s/.exec(await view.locator('.proof').innerText())[1]);
    const atSave = await eventually(seconds);
    await eventually(async () => assert.ok((await seconds()) > atSave + 3));
    write('hard.gxl', tangle(1));
    await expectText('#distance', /^0$/);
  });

  it("uses the project's costs for a diff from the Timeline", async () => {
    await workbench.openFile('molecules/grown.gxl');
    await typeAndSave('edgemode', '<node id="x"/>');
    await workbench.command('Explorer: Focus on Timeline View');
    await page.locator('.timeline-tree-view').getByText('File Saved').first().click();
    await page.getByRole('button', { name: 'Open this diff as graphs' }).click();
    await page.locator('.tab.active', { hasText: 'grown.gxl (local history) ↔ grown.gxl' }).waitFor();
    write('molecules/grown.gxl', nodes(1));
    await expectText('#distance', /^10$/);
  });

  it("shows the extension's page with no broken picture and no dead link", async () => {
    await page.keyboard.press('Control+Shift+X');
    await page.locator('.extension-list-item', { hasText: 'Graph Diff' }).click();
    await view.locator('h1').first().waitFor();
    const { blank, links, dead } = await view.locator('body').evaluate(async body => {
      const images = [...body.querySelectorAll('img')];
      await Promise.allSettled(images.map(image => image.decode()));
      const addresses = [...body.querySelectorAll('a:not(#scroll-to-top)')].map(
        link => link.getAttribute('href') ?? link.text,
      );
      return {
        blank: images.filter(image => !image.naturalWidth).map(image => image.alt),
        links: addresses.length,
        dead: addresses.filter(
          address => !address.startsWith('https://') && !document.getElementById(address.slice(1)),
        ),
      };
    });
    assert.deepEqual({ blank, dead }, { blank: [], dead: [] });
    assert.ok(links > 0);
    await view.locator('a[href="#manual-costs-"]').first().click();
    await eventually(async () =>
      assert.ok(
        await view
          .locator('#manual-costs-')
          .evaluate(anchor => Math.abs(anchor.getBoundingClientRect().top) < 100),
      ),
    );
  });

  it('shows its pictures in the walkthrough', async () => {
    await workbench.command('Welcome: Open Walkthrough...');
    await workbench.pick('Get started with Graph Diff');
    const loaded = () =>
      view.locator('img').evaluateAll(images => images.map(image => image.naturalWidth > 0));
    await eventually(async () => assert.deepEqual(await loaded(), [true, true]));
  });

  it('restores panels as the first release saved them', async () => {
    const file = path.join(ROOT, 'test/process/fixtures/first-release/panels.json');
    const saved = JSON.parse(readFileSync(file, 'utf8').replaceAll('WORKSPACE', pathToFileURL(folder).href));
    // The panels are opened on other files, so that nothing but the saved state can lead to these.
    await workbench.compare('house-1.gxl', 'kite-1.gxl');
    await expectText('.proof', /proven optimal/);
    await workbench.reloadWithPanelState(saved.comparison);
    await expectText('#distance', /^11$/);
    await expectText('#constraint-cost', /This costs 4 more than the free distance, 7\./);
    await expectText('[aria-selected=true]', /orders/);
    assert.equal(await view.getByLabel('nodeCost', { exact: true }).inputValue(), '2');
    assert.equal(await view.getByRole('button', { name: 'Overlay' }).getAttribute('aria-pressed'), 'true');

    await workbench.closeEditors();
    await workbench.command('Graph Diff: Compare all graphs');
    await workbench.pick('services');
    await expectText('[data-job=matrix]', /^\D*4 distances/);
    await workbench.reloadWithPanelState(saved.dataSet);
    await expectText('[data-job=matrix]', /144 distances, all proven/);
  });
});
