import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { exampleRepository } from '../../scripts/editor/host-tests';
import { usesDesktop } from '../../scripts/editor/tools';
import { Workbench } from '../../scripts/editor/workbench';
import { ROOT } from '../../scripts/programs';
import { decodeText } from '../../src/formats/decode';
import { asPng, page as pageOf, shape } from '../support/drawio';
import { eventually } from '../support/eventually';

const example = name =>
  readFileSync(path.join(ROOT, 'examples/checkout', name), 'utf8').replace(
    '</mxfile>',
    `${pageOf([shape('2', 'Remember')], { id: 'notes', name: 'Notes' })}</mxfile>`,
  );
const blocks = (...sources) => sources.map(source => `\`\`\`mermaid\n${source}\n\`\`\`\n`).join('\n');

describe(
  'draw.io and Mermaid in VS Code',
  { skip: usesDesktop && 'it drives code-server, which runs on Linux' },
  () => {
    let workbench, folder, view, page;

    before(async () => {
      folder = exampleRepository();
      const write = (name, content) => writeFileSync(path.join(folder, name), content);
      write('shop.drawio.png', asPng(example('before.drawio')));
      write('design.md', blocks('pie\n"a": 1', 'graph LR\nA[Fetch] --> B[Ship]'));
      for (const words of ['add .', 'commit -m diagrams'])
        execFileSync('git', words.split(' '), { cwd: folder });
      write('shop.drawio.png', asPng(example('after.drawio')));
      write('design.md', blocks('pie\n"a": 1', 'graph LR\nA[Fetch] --> B[Test] --> C[Ship]'));
      workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'));
      await workbench.openFolder(folder);
      [view, page] = [workbench.webview(), workbench.page];
    });
    after(() => workbench.close());

    it('compares a picture with HEAD from its preview, shows one page, and takes changes into it', async () => {
      await workbench.openFile('shop.drawio.png');
      await page.locator('.editor-actions').getByLabel('Compare graph with HEAD').click();
      await view.getByText('1 of 2 diagrams differs. Changed: Checkout.').waitFor();
      await workbench.screenshot('draw.io pages');
      await view.getByRole('button', { name: 'Show only Checkout' }).click();
      await view.locator('.drawing').getByText('Remember').waitFor({ state: 'detached' });
      await workbench.screenshot('draw.io page');
      await view.getByRole('button', { name: 'Show all diagrams' }).click();
      await view.locator('.drawing').getByText('Remember').first().waitFor();
      await view.getByRole('button', { name: 'Take all' }).click();
      await eventually(() => {
        const bytes = readFileSync(path.join(folder, 'shop.drawio.png'));
        assert.deepEqual(bytes.subarray(-34), asPng().subarray(-34));
        assert.match(decodeText(bytes), /value="Mail"/);
      });
      await workbench.closeEditors();
    });

    it('puts a lens on the Mermaid block that differs from HEAD', async () => {
      await workbench.openFile('design.md');
      const lenses = page.locator('.codelens-decoration a');
      await lenses.getByText('Since HEAD: 1 node added').click();
      await view.locator('.drawing').getByText('Test', { exact: true }).first().waitFor();
      await eventually(async () => assert.equal(await lenses.filter({ hasText: 'Since HEAD' }).count(), 1));
      await page
        .locator('.view-line')
        .getByText(/edge\sadded/)
        .first()
        .waitFor();
      await workbench.screenshot('Mermaid lens');
    });
  },
);
