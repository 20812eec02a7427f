import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseCostFile } from '../../src/costs/cost-file';
import { presetSource } from '../../src/costs/cost-source';
import { priceGraphs } from '../../src/costs/price';
import { textToSave } from '../../src/costs/save-parameters';
import { withEntry } from '../../src/costs/tables/table';
import { findNearest } from '../../src/dataset/nearest';
import { solveAuto } from '../../src/solver/auto';
import { seededRandom } from '../../src/solver/numbers/hash';
import { compareTexts, costsOf, read } from '../support/graphs';
import { gxl } from '../support/gxl';
import { measureOn } from '../support/stores';

const one = attributes => gxl({ n: attributes });
const withTable = (base, table) => ({ extends: base, tables: { node: { kind: table } } });

test('a table prices pairs both ways, deletions and insertions, with defaults', () => {
  const costs = withTable('unit', {
    substitute: { C: { N: 0.25, O: 0.5 }, O: { C: 0.75 }, 6: { constructor: 0.125 } },
    delete: { H: 0.1 },
    insert: { H: 0.2 },
    default: { substitute: 1.5, delete: 3 },
  });
  const distance = (...kinds) =>
    compareTexts(...kinds.map(kind => (kind ? one({ kind }) : gxl({}))), costs).distance;
  const expected = [
    ['C', 'N', 0.25],
    ['N', 'C', 0.25],
    ['C', 'O', 0.5],
    ['O', 'C', 0.75],
    ['N', 'O', 1.5],
    ['N', 'N', 0],
    [6, 'constructor', 0.125],
    ['H', '', 0.1],
    ['', 'H', 0.2],
    ['C', '', 3],
    ['', 'C', 1],
  ];
  assert.deepEqual(
    expected.map(([from, to]) => [from, to, distance(from, to)]),
    expected,
  );
});

test('the other terms price the rest of an element, and not its label again', () => {
  const table = { substitute: { C: { N: 0.25 } } };
  const costs = { ...withTable('unit', table), node: { substitute: '(a.kind != b.kind) + abs(a.x - b.x)' } };
  assert.equal(compareTexts(one({ kind: 'C', x: 0 }), one({ kind: 'N', x: 0.5 }), costs).distance, 0.75);
  assert.equal(compareTexts(one({ kind: 'C', x: 0 }), one({ kind: 'S', x: 0.5 }), costs).distance, 1.5);
  const chain = last =>
    gxl({ 1: { kind: 'C' }, 2: { kind: 'C' }, 3: { kind: 'C' }, 4: { kind: last } }, [
      [1, 2],
      [2, 3],
      [3, 4],
    ]);
  for (const base of ['default', 'fitted'])
    assert.equal(compareTexts(chain('C'), chain('N'), withTable(base, table)).distance, 0.25, base);
});

test('search and the separation of labels keep true bounds under any table', () => {
  for (let seed = 1; seed <= 6; seed++) {
    const random = seededRandom(seed);
    const labels = [...'ABCDE'];
    const byLabel = make =>
      Object.fromEntries(labels.filter(() => random() < 0.7).map(label => [label, make()]));
    const cost = () => Math.floor(random() * 12) / 4;
    const model = costsOf(
      withTable('unit', {
        substitute: byLabel(() => byLabel(cost)),
        delete: byLabel(cost),
        insert: byLabel(cost),
      }),
    );
    const graphs = Array.from({ length: 12 }, () => {
      const ids = [...Array(2 + Math.floor(random() * 4)).keys()];
      const nodes = Object.fromEntries(ids.map(id => [id, { kind: labels[Math.floor(random() * 5)] }]));
      return read(
        gxl(
          nodes,
          ids.slice(1).map(id => [id, Math.floor(random() * id)]),
        ),
      );
    });
    const measure = measureOn(graphs, model);
    graphs.forEach((graph, query) => {
      const problems = graphs.map(other => priceGraphs(graph, other, model));
      const all = problems
        .map((problem, index) => [index, solveAuto(problem).cost])
        .filter(([index]) => index !== query);
      const { nearest } = findNearest(query, [...graphs.keys()], { count: 3, within: Infinity }, measure);
      assert.deepEqual(
        nearest.map(({ index, distance }) => [index, distance]),
        all.sort((p, q) => p[1] - q[1]).slice(0, 3),
      );
      for (const { nodes } of problems) {
        const { firstGroup, secondGroup, least } = nodes.separation();
        firstGroup.forEach((own, i) =>
          secondGroup.forEach((other, k) => assert.ok(own === other || nodes.substitution(i, k) >= least)),
        );
      }
    });
  }
});

test('a bad entry is named where it stands', () => {
  for (const [table, word, message] of [
    [{ delete: { H: -1 } }, '-1', /number from 0/],
    [{ substitute: { C: 2 } }, '2', /row "C" must be an object/],
    [{ default: { swap: 1 } }, '"swap"', /Unknown field/],
  ]) {
    const text = JSON.stringify(withTable('unit', table));
    const [fault] = parseCostFile(text).faults;
    assert.match(fault.message, message);
    assert.equal(text.slice(fault.span.start, fault.span.end), word);
  }
});

test('a saved table reads back, and the rest of the file stays', () => {
  const entry = { kind: 'substitute', label: '__proto__', other: 'N', cost: 2 };
  const tables = { node: { kind: withEntry({ substitute: { N: { O: 1 } }, delete: { N: 3 } }, entry) } };
  const preset = presetSource('unit');
  const fresh = textToSave({ ...preset, tables }, { values: {} });
  const existing = '{\n  // Mine\n  "tables": { "node": { "kind": { "insert": { "N": 9 } } } }\n}';
  const layers = [{ file: 'costs.json', text: existing }, ...preset.layers];
  const changed = textToSave({ name: 'costs.json', layers, tables }, { values: {} }, existing);
  for (const text of [fresh, changed])
    assert.equal(JSON.stringify(parseCostFile(text).tables), JSON.stringify(tables));
  assert.match(changed, /\/\/ Mine[^]*"__proto__": \{ "N": 2 \}/);
});

test('saving a preset never replaces an earlier tuning', () => {
  const save = existing => textToSave(presetSource('unit'), { values: { nodeCost: 2 } }, existing);
  for (const tuned of [
    { extends: 'grec' },
    { extends: 'unit', parameters: { edgeCost: 3 } },
    withTable('unit', {}),
  ])
    assert.equal(save(JSON.stringify(tuned)), undefined);
  assert.equal(JSON.parse(save('{ "extends": "unit" }')).parameters.nodeCost, 2);
});
