import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { inflateRawSync } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { sharedFolder } from '../../bench/reference';
import { readGraph } from '../../src/formats/read-graph';
import { Merge } from '../../src/merge/merge';
import { describeConflict } from '../../src/merge/result';
import { arrow, asSvg, drawio, mxfile, page, shape, table } from '../support/drawio';
import { compareTexts, costsOf } from '../support/graphs';
import { needsSharedData } from '../support/shared-data';

const [WEB, API, DB] = [
  shape('2', 'Web'),
  shape('3', 'API', { x: 300 }),
  shape('4', 'Store', { x: 300, y: 200 }),
];
const CALL = arrow('5', '2', '3');
const SHOP = [WEB, API, DB, CALL];

function mergeOf(...versions) {
  const [base, ours, theirs] = versions
    .map(each => (Array.isArray(each) ? drawio(each) : each))
    .map(text => ({ text, ...readGraph(text) }));
  return new Merge({ base, ours, theirs }, (...graphs) => costsOf('fitted', graphs), { deadline: Infinity });
}

function assertHolds({ text, conflicts }, wanted) {
  assert.deepEqual(conflicts.map(describeConflict), []);
  assert.ok(compareTexts(text, Array.isArray(wanted) ? drawio(wanted) : wanted, 'fitted').identical, text);
}

/** One conflict, whose sides give these two pages. */
function assertConflict(merge, words, ours, theirs) {
  assert.deepEqual(merge.result().conflicts.map(describeConflict), [words]);
  assertHolds(merge.preferring('ours'), ours);
  assertHolds(merge.preferring('theirs'), theirs);
}

test('edits to one cell merge field by field, and compression stays as ours is', () => {
  const [ours, theirs, both] = [
    ['Site', ''],
    ['Web', 'dashed=1;'],
    ['Site', 'dashed=1;'],
  ].map(([label, style]) => [shape('2', label, { style }), API]);
  for (const isPacked of [false, true]) {
    const merged = mergeOf(
      [shape('2', 'Web', { style: '' }), API],
      drawio(ours, { isPacked, dx: 1 }),
      drawio(theirs, { isPacked: !isPacked, dx: 2 }),
    ).result();
    assertHolds(merged, both);
    assert.equal(merged.text.includes('<mxCell'), !isPacked);
  }
});

test("where the lines merge, git's text is the result", () => {
  const [site, disk] = [shape('2', 'Site'), shape('4', 'Disk', { x: 300, y: 200 })];
  const { text, by } = mergeOf(
    SHOP,
    [site, API, DB, CALL],
    drawio([WEB, API, disk, CALL], { dx: 5 }),
  ).result();
  assert.deepEqual([text, by], [drawio([site, API, disk, CALL], { dx: 5 }), 'text']);
});

test('both sides may add the same id, for one thing or for two', () => {
  const added = label => [shape('6', label, { y: 400 }), arrow('7', '2', '6')];
  assertHolds(
    mergeOf(
      SHOP,
      [...SHOP, ...added('Mail')],
      [shape('2', 'Site'), API, DB, CALL, ...added('Mail')],
    ).result(),
    [shape('2', 'Site'), API, DB, CALL, ...added('Mail')],
  );
  const merged = mergeOf(SHOP, [...SHOP, ...added('Mail')], [...SHOP, ...added('Bank')]).result();
  assertHolds(merged, [...SHOP, ...added('Mail'), shape('8', 'Bank', { y: 400 }), arrow('9', '2', '8')]);
  assert.match(merged.notes.join(), /node Bank \(6, now 8\)/);
});

test('both sides may add a page, and one may remove what the other left alone', () => {
  const [first, old] = [page(SHOP), page([WEB], { id: 'old', name: 'Old' })];
  const [mine, yours] = [
    page([API], { id: 'new', name: 'Mine' }),
    page([DB], { id: 'new', name: 'Yours', isPacked: true }),
  ];
  const merged = mergeOf(mxfile([first, old]), mxfile([first, old, mine]), mxfile([first, yours])).result();
  assertHolds(merged, mxfile([first, mine, page([DB], { id: 'other', name: 'Yours' })]));
  const edited = mxfile([first, page([WEB, API], { id: 'old', name: 'Old' })]);
  assertConflict(
    mergeOf(mxfile([first, old]), edited, mxfile([first])),
    'page Old: ours changed it; theirs removed it',
    edited,
    mxfile([first]),
  );
});

test('a removal conflicts with an edit, and with a new edge', () => {
  const [without, linked] = [
    [WEB, DB],
    [...SHOP, arrow('6', '4', '3')],
  ];
  assertConflict(
    mergeOf(SHOP, without, linked),
    'node API: ours removed it; theirs attached Store → API',
    without,
    linked,
  );
  const labelled = [WEB, API, DB, arrow('5', '2', '3', { value: 'asks' })];
  assertConflict(
    mergeOf(SHOP, labelled, without),
    'node API: ours changed label of Web → API; theirs removed it',
    labelled,
    without,
  );
});

test('an edge that one side re-points and the other sets loose is one edge, and a conflict', () => {
  const [ours, theirs] = [arrow('5', '2', '4'), arrow('5', '2', [9, 9])].map(edge => [WEB, API, DB, edge]);
  const merge = mergeOf(SHOP, ours, theirs);
  assert.deepEqual(merge.result().conflicts.map(describeConflict), [
    'target of edge Web → Store: ours attached it to Store; theirs left it loose',
  ]);
  assertHolds(merge.preferring('theirs'), theirs);
});

