import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { EXAMPLES } from '../support/command-line';
import { disguised, randomGraph } from '../support/graphs';
import { gxl } from '../support/gxl';
import { chooseOption, laidOut, nodePlaces, openInEditor, openPage, snapshotOf } from '../support/view';

const example = name => readFileSync(`${EXAMPLES}/${name}.gxl`, 'utf8');
const services = costs => snapshotOf(example('services/before'), example('services/after'), costs);

test('matched nodes sit in the same place, and both sides pan and zoom together', async context => {
  const page = await openPage(context, services('unit'));
  const start = await nodePlaces(page, 0);
  assert.deepEqual(await nodePlaces(page, 1), start);
  await page.mouse.move(30, 200);
  await page.mouse.down();
  await page.mouse.move(70, 230, { steps: 3 });
  await page.mouse.up();
  assert.deepEqual(
    Object.values(await nodePlaces(page, 1)),
    Object.values(start).map(([x, y]) => [x + 40, y + 30]),
  );
  await page.keyboard.press('+');
  assert.deepEqual(await nodePlaces(page, 1), await nodePlaces(page, 0));
  await page.keyboard.press('0');
  assert.deepEqual(await nodePlaces(page, 1), start);
});

test("the files' own coordinates are used, plots upward and pixels downward", async context => {
  for (const [unit, apexIsAbove] of [
    [1, true],
    [100, false],
  ]) {
    const text = gxl({ left: { x: 0, y: 0 }, right: { x: 2 * unit, y: 0 }, apex: { x: unit, y: 2 * unit } });
    const { left, right, apex } = await nodePlaces(await openPage(context, snapshotOf(text, text)), 0);
    assert.deepEqual(
      [left[1] === right[1], left[0] < apex[0] && apex[0] < right[0], apex[1] < left[1]],
      [true, true, apexIsAbove],
    );
  }
});

test('no node moves when another path arrives, until the user lines them up', async context => {
  const { page, post } = await openInEditor(context, services('unit'));
  await page.getByLabel('Style').selectOption('network');
  await laidOut(page);
  const places = async () => [
    Object.values(await nodePlaces(page, 0)).sort(),
    Object.values(await nodePlaces(page, 1)).sort(),
  ];
  const before = await places();
  const pinned = snapshotOf(example('services/before'), example('services/after'), 'unit', {
    constraints: [{ kind: 'pin', from: 'n1', to: 'v1' }],
  });
  await post({ type: 'comparison', comparison: pinned.comparison });
  assert.deepEqual(await places(), before);
  await page.getByRole('button', { name: 'Line them up' }).click();
  await laidOut(page);
  assert.deepEqual((await nodePlaces(page, 1))['n1 ⇒ v1'], (await nodePlaces(page, 0))['n1 ⇒ v1']);
});

test('the overlay tells the four states apart by shape, and draws arrows, loops and parallel edges', async context => {
  const edges = [
    ['same', 'grown'],
    ['same', 'grown'],
    ['grown', 'same'],
    ['same', 'same'],
    ['same', 'same'],
  ];
  const [first, second] = [
    { grown: { size: 1 }, gone: { p: 1 } },
    { grown: { size: 2 }, come: { q: 1 } },
  ].map(nodes => gxl({ same: {}, ...nodes }, edges, { edgemode: 'directed' }));
  const page = await openPage(context, snapshotOf(first, second));
  await page.getByRole('button', { name: 'Overlay' }).click();
  const looks = await page
    .locator('.pane .node')
    .evaluateAll(nodes =>
      nodes.map(
        node => node.querySelector('.shape').outerHTML + node.querySelector('.glyph path')?.getAttribute('d'),
      ),
    );
  assert.equal(new Set(looks).size, 4);
  const paths = await page
    .locator('.edge .line')
    .evaluateAll(lines =>
      lines
        .map(line => line.getPointAtLength(line.getTotalLength() / 2))
        .map(({ x, y }) => `${Math.round(x / 6)} ${Math.round(y / 6)}`),
    );
  assert.equal(new Set(paths).size, 5);
  assert.equal(await page.locator('.arrow').count(), 5);
});

test('labels are sensible, can be changed, and neither overlap nor leave the pane', async context => {
  const page = await openPage(context, services('unit'));
  await page.getByLabel('Style').selectOption('network');
  await laidOut(page);
  const pane = page.locator('.pane > svg').first();
  assert.ok((await pane.locator('.caption').allTextContents()).includes('accounts-db'));
  const frame = await pane.boundingBox();
  const boxes = await pane
    .locator('.caption')
    .evaluateAll(captions => captions.map(caption => caption.getBoundingClientRect().toJSON()));
  boxes.forEach((box, at) => {
    assert.ok(box.left >= frame.x && box.right <= frame.x + frame.width);
    assert.ok(
      boxes
        .slice(0, at)
        .every(
          other =>
            other.right <= box.left + 3 ||
            box.right <= other.left + 3 ||
            other.bottom <= box.top + 3 ||
            box.bottom <= other.top + 3,
        ),
    );
  });
  await chooseOption(page, 'Node labels', 'kind');
  assert.ok((await pane.locator('.caption').allTextContents()).includes('database'));
});

test('a large pair opens on its changes, and search and a double click unfold more', async context => {
  const [nodes, edges] = randomGraph(1, 1000, 2000, 8);
  nodes.n500.kind = 'needle';
  const page = await openPage(
    context,
    snapshotOf(
      gxl(nodes, edges),
      gxl(...disguised([{ ...nodes, n7: { kind: 'new' } }, edges.slice(1)], 1)),
      'unit',
    ),
  );
  const drawn = () => page.locator('.pane .node').count();
  assert.equal(await page.locator('.pane .node.changed').count(), 1);
  assert.ok((await drawn()) < 40);
  assert.ok((await page.getByRole('listbox').getByRole('option').count()) < 80, 'the list is not virtual');
  await page.keyboard.press('/');
  await page.keyboard.type('needle\n');
  await laidOut(page);
  assert.match(await page.locator('.node.selected title').textContent(), /n500/);
  const before = await drawn();
  await page.locator('.caption:has(.minor)').last().dblclick({ force: true });
  assert.ok((await drawn()) > before);
});

test('the stepper goes from the first graph to the second, with the running cost', async context => {
  const page = await openPage(
    context,
    snapshotOf(gxl({ a: { p: 1 }, b: {} }, [['a', 'b']]), gxl({ b: {}, c: { q: 1 }, d: { q: 2 } }), 'unit'),
  );
  const state = async () => [
    await page.locator('.pane .node').count(),
    await page.locator('.pane .edge').count(),
    await page.locator('#running-cost').innerText(),
  ];
  await page.getByRole('button', { name: 'Step through' }).click();
  assert.deepEqual(await state(), [2, 1, 'Step 0 of 3, cost 0 of 3']);
  await page.getByLabel('Next step').click();
  assert.equal(await page.locator('.pane .edge.deleted').count(), 1);
  await page.getByLabel('Play the edit path').click();
  await page.getByText('Step 3 of 3').waitFor();
  assert.deepEqual(await state(), [3, 0, 'Step 3 of 3, cost 3 of 3']);
});
