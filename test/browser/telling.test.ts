import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Outbox } from '../../src/server/comparison/outbox';
import { Result } from '../../src/server/comparison/result';
import { assertTidy, drawn, fittedSnapshot, holds } from '../support/boxes';
import { library } from '../support/telling';
import { assertAccessible, laidOut, openInEditor, openPage } from '../support/view';

const row = (page, text) => page.getByRole('option').filter({ hasText: text }).first();
const sideBySide = async page => {
  await page.getByRole('button', { name: 'Side by side' }).click();
  await laidOut(page);
};
const markedIn = async (page, kind, mark) =>
  (await drawn(page))[kind].filter(({ classes }) => classes.includes(mark));

for (const form of ['edges', 'names']) {
  test(`a program with its packages in ${form} opens whole, by groups, and a click goes one level in`, async context => {
    const page = await openPage(context, fittedSnapshot(library(form, false), library(form, true)));
    assert.equal(await page.getByLabel('Style').inputValue(), 'groups');
    const top = await drawn(page);
    assertTidy(top);
    assert.ok(top.nodes.length <= 60);
    const { width, height } = await page.locator('.pane > svg').first().boundingBox();
    for (const { box } of top.nodes) assert.ok(holds({ left: 0, top: 0, right: width, bottom: height }, box));
    const boxOf = ({ nodes }, name) => nodes.find(({ lines }) => lines[0].endsWith(name));
    assert.ok(boxOf(top, 'legacy').classes.includes('deleted'));
    assert.equal(boxOf(top, 'legacy').lines[1], form === 'edges' ? '46 nodes' : '45 nodes');
    assert.ok(boxOf(top, 'billing.tax'));
    assert.equal(top.edges.filter(({ classes }) => classes.includes('inserted')).length > 0, true);
    await assertAccessible(page);

    await page
      .locator(`.node[data-at="${boxOf(top, 'legacy').at}"]`)
      .first()
      .click();
    await laidOut(page);
    const trail = page.getByRole('navigation', { name: 'The open group' }).getByRole('button');
    assert.deepEqual(await trail.allInnerTexts(), ['All groups', 'legacy']);
    const inner = await drawn(page);
    assert.equal(inner.nodes.filter(({ classes }) => classes.includes('deleted')).length, 45);
    await trail.first().click();
    await laidOut(page);
    assert.equal((await drawn(page)).nodes.length, top.nodes.length);
  });
}

test('the selection stays on its element through an edit elsewhere, and when the sides are swapped', async context => {
  const before = 'digraph { load -> parse -> check -> emit; check [timeout=1] }';
  const after = more => `digraph { ${more} load -> parse -> check -> emit; check [timeout=2] }`;
  const { page, post } = await openInEditor(context, fittedSnapshot(before, after('')));
  await row(page, 'check').click();
  for (const texts of [
    [before, after('boot -> wait -> load;')],
    [after('boot -> wait -> load;'), before],
  ]) {
    await post({ type: 'snapshot', snapshot: fittedSnapshot(...texts) });
    assert.match(await page.locator('[role=option][aria-selected=true]').innerText(), /check/);
    assert.equal((await markedIn(page, 'nodes', 'selected'))[0].lines[0], 'check');
  }
});

test('a selected row for several operations stays selected when the sides are swapped', async context => {
  const [before, after] = ['b -> c', 'c -> b'].map(edge => `digraph { a -> b; ${edge}; c -> d }`);
  const titled = (snapshot, ...titles) => ({
    ...snapshot,
    first: { ...snapshot.first, title: titles[0] },
    second: { ...snapshot.second, title: titles[1] },
  });
  const { page, post } = await openInEditor(context, titled(fittedSnapshot(before, after), 'old', 'new'));
  await row(page, /reversed/).click();
  await post({ type: 'snapshot', snapshot: titled(fittedSnapshot(after, before), 'new', 'old') });
  await page.locator('[role=option][aria-selected=true]', { hasText: 'c → b reversed' }).waitFor();
});

