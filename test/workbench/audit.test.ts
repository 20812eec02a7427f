import assert from 'node:assert/strict';
import { readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { usesDesktop } from '../../scripts/editor/tools';
import { Workbench } from '../../scripts/editor/workbench';
import { ROOT } from '../../scripts/programs';
import { folderWith } from '../support/command-line';
import { eventually } from '../support/eventually';
import { chainOf, filesOf, labelledGraphs } from '../support/labelled-set';

describe(
  'a data set audited and learnt from',
  { skip: usesDesktop && 'it drives code-server, which runs on Linux' },
  () => {
    const planted = { name: 'planted.gxl', label: 'two', text: chainOf('CADDB') };
    const { cwd, json } = folderWith({
      ...filesOf([...labelledGraphs(12, 4, 0.1), planted], 'chains'),
      'README.md': 'Notes',
      'folders/long/1.gxl': chainOf('AAAA'),
      'folders/short/2.gxl': chainOf('A'),
      'folders/short/3.gxl': chainOf('AA'),
      'db.txt': 't # first\nv 0 C\nt # second\nv 0 N\n',
      'TU/TU_A.txt': '1, 2\n',
      'TU/TU_graph_indicator.txt': '1\n1\n',
    });
    let workbench, view;
    const textOf = selector => view.locator(selector).first().innerText({ timeout: 2000 });
    const expectText = (selector, text) => eventually(async () => assert.match(await textOf(selector), text));
    const click = name => view.getByRole('button', { name, exact: true }).first().click();

    before(async () => {
      workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'));
      await workbench.openFolder(cwd);
      view = workbench.webview();
    });
    after(() => workbench.close());

    it('offers every kind of data set, whatever file is open', async () => {
      await workbench.openFile('README.md');
      await workbench.command('Graph Diff: Audit data set');
      const list = workbench.page.locator('.quick-input-list');
      await eventually(async () =>
        assert.match(
          await list.innerText(),
          /set\.cxl[^]*folders\s*a subfolder for each class[^]*TU\s*TUDataset[^]*db\.txt\s*file of many/,
        ),
      );
      await workbench.pick('chains/set.cxl');
    });

    it('finds a planted wrong label and mends it', async () => {
      const suspects = '[aria-label="Likely wrong labels"]';
      await expectText('[data-job=audit][data-state=done]', /test collection/);
      await expectText(`${suspects} tbody tr`, /planted\.gxl \(two\)\s+4 of 5 are three/);
      await workbench.screenshot('audit');
      await click('Change to three');
      await eventually(() =>
        assert.match(readFileSync(path.join(cwd, 'chains/set.cxl'), 'utf8'), /"planted.gxl" class="three"/),
      );
      await eventually(async () => assert.doesNotMatch(await textOf(suspects), /planted\.gxl \(two/));
    });

    it('learns a table, edits it and saves it, and the command line gives the same accuracy', async () => {
      await click('Cost table');
      await expectText('#accuracy', /of 37\)/);
      const before = await textOf('#accuracy');
      await click('Learn from the classes');
      await expectText('#learnt', /did not see/);
      const cost = async name => Number(await view.getByLabel(name, { exact: true }).inputValue());
      await eventually(async () => assert.ok((await cost('A to E')) < (await cost('A to B')) / 2));
      await view.getByLabel('Delete A').fill('2.5');
      await view.getByLabel('Delete A').press('Enter');
      await eventually(async () => assert.equal(await cost('Delete A'), 2.5));
      await expectText('#before', /of 37/);
      await workbench.screenshot('cost table');
      await click('Save');
      await eventually(async () => assert.equal(await view.locator('#before').count(), 0));
      await expectText('[aria-busy=false] #accuracy', /of 37\)/);
      assert.notEqual(await textOf('#accuracy'), before);
      assert.equal(
        JSON.parse(readFileSync(path.join(cwd, 'chains/graph-costs.json'), 'utf8')).tables.node.kind.delete.A,
        2.5,
      );
      for (const k of ['1', '15']) {
        await view.getByLabel('Neighbours that vote').fill(k);
        await view.getByLabel('Neighbours that vote').press('Enter');
        const { correct } = json('nearest', 'chains/set.cxl', '-k', k).accuracy;
        await expectText('[aria-busy=false] #accuracy', new RegExp(`\\(${correct} of 37\\)`));
      }
    });

    it('draws a map that follows a slider', async () => {
      await click('Map');
      const places = () =>
        view
          .locator('.map[aria-busy=false] path')
          .evaluateAll(marks => marks.map(mark => mark.style.transform));
      await eventually(async () => assert.equal((await places()).length, 37));
      const before = await places();
      await workbench.screenshot('map');
      await view.getByRole('slider', { name: 'edgeCost' }).press('Home');
      await eventually(async () => assert.ok((await places()).some((place, at) => place !== before[at])));
    });

    it("names a file's graphs by their ids in the heat map", async () => {
      await workbench.openFile('db.txt');
      await workbench.command('Graph Diff: Compare all graphs');
      await eventually(async () =>
        assert.deepEqual(await view.locator('.row-label').allInnerTexts(), ['#first', '#second']),
      );
      await workbench.screenshot('heat map of a file');
    });

    it("searches all of a graph's classes, and follows a renamed class folder", async () => {
      await workbench.openFile('folders/long/1.gxl');
      await workbench.command('Graph Diff: Find similar graphs');
      await expectText('.results tbody tr', /long\/1\.gxl \(long\)\s+short\/3\.gxl/);
      renameSync(path.join(cwd, 'folders/short'), path.join(cwd, 'folders/brief'));
      await expectText('.results tbody tr', /brief\/3\.gxl \(brief\)/);
    });
  },
);
