import { cpSync } from 'node:fs';
import path from 'node:path';
import { installTools } from '../../scripts/editor/tools';
import { Workbench } from '../../scripts/editor/workbench';
import { ROOT, run } from '../../scripts/programs';
import { scratch } from '../command-line';
import { median } from '../measure';
import { sharedFolder } from '../reference';
import { startTable } from '../table';

const VALUES = [0.4, 0.5, 0.6];

/** The waits from a slider's move to the estimated and the exact accuracy, on Letter high in a real VS Code. */
export async function tuning(): Promise<void> {
  run('npm', ['run', '--silent', 'package'], { stdio: 'ignore' });
  installTools();
  const folder = path.join(scratch, 'letter');
  cpSync(path.join(sharedFolder, 'data/letter/high'), folder, { recursive: true });

  const workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'));
  await workbench.openFolder(folder);
  const view = workbench.webview();
  await workbench.command('Graph Diff: Tune costs');
  await workbench.pick('train.cxl');
  const row = startTable('Wait on Letter high', 'Median ms', 'Worst ms', 'Target ms');
  for (const [costs, parameter] of [
    ['letter-high', 'alpha'],
    ['fitted', 'changeCost'],
  ]) {
    await view.getByLabel('Costs', { exact: true }).selectOption(costs);
    await view.getByRole('slider', { name: parameter }).waitFor();
    await view.locator('#accuracy').filter({ hasNotText: 'estimate' }).waitFor({ timeout: 0 });
    const waits: number[][] = [];
    for (const value of VALUES) {
      waits.push(
        await view.getByRole('slider', { name: parameter }).evaluate(
          (slider: HTMLInputElement, next) =>
            new Promise<number[]>(resolve => {
              const movedAt = performance.now();
              let estimateMs: number | undefined;
              const observer = new MutationObserver(() => {
                const text = document.querySelector('[aria-busy=false] #accuracy')?.textContent;
                if (text?.includes('estimate')) estimateMs ??= performance.now() - movedAt;
                else if (text && estimateMs) {
                  observer.disconnect();
                  resolve([estimateMs, performance.now() - movedAt]);
                }
              });
              observer.observe(document.body, { characterData: true, childList: true, subtree: true });
              slider.value = String(next);
              slider.dispatchEvent(new Event('input'));
            }),
          value,
        ),
      );
    }
    const [estimates, exact] = [0, 1].map(at => waits.map(each => each[at]));
    row(`Slider to estimated accuracy, ${costs}`, median(estimates), Math.max(...estimates), 1000);
    row(`Slider to exact accuracy, ${costs}`, median(exact), Math.max(...exact), '');
  }
  await workbench.close();
}
