import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deflateRawSync } from 'node:zlib';
import { decodeText } from '../../src/formats/decode';
import { MAX_FILE_BYTES } from '../../src/formats/limits';
import { readGraph } from '../../src/formats/read-graph';
import { takeOver, takeOverRequestOf } from '../../src/language/take-over';
import { viewGraphOf } from '../../src/runtime/tasks/view-graph';
import { arrow, asPng, asSvg, drawio, mxfile, page, shape, table } from '../support/drawio';
import { compareTexts, fitted, pairsOf, read } from '../support/graphs';
import { wholeDiff } from '../support/telling';

const [WEB, API, DB] = [
  shape('2', 'Web'),
  shape('3', 'API', { x: 300 }),
  shape('4', 'Store', { x: 300, y: 200 }),
];
const SHOP = [WEB, API, DB, arrow('5', '2', '3'), arrow('6', '3', '4')];

const viewOf = text => viewGraphOf(read(text), readGraph(text), { name: 'a' });
const errorIn = (text, options?) =>
  readGraph(text, options).diagnostics.find(({ severity }) => severity === 'error');

test('a save with no edit is identical, in every form', () => {
  const packed = mxfile([page(SHOP.toReversed(), { isPacked: true, dx: 1234 })], {
    etag: 'x',
    modified: '2020',
  });
  for (const saved of [
    packed,
    asSvg(packed),
    asSvg(drawio(SHOP)),
    decodeText(asPng(packed)),
    drawio(SHOP).replaceAll('\n', '\r\n'),
  ])
    assert.ok(fitted(drawio(SHOP), saved).identical, saved);
});

test('labels are read as text, with placeholders from the cell and from around it', () => {
  const wrapped = (id, own, cell) =>
    `<object id="${id}" placeholders="1" ${own}>${cell.replace(/ id="\w+"/, '')}</object>`;
  const { nodes } = viewOf(
    drawio([
      wrapped('2', 'label="%name%" name="Shop" team="Pay"', shape('x', undefined)),
      wrapped(
        '3',
        'label="&lt;b&gt;%name%&lt;/b&gt;&lt;br&gt;%team% on %page% %nothing%" name="Cart"',
        shape('x', undefined, { parent: '2' }),
      ),
      shape('4', 'a <b> c', { style: '' }),
    ]),
  );
  assert.deepEqual(
    nodes.map(({ caption }) => caption.lines),
    [['Shop'], ['Cart', 'Pay on Page-1 %nothing%'], ['a <b> c']],
  );
});

test('rows belong to their class, and an edge that moves to another row is a change', () => {
  const schema = (rows, end) => drawio([WEB, table('7', 'Order', rows, { x: 300 }), arrow('5', '2', end)]);
  const before = schema({ 8: 'id', 9: 'buyer' }, '8');
  assert.deepEqual(
    read(before).nodes.map(({ id }) => id),
    ['2', '7'],
  );
  assert.match(
    wholeDiff(before, schema({ 8: 'id', 9: 'buyer', 10: 'total' }, '8')),
    /~ node Order\n.*rows[^]*\+ total/,
  );
  assert.match(
    wholeDiff(before, schema({ 8: 'id', 9: 'buyer' }, '9')),
    /~ edge Web → Order\n +headport: id → buyer/,
  );
});

test("an edge's label may be a cell of its own", () => {
  const labelled = text => drawio([...SHOP, shape('9', text, { parent: '5', style: 'edgeLabel;html=1;' })]);
  assert.match(
    wholeDiff(labelled('asks'), labelled('<i>calls</i>')),
    /~ edge Web → API\n +label: asks → calls/,
  );
});

test('an edge that came loose or was attached is told so', () => {
  const loose = drawio([WEB, API, DB, arrow('5', '2', [250, 30]), arrow('6', '3', '4')]);
  assert.match(wholeDiff(drawio(SHOP), loose), /~ edge Web → API came loose from API/);
  assert.match(wholeDiff(loose, drawio(SHOP)), /~ edge Web → \(loose end\) was attached to API/);
  assert.match(
    wholeDiff(drawio(SHOP), drawio([...SHOP, arrow('9', [0, 99], [50, 99])])),
    /\+ edge \(loose end\) → \(loose end\)/,
  );
});

test('an arrowhead at the source alone is a reversed edge', () => {
  const back = drawio([WEB, API, arrow('5', '2', '3', { style: 'startArrow=classic;endArrow=none;' })]);
  assert.match(wholeDiff(drawio([WEB, API, arrow('5', '2', '3')]), back), /edge Web → API reversed/);
  assert.equal(fitted(back, 'digraph { API -> Web }').distance, 0);
});

test('a shape without a label is called by its caption, or else by its kind', () => {
  const icon = shape('8', '', { x: 600, style: 'shape=mxgraph.aws4.route_table;' });
  const caption = shape('9', 'Routes', { x: 600, y: 62, height: 20, style: 'text;' });
  assert.match(wholeDiff(drawio(SHOP), drawio([...SHOP, icon])), /\+ node route table\n/);
  assert.match(
    wholeDiff(drawio([...SHOP, caption]), drawio([...SHOP, icon, caption])),
    /\+ node route table “Routes”/,
  );
});

