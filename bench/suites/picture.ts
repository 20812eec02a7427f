import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { installTools, launchBrowser } from '../../scripts/editor/tools';
import { Workbench } from '../../scripts/editor/workbench';
import { ROOT, run } from '../../scripts/programs';
import { seededRandom } from '../../src/solver/numbers/hash';
import { scratch, timeCommand } from '../command-line';
import { median, type Choices } from '../measure';
import { sharedFolder } from '../reference';
import { startTable } from '../table';

const REPEATS = 5;
const REVISIONS = [
  'snakemake-diamond',
  'erd-column',
  'pydeps-snakecase',
  'pydeps-tunacode',
  'yed-badger',
  'nx-traffic',
];

/** Runs in the page before its own script. It is text, so that no compiler adds its helpers to it. */
const WATCH = `
  window.longest = 0;
  new PerformanceObserver(list => list.getEntries().forEach(task => (longest = Math.max(longest, task.duration))))
    .observe({ type: 'longtask', buffered: true });
  window.painted = new Promise(resolve =>
    new MutationObserver(() => {
      if (document.querySelector('.drawing')) requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    }).observe(document, { childList: true, subtree: true }));`;

/** A flow in which each step draws on a few of those before it. The revision adds one step. */
function makeFlow(nodes: number, groups: number, isLabelled: boolean): string[] {
  const random = seededRandom(nodes);
  const lines = Array.from({ length: nodes - 1 }, (_, at) => {
    const node = `step_${at} [shape=box]`;
    return groups ? `subgraph cluster_${Math.floor((at * groups) / nodes)} { ${node} }` : node;
  });
  for (let edge = 1; edge < 1.5 * nodes; edge++) {
    const target = edge < nodes - 1 ? edge : 1 + Math.floor(random() * (nodes - 2));
    const source = target - 1 - Math.floor(random() * Math.min(target, nodes / 5));
    lines.push(`step_${source} -> step_${target}${isLabelled ? ` [label="on ${edge}"]` : ''}`);
  }
  return [lines, [...lines, 'step_0 -> added']].map((each, side) => {
    const file = path.join(scratch, `flow-${side}.dot`);
    writeFileSync(file, `digraph {\n${each.join('\n')}\n}`);
    return file;
  });
}

export async function open(
  browser: Browser,
  file: string,
  nextWait?: string,
): Promise<{ waits: number[]; style: string; nodes: number }> {
  const page = await browser.newPage({ viewport: { width: 1100, height: 750 } });
  await page.addInitScript(WATCH);
  await page.goto(pathToFileURL(file).href);
  const waits = await page.evaluate<number[]>('painted.then(time => [time, longest])');
  const style = await page.getByLabel('Style').inputValue();
  const nodes = await page.locator('.pane').last().locator('.node, .frame').count();
  if (nextWait) waits.push(await page.evaluate<number>(nextWait));
  await page.close();
  return { waits, style, nodes };
}

function timeGraphviz(file: string): number {
  const startedAt = performance.now();
  const isDrawn =
    file.endsWith('.dot') &&
    spawnSync('dot', ['-Tsvg', file], { stdio: 'ignore', timeout: 20_000 }).status === 0;
  return isDrawn ? performance.now() - startedAt : NaN;
}

/** From a result to its first picture, in a new page each time, so with the view's start and a cold layout thread. */
export async function picture({ pairs = Infinity }: Choices): Promise<void> {
  const folder = path.join(sharedFolder, 'data/revisions');
  const real = existsSync(folder) ? readdirSync(folder).sort().reverse() : [];
  const cases: [string, () => string[], target: number][] = [
    ...[50, 200].flatMap((nodes): typeof cases => {
      const [groups, target] = [nodes / 10, nodes > 50 ? 2000 : 1000];
      return [
        [`${nodes} nodes`, () => makeFlow(nodes, 0, false), target],
        [`${nodes} nodes, with groups`, () => makeFlow(nodes - groups, groups, false), target],
        [`${nodes} nodes, with groups and edge labels`, () => makeFlow(nodes - groups, groups, true), target],
      ];
    }),
    ...REVISIONS.flatMap((name): typeof cases => {
      const files = real.filter(file => file.startsWith(`${name}.`)).map(file => path.join(folder, file));
      return files.length ? [[name, () => files, NaN]] : [];
    }),
  ];
  const browser = await launchBrowser();
  const row = startTable(
    'Pair',
    'Style',
    'Boxes',
    'First picture, ms',
    'Target',
    'Longest freeze, ms',
    'dot -Tsvg, ms',
  );
  for (const [title, make, target] of cases.slice(0, pairs)) {
    const [files, html] = [make(), path.join(scratch, 'view.html')];
    timeCommand(...files, '--costs', 'fitted', '--time-limit', '5', '--html', html);
    const runs: Awaited<ReturnType<typeof open>>[] = [];
    for (let round = 0; round < REPEATS; round++) runs.push(await open(browser, html));
    const [painted, freeze] = [0, 1].map(at => median(runs.map(({ waits }) => waits[at])));
    row(title, runs[0].style, runs[0].nodes, painted, target, freeze || 'under 50', timeGraphviz(files[1]));
  }
  await browser.close();
}

