import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkCosts, compileCosts } from '../../src/costs/cost-model';
import { presetSource } from '../../src/costs/cost-source';
import { draftCostFile } from '../../src/costs/draft';
import { fittingPresets } from '../../src/costs/fitting-presets';
import { priceGraphs } from '../../src/costs/price';
import { withParameters } from '../../src/costs/save-parameters';
import { seededRandom } from '../../src/solver/numbers/hash';
import { assertClose } from '../support/brute-force';
import { costsOf, randomGraph, read } from '../support/graphs';
import { gxl } from '../support/gxl';

const sourceOf = text => ({ name: 'c', layers: [{ file: 'c', text }, ...presetSource('default').layers] });
const loop = (node, edge = {}) => read(gxl({ n: node }, [['n', 'n', edge]]));
const typed = (...types) => ({
  frequency: types.length,
  ...Object.fromEntries(types.map((type, at) => [`type${at}`, type])),
});

/** A preset, the attributes of two nodes and of two edges, and: node delete, node substitute, edge delete, edge substitute. */
const PRICES = [
  ['default', { x: 1, s: 'p', only: 1 }, { x: 3, s: 'p' }, {}, {}, [1, 1, 1, 0]],
  ['unit', { x: 1 }, { x: 2 }, { w: 1 }, { w: 1 }, [1, 1, 1, 0]],
  ['structure', { x: 1 }, { x: 2 }, { w: 1 }, { w: 2 }, [1, 0, 1, 0]],
  ['letter-high', { x: 0, y: 0 }, { x: 3, y: 4 }, {}, {}, [0.675, 3.75, 0.425, 0]],
  ['letter-med', { x: 0, y: 0 }, { x: 3, y: 4 }, {}, {}, [0.525, 3.75, 0.475, 0]],
  ['letter-low', { x: 0, y: 0 }, { x: 3, y: 4 }, {}, {}, [0.075, 1.25, 0.075, 0]],
  [
    'grec',
    { x: 0, y: 0, type: 'p' },
    { x: 3, y: 4, type: 'p' },
    typed('line', 'arc'),
    typed('arc'),
    [45, 2.5, 15, 7.5],
  ],
  [
    'grec',
    { x: 0, y: 0, type: 'p' },
    { x: 3, y: 4, type: 'q' },
    typed('line'),
    typed('arc'),
    [45, 90, 7.5, 15],
  ],
  [
    'protein',
    { type: 1, sequence: 'CABX' },
    { type: 1, sequence: 'ABC' },
    typed(1, 1),
    typed(1, 2),
    [8.25, 8.25, 0.5, 0.5],
  ],
  [
    'protein-gedlib',
    { type: 1, sequence: 'CABX' },
    { type: 1, sequence: 'ABC' },
    typed(1),
    typed(1),
    [8.25, 1.5, 0.25, 0],
  ],
  ['molecule', { chem: 'C' }, { chem: 'N' }, { valence: 1 }, { valence: 2 }, [2.75, 5.5, 0.825, 0.825]],
  ['muta', { chem: 'C' }, { chem: 'N' }, { valence: 1 }, { valence: 2 }, [5.5, 5.5, 0.825, 0]],
  ['cmu', {}, {}, { dist: 10 }, { dist: 4 }, [50000, 0, 5, 3]],
  ['ilpiso', { label: 1 }, { label: -3 }, { label: '2' }, { label: 3 }, [66.67, 2, 66.67, 0.5]],
];
for (const [preset, a, b, e, f, expected] of PRICES) {
  test(`${preset} prices ${JSON.stringify([a, b])}`, () => {
    const { nodes, edges } = priceGraphs(loop(a, e), loop(b, f), costsOf(preset));
    [nodes, edges]
      .flatMap(prices => [prices.deletion[0], prices.substitution(0, 0)])
      .forEach((cost, at) => assertClose(cost, expected[at]));
  });
}

const FILE_FAULTS = [
  ['{ "node": 1 ', '', /Broken JSON/],
  ['{ "nodes": {} }', '"nodes"', /Unknown field/],
  ['{ "node": { "delete": -1 } }', '-1', /negative/],
  ['{ "parameters": { "p": { "min": 0 } } }', '{ "min": 0 }', /no "value"/],
  ['{ "node": { "delete": "\\"\\u0041\\" == bet" } }', 'bet', /Unknown name "bet"/],
  ['{ "node": { "delete": "1 + b.x" } }', 'b', /A deletion has no b/],
  ['{ "node": { "delete": "2 ^ 3" } }', '^', /write \*\* for a power/],
  ['{ "node": { "delete": "hypot()" } }', 'hypot', /Write it as/],
  ['{ "node": { "delete": "process.exit(1)" } }', 'process.exit(1)', /Unknown function/],
  ['{ "node": { "delete": "abs(1 – 2, 3)" } }', '–', /U\+2013 is a typographic/],
  ['{ "node": { "delete": "nodeCost\u00a0* 2" } }', '\u00a0', /U\+00A0 is a typographic/],
  ['{ "node": { "delete": "a.x == ‘C’" } }', '‘', /U\+2018 is a typographic/],
  [`{ "node": { "delete": "'–' == bet" } }`, 'bet', /Unknown name "bet"/],
  ['{ "node": { "delete": "constructor" } }', 'constructor', /Unknown name/],
  [`{ "node": { "delete": "${'-'.repeat(300)}1" } }`, `${'-'.repeat(300)}1`, /nested deeper/],
];
for (const [text, marked, message] of FILE_FAULTS) {
  test(`a cost file's fault is at its range: ${message}`, () => {
    const [fault] = checkCosts(sourceOf(text)).faults;
    assert.match(fault.message, message);
    assert.equal(text.slice(fault.span.start, fault.span.end), marked);
  });
}