test('ids are trusted while they hold, and seen through where they do not', () => {
  const swapped = [shape('2', 'API'), shape('3', 'Web', { x: 300 }), ...SHOP.slice(2)];
  assert.deepEqual(pairsOf(fitted(drawio(SHOP), drawio(swapped))), { 2: '2', 3: '3', 4: '4' });
  const pasted = [
    shape('3', 'Web', { y: 9 }),
    shape('4', 'API', { x: 300, y: 9 }),
    shape('2', 'Store', { x: 300, y: 209 }),
  ];
  const result = fitted(drawio(SHOP), drawio([...pasted, arrow('7', '3', '4'), arrow('8', '4', '2')]));
  assert.deepEqual([pairsOf(result), result.distance], [{ 2: '3', 3: '4', 4: '2' }, 0]);
});

test('pages are matched by id, then name, then content', () => {
  const on = (label, id, name) =>
    page([shape('2', label), shape('3', `${label} too`, { x: 200 })], { id, name });
  const before = mxfile([
    on('A', 'a', 'One'),
    on('B', 'b', 'Two'),
    on('C', 'c', 'Three'),
    on('D', 'd', 'Four'),
  ]);
  const after = mxfile([
    on('N', 'n', 'New'),
    on('C', 'z', 'Third'),
    on('Other', 'y', 'Two'),
    on('A', 'a', 'One'),
  ]);
  assert.deepEqual(
    fitted(before, after).pages.map(({ from, to, status }) => [from, to, status]),
    [
      [null, 'n', 'added'],
      ['c', 'z', 'changed'],
      ['b', 'y', 'changed'],
      ['a', 'a', 'unchanged'],
      ['d', null, 'removed'],
    ],
  );
  for (const graphId of ['b', 'Two', '2'])
    assert.equal(read(before, { graphId }).nodes[0].attributes.get('label'), 'B');
  assert.match(errorIn(before, { graphId: 'Five' }).message, /a \(One\), b \(Two\)/);
});

test('a second page leaves the first as it was, and a shape that changes page is a change under any costs', () => {
  const two = (first, second) => mxfile([page(first), page(second, { id: 'more', name: 'More' })]);
  assert.match(
    wholeDiff(drawio([WEB]), two([WEB], [API])),
    /1 of 2 diagrams differs. Added: More\.[^]*\+ diagram More\n\+ node API, in More\n\n/,
  );
  for (const costs of ['fitted', 'default'])
    assert.ok(compareTexts(two([WEB, API], [DB]), two([WEB], [API, DB]), costs).distance > 0);
});

test('shapes count from their container, and routes keep their right angles', () => {
  const style = 'edgeStyle=orthogonalEdgeStyle;';
  const { nodes, edges } = viewOf(
    drawio([
      shape('2', 'Lane', { x: 100, y: 100, width: 500, height: 400, style: 'swimlane;' }),
      shape('3', 'A', { parent: '2', x: 20, y: 40 }),
      shape('4', 'B', { parent: '2', x: 320, y: 240 }),
      arrow('5', '3', '4', { parent: '2', style }),
      arrow('6', '3', '4', { parent: '2', style: `${style}exitX=0.5;exitY=1;entryX=0.5;entryY=0;` }),
      arrow('7', '3', [700, 20], { parent: '2', via: [[200, 10]] }),
    ]),
  );
  assert.deepEqual(nodes[1].geometry.box, { left: 120, top: 140, right: 240, bottom: 200 });
  assert.deepEqual(
    edges.flatMap(({ course }) => course?.exact.path.map(({ x, y }) => `${x},${y}`).join(' ') ?? []),
    ['240,170 480,170 480,340', '180,200 180,270 480,270 480,340', '180,170 300,110 800,120'],
  );
});

test('faults name their line and cause', () => {
  const packedAs = content => mxfile([page(SHOP), `<diagram name="Bad">${content}</diagram>`]);
  const cases = [
    [drawio([WEB, WEB]), 10, /Duplicate id "2": line 7/],
    [drawio([shape('2', 'A', { parent: '3' }), shape('3', 'B', { parent: '2' })]), 7, /lies inside itself/],
    [packedAs('AAAA'), 25, /The page "Bad" cannot be read. Broken compression/],
    [packedAs(deflateRawSync('<mxGraphModel><root>').toString('base64')), 25, /"Bad".*ends before <root>/],
    [asSvg('<mxfile><diagram>'), 3, /The diagram in the picture cannot be read/],
    ['<svg/>', 1, /an SVG picture.*Include a copy/],
    [decodeText(asPng()), 1, /a PNG picture with no readable diagram/],
    ['<mxfile/>', 1, /no page/],
  ];
  for (const [text, line, cause] of cases) {
    assert.match(errorIn(text).message, cause);
    assert.equal(errorIn(text).line, line, text);
  }
  assert.equal(errorIn(packedAs('AAAA'), { graphId: 'page' }), undefined);
});

