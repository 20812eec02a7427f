import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { exampleRepository } from '../../scripts/editor/host-tests';
import { usesDesktop } from '../../scripts/editor/tools';
import { Workbench } from '../../scripts/editor/workbench';
import { ROOT } from '../../scripts/programs';

test(
  "an untrusted workspace compares, without git or the workspace's own costs setting",
  { skip: usesDesktop && 'it drives code-server, which runs on Linux' },
  async context => {
    const folder = exampleRepository();
    mkdirSync(path.join(folder, '.vscode'));
    writeFileSync(path.join(folder, '.vscode/settings.json'), '{ "graphDiff.costs": "unit" }');
    const workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'), {
      'security.workspace.trust.enabled': true,
      'security.workspace.trust.startupPrompt': 'never',
      'graphDiff.costs': 'default',
    });
    context.after(() => workbench.close());
    const { page } = workbench;
    await workbench.openFolder(folder);
    await page.locator('.statusbar').getByText('Restricted Mode').waitFor();
    await workbench.openFile('services/before.gxl');
    await page.getByRole('button', { name: 'Preview graph' }).waitFor();
    assert.equal(await page.getByRole('button', { name: 'Compare graph with HEAD' }).count(), 0);
    await workbench.compare('before.gxl', 'after.gxl');
    assert.equal(await workbench.webview().locator('#distance').innerText(), '5.78');
  },
);
