import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parseXml } from '../../src/formats/xml/parse';
import { assertTidy, drawn, fittedSnapshot, holds, middleOf, named } from '../support/boxes';
import { gxl } from '../support/gxl';
import { assertAccessible, chooseOption, laidOut, openInEditor, openPage } from '../support/view';

const pipeline = ({ build = '', ship = '', rest = '', link = 'Link' } = {}) => String.raw`digraph {
  rankdir=LR; node [shape=box];
  subgraph cluster_build { label="Build"; fetch [label="Fetch\nsources"]; compile; link [label="${link}"]; ${build} }
  subgraph cluster_spacer { style=invis; subgraph cluster_ship { label="Ship"; sign; upload; compile; ${ship} } }
  { rank=same; lint; docs }
  fetch -> compile -> link -> sign -> upload; fetch -> lint; fetch:e -> docs:w [style=dashed]; ${rest}
}`;
const grown = () => fittedSnapshot(pipeline(), pipeline({ ship: 'announce', rest: 'upload -> announce' }));
const show = async (page, mode) => {
  await page.getByRole('button', { name: mode }).click();
  await laidOut(page);
};
const membersOf = ({ nodes, frames }, group) =>
  nodes
    .filter(({ box }) => holds(named(frames, group).box, box))
    .map(({ lines }) => lines[0])
    .sort();

test('a DOT file is drawn as Graphviz reads it: in its direction, with clusters around their members', async context => {
  const page = await openPage(context, grown());
  await show(page, 'Side by side');
  const [before, after] = [await drawn(page, 0), await drawn(page, 1)];
  assertTidy(after);
  assert.deepEqual(
    after.frames.map(({ lines }) => lines),
    [['Build'], ['Ship']],
  );
  assert.deepEqual(membersOf(after, 'Build'), ['Fetch', 'Link', 'compile']);
  assert.deepEqual(membersOf(after, 'Ship'), ['announce', 'sign', 'upload']);
  assert.deepEqual(named(after.nodes, 'Fetch').lines, ['Fetch', 'sources']);
  const xs = ['Fetch', 'compile', 'Link', 'sign', 'upload'].map(name => middleOf(named(after.nodes, name)).x);
  assert.deepEqual(
    xs,
    xs.toSorted((p, q) => p - q),
  );
  assert.deepEqual(
    after.edges.map(({ lines }) => lines),
    Array(7).fill([]),
    'membership, ports and styles are not drawn',
  );
  for (const { lines, box } of before.nodes) assert.ok(holds(named(after.nodes, lines[0]).box, box));
  await assertAccessible(page);
});

test('changed lines of records and tables are marked, and a node of another colour counts as unchanged', async context => {
  const schema = (type, colour, extra) => `digraph {
    user [shape=record label="{User|<id> id: int|mail: ${type}}"];
    post [shape=plain label=<<table><tr><td>Post</td></tr><tr><td>title</td><td>&lt;b&gt;</td></tr>${extra}</table>>];
    tag [color=${colour}]; post -> user:id; post -> tag }`;
  const page = await openPage(
    context,
    fittedSnapshot(schema('text', 'red', ''), schema('citext', 'blue', '<tr><td>slug</td></tr>')),
  );
  await show(page, 'Overlay');
  const { nodes } = await drawn(page);
  assert.deepEqual(named(nodes, 'User').lines, ['User', 'id: int', '-mail: text', '+mail: citext']);
  assert.deepEqual(named(nodes, 'Post').lines, ['Post', 'title <b>', '+slug']);
  assert.deepEqual(named(nodes, 'tag').classes, ['node', 'unchanged', 'own-stroke']);
  await show(page, 'Side by side');
  assert.deepEqual(named((await drawn(page, 0)).nodes, 'User').lines, ['User', 'id: int', '-mail: text']);
});

test('a long text keeps its changed line, and shows in full when asked', async context => {
  const listing = last =>
    `digraph { a [label="${Array.from({ length: 40 }, (_, at) => `row ${at === 30 ? last : at}\\l`).join('')}"]; a -> b }`;
  const page = await openPage(context, fittedSnapshot(listing('old'), listing('new')));
  await show(page, 'Overlay');
  const lines = async () => named((await drawn(page)).nodes, '+row new').lines;
  assert.deepEqual((await lines()).slice(-6), [
    '… 21 more lines',
    'row 29',
    '-row old',
    '+row new',
    'row 31',
    '… 8 more lines',
  ]);
  await page.getByLabel('Picture options').click();
  await page.getByLabel('Long texts in full').check();
  await laidOut(page);
  assert.equal((await lines()).length, 41);
});

