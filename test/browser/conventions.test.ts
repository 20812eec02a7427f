import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parseXml } from '../../src/formats/xml/parse';
import { EXAMPLES } from '../support/command-line';
import { gxl } from '../support/gxl';
import { assertAccessible, CONTROLS, openInEditor, openPage, snapshotOf } from '../support/view';

const services = () =>
  snapshotOf(...['before', 'after'].map(name => readFileSync(`${EXAMPLES}/services/${name}.gxl`, 'utf8')));

/** Text, background, focus, and the colours of added, deleted and modified, as VS Code's own themes have them. */
const THEMES = {
  'vscode-light': '#3b3b3b #ffffff #005fb8 #587c0c #ad0707 #895503',
  'vscode-dark': '#cccccc #1f1f1f #0078d4 #81b88b #c74e39 #e2c08d',
  'vscode-high-contrast': '#ffffff #000000 #f38518 #a1e3ad #c74e39 #e2c08d',
  'vscode-high-contrast vscode-high-contrast-light': '#292929 #ffffff #006bbd #374e06 #ad0707 #895503',
};
const VARIABLES = [
  'editor-foreground',
  'editor-background',
  'focusBorder',
  ...['added', 'deleted', 'modified'].map(name => `gitDecoration-${name}ResourceForeground`),
];

for (const [theme, colours] of Object.entries(THEMES)) {
  test(`takes its colours from ${theme}, and passes axe`, async context => {
    const { page, post } = await openInEditor(context, services());
    const values = colours.split(' ').map((colour, at) => [`--vscode-${VARIABLES[at]}`, colour]);
    await page.evaluate(
      ([name, entries]) => {
        document.body.className = name;
        for (const entry of entries) document.documentElement.style.setProperty(...entry);
      },
      [theme, values],
    );
    await post({
      type: 'controls',
      controls: {
        ...CONTROLS,
        suggestedPresets: ['unit'],
        parameters: [{ name: 'p', value: 1, saved: 1, min: 0, max: 2 }],
      },
    });
    await page.getByText('Tune the costs').click();
    await page.getByRole('button', { name: 'Step through' }).click();
    await page.getByLabel('Next step').click();
    const stroke = await page.locator('.edge.deleted .line').evaluate(line => getComputedStyle(line).stroke);
    assert.equal(
      stroke,
      `rgb(${values[4][1]
        .match(/\w\w/g)
        .map(hex => parseInt(hex, 16))
        .join(', ')})`,
    );
    await assertAccessible(page);
  });
}

for (const colorScheme of ['light', 'dark']) {
  test(`the exported page passes axe in ${colorScheme}`, async context =>
    assertAccessible(await openPage(context, services(), { colorScheme })));
}

test('a narrow panel needs no sideways scrolling', async context => {
  const { page } = await openInEditor(context, services(), { viewport: { width: 340, height: 700 } });
  assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 340);
  assert.ok((await page.getByRole('listbox').boundingBox()).height >= 150);
});

test('nothing is animated for those who ask for that', async context => {
  const { page, post } = await openInEditor(context, services(), { reducedMotion: 'reduce' });
  await post({ type: 'status', status: { state: 'solving', elapsedMs: 0 } });
  assert.equal(
    await page.locator('.solving').evaluate(element => getComputedStyle(element).animationName),
    'none',
  );
});

test('mode, filter and selection survive a reload', async context => {
  const { page } = await openInEditor(context, services());
  await page.getByRole('button', { name: 'Overlay' }).click();
  await page.getByLabel('Filter the list').fill('orders');
  await page.locator('[role=option]').first().click();
  await page.reload();
  await page.locator('.node.selected').waitFor();
  assert.deepEqual(
    [await page.locator('.pane').count(), await page.getByLabel('Filter the list').inputValue()],
    [1, 'orders'],
  );
});

test('identical graphs, empty graphs and errors each say so', async context => {
  const say = async text =>
    (await openPage(context, snapshotOf(text, text))).locator('#no-changes').innerText();
  assert.match(await say(gxl({ a: {} })), /identical/);
  assert.match(await say(gxl({})), /Both graphs are empty/);
  const { page, post } = await openInEditor(context, services());
  await post({
    type: 'status',
    status: { state: 'failed', fault: { file: 'two.gxl', line: 3, column: 1, cause: 'Broken XML.' } },
  });
  assert.match(await page.getByRole('alert').innerText(), /two\.gxl:3:1: Broken XML/);
  assert.match(await page.locator('header').innerText(), /5\.78\s+stale/);
});

test('text from a graph stays text in the view, the page and the exports', async context => {
  const markup = '</script><img src=x>';
  const snapshot = snapshotOf(gxl({ [markup]: { name: markup } }), gxl({}), 'default', {}, [
    `</title>${markup}`,
    'two\u0001',
  ]);
  const page = await openPage(context, snapshot);
  const download = async format => {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByLabel('Export').selectOption(format),
    ]);
    return readFileSync(await file.path(), 'utf8');
  };
  assert.equal(await page.locator('img').count(), 0);
  assert.equal(await page.locator('[role=option] b').innerText(), markup);
  assert.equal(JSON.parse(await download('json')).operations[0].from, markup);
  const elements = [];
  parseXml(await download('svg'), { close: element => void elements.push(element) });
  assert.ok(elements.some(({ tag, text }) => /^(text|tspan)$/.test(tag) && text === markup));
  assert.ok(
    elements.some(({ tag, attributes }) => /^(circle|path)$/.test(tag) && /^rgb/.test(attributes.stroke)),
  );
  assert.ok(!elements.some(({ tag }) => tag === 'img' || tag === 'script'));
});
