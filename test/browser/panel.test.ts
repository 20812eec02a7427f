import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gxl } from '../support/gxl';
import { assertAccessible, CONTROLS, openInEditor, openPage, snapshotOf } from '../support/view';

const costs = { node: { substitute: { size: 'abs(a.size - b.size) / 4' } } };
const texts = [
  gxl({ a: { size: 1 }, b: { size: 20, note: 'old' }, c: { size: 40 } }, [['a', 'b']]),
  gxl({ a: { size: 3 }, b: { size: 20, note: 'new' }, c: { size: 40 } }, []),
];
const snapshot = () => snapshotOf(...texts, costs);
const rows = page => page.locator('[role=option] b').allInnerTexts();
const selectedRow = page => page.locator('[aria-selected=true] b').innerText();

test('rows give old and new values and the reason for their cost, and mark free changes', async context => {
  const page = await openPage(context, snapshot());
  await page.getByLabel('Order', { exact: true }).selectOption('dearest');
  assert.deepEqual(await rows(page), ['a – b', 'a', 'b', 'c']);
  assert.match(
    await page.locator('#row-0').innerText(),
    /size: 1 → 3\s+size 0\.5, with a\.size = 1, b\.size = 3/,
  );
  assert.match(await page.locator('#row-1').innerText(), /free\s+note: old → new/);
});

test('the list sorts, and filters by kind, text and a click in the breakdown', async context => {
  const page = await openPage(context, snapshot());
  await page.getByLabel('Order', { exact: true }).selectOption('cheapest');
  assert.deepEqual(await rows(page), ['b', 'a', 'a – b', 'c']);
  await page.getByLabel('Kind of operation').selectOption('edge delete');
  assert.deepEqual(await rows(page), ['a – b']);
  await page.getByRole('button', { name: 'node substitute: size' }).click();
  assert.deepEqual(await rows(page), ['a']);
  await page.getByRole('button', { name: 'node substitute: size' }).click();
  await page.getByLabel('Filter the list').fill('NEW');
  assert.deepEqual(await rows(page), ['b']);
});

test('one selection serves picture, list, breakdown, keys and the text', async context => {
  const { page, post, lastSent } = await openInEditor(context, snapshot());
  await page.getByLabel('Order', { exact: true }).selectOption('dearest');
  await page.locator('.node[data-at="0"]').last().click();
  assert.equal(await selectedRow(page), 'a');
  assert.equal(await page.locator('.node.selected').count(), 2);
  assert.deepEqual(await page.locator('tr.selected th').allInnerTexts(), ['node substitute', 'size']);
  for (const [key, expected] of [
    ['n', 'b'],
    ['F7', 'a – b'],
    ['p', 'b'],
  ]) {
    await page.keyboard.press(key);
    assert.equal(await selectedRow(page), expected);
  }
  await page.getByRole('listbox').press('End');
  await page.keyboard.press('Enter');
  assert.deepEqual(await lastSent(), {
    type: 'reveal',
    address: { side: 'second', element: 'node', index: 2 },
    open: true,
  });
  await post({ type: 'select', address: { side: 'first', element: 'edge', index: 0 } });
  assert.equal(await selectedRow(page), 'a – b');
});

test('any two nodes can be pinned; the new operations and their price then show', async context => {
  const { page, post, lastSent } = await openInEditor(context, snapshot());
  await page.getByLabel('Order', { exact: true }).selectOption('dearest');
  await page.locator('#row-0').click();
  await page.getByRole('button', { name: 'Pin to…' }).click();
  await page.locator('#row-1').click();
  await page.getByRole('button', { name: 'Pin a to b' }).click();
  const constraints = [{ kind: 'pin', from: 'a', to: 'b' }];
  assert.deepEqual(await lastSent(), { type: 'setConstraints', constraints });
  await post({ type: 'comparison', comparison: snapshotOf(...texts, costs, { constraints }).comparison });
  await post({
    type: 'controls',
    controls: { ...CONTROLS, constraints, unconstrained: { distance: 1.5, optimal: true } },
  });
  assert.equal(
    await page.locator('#constraint-cost').innerText(),
    'This costs 6.25 more than the free distance, 1.5.',
  );
  assert.equal(await page.locator('.tag.fresh').count(), 3);
});