for (const [expression, message] of [
  ['a.x - 2', /-1 is negative/],
  ['0 / 0', /not a number/],
  ['a.constructor', /no attribute "constructor"/],
  ['a.word * 2', /"x+…?" is not a number/],
  ['Infinity', /only for a substitution/],
  ["levenshtein(a.word, 'y')", /past the limit/],
]) {
  test(`pricing "${expression}" fails with the expression and the element`, () => {
    const graph = loop({ x: 1, word: 'x'.repeat(30_000) });
    const fails = error =>
      error.message.includes(`"${expression}" fails for a = node "n"`) &&
      message.test(error.message) &&
      error.fault.line === 3;
    assert.throws(() => priceGraphs(graph, graph, costsOf({ node: { delete: expression } })), fails);
  });
}

test('no cost file makes its reader throw', () => {
  const random = seededRandom(2);
  const pieces = [
    'a',
    'b.x',
    "['",
    "']",
    '(',
    ')',
    '?',
    ':',
    '+',
    '*',
    ',',
    '1e',
    '.',
    'has(',
    'min',
    ' ',
    'this',
    '[',
    ']',
    '"',
    '}',
    '{',
    'null',
    '==',
    '\\',
  ];
  for (let run = 0; run < 4000; run++) {
    const junk = Array.from({ length: run % 9 }, () => pieces[Math.floor(random() * pieces.length)]).join('');
    const text =
      run % 2
        ? `{ "node": { "substitute": "${junk}" } }`
        : `{ "parameters": { "p": ${junk} }, "edge": ${junk} }`;
    assert.ok(
      checkCosts(sourceOf(text)).faults.every(({ span }) => span.start <= span.end),
      text,
    );
  }
});

test('elements of different groups never cost less than the separation says', () => {
  const expressions = [
    'a.kind == b.kind ? 0 : 3',
    '2 * (a.kind != b.kind) + 1',
    "abs(get(a, 'size', 0) - get(b, 'size', 0))",
    'a != b ? 5 - 4 : 0',
    'meanDifference(a, b) / 2',
    'a.kind == b.kind && a == b ? 0 : min(2, length(a.kind) - 1)',
  ];
  const least = ['default', 'unit', ...expressions.map(substitute => ({ node: { substitute } }))].map(
    costs => {
      const { nodes } = priceGraphs(
        read(gxl(...randomGraph(1, 40, 0))),
        read(gxl(...randomGraph(2, 40, 0))),
        costsOf(costs),
      );
      const { firstGroup, secondGroup, least } = nodes.separation();
      firstGroup.forEach((group, i) =>
        secondGroup.forEach((other, k) => assert.ok(group === other || nodes.substitution(i, k) >= least)),
      );
      return least;
    },
  );
  assert.deepEqual(least, [1, 1, 3, 3, Infinity, 1, 0.25, Infinity]);
});

test('saving parameters keeps comments and layout', () => {
  const text =
    '{\r\n\t// why\r\n\t"parameters": {\r\n\t\t"p": { "value": 1, "max": 9 }, // p\r\n\t\t"q":   2\r\n\t}\r\n}';
  assert.equal(withParameters(text, { p: 3, q: 4 }), text.replace('1', '3').replace('2', '4'));
  const added = withParameters(text, { nodeCost: 5 });
  assert.match(added, /\/\/ why[^]*"max": 9 }, \/\/ p[^]*\r\n\t\t"nodeCost": 5/);
  assert.equal(
    compileCosts(sourceOf(withParameters('{ /* none */ }', { nodeCost: 5 }))).values.get('nodeCost'),
    5,
  );
});

test('a drafted cost file prices its graphs, whatever their attributes are called', () => {
  const graph = read(
    gxl({ a: { x: 0, y: 0, "it's\n*/": 'p', '2nd': 1.5 }, b: { x: 3, y: 4 }, c: { x: 1, y: 1, '2nd': 2.5 } }),
  );
  const draft = draftCostFile([graph]);
  assert.match(draft, /hypot\(a\.x - b\.x, a\.y - b\.y\) \/ 5/);
  const { nodes } = priceGraphs(graph, graph, compileCosts(sourceOf(draft)));
  assert.equal(nodes.substitution(0, 0), 0);
  assertClose(nodes.substitution(0, 1), 3 * 0.67);
});

test('the presets that read the most of the attributes fit', () => {
  assert.deepEqual(fittingPresets([loop({ x: 1, y: 1, type: 'p' }, typed('line'))]), ['grec']);
  assert.deepEqual(fittingPresets([loop({ name: 'p' })]), []);
});
