// Takes the manual's screenshot of tuning in a real VS Code.
import path from 'node:path';
import { exampleRepository } from './editor/host-tests';
import { installTools } from './editor/tools';
import { Workbench } from './editor/workbench';
import { ROOT, script } from './programs';

const SETTINGS = {
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.activityBar.location': 'hidden',
};

script(async () => {
  installTools();
  const workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'), SETTINGS);
  const [view, page] = [workbench.webview(), workbench.page];
  await page.setViewportSize({ width: 1100, height: 660 });
  await workbench.openFolder(exampleRepository());
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await workbench.command('Graph Diff: Tune costs');
  await workbench.pick('shapes/shapes.cxl');
  await view.getByRole('slider', { name: 'move' }).press('Home');
  await view.locator('#before').waitFor();
  await view.locator('.confusion .wrong button').last().click();
  await view.locator('.sketch').first().waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: path.join(ROOT, 'docs/tuning.png') });
  await workbench.close();
});
