import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { exampleRepository } from '../../scripts/editor/host-tests';
import { usesDesktop } from '../../scripts/editor/tools';
import { Workbench } from '../../scripts/editor/workbench';
import { ROOT } from '../../scripts/programs';
import { eventually } from '../support/eventually';

describe(
  'a data set tuned by hand',
  { skip: usesDesktop && 'it drives code-server, which runs on Linux' },
  () => {
    let workbench, folder, view;
    const textOf = selector => view.locator(selector).first().innerText({ timeout: 2000 });
    const expectText = (selector, text) => eventually(async () => assert.match(await textOf(selector), text));
    const inShapes = name => path.join(folder, 'shapes', name);
    const edit = (name, from, to) =>
      writeFileSync(inShapes(name), readFileSync(inShapes(name), 'utf8').replace(from, to));
    const expectSameDistanceWhenOpened = async () => {
      const listed = Number((await textOf('.card .distance')).slice(2));
      await view.locator('.card').first().click();
      await expectText('.proof', /proven optimal/);
      // The comparison's header rounds further.
      assert.ok(Math.abs(Number(await textOf('#distance')) - listed) < 0.006, `${listed} was listed`);
      await workbench.page.locator('.tab', { hasText: '↔' }).click({ button: 'middle' });
    };

    before(async () => {
      folder = exampleRepository();
      workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'));
      await workbench.openFolder(folder);
      view = workbench.webview();
      await workbench.command('Graph Diff: Tune costs');
      await workbench.pick('shapes/shapes.cxl');
    });
    after(() => workbench.close());

    it('follows a slider with the accuracy, and lists the graphs made wrong', async () => {
      await expectText('#accuracy', /100\.0% \(12 of 12\)/);
      await view.getByRole('slider', { name: 'move' }).press('Home');
      await expectText('#accuracy', /83\.3% \(10 of 12\)/);
      await expectText('#before', /12 of 12/);
      await expectText('[aria-label="Made wrong: 2 graphs"]', /\(arrow\).*\s+house-\d\.gxl/);
    });

    it("draws a confusion cell's graphs, and opens one under the moved costs", async () => {
      await view.locator('.confusion .wrong button').last().click();
      await eventually(async () => assert.equal(await view.locator('.card .sketch').count(), 2));
      await workbench.screenshot('tuning by hand');
      await expectSameDistanceWhenOpened();
    });

    it('saves the sliders, and follows the cost file, the class list and a graph', async () => {
      await view.getByRole('button', { name: 'Save', exact: true }).click();
      await eventually(() =>
        assert.match(
          readFileSync(inShapes('graph-costs.json'), 'utf8'),
          /\/\/ Moving[^]*"move": \{ "value": 0,/,
        ),
      );
      await workbench.untilSaved();
      await eventually(async () => assert.equal(await view.locator('#before').count(), 0));
      await expectText('#accuracy', /10 of 12/);
      edit('graph-costs.json', '"value": 0,', '"value": 1,');
      await expectText('#accuracy', /12 of 12/);
      edit('shapes.cxl', /.*kite-4.*/, '');
      await expectText('#accuracy', /11 of 11/);
      copyFileSync(inShapes('house-1.gxl'), inShapes('kite-3.gxl'));
      await expectText('#accuracy', /\(\d of 11/);
      await view.getByRole('button', { name: 'Neighbours' }).click();
      await expectText('[aria-label="Nearest to another class"]', /house-1\.gxl \(house\) ↔\s+kite-3\.gxl/);
    });

    it("says what was fitted, and gives a pair the whole set's fit", async () => {
      await view.getByLabel('Costs', { exact: true }).selectOption('fitted');
      await expectText('#fit', /matched by .*x/);
      await view.getByRole('button', { name: /of class arrow, nearest to arrow/ }).click();
      await expectSameDistanceWhenOpened();
    });

    it('finds all graphs within a distance', async () => {
      await workbench.closeEditors();
      await workbench.openFile('shapes/kite-3.gxl');
      await workbench.command('Graph Diff: Find similar graphs');
      await expectText('.results h2', /10 pairs/);
      const within = view.getByLabel('All graphs within distance');
      for (const [distance, found] of [
        ['0', /Within 0 of[^]* 1 pair[^]*house-1\.gxl/],
        ['99', /11 pairs/],
      ]) {
        await within.fill(distance);
        await within.press('Enter');
        await expectText('.results', found);
      }
    });
  },
);