/** Runs in the page: opens the first group, and gives the time until the next picture is painted. */
const OPEN_GROUP = `new Promise(resolve => {
  const group = [...document.querySelectorAll('.node')].find(node => /\\d+ nodes/.test(node.textContent));
  const startedAt = performance.now();
  group.dispatchEvent(new MouseEvent('click', { bubbles: true }));
  const look = () =>
    document.querySelectorAll('nav button').length > 1 && document.querySelector('.panes[aria-busy=false]')
      ? setTimeout(() => resolve(performance.now() - startedAt))
      : requestAnimationFrame(look);
  requestAnimationFrame(look);
})`;

/** Releases of a program of about 1,200 classes. The targets are 3 s for the first picture, and 1 s for a level. */
export async function byGroups(): Promise<void> {
  const browser = await launchBrowser();
  const row = startTable('Pair', 'Style', 'Boxes', 'First picture, ms', 'One level in, ms');
  for (const versions of [
    ['7.0.0', '7.5.3'],
    ['7.5.3', 'next'],
  ]) {
    const html = path.join(scratch, 'view.html');
    const files = versions.map(version => path.join(sharedFolder, `data/releases/groove-${version}.gxl.gz`));
    timeCommand(...files, '--costs', 'fitted', '--html', html);
    const runs: Awaited<ReturnType<typeof open>>[] = [];
    for (let round = 0; round < REPEATS; round++) runs.push(await open(browser, html, OPEN_GROUP));
    const [painted, opened] = [0, 2].map(at => median(runs.map(({ waits }) => waits[at])));
    row(versions.join(' to '), runs[0].style, runs[0].nodes, painted, opened);
  }
  await browser.close();
}

/** Runs in every frame. The editor writes a view's page anew, which drops listeners, so this one is added again. */
const WATCH_IN_EDITOR = `
  const note = ({ data }) => data?.type === 'snapshot' && (window.resultAt ??= performance.now());
  const timer = setInterval(() => {
    addEventListener('message', note, true);
    if (!document.querySelector('.drawing')) return;
    clearInterval(timer);
    requestAnimationFrame(() => setTimeout(() => (window.waited = performance.now() - window.resultAt)));
  }, 10);`;

/** The same in a real VS Code, from the result's arrival in a newly opened view. */
export async function pictureInEditor(): Promise<void> {
  run('npm', ['run', '--silent', 'package'], { stdio: 'ignore' });
  installTools();
  const cases = [50, 200].flatMap(nodes =>
    [false, true].map(isFull => {
      const files = makeFlow(isFull ? 0.9 * nodes : nodes, isFull ? nodes / 10 : 0, isFull);
      const names = files.map((_, side) => `flow-${nodes}-${isFull}-${side}.dot`);
      files.forEach((file, side) => renameSync(file, path.join(scratch, names[side])));
      return {
        title: `${nodes} nodes${isFull ? ', with groups and edge labels' : ''}`,
        names,
        target: nodes > 50 ? 2000 : 1000,
      };
    }),
  );
  const workbench = await Workbench.start(path.join(ROOT, 'graph-diff.vsix'));
  await workbench.page.addInitScript(WATCH_IN_EDITOR);
  await workbench.openFolder(scratch);
  const row = startTable('Pair', 'Median ms', 'Worst ms', 'Target');
  for (const { title, names, target } of cases) {
    const waits: number[] = [];
    for (let round = 0; round < REPEATS; round++) {
      await workbench.closeEditors();
      await workbench.compare(names[0], names[1]);
      const drawing = workbench.webview().locator('.drawing').first();
      await drawing.waitFor();
      await sleep(300);
      waits.push(await drawing.evaluate(() => (window as unknown as { waited: number }).waited));
    }
    row(title, median(waits), Math.max(...waits), target);
  }
  await workbench.close();
}
