import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator } from 'playwright-core';
import { installTools } from '../../scripts/editor/tools';
import { Workbench } from '../../scripts/editor/workbench';
import { ROOT, run } from '../../scripts/programs';
import { makeRevision, scratch } from '../command-line';
import { median, type Choices } from '../measure';
import { readReferenceTable } from '../reference';
import { buildRelease, LAST_RELEASE } from '../release';
import { startTable } from '../table';

const REPEATS = 15;

/** When an element next changes its text, by the browser's clock. Its watch is in place once this resolves. */
async function watch(element: Locator): Promise<() => Promise<number>> {
  await element.evaluate(node => {
    const changed = new Promise(resolve =>
      new MutationObserver(() => resolve(Date.now())).observe(node, {
        characterData: true,
        childList: true,
        subtree: true,
      }),
    );
    Object.assign(window, { changed });
  });
  return () => element.evaluate(() => (window as unknown as { changed: Promise<number> }).changed);
}

/** Puts a pair and its costs in a folder of that name. */
function place(name: string, files: string[], costs: string): void {
  mkdirSync(path.join(scratch, name));
  files.forEach((file, side) => copyFileSync(file, path.join(scratch, name, `${name}-${side}.gxl`)));
  writeFileSync(path.join(scratch, name, 'graph-costs.json'), JSON.stringify({ extends: costs }));
}

/** From the command to the first picture of a large revision, beside the last release. */
export async function firstPicture({ release = buildRelease(LAST_RELEASE) }: Choices): Promise<void> {
  for (const cwd of [ROOT, release]) run('npm', ['run', '--silent', 'package'], { cwd, stdio: 'ignore' });
  installTools();
  const cases = [1000, 10_000].flatMap(nodes => ['fitted', 'unit'].map(costs => ({ nodes, costs })));
  for (const { nodes, costs } of cases)
    place(`${costs}${nodes}`, makeRevision(nodes, nodes > 1000 ? 60 : 30, 1, 'named').files, costs);
  const medians: number[][] = [];
  for (const folder of [ROOT, release]) {
    const workbench = await Workbench.start(path.join(folder, 'graph-diff.vsix'));
    await workbench.openFolder(scratch);
    const waits = cases.map((): number[] => []);
    for (let round = 0; round < 3; round++) {
      for (const [at, { nodes, costs }] of cases.entries()) {
        await workbench.closeEditors();
        await workbench.compare(`${costs}${nodes}-0.gxl`, `${costs}${nodes}-1.gxl`);
        const startedAt = performance.now();
        await workbench.webview().locator('.pane .node').first().waitFor();
        waits[at].push(performance.now() - startedAt);
      }
    }
    medians.push(waits.map(median));
    await workbench.close();
  }
  const row = startTable('Nodes', 'Costs', 'Median ms', 'The release', 'Ratio');
  const [own, theirs] = medians;
  cases.forEach(({ nodes, costs }, at) => row(nodes, costs, own[at], theirs[at], own[at] / theirs[at]));
}

/** What a user waits for, in a real VS Code. */
export async function editor({ folder }: Choices): Promise<void> {
  run('npm', ['run', '--silent', 'package'], { stdio: 'ignore' });
  installTools();
  for (const table of ['letter-high', 'grec20']) {
    const [{ a, b, costs }] = readReferenceTable(path.join(folder, `${table}.tsv`));
    place(table, [a, b], costs);
  }
  copyFileSync(makeRevision(35_000, 0, 1, 'named').files[0], path.join(scratch, 'ten-megabytes.gxl'));

  const workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'));
  await workbench.openFolder(scratch);
  const [view, page] = [workbench.webview(), workbench.page];
  const row = startTable('Wait', 'Median ms', 'Worst ms');
  const open = async (name: string): Promise<void> => {
    await workbench.closeEditors();
    await workbench.compare(`${name}-0.gxl`, `${name}-1.gxl`);
  };
  /** `act` says when it acted. */
  const repeat = async (
    title: string,
    act: (round: number) => Promise<number>,
    shown = view.locator('#distance'),
  ): Promise<void> => {
    const waits: number[] = [];
    for (let round = 0; round < REPEATS; round++) {
      await sleep(500);
      const changed = await watch(shown);
      const actedAt = await act(round);
      waits.push((await changed()) - actedAt);
    }
    row(title, median(waits), Math.max(...waits));
  };

  for (const name of ['letter-high', 'grec20']) {
    await open(name);
    await view.getByText('Tune the costs').click();
    await repeat(`Slider to distance, ${name}`, round =>
      view.getByLabel('alpha', { exact: true }).evaluate(
        (slider: HTMLInputElement, value) => {
          slider.value = String(value);
          slider.dispatchEvent(new Event('input'));
          return Date.now();
        },
        0.2 + round / 50,
      ),
    );
  }

  await workbench.command('View: New Editor Group to the Right');
  await workbench.openFile('grec20/grec20-0.gxl');
  const before = readFileSync(path.join(scratch, 'grec20/grec20-0.gxl'), 'utf8')
    .split('</Integer>')[0]
    .split('\n');
  await page.keyboard.press('Control+g');
  await page.keyboard.type(`${before.length}:${before.at(-1)!.length + 1}\n`);
  const press = async (key: string): Promise<number> => {
    const pressedAt = Date.now();
    await page.keyboard.press(key);
    return pressedAt;
  };
  await repeat('Last key to distance, grec20', round => press(round % 2 ? 'Backspace' : '0'));

  await workbench.openFile('ten-megabytes.gxl');
  await page.keyboard.press('ArrowDown');
  await repeat('Key to text, 10 MB file', () => press('Space'), page.locator('.view-lines').last());
  await workbench.close();
}