test('what a page unpacks to counts against the size limit', () => {
  const packed = deflateRawSync(Buffer.alloc(MAX_FILE_BYTES, 32), { level: 1 }).toString('base64');
  assert.match(
    errorIn(mxfile([`<diagram>${packed}</diagram>`])).message,
    /unpacks to more than the limit of 256 MB/,
  );
});

function takenOver(own, donor, choose: (operation) => boolean = () => true) {
  const result = fitted(own, donor);
  const chosen = [...result.operations.keys()].filter(at => choose(result.operations[at]));
  const sources = [own, donor].map(text => ({ text, ...readGraph(text) }));
  const edits = takeOver(
    sources[0],
    sources[1],
    takeOverRequestOf(result, chosen.length === result.operations.length ? 'all' : chosen, 0),
  );
  return applied(own, edits);
}

function applied(own, edits) {
  return edits.reduceRight((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), own);
}

test('taking one change over touches only its text', () => {
  const donor = drawio([shape('2', 'Site'), shape('3', 'Gateway', { x: 300 }), ...SHOP.slice(2)]);
  assert.equal(
    takenOver(drawio(SHOP), donor, ({ from }) => from === '2'),
    drawio(SHOP).replace('"Web"', '"Site"'),
  );
});

test('taking a picked page over leaves the other pages', () => {
  const file = (first, second) =>
    mxfile([page([shape('2', first)]), page([shape('2', second)], { id: 'more', name: 'More' })]);
  const [own, donor] = [file('A', 'B'), file('X', 'Y')].map(text => ({
    text,
    ...readGraph(text, { graphId: 'More' }),
  }));
  const result = fitted(drawio([shape('2', 'B')]), drawio([shape('2', 'Y')]));
  assert.equal(applied(own.text, takeOver(own, donor, takeOverRequestOf(result, 'all', 0))), file('A', 'Y'));
});

test('taking all over gives the other file, and keeps the compression and the picture', () => {
  const cells = [
    WEB,
    table('7', 'Order', { 8: 'id' }),
    shape('3', 'API', { parent: '2', x: 5 }),
    arrow('5', '2', '8', { via: [[1, 2]] }),
    arrow('6', [3, 4], '3'),
  ];
  const donor = mxfile([page(cells), page([DB], { id: 'more', name: 'More' })]);
  for (const own of [drawio(SHOP), drawio(SHOP, { isPacked: true }), asSvg(drawio(SHOP))]) {
    const text = takenOver(own, donor);
    assert.ok(fitted(text, donor).identical, text);
    for (const sign of ['mxCell', '<rect width="9"']) assert.equal(text.includes(sign), own.includes(sign));
    assert.ok(fitted(takenOver(text, own), own).identical);
  }
});

test('pages in another order are not identical, and a page put first moves no other', () => {
  const [p, q, r] = [WEB, API, DB].map((cell, at) => page([cell], { id: `p${at}`, name: 'PQR'[at] }));
  assert.match(
    wholeDiff(mxfile([p, q]), mxfile([q, p])),
    /Only the appearance changed[^]*order of pages: P, Q → Q, P/,
  );
  assert.deepEqual(fitted(mxfile([p, q]), mxfile([r, p, q])).graphChanges, []);
});

const labelAt = (id, text, x) =>
  shape(id, text, { parent: '5', style: 'edgeLabel;', x, width: 0, height: 0 });

test("labels that change ends are a change of an edge's text, and one that only slides is not", () => {
  const at = (one, many) => drawio([...SHOP, labelAt('8', '1', one), labelAt('9', 'n', many)]);
  assert.match(wholeDiff(at(-1, 1), at(1, -1)), /1 edge changed[^]*label:/);
  assert.ok(
    fitted(
      takenOver(at(-1, 1), at(1, -1), () => true),
      at(1, -1),
    ).identical,
  );
  assert.match(wholeDiff(at(-1, 1), at(-0.8, 1)), /Only the appearance changed/);
});

test('an edge that ends at another edge is not told as loose', () => {
  const to = end => drawio([...SHOP, arrow('7', '4', end)]);
  assert.match(wholeDiff(drawio(SHOP), to('5')), /\+ edge Store → \(the edge Web – API\)/);
  assert.match(wholeDiff(to('2'), to('5')), /was attached to the edge Web – API/);
  assert.match(wholeDiff(to('2'), to([9, 9])), /came loose from Web/);
});

test('an edge that is fixed to a corner of a diamond ends on its outline', () => {
  const end = style =>
    viewOf(
      drawio([WEB, shape('3', 'Ok?', { x: 300, style: 'rhombus;' }), arrow('5', '2', '3', { style })]),
    ).edges[0].course.exact.path.at(-1);
  assert.deepEqual(end('entryX=0;entryY=0;'), { x: 330, y: 15 });
  assert.deepEqual(end('entryX=0;entryY=0;entryPerimeter=0;'), { x: 300, y: 0 });
});

test('a new route with fewer style keys is no new kind of shape', () => {
  const [before, after] = [{ style: 'edgeStyle=none;' }, { style: '', via: [[200, 90]] }].map(own =>
    drawio([WEB, API, arrow('5', '2', '3', own)]),
  );
  assert.doesNotMatch(wholeDiff(before, after), /kind of shape/);
});
