// A data set's session in the server, with real workers and files.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { nearest } from '../../src/library';
import { gatherInput } from '../../src/server/comparison/inputs';
import { dataSetOf, setAbove } from '../../src/server/dataset/discover';
import { costFileFaults } from '../../src/server/features/cost-file';
import { requestHandlers } from '../../src/server/requests';
import { seededRandom } from '../../src/solver/numbers/hash';
import { withTuClass } from '../../src/runtime/graph-files';
import { folderWith } from '../support/command-line';
import { editorOnDisk, uriOf } from '../support/data-set-view';
import { eventually } from '../support/eventually';
import { gxl } from '../support/gxl';
import { chainOf, collectionOf, filesOf } from '../support/labelled-set';

const CLASSES = Object.fromEntries(
  ['a/AAAA', 'a/AAAX', 'a/AAXA', 'b/BBBB', 'b/BBBX', 'b/BBXB', 'b/AAYA'].map(name => [
    `${name}.gxl`,
    chainOf(name.slice(2)),
  ]),
);

test('the view, the command line and the library classify alike, with ties and unsorted classes', async context => {
  const { view, open, until } = editorOnDisk(context);
  for (let seed = 1; seed <= 4; seed++) {
    const random = seededRandom(seed);
    const pick = items => items[Math.floor(random() * items.length)];
    const graphs = Array.from({ length: 24 }, (_, at) => ({
      name: `${(at * 7) % 24}.gxl`,
      label: pick(['z', 'm', 'a', 'z', 'm', 'a', undefined]),
      text: chainOf(Array.from({ length: pick([2, 3]) }, () => pick('AB'))),
    }));
    const { cwd, json } = folderWith({
      ...filesOf(graphs, '.', 'all.cxl'),
      'train.cxl': collectionOf(graphs.slice(6)),
      'test.cxl': collectionOf(graphs.slice(0, 12).reverse()),
      'graph-costs.json': JSON.stringify({ extends: seed % 2 ? 'unit' : 'fitted' }),
    });
    const k = [1, 1, 2, 3][seed - 1];
    const [queries, references] = (seed % 3 === 1 ? ['all.cxl', 'all.cxl'] : ['test.cxl', 'train.cxl']).map(
      name => path.join(cwd, name),
    );
    const session = open(references, {
      neighbours: k,
      test: queries === references ? undefined : uriOf(queries),
    });
    await until('classify');
    session.dispose();
    const { accuracy, findings } = view.classified.classification;
    const printed = json('nearest', queries, references, '-k', String(k));
    const returned = await nearest(queries, references, { neighbours: k, threads: 1 });
    assert.deepEqual([printed.accuracy, returned.accuracy], [accuracy, accuracy]);
    const nameOf = index => view.summary.summary.members[index].name;
    assert.deepEqual(
      findings.suspects.map(({ query, neighbour }) => `${nameOf(query)} ${nameOf(neighbour)}`).sort(),
      printed.otherClass.map(({ a, b }) => `${a} ${b}`).sort(),
    );
    const inCells = [...accuracy.confusion.flat(), ...(accuracy.unclassified ?? [])].reduce((p, q) => p + q);
    assert.equal(inCells, printed.queries.filter(query => query.class).length);
  }
});

test('Save keeps an earlier tuning, and writes nothing that fails', async context => {
  const tuned = '{ "extends": "unit", "parameters": { "nodeCost": 2 } }';
  const { cwd, write } = folderWith({ ...CLASSES, 'graph-costs.json': tuned });
  const file = path.join(cwd, 'graph-costs.json');
  const { view, open, until } = editorOnDisk(context);
  const session = open(cwd);
  await until('classify');
  await session.act({ type: 'setValues', values: { nodeCost: -1 } });
  await assert.rejects(session.act({ type: 'saveCosts' }), /Nothing is saved.*negative/);
  await session.act({ type: 'setPreset', preset: 'structure' });
  await eventually(() => assert.equal(view.summary.summary.costs, 'structure'));
  await session.act({ type: 'saveCosts' });
  assert.deepEqual([view.asked.length, readFileSync(file, 'utf8')], [1, tuned]);

  await session.act({ type: 'setPreset', preset: '' });
  await eventually(() => assert.equal(view.summary.summary.costs, 'graph-costs.json'));
  const halfTyped = '{ "node": { "delete": "2 *" } }';
  write('graph-costs.json', halfTyped);
  await assert.rejects(session.act({ type: 'saveCosts' }), /has changed since it was read/);
  await session.fileChanged(uriOf(file));
  await eventually(() => assert.match(view.failed.fault.cause, /ends too early/));
  delete view.controls;
  await session.act({ type: 'setValues', values: { nodeCost: 3 } });
  await session.act({ type: 'saveCosts' });
  assert.deepEqual([view.controls, view.statuses, readFileSync(file, 'utf8')], [undefined, {}, halfTyped]);
});