test('the header shows the bound while solving and after a limit, and its controls reach the editor', async context => {
  const { page, post, lastSent } = await openInEditor(context, snapshot());
  const sends = async (action, message) => assert.deepEqual(await action.then(lastSent), message);
  await post({ type: 'status', status: { state: 'solving', distance: 2, lowerBound: 1, elapsedMs: 1500 } });
  assert.match(
    await page.locator('header').innerText(),
    /Distance ≤ 2\s+solving: lower bound 1, gap 50\.0%, 1\.5 s/,
  );
  await sends(page.getByRole('button', { name: 'Stop' }).click(), { type: 'stop' });
  await post({
    type: 'comparison',
    comparison: { ...snapshot().comparison, optimal: false, lowerBound: 1.2, ending: 'time-limit' },
  });
  await post({ type: 'status', status: { state: 'done' } });
  assert.match(
    await page.locator('header').innerText(),
    /not proven: lower bound 1\.2, gap 20\.0%, the time limit/,
  );
  await sends(page.getByRole('button', { name: 'Keep solving' }).click(), { type: 'keepSolving' });
  await sends(page.getByLabel('Method').selectOption('blp'), { type: 'setMethod', method: 'blp' });
  await sends(page.getByLabel('Costs', { exact: true }).selectOption('unit'), {
    type: 'setPreset',
    preset: 'unit',
  });
  await sends(page.getByLabel('Swap sides').click(), { type: 'swap' });
});

const pipeline = [
  'digraph { read -> check -> pack -> send; check -> fax [color=red] }',
  'digraph { node [fontname=Arial]; read -> check -> pack -> send; pack -> log; log -> send }',
];
const titles = page => page.locator('[role=option] .title').allInnerTexts();

test('the list opens in brief: a summary, a node with its edges, and appearance folded last', async context => {
  const page = await openPage(context, snapshotOf(...pipeline, 'fitted'));
  assert.equal(
    await page.locator('#summary').innerText(),
    '1 node added, 1 removed. 2 edges added, 1 removed.',
  );
  assert.deepEqual(await titles(page), ['node fax', 'node log', 'Appearance', '3 elements unchanged']);
  assert.match(await page.locator('[role=option]').nth(1).innerText(), /edge from pack\s+edge to send/);
  await page.getByText('Appearance', { exact: true }).click();
  await page.getByRole('listbox').press('ArrowDown');
  await page.keyboard.press('ArrowRight');
  assert.deepEqual((await titles(page)).slice(3, 6), [
    'fontname set to Arial on 4 nodes',
    'node read',
    'node check',
  ]);
  await assertAccessible(page);
});

test('selecting an element elsewhere unfolds the row that tells of it, and keys step through the rows', async context => {
  const { page, post, lastSent } = await openInEditor(context, snapshotOf(...pipeline, 'fitted'));
  const selected = () => page.locator('[aria-selected=true] .title').innerText();
  await page.keyboard.press('n');
  assert.equal(await selected(), 'node fax');
  await page.keyboard.press('n');
  assert.equal(await selected(), 'node log');
  await post({ type: 'select', address: { side: 'second', element: 'edge', index: 4 } });
  assert.equal(await selected(), 'edge log → send');
  await page.getByRole('listbox').press('Enter');
  assert.deepEqual((await lastSent()).address, { side: 'second', element: 'edge', index: 4 });
});

test('one line says what was fitted, and opens to each role', async context => {
  const { page, lastSent } = await openInEditor(context, snapshotOf(...pipeline, 'fitted'));
  await page.getByText('Nodes are told apart by name; layout and style are free').click();
  await page.getByLabel('Role of edge color').selectOption('content');
  assert.deepEqual(await lastSent(), { type: 'setRole', element: 'edge', name: 'color', role: 'content' });
  await assertAccessible(page);
});