test('a row that stands for several operations highlights them all', async context => {
  const flow = last => `digraph { load -> parse -> check -> emit; check -> ${last} }`;
  const page = await openPage(context, fittedSnapshot(flow('parse'), flow('load')));
  await page.getByRole('button', { name: 'Overlay' }).click();
  await row(page, /check → parse/).click();
  await laidOut(page);
  assert.deepEqual((await markedIn(page, 'edges', 'highlighted')).map(({ classes }) => classes[1]).sort(), [
    'deleted',
    'inserted',
  ]);
});

test('each pane has its own colours, a change of them has a sign, and a switch turns them off', async context => {
  const flow = fill =>
    `digraph { node [style=filled fillcolor=white]; pay [fillcolor=${fill}]; cart -> pay }`;
  const page = await openPage(context, fittedSnapshot(flow('red'), flow('blue')));
  await sideBySide(page);
  const pay = page.locator('.node', { hasText: 'pay' });
  const fills = () =>
    pay.locator('.shape').evaluateAll(shapes =>
      shapes.map(shape => {
        const pixel = new OffscreenCanvas(1, 1).getContext('2d');
        pixel.fillStyle = getComputedStyle(shape).fill;
        pixel.fillRect(0, 0, 1, 1);
        const [red, , blue] = pixel.getImageData(0, 0, 1, 1).data;
        return red > blue + 10 ? 'red' : blue > red + 10 ? 'blue' : 'plain';
      }),
    );
  assert.deepEqual(await fills(), ['red', 'blue']);
  assert.equal(await pay.locator('.glyph').count(), 2);
  assert.equal(await page.locator('.node', { hasText: 'cart' }).locator('.glyph').count(), 0);
  await page.getByLabel('Picture options').click();
  await page.getByLabel("The files' own colours").uncheck();
  await laidOut(page);
  assert.deepEqual(await fills(), ['plain', 'plain']);
});

test('a class has a line between its compartments', async context => {
  const uml = more =>
    String.raw`digraph { node [shape=record]; Cart [label="{Cart|items\ltotal\l|add()\l${more}}"] }`;
  const page = await openPage(context, fittedSnapshot(uml(''), uml(String.raw`clear()\l`)));
  await sideBySide(page);
  assert.equal(await page.locator('.pane').last().locator('.node .rule').count(), 2);
});

test('More options closes after an export', async context => {
  const { page, lastSent } = await openInEditor(context, fittedSnapshot('graph { a }', 'graph { a -- b }'), {
    viewport: { width: 545, height: 700 },
  });
  await page.getByLabel('More options').click();
  const list = page.getByLabel('Export');
  await list.selectOption('json');
  assert.equal((await lastSent()).type, 'export');
  assert.equal(await list.isVisible(), false);
});

test('a large result travels packed, and is shown before the message that follows it', async context => {
  const path = count => `digraph { ${Array.from({ length: count }, (_, at) => `step_${at}`).join(' -> ')} }`;
  const { page } = await openInEditor(context, fittedSnapshot(path(2), path(3)));
  const messages = [];
  const outbox = new Outbox(message => messages.push(message));
  const { first, second, comparison } = fittedSnapshot(path(1100), path(1102));
  const viewTexts = [first, second].map(view => JSON.stringify(view));
  outbox.postSnapshot(new Result({ first: {}, second: {} }, {}, { viewTexts }, comparison));
  outbox.post({ type: 'select', address: { element: 'node', side: 'second', index: 1101 } });
  assert.equal(messages[0].type, 'packed');
  await page.evaluate(
    all => all.forEach(data => dispatchEvent(new MessageEvent('message', { data }))),
    messages,
  );
  await page.locator('.node.selected', { hasText: 'step_1101' }).first().waitFor();
  assert.match(await page.locator('#summary').innerText(), /^2 nodes added/);
});