test("a TUDataset's wrong label is mended in its row, and only while that row is as it was read", async context => {
  const { cwd } = folderWith({
    'S_A.txt': '',
    'S_graph_indicator.txt': '1\n2\n3\n',
    'S_graph_labels.txt': '1\r\n\r\n1\r\n-1',
  });
  const { view, open, until } = editorOnDisk(context);
  const session = open(cwd, { tab: 'audit' });
  await until('audit');
  assert.ok(view.summary.summary.members[1].canRelabel);
  const mend = () => session.act({ type: 'relabel', index: 1, label: '-1' });
  await mend();
  assert.equal(readFileSync(path.join(cwd, 'S_graph_labels.txt'), 'utf8'), '1\r\n\r\n-1\r\n-1');
  assert.equal(withTuClass('1\n2\n', '2', '1', '3'), undefined);
});

test('class folders are followed, a wrong label moves its file, and a pair finds a new cost file', async context => {
  const { cwd, write } = folderWith(CLASSES);
  const { view, host, open, until } = editorOnDisk(context);
  const session = open(cwd, { tab: 'audit' });
  await until('audit');
  const [{ index, suggested }] = view.audited.audit.suspects;
  await session.act({ type: 'relabel', index, label: suggested });
  assert.deepEqual(
    ['a', 'b'].map(label => existsSync(path.join(cwd, label, 'AAYA.gxl'))),
    [true, false],
  );
  await eventually(() =>
    assert.deepEqual([view.statuses.audit.state, view.audited.audit.suspects], ['done', []]),
  );

  const expectClasses = async (changed, classes) => {
    await session.fileChanged(uriOf(path.join(cwd, changed)));
    await eventually(() =>
      assert.equal([...new Set(view.summary.summary.members.map(({ label }) => label))].join(), classes),
    );
  };
  renameSync(path.join(cwd, 'b'), path.join(cwd, 'v1.0'));
  await expectClasses('b', 'a,v1.0');
  write('new/1.gxl', chainOf('C'));
  await expectClasses('new', 'a,new,v1.0');

  await session.act({
    type: 'setTableEntry',
    table: { element: 'node', attribute: 'kind' },
    entry: { kind: 'delete', label: 'A', cost: 7 },
  });
  await session.act({ type: 'openPair', first: 0, second: 1 });
  write('graph-costs.json', '{}');
  const { first, second, ...request } = view.pair;
  const { source } = (await gatherInput(host, { ...request, first: { uri: first }, second: { uri: second } }))
    .costs;
  assert.deepEqual(
    [source.name, source.tables],
    ['graph-costs.json', { node: { kind: { delete: { A: 7 } } } }],
  );

  assert.deepEqual(await dataSetOf(host, first), {
    kind: 'graph',
    location: uriOf(path.join(cwd, 'a')),
    graphIds: [],
  });
  assert.equal(await setAbove(host, uriOf(path.join(cwd, 'a'))), uriOf(cwd));
  write('a/own.cxl', collectionOf([{ name: 'AAAA.gxl' }]));
  assert.equal(await setAbove(host, uriOf(path.join(cwd, 'a'))), null);
});

test('a cost file is underlined where it is wrong, and a draft prices every graph of its set', async context => {
  const graphs = Array.from({ length: 130 }, (_, at) => [
    `${at}.gxl`,
    gxl({ n: at === 101 ? { x: 'left', y: 0, rare: 1 } : { x: at, y: at, size: at } }),
  ]);
  const { cwd, write, run } = folderWith(Object.fromEntries(graphs));
  const { host } = editorOnDisk(context);
  const marked = async costs => {
    const text = JSON.stringify(costs);
    const document = TextDocument.create(uriOf(path.join(cwd, 'graph-costs.json')), 'jsonc', 1, text);
    return (await costFileFaults({ host }, document))
      .map(({ span, message }) => `${text.slice(span.start, span.end)}: ${message}`)
      .join('\n');
  };
  for (const [costs, expected] of [
    [{ node: { substitute: 'abs(a.szie - b.size)' } }, /^szie: No node .* Did you mean "size"\?$/],
    [{ node: { delete: "get(a, 'sise', 0)" } }, /^sise: No node/],
    [{ tables: { node: { Size: {} } } }, /^"Size": No node/],
    [{ node: { delete: '-1' } }, /^"-1": .* negative/],
    [{ node: { delete: -1 } }, /^-1: .* negative/],
    [{ node: { substitute: 'a.y - b.y' } }, /^"a.y - b.y": .* negative/],
    [{ parameters: { edgeCost: -2 } }, /^-2: [^\n]* negative: -2\.$/],
    [{ parameters: { p: { value: 1, min: 2, max: 0 } } }, /min of "p" is above its max\.$/],
    [{ parameters: { p: { value: 3, min: 0, max: 2 } } }, /outside its range/],
    [{ extends: 'fitted', node: { delete: "has(a, 'rare') ? a.rare : 1" } }, /^$/],
  ])
    assert.match(await marked(costs), expected);

  const { value } = await requestHandlers({ host }).draftCosts({ folder: uriOf(cwd) });
  write('graph-costs.json', value);
  const { status, stderr } = run('nearest', '101.gxl', '.');
  assert.deepEqual([status, stderr], [0, '']);
});
