import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, describe, it } from 'node:test';
import { exampleRepository } from '../../scripts/editor/host-tests';
import { usesDesktop } from '../../scripts/editor/tools';
import { Workbench } from '../../scripts/editor/workbench';
import { ROOT } from '../../scripts/programs';
import { nodes } from '../support/counted-nodes';
import { eventually } from '../support/eventually';
import { gxl } from '../support/gxl';
import { tangle } from '../support/graphs';

describe(
  'the packaged extension in VS Code',
  { skip: usesDesktop && 'it drives code-server, which runs on Linux' },
  () => {
    let workbench, folder, view, page;
    const inFolder = name => path.join(folder, name);
    const expectText = (selector, text) =>
      eventually(async () => assert.match(await view.locator(selector).innerText({ timeout: 2000 }), text));

    before(async () => {
      folder = exampleRepository();
      writeFileSync(inFolder('broken.gxl'), gxl({ a: {} }, [['a', 'lost']]));
      mkdirSync(inFolder('locked'));
      writeFileSync(inFolder('locked/graph-costs.json'), '{ "extends": "unit" }');
      writeFileSync(inFolder('locked/one.gxl'), nodes(1));
      writeFileSync(inFolder('locked/two.gxl'), nodes(2));
      for (const seed of [1, 2]) writeFileSync(inFolder(`hard-${seed}.gxl`), tangle(seed));
      workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'), {
        'explorer.autoReveal': false,
        'files.readonlyInclude': { '**/locked/**': true },
        'graphDiff.costs': 'default',
      });
      await workbench.openFolder(folder);
      [view, page] = [workbench.webview(), workbench.page];
    });
    afterEach(async test => {
      await workbench.screenshot(test.name);
      await workbench.closeEditors();
    });
    after(() => workbench.close());

    it("compares the explorer's two selected files", async () => {
      await workbench.inExplorer('services').click();
      await workbench.inExplorer('before.gxl').click();
      await workbench.inExplorer('after.gxl').click({ modifiers: ['Control'] });
      await workbench.chooseFromMenu(workbench.inExplorer('after.gxl'), 'Compare graphs');
      await expectText('#distance', /^5\.78$/);
      await expectText('.proof', /proven optimal/);
    });

    it('compares with a file selected earlier, and exports the result', async () => {
      await workbench.inExplorer('molecules').click();
      await workbench.chooseFromMenu(workbench.inExplorer('caffeine.gxl'), 'Select graph for compare');
      await workbench.chooseFromMenu(workbench.inExplorer('guanine.gxl'), 'Compare graph with selected');
      await view.getByRole('button', { name: 'Use molecule' }).click();
      await expectText('#distance', /^17\.9$/);
      await view.getByLabel('Export').selectOption('json');
      await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
      await eventually(() =>
        assert.equal(
          JSON.parse(readFileSync(inFolder('molecules/graph-diff.json'), 'utf8')).costs,
          'molecule',
        ),
      );

      await workbench.command('Graph Diff: Export integer program');
      await workbench.pick('blp');
      await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
      await eventually(() => assert.match(readFileSync(inFolder('molecules/blp.lp'), 'utf8'), /Minimize/));
    });

    it('names the file, line and cause of bad input', async () => {
      await workbench.compare('before.gxl', 'broken.gxl');
      await expectText('[role=alert]', /broken\.gxl:3:20: The edge ends at a missing node/);
      await view.getByRole('button', { name: 'Go to line 3' }).click();
      await page.locator('.monaco-editor .squiggly-error').waitFor({ state: 'attached' });
    });

    it('links the selection with the text, and shows what a constraint costs', async () => {
      await workbench.compare('before.gxl', 'after.gxl');
      await view.getByRole('option', { name: /replicas: 2 → 4/ }).click();
      await view.getByRole('button', { name: 'Forbid' }).click();
      await expectText('#constraint-cost', /This costs [\d.]+ more than the free distance, 5\.77778/);
      await view.getByRole('button', { name: 'First file' }).click();
      await page.locator('.statusbar').getByText('Ln 19, Col 5').waitFor();
      await page.locator('.view-line', { hasText: 'gateway' }).click();
      await expectText('[aria-selected=true]', /node gateway/);
      await page
        .locator('.glyph-margin-widgets [class*=TextEditorDecorationType]')
        .first()
        .waitFor({ state: 'attached' });

      await view.getByRole('button', { name: 'Second file' }).click();
      await page.locator('.tab.active[data-resource-name="after.gxl"]').waitFor();
      assert.equal(await page.locator('.tab.active', { hasText: '↔' }).count(), 1);
    });

    it('solves again when a slider moves, and saves it without losing comments', async () => {
      await workbench.compare('house-1.gxl', 'kite-1.gxl');
      await view.getByText('Tune the costs').click();
      await view.getByLabel('move', { exact: true }).fill('0');
      await expectText('#distance', /^2\.3$/);
      await view.getByLabel('Plot the distance by move').click();
      await expectText('.sweep', /Distance by move\. One node map is best throughout/);
      const saved = readFileSync(inFolder('shapes/graph-costs.json'), 'utf8').replace(
        '"value": 1,',
        '"value": 0,',
      );
      await view.getByRole('button', { name: 'Save' }).click();
      await eventually(() => assert.equal(readFileSync(inFolder('shapes/graph-costs.json'), 'utf8'), saved));
      await workbench.untilSaved();
      // Git removes the file before it writes it, and the view may see either.
      execFileSync('git', ['checkout', '-q', 'shapes'], { cwd: folder });
      await expectText('#distance', /^4\.25$/);
      await expectText('.proof', /proven optimal/);
    });

    it('refuses to edit a read-only file, and keeps the moved sliders', async () => {
      await workbench.compare('one.gxl', 'two.gxl');
      await view.getByText('Tune the costs').click();
      await view.getByLabel('nodeCost', { exact: true }).fill('2');
      await expectText('#distance', /^2$/);
      await view.getByRole('button', { name: 'Save' }).click();
      const message = page.locator('.notification-list-item-message', { hasText: 'graph-costs.json' });
      assert.equal(await message.innerText(), 'graph-costs.json is read-only.');
      await workbench.command('Notifications: Clear All Notifications');
      await view.getByRole('button', { name: 'Take all' }).click();
      await expectText('[role=alert]', /may be read-only/);
      await expectText('#distance', /^2$/);
      await workbench.openFile('locked/two.gxl');
      await page.locator('.view-line', { hasText: 'n1' }).waitFor();
    });

    it('opens a pair from the heat map', async () => {
      await workbench.command('Graph Diff: Compare all graphs');
      await workbench.pick('shapes/shapes.cxl');
      await expectText('[data-job=matrix]', /144 distances, all proven/);
      await view.locator('canvas').click({ position: { x: 100, y: 10 } });
      await page.locator('.tab.active', { hasText: 'arrow-1.gxl ↔ arrow-3.gxl' }).waitFor();
      await expectText('.proof', /proven optimal/);
    });

    it('finds similar graphs, and tunes the costs of their data set', async () => {
      await workbench.openFile('shapes/kite-1.gxl');
      await workbench.command('Graph Diff: Find similar graphs');
      await expectText('tbody tr:first-child', /kite-1\.gxl \(kite\)\s+kite-2\.gxl/);
      await view.getByRole('button', { name: 'Tune costs' }).click();
      await view.getByRole('button', { name: 'Search for better costs' }).click();
      await expectText('#tuned', /did not see\s+[\d.]+% \(\d of 4\)/);
    });

    it('previews one graph', async () => {
      await workbench.openFile('molecules/caffeine.gxl');
      await workbench.command('Graph Diff: Preview graph');
      await expectText('header', /14 nodes, 15 edges/);
    });

    it('shows the bound while it solves, stops, and goes on', async () => {
      await workbench.compare('hard-1.gxl', 'hard-2.gxl');
      await expectText('.proof', /solving: lower bound [\d.]+, gap/);
      await view.getByRole('button', { name: 'Stop' }).click();
      await expectText('.proof', /not proven: lower bound .* stopped/);
      await view.getByRole('button', { name: 'Keep solving' }).click();
      await expectText('.proof', /solving/);
    });

    it('compares with HEAD from the Source Control view', async () => {
      writeFileSync(inFolder('shapes/kite-4.gxl'), readFileSync(inFolder('shapes/kite-3.gxl')));
      await workbench.command('Source Control: Focus on Changes View');
      await workbench.chooseFromMenu(
        page.locator('.scm-view').getByText('kite-4.gxl'),
        'Compare graph with HEAD',
      );
      await page.locator('.tab.active', { hasText: 'kite-4.gxl (HEAD) ↔ kite-4.gxl' }).waitFor();
      await expectText('.proof', /proven optimal/);
    });

    it('recovers from a killed server, and from a reload', async () => {
      await workbench.compare('before.gxl', 'after.gxl');
      await view.getByLabel('Costs', { exact: true }).selectOption('unit');
      await expectText('#distance', /^5$/);
      await view.getByRole('button', { name: 'Overlay' }).click();
      const processes = execFileSync('ps', ['-e', '-o', 'pid=,pgid=,args='], { encoding: 'utf8' }).split(
        '\n',
      );
      const [pid] = processes
        .map(line => line.trim().split(/\s+/))
        .find(
          ([, group, ...words]) =>
            Number(group) === workbench.server.pid &&
            words.some(word => word.endsWith('dist/node/server.js')),
        );
      process.kill(Number(pid), 'SIGKILL');
      writeFileSync(inFolder('services/after.gxl'), readFileSync(inFolder('services/before.gxl')));
      await expectText('#distance', /^0$/);

      await Promise.all([page.waitForEvent('load'), workbench.command('Developer: Reload Window')]);
      await expectText('#no-changes', /identical/);
      assert.equal(await view.getByLabel('Costs', { exact: true }).inputValue(), 'unit');
      assert.equal(await view.getByRole('button', { name: 'Overlay' }).getAttribute('aria-pressed'), 'true');
    });
  },
);