test('a node that moves to another group is inside its own on each side', async context => {
  const page = await openPage(
    context,
    fittedSnapshot(
      pipeline({ build: 'pack', rest: 'link -> pack' }),
      pipeline({ ship: 'pack', rest: 'link -> pack' }),
    ),
  );
  await show(page, 'Side by side');
  const [before, after] = [await drawn(page, 0), await drawn(page, 1)];
  assert.deepEqual(
    [membersOf(before, 'Build').includes('pack'), membersOf(after, 'Ship').includes('pack')],
    [true, true],
  );
  assert.deepEqual(named(after.nodes, 'pack').lines, ['pack', 'moved from Build']);
  assert.deepEqual(
    [before, after].map(({ nodes, edges }) => [nodes.length, edges.length]),
    [
      [8, 7],
      [8, 7],
    ],
  );
});

test("GXL's nested graphs are groups, and other changes show under the name", async context => {
  const text = replicas =>
    gxl(
      { shop: { name: 'shop' }, db: { name: 'store', replicas }, zone: { name: 'private zone' } },
      [['shop', 'db']],
      { edgemode: 'directed' },
    ).replace(
      /(<node id="db">.*<\/node>)\n(<node id="zone">.*)<\/node>/,
      '$2<graph id="inner">$1</graph></node>',
    );
  const page = await openPage(context, fittedSnapshot(text(1), text(3)));
  const picture = await drawn(page);
  assert.deepEqual(membersOf(picture, 'private zone'), ['store']);
  assert.deepEqual(named(picture.nodes, 'store').lines, ['store', 'replicas: 1 → 3']);
});

test('the picture stays put while the user types', async context => {
  const { page, post } = await openInEditor(context, grown());
  await show(page, 'Overlay');
  const middles = picture =>
    ['Fetch', 'compile', 'sign', 'upload', 'lint'].map(name =>
      Object.values(middleOf(named(picture.nodes, name))).map(Math.round),
    );
  const start = middles(await drawn(page));
  const type = async edits => {
    await post({ type: 'snapshot', snapshot: fittedSnapshot(pipeline(), pipeline(edits)) });
    const picture = await drawn(page);
    assertTidy(picture);
    return picture;
  };
  for (const name of ['t', 'te', 'test']) {
    const picture = await type({
      ship: 'announce',
      rest: `upload -> announce; lint -> ${name}; docs -> sign`,
    });
    assert.deepEqual(middles(picture), start);
    assert.ok(named(picture.nodes, name).classes.includes('inserted'));
  }
  const crowded = await type({
    build: 'cache; strip',
    link: 'Link all of the objects',
    rest: 'compile -> cache',
  });
  assert.deepEqual(membersOf(crowded, 'Build'), ['-Link', 'Fetch', 'cache', 'compile', 'strip']);
  await page.getByRole('button', { name: 'Line them up' }).click();
  await laidOut(page);
  assertTidy(await drawn(page));
  assert.equal(await page.getByRole('button', { name: 'Line them up' }).count(), 0);
});

test('groups fold by mouse and key, say what they hide, and open for a search', async context => {
  const page = await openPage(context, grown());
  await show(page, 'Overlay');
  await page.locator('.frame-heading', { hasText: 'Ship' }).locator('.fold').click();
  await laidOut(page);
  const folded = await drawn(page);
  assert.deepEqual(named(folded.nodes, 'Ship').lines, ['Ship', '3 nodes', '2 changes']);
  assert.equal(folded.edges.length, 5);
  await page.keyboard.press('/');
  await page.keyboard.type('upload\n');
  await page.locator('.node.selected', { hasText: 'upload' }).waitFor();
  await page.locator('.pane > svg').press('f');
  await page.locator('.node.selected', { hasText: '3 nodes' }).waitFor();
});

