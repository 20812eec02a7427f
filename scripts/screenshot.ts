// Takes the docs' screenshots of a comparison in a real VS Code.
import path from 'node:path';
import { exampleRepository } from './editor/host-tests';
import { installTools } from './editor/tools';
import { Workbench } from './editor/workbench';
import { ROOT, script } from './programs';

const SETTINGS = {
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.activityBar.location': 'hidden',
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.fontSize': 12,
};

script(async () => {
  installTools();
  const workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'), SETTINGS);
  const { page } = workbench;
  await page.setViewportSize({ width: 1600, height: 820 });
  await workbench.openFolder(exampleRepository());
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await workbench.openFile('services/after.gxl');
  await workbench.command('View: New Editor Group to the Right');
  for (let times = 0; times < 5; times++) await workbench.command('Increase Editor Width');
  await workbench.compare('before.gxl', 'after.gxl');
  await page.locator('.codelens-decoration a').first().waitFor();
  await workbench.webview().locator('.drawing').first().waitFor();
  await page
    .locator('.view-line', { hasText: '>orders<' })
    .first()
    .click({ position: { x: 40, y: 6 } });
  await workbench.webview().locator('.node.selected').first().waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: path.join(ROOT, 'docs/screenshot.png') });

  await workbench.closeEditors();
  await workbench.compare('before.drawio', 'after.drawio');
  await workbench.webview().locator('.drawing').first().waitFor();
  await page.mouse.move(0, 0);
  await page.locator('.part.editor').screenshot({ path: path.join(ROOT, 'docs/drawio.png') });

  await workbench.closeEditors();
  await workbench.compare('before.gxl', 'after.gxl');
  await workbench.webview().locator('.drawing').first().waitFor();
  await workbench.openFile('services/after.gxl');
  await page.locator('.codelens-decoration a').first().waitFor();
  await page
    .locator('.view-line', { hasText: /~.\w+:/ })
    .first()
    .hover({ position: { x: 60, y: 6 } });
  await page.locator('.monaco-hover table').first().waitFor();
  // The hover fades in.
  await page.waitForTimeout(1000);
  await page.screenshot({
    path: path.join(ROOT, 'docs/inline.png'),
    clip: { x: 0, y: 330, width: 900, height: 468 },
  });
  await workbench.close();
});
