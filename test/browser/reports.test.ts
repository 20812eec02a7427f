import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { folderWith } from '../support/command-line';
import { openPage, snapshotOf } from '../support/view';

const BEFORE =
  'digraph { subgraph cluster_a { label=Shop; web [style=filled fillcolor=gold]; cart } web -> cart [color=blue style=dashed]; cart -> old [label=go]; pay [owner=a] }';
const AFTER = BEFORE.replace('-> old', '-> fresh; pay -> web')
  .replace('owner=a', 'owner=b')
  .replace(' [label=go]', '');
const servedAs = (contentType, body) => page =>
  page.route('**/report', route => route.fulfill({ contentType, body }));

/** The looks of each shape and text, as the browser works them out. Colours go through a canvas, to be spelt one way. */
function looksOf(root) {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  return [
    ...root.querySelectorAll(':is(path, rect, circle, ellipse, polygon, text):not(.halo, .fold *)'),
  ].map(element => {
    const style = getComputedStyle(element);
    const channels = [style.fill, style.stroke].flatMap(colour => {
      context.clearRect(0, 0, 1, 1);
      context.fillStyle = colour === 'none' ? 'transparent' : colour;
      context.fillRect(0, 0, 1, 1);
      return [...context.getImageData(0, 0, 1, 1).data];
    });
    const text = element.tagName === 'text' ? [style.fontSize, style.fontWeight, style.textAnchor] : [];
    const width = parseFloat(style.strokeWidth.replace('calc(', ''));
    return { channels, rest: [element.tagName, width, style.strokeDasharray, style.fillOpacity, ...text] };
  });
}

test('the SVG file has the looks that the browser gives the view', async context => {
  const page = await openPage(context, snapshotOf(BEFORE, AFTER, 'fitted'), {
    colorScheme: 'light',
    viewport: { width: 1800, height: 1000 },
  });
  await page.getByRole('button', { name: 'Overlay' }).click();
  for (const style of ['diagram', 'network']) {
    await page.getByLabel('Style').selectOption(style);
    await page
      .locator(style === 'diagram' ? '.drawing .boxes' : '.drawing:not(:has(.boxes)) .node')
      .first()
      .waitFor();
    const inView = await page.locator('.drawing').evaluate(looksOf);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByLabel('Export').selectOption('svg'),
    ]);
    const svg = readFileSync(await download.path(), 'utf8');
    assert.doesNotMatch(svg, /var\(|color-mix|calc\(|NaN|class=/);
    const other = await page.context().browser().newPage();
    await servedAs('image/svg+xml', svg)(other);
    await other.goto('http://127.0.0.1/report');
    const inFile = await other.locator('svg > g > g').first().evaluate(looksOf);
    await other.close();
    assert.ok(inView.length > 20);
    assert.deepEqual(
      inFile.map(({ rest }) => rest),
      inView.map(({ rest }) => rest),
    );
    inFile.forEach(({ channels }, at) =>
      assert.ok(
        channels.every((value, channel) => Math.abs(value - inView[at].channels[channel]) <= 2),
        JSON.stringify([inFile[at], inView[at]]),
      ),
    );
  }
});

test("the command line writes a pair's SVG, and a review's page goes from graph to graph", async context => {
  const { run, cwd } = folderWith({
    'old/a.dot': BEFORE,
    'new/a.dot': AFTER,
    'new/b<i>.dot': 'digraph { solo }',
    'new/c.dot': 'digraph {',
  });
  run('old/a.dot', 'new/a.dot', '--costs', 'fitted', '--svg', 'pair.svg');
  const svg = readFileSync(path.join(cwd, 'pair.svg'), 'utf8');
  for (const text of ['old/a.dot', 'fresh', 'Shop', 'added', 'Distance'])
    assert.ok(svg.includes(`>${text}`), text);

  run('review', 'old', 'new', '--html', 'review.html');
  const page = await openPage(context, snapshotOf(BEFORE, AFTER));
  await servedAs('text/html', readFileSync(path.join(cwd, 'review.html'), 'utf8'))(page);
  await page.goto('http://127.0.0.1/report');
  await page.getByText('3 graph files: 1 changed, 1 added, 1 broken.').waitFor();
  await page.getByRole('button', { name: 'b<i>.dot' }).click();
  await page.locator('.drawing').getByText('solo', { exact: true }).waitFor();
  await page.keyboard.press(']');
  await page.getByRole('heading', { name: /^b\/c.dot:1/ }).waitFor();
});