test('the stepper, the direction and the SVG export work on a diagram', async context => {
  const page = await openPage(context, grown());
  await chooseOption(page, 'Direction', 'UP');
  await show(page, 'Step through');
  const counts = async () => Object.values(await drawn(page)).map(list => list.length);
  assert.deepEqual(await counts(), [7, 2, 6]);
  await page.getByRole('slider', { name: 'Step' }).press('End');
  assert.deepEqual(await counts(), [8, 2, 7]);
  const { nodes } = await drawn(page);
  assert.ok(middleOf(named(nodes, 'upload')).y < middleOf(named(nodes, 'Fetch')).y);
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByLabel('Export').selectOption('svg'),
  ]);
  const elements = [];
  parseXml(readFileSync(await file.path(), 'utf8'), { close: element => void elements.push(element) });
  assert.ok(
    ['Build', 'announce', 'sources'].every(line =>
      elements.some(({ tag, text }) => tag === 'text' && text === line),
    ),
  );
  assert.ok(
    elements.every(({ tag, attributes }) => tag !== 'path' || attributes.fill),
    'a path would be filled black',
  );
});

test('beside the text, the picture has half the height, each bar one row, and either part can have it all', async context => {
  const { page } = await openInEditor(context, grown(), { viewport: { width: 550, height: 750 } });
  const heightOf = async selector => (await page.locator(selector).boundingBox())?.height ?? 0;
  assert.ok((await heightOf('.panes')) >= 375);
  assert.ok((await heightOf('header')) < 40 && (await heightOf('.picture > .bar')) < 40);
  assert.deepEqual(
    await page.evaluate('[document.body.scrollWidth, document.body.scrollHeight]'),
    [550, 750],
  );
  assert.deepEqual(await page.locator('.picture .choice button').allInnerTexts(), [
    'Side by side',
    'Overlay',
    'Step through',
  ]);
  await page.getByLabel('More options').click();
  await assertAccessible(page);
  await page.getByLabel('Method').selectOption('blp');
  await page.getByLabel('Show only the picture').click();
  assert.deepEqual(
    [(await heightOf('.panes')) > 600, await page.getByRole('listbox').isVisible()],
    [true, false],
  );
  await page.getByLabel('Show only the list').click();
  assert.deepEqual(
    [(await heightOf('.side')) > 640, await page.locator('.panes').isVisible()],
    [true, false],
  );
});

test('the header keeps its verdict and its buttons whole beside two graph pickers', async context => {
  const snapshot = grown();
  for (const side of [snapshot.first, snapshot.second])
    side.graphIds = ['a graph with a long name', 'another'];
  snapshot.first.pickedGraph = snapshot.second.pickedGraph = 'a graph with a long name';
  const { page } = await openInEditor(context, snapshot, { viewport: { width: 550, height: 750 } });
  for (const width of [550, 900, 1100, 1300]) {
    await page.setViewportSize({ width, height: 750 });
    await laidOut(page);
    for (const part of ['.proof .yielding', 'header']) {
      const cut = await page.locator(part).evaluate(node => node.scrollWidth - node.clientWidth);
      assert.equal(cut, 0, `${part} at ${width} pixels`);
    }
  }
});

test('a diagram too large to read opens on its change, with an overview, and 0 shows it whole', async context => {
  const chain = last =>
    `digraph { rankdir=LR; ${Array.from({ length: 40 }, (_, at) => `stage_${at}`).join(' -> ')}${last} }`;
  const page = await openPage(context, fittedSnapshot(chain(''), chain(' -> done')), {
    viewport: { width: 550, height: 750 },
  });
  const pane = { left: 0, top: 0, right: 550, bottom: 375 };
  const { box } = named((await drawn(page)).nodes, 'done');
  assert.ok(holds(pane, box) && box.bottom - box.top > 15);
  assert.deepEqual([await page.locator('.pane').count(), await page.locator('.overview').count()], [1, 1]);
  await page.keyboard.press('0');
  assert.ok((await drawn(page)).nodes.every(node => holds(pane, node.box)));
});

test("a panel saved by the first release opens with its choices, and its camera is the network's alone", async context => {
  const { page } = await openInEditor(context, grown());
  const state = {
    mode: 'overlay',
    step: 1,
    flipped: true,
    unfolded: true,
    labels: { node: 'id' },
    camera: { x: 9000, y: 9000, scale: 3 },
    selected: { side: 'second', element: 'node', index: 0 },
  };
  await page.evaluate(saved => (sessionStorage.state = JSON.stringify(saved)), state);
  await page.reload();
  await laidOut(page);
  const { nodes } = await drawn(page);
  assert.equal(await page.getByRole('button', { name: 'Overlay' }).getAttribute('aria-pressed'), 'true');
  assert.ok(named(nodes, 'fetch').classes.includes('selected'));
  assert.ok(nodes.every(({ box }) => holds({ left: 0, top: 0, right: 1300, bottom: 800 }, box)));
});
