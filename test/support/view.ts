import axe from 'axe-core';
import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { launchBrowser } from '../../scripts/editor/tools';
import { readGraph } from '../../src/formats/read-graph';
import { htmlPage } from '../../src/runtime/html-page';
import { viewGraphOf } from '../../src/runtime/tasks/view-graph';
import { compareTexts } from './graphs';

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

export function snapshotOf(
  first,
  second,
  costs: unknown = 'default',
  settings = {},
  names = ['one.gxl', 'two.gxl'],
) {
  const views = [first, second].map((text, at) =>
    viewGraphOf(readGraph(text).graph, readGraph(text), { name: names[at] }),
  );
  return { first: views[0], second: views[1], comparison: compareTexts(first, second, costs, settings) };
}

/** The exported page. Any error in it, a breach of its content policy included, fails the test. */
export async function openPage(context, snapshot, options = {}, prepare?) {
  const page = await browser.newPage({ viewport: { width: 1300, height: 800 }, ...options });
  const errors = [];
  page.setDefaultTimeout(15_000);
  page.on('pageerror', error => errors.push(error.message));
  page.on('console', message => message.type() === 'error' && errors.push(message.text()));
  context.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  await prepare?.(page);
  await page.route('**/*', route => route.fulfill({ contentType: 'text/html', body: htmlPage(snapshot) }));
  await page.goto('http://127.0.0.1/');
  await laidOut(page);
  return page;
}

/** Waits until the picture shows the latest result. */
export async function laidOut(page) {
  await page.evaluate('new Promise(requestAnimationFrame)');
  await page.locator('.panes[aria-busy=false]').waitFor({ timeout: 60_000 });
}

/** Picks from a list in the picture's menu. */
export async function chooseOption(page, label, value) {
  await page.getByLabel('Picture options').click();
  await page.getByLabel(label).selectOption(value);
  await page.getByLabel('Picture options').click();
  await laidOut(page);
}

export const CONTROLS = {
  costs: 'default',
  presets: ['default', 'unit'],
  suggestedPresets: [],
  parameters: [],
  method: 'auto',
  constraints: [],
};

/** The view as the editor hosts it, with the test in the editor's place. */
export async function openInEditor(context, snapshot, options = {}) {
  const page = await openPage(context, snapshot, options, fresh =>
    fresh.addInitScript(`
      window.sent = [];
      window.acquireVsCodeApi = () => ({
        postMessage: message => sent.push(message),
        getState: () => JSON.parse(sessionStorage.state ?? 'null'),
        setState: state => (sessionStorage.state = JSON.stringify(state)),
      });`),
  );
  await page.waitForFunction('sent.length');
  const post = async message => {
    await page.evaluate(data => dispatchEvent(new MessageEvent('message', { data })), message);
    await laidOut(page);
  };
  await post({ type: 'controls', controls: CONTROLS });
  return { page, post, lastSent: () => page.evaluate('sent.at(-1)') };
}

export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    [],
  );
}

/** The middle of each node of a pane, from the pane's corner, by its tooltip's first words. */
export function nodePlaces(page, pane) {
  return page
    .locator('.pane > svg')
    .nth(pane)
    .evaluate(svg =>
      Object.fromEntries(
        [...svg.querySelectorAll('.node')].map(node => [
          node.firstChild.textContent.split(/[:\n]/)[0].slice(5),
          [Math.round(node.getCTM().e), Math.round(node.getCTM().f)],
        ]),
      ),
    );
}