test('two groups that go into each other are a conflict', () => {
  const [ours, theirs] = [
    [shape('2', 'Web', { parent: '3' }), API],
    [WEB, shape('3', 'API', { parent: '2' })],
  ];
  assertConflict(
    mergeOf([WEB, API], ours, theirs),
    'nesting of node Web: ours put Web in API; theirs put API in Web',
    ours,
    theirs,
  );
});

test('an edit reaches a shape that the other side pasted afresh', () => {
  const pasted = label => [
    shape('12', label),
    shape('13', 'API', { x: 300 }),
    shape('14', 'Store', { x: 300, y: 200 }),
    arrow('15', '12', '13'),
  ];
  const merged = mergeOf(SHOP, pasted('Web'), [
    shape('2', 'Site'),
    API,
    DB,
    CALL,
    arrow('6', '3', '4'),
  ]).result();
  assertHolds(merged, [...pasted('Site'), arrow('6', '13', '14')]);
  assert.match(merged.notes.join(), /under a new id/);
});

test('rows keep their order, and so does what lies in front', () => {
  const order = rows => [table('7', 'Order', rows).flat()];
  const { text } = mergeOf(
    order({ a: 'id', b: 'sum' }),
    order({ a: 'id', c: 'day', b: 'sum' }),
    order({ a: 'id', b: 'sum', d: 'tax' }),
  ).result();
  assert.equal(readGraph(text).graph.nodes[0].attributes.get('rows'), 'id\nday\nsum\ntax');
  const inFront = mergeOf(SHOP, drawio([shape('2', 'Site'), API, DB, CALL], { isPacked: true }), [
    API,
    DB,
    CALL,
    WEB,
  ]).result();
  assert.deepEqual(
    readGraph(inFront.text).graph.nodes.map(({ id }) => id),
    ['3', '4', '2'],
  );
});

test('a picture gets the merged diagram, no markers, and a conflict that no side settles', () => {
  const merge = mergeOf(
    ...[SHOP, [...SHOP, shape('6', 'Mail')], [WEB, API, CALL]].map(cells => asSvg(drawio(cells))),
  );
  for (const merged of [merge.marked({}, 7), merge.preferring('theirs')]) {
    assert.match(
      merged.conflicts.map(describeConflict).join('\n'),
      /^the stale picture: .* Open the file in draw.io and save it.$/,
    );
    assertHolds({ ...merged, conflicts: [] }, [WEB, API, CALL, shape('6', 'Mail')]);
  }
});

/** Every value of every cell, under its id and path, by a reader that shares nothing with the merge. */
function valuesIn(text, values = new Map()) {
  const parser = new SaxesParser();
  const open = [];
  parser.on('opentag', ({ name, attributes: own }) => {
    const outer = open.at(-1);
    const key =
      own.id && outer?.name === 'root' ? own.id : outer?.key && `${outer.key}/${own.as ?? outer.count++}`;
    open.push({ name, key, count: 0 });
    if (name === 'svg' && own.content) valuesIn(own.content, values);
    for (const [field, value] of key ? Object.entries(own) : [])
      for (const part of field === 'style' ? value.split(';').filter(Boolean) : [value])
        if (part !== '' && !(/^[xy]$/.test(field) && part === '0'))
          values.set(`${key} ${field === 'style' ? `style ${part.split('=')[0]}` : field}`, part);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', packed => {
    if (open.at(-1)?.name === 'diagram' && packed.trim())
      valuesIn(decodeURIComponent(inflateRawSync(Buffer.from(packed, 'base64')).toString()), values);
  });
  parser.write(text).close();
  return values;
}

test('real merges lose no edit, and invent nothing', needsSharedData, () => {
  const folder = path.join(sharedFolder, 'data/diagrams/merges');
  for (const file of readdirSync(folder).filter(name => name.includes('.base.'))) {
    const texts = ['base', 'ours', 'theirs'].map(side =>
      readFileSync(path.join(folder, file.replace('base', side)), 'utf8'),
    );
    const [base, ...sides] = texts.map(text => valuesIn(text));
    const merge = mergeOf(...texts);
    const { notes } = merge.result();
    const moved = new Map(
      [...notes.join().matchAll(/\((\S+), now (\S+?)\)/g)].map(([, old, id]) => [id, old]),
    );
    const oldId = id => moved.get(id) ?? id;
    ['ours', 'theirs'].forEach((side, at) => {
      const result = [...valuesIn(merge.preferring(side).text)];
      const isNew = key => !base.has(`${key.split(/[ /]/)[0]} id`);
      const found = new Set(
        result.map(
          ([key, value]) =>
            `${key.replace(/^[^ /]+/, oldId)}=${/ (id|parent|source|target)$/.test(key) ? oldId(value) : value}`,
        ),
      );
      for (const [key, value] of sides[at]) {
        if (base.get(key) === value || found.has(`${key}=${value}`)) continue;
        const isLayout = /\/geometry|style (exit|entry)/.test(key);
        assert.ok(
          isLayout && /layout|moved/.test(notes.join()),
          `${file}: ${side} lost ${key}=${value}${isNew(key) ? ', which is new' : ''}`,
        );
      }
      for (const entry of found) {
        const [, key, value] = /^([^=]*)=([^]*)$/.exec(entry);
        assert.ok(
          sides.some(values => values.get(key) === value),
          `${file}: nobody wrote ${entry}`,
        );
      }
    });
  }
});
