import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { intervalOf } from '../../src/dataset/accuracy';
import { folderWith } from '../support/command-line';
import { gxl } from '../support/gxl';
import { chainOf, filesOf, labelledGraphs, SYNONYMS } from '../support/labelled-set';

const cheapestPairs = ({ substitute }) =>
  Object.entries(substitute)
    .flatMap(([label, row]) => Object.entries(row).map(([other, cost]) => [label + other, cost]))
    .sort((p, q) => p[1] - q[1])
    .slice(0, SYNONYMS.length)
    .map(([pair]) => pair)
    .sort();

test('learning finds which labels are interchangeable, and the saved table gives the reported accuracy', () => {
  const { json, cwd } = folderWith({
    ...filesOf(labelledGraphs(8, 1), 'train'),
    ...filesOf(labelledGraphs(15, 2), 'test'),
  });
  const { tables, unseen, chosenBy } = json('tune', 'train', 'test', '--learn', 'kind', '--save');
  assert.deepEqual([cheapestPairs(tables.node.kind), chosenBy], [SYNONYMS, 'cross-validation']);
  assert.ok(unseen.after.correct > unseen.before.correct);
  assert.deepEqual(JSON.parse(readFileSync(path.join(cwd, 'train/graph-costs.json'), 'utf8')).tables, tables);
  const { accuracy } = json('nearest', 'test', 'train', '--costs', 'train/graph-costs.json');
  assert.deepEqual(accuracy.confusion, unseen.after.confusion);
});

test("a table for the edges is learnt under fitted costs, and the test set's classes steer nothing", () => {
  const onEdges = graphs =>
    graphs.map(graph => {
      const kinds = [...graph.text.matchAll(/<string>(\w)/g)].map(([, kind]) => kind);
      const nodes = Object.fromEntries([0, 1, 2, 3, 4, 5].map(at => [at, {}]));
      return {
        ...graph,
        text: gxl(
          nodes,
          kinds.map((kind, at) => [at, at + 1, { kind }]),
          { edgemode: 'directed' },
        ),
      };
    });
  const tests = onEdges(labelledGraphs(3, 3));
  const { json } = folderWith({
    ...filesOf(onEdges(labelledGraphs(10, 1, 0)), 'train'),
    ...filesOf(onEdges(labelledGraphs(4, 2, 0)), 'valid'),
    ...filesOf(tests, 'test'),
    ...filesOf(
      tests.slice(3).map(graph => ({ ...graph, label: 'one', text: chainOf('XYZ') })),
      'wrong',
    ),
  });
  const [{ unseen, ...choices }, { unseen: wrong, ...again }] = ['test', 'wrong'].map(set =>
    json('tune', 'train', set, '--validate', 'valid', '--learn', 'kind', '-k', '1,3', '--costs', 'fitted'),
  );
  assert.deepEqual(again, choices);
  assert.deepEqual(cheapestPairs(choices.tables.edge.kind), SYNONYMS);
  assert.deepEqual([choices.searched.after.total, unseen.after.total, wrong.after.total], [12, 9, 6]);
});

test('k is chosen on the validation set, even where the test set would choose another', () => {
  const at = (folder, points) =>
    filesOf(
      points.map(([x, label], index) => ({ name: `${index}.gxl`, label, text: gxl({ n: { x } }) })),
      folder,
    );
  const { run, json } = folderWith({
    ...at('train', [
      [0, 'low'],
      [1, 'low'],
      [2, 'high'],
      [3, 'low'],
      [10, 'high'],
      [11, 'high'],
    ]),
    ...at('valid', [
      [2.1, 'low'],
      [10.5, 'high'],
    ]),
    ...at('test', [
      [1.9, 'high'],
      [2.2, 'high'],
    ]),
    'graph-costs.json': '{ "node": { "delete": 99, "substitute": "abs(a.x - b.x)" } }',
  });
  const { neighbours, unseen } = json(
    'tune',
    'train',
    'test',
    '--validate',
    'valid',
    '-k',
    '1,3',
    '--trials',
    '1',
  );
  assert.deepEqual(
    [neighbours, unseen.after.correct, unseen.after.interval],
    [3, 0, intervalOf({ correct: 0, total: 2 })],
  );
  assert.match(run('tune', 'train', '--learn', 'y').stderr, /No node or edge .* has the attribute "y"/);
});

test('test graphs that are copies of seen ones are also left out of a second figure', () => {
  const chains = (folder, labels) =>
    filesOf(
      Object.entries(labels).map(([word, label]) => ({ name: `${word}.gxl`, label, text: chainOf(word) })),
      folder,
    );
  const { run, json } = folderWith({
    ...chains('train', { AAX: 'a', AAAA: 'a', BBX: 'b', BBBB: 'b' }),
    ...chains('valid', { AAY: 'a' }),
    ...chains('test', { XAA: 'a', YAA: 'a', BBBBB: 'b', AAAAA: 'b' }),
  });
  const words = ['tune', 'train', 'test', '--validate', 'valid', '--costs', 'unit', '--trials', '1'];
  const { correct, total, withoutCopies } = json(...words).unseen.after;
  assert.deepEqual([correct, total, withoutCopies], [3, 4, { correct: 1, total: 2 }]);
  assert.match(run(...words).stdout, /Without 2 duplicates of seen graphs +50\.0% \(1 of 2\)/);
});

test("the interval is Wilson's", () => {
  const rounded = (correct, total) => intervalOf({ correct, total }).map(end => end.toFixed(4));
  assert.deepEqual(
    [rounded(81, 263), rounded(0, 20)],
    [
      ['0.2553', '0.3662'],
      ['0.0000', '0.1611'],
    ],
  );
});
