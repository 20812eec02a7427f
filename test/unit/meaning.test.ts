// What a file means to its reader is told, in the reader's words.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { textDiff } from '../../src/runtime/text-diff';
import { PairComparer } from '../../src/comparison/compare';
import { findPathFault } from '../../src/diff/verify';
import { hintsOf } from '../../src/language/hints';
import { solveAuto } from '../../src/solver/auto';
import { storyOf } from '../../src/story/story';
import { compareTexts, costsOf, dot, fitted, read } from '../support/graphs';
import { gxl } from '../support/gxl';
import { told } from '../support/telling';

const yed = (member, arrows) => `<graphml xmlns:y="http://www.yworks.com/xml/graphml">
  <key id="n" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" yfiles.type="edgegraphics"/><graph edgedefault="directed">
  <node id="n0"><data key="n"><y:UMLClassNode><y:NodeLabel>Oven</y:NodeLabel>
    <y:UML><y:MethodLabel>heat()${member}</y:MethodLabel></y:UML></y:UMLClassNode></data></node>
  <node id="n1"><data key="n"><y:ShapeNode><y:NodeLabel>Appliance</y:NodeLabel></y:ShapeNode></data></node>
  <edge source="n0" target="n1"><data key="e"><y:PolyLineEdge><y:Arrows source="${arrows[0]}" target="${arrows[1]}"/></y:PolyLineEdge></data></edge>
  </graph></graphml>`;
const PLAIN = ['none', 'standard'];
const d3 = (source, target, more = []) =>
  JSON.stringify({ nodes: [{ id: 'tap' }, { id: 'sink' }, ...more], links: [{ source, target }] });
const record = port =>
  dot(`node [shape=record]; loan [label="Loan|<l>lender|<d>debtor"]; loan:${port} -> bank`);
const states = (...labels) =>
  dot(labels.map((label, at) => `${at} -> ${at + 1} [label=${label}]`).join('; '));

const CASES = {
  'a size in a name': [
    dot('crop_800x600 -> out'),
    dot('crop_800x640 -> out'),
    '1 node renamed.',
    '~ node crop_800x600 renamed to crop_800x640',
  ],
  'true for 1': [
    dot('a -> b [when=true]'),
    dot('a -> b [when=1]'),
    '1 edge changed.',
    '~ edge a → b',
    '    when: "true" → 1',
  ],
  "the author's own date": [
    dot('created_date=May; a'),
    dot('created_date=June; a'),
    'No node or edge changed.',
    '~ the graph itself',
    '    created_date: May → June',
  ],
  'a text that is taken away': [
    dot('gate -> b'),
    dot('gate [label=""]; gate -> b'),
    '1 node changed.',
    '~ node gate',
    '    label: gate → ""',
  ],
  'backslashes outside DOT': [
    gxl({ n0: { label: 'app' } }),
    gxl({ n0: { label: 'app' }, n1: { label: 'bin\\new\\run.bat' } }),
    '1 node added.',
    '+ node bin\\new\\run.bat',
  ],
  "braces in an edge's label": [
    dot('a; b'),
    dot('a -> b [label="{n | n > 1}"]'),
    '1 edge added.',
    '+ edge a → b "{n | n > 1}"',
  ],
  'a cluster by attribute': [
    dot('subgraph yard { cluster=true; hen } cow'),
    dot('subgraph yard { cluster=true; hen cow }'),
    '1 node moved to another group.',
    '~ node cow moved into yard',
  ],
  "DOT's style in JSON": [
    d3('tap', 'sink'),
    d3('tap', 'sink', [{ id: 'drain', style: 'invis' }]),
    '1 node added.',
    '+ node drain',
  ],
  "a class's member": [
    yed('', PLAIN),
    yed('\ncool()', PLAIN),
    '1 node changed.',
    '~ node Oven',
    '    UML.MethodLabel: + cool()',
  ],
  "UML's arrowhead": [
    yed('', PLAIN),
    yed('', ['none', 'white_delta']),
    '1 edge changed.',
    '~ edge Oven → Appliance',
    '    Arrows.target: standard → white_delta',
  ],
  'an arrow that points back': [
    dot('a -> b'),
    dot('a -> b [dir=back]'),
    '1 edge reversed.',
    '~ edge a → b reversed',
  ],
  'the same arrow from its other end': [
    dot('a -> b'),
    dot('b -> a [dir=back]'),
    '1 edge changed.',
    '~ edge a → b is written from its other end',
    '    dir: (none) → back',
  ],
  'a reversed edge with a new value': [
    dot('a -> b [load=1]'),
    dot('b -> a [load=2]'),
    '1 edge reversed.',
    '~ edge a → b reversed',
    '    load: 1 → 2',
  ],
  'a turned link where direction is not stated': [
    d3('tap', 'sink'),
    d3('sink', 'tap'),
    '1 edge reversed.',
    '~ edge tap – sink reversed',
    '    its source and target were exchanged',
  ],
  "a record's field": [
    record('l'),
    record('d'),
    '1 edge changed.',
    '~ edge Loan → bank',
    '    tailport: l → d',
  ],
  'the side of a node': [
    dot('a:n -> b'),
    dot('a:s -> b'),
    'Only the appearance changed.',
    'Appearance:',
    '    edge a → b: tailport: n → s',
  ],
  'an accepting state': [
    dot('on -> off'),
    dot('on -> off; off [peripheries=2]'),
    '1 node changed.',
    '~ node off',
    '    peripheries: (none) → 2',
  ],
  'a number that is spelt anew': [
    dot('a [python=3.1]'),
    dot('a [python=3.10]'),
    'Only the notation changed.',
    'Notation:',
    '    node a: python: 3.1 → 3.10',
  ],
  'a drawn address': [
    dot('Node0x7f10 -> out'),
    dot('Node0x5e20 -> out'),
    '1 node renamed.',
    '~ node Node0x7f10 renamed to Node0x5e20',
  ],
  'drawn numbers that a tool has shifted': [
    states('a', 'b'),
    states('go', 'a', 'b'),
    '1 node added, 3 renamed. 1 edge added.',
    '+ node 0',
    '    edge to 1 "go"',
    '~ node 0 renamed to 1',
    '~ node 1 renamed to 2',
    '~ node 2 renamed to 3',
  ],
};

for (const [title, [before, after, ...lines]] of Object.entries(CASES)) {
  test(`what is told of ${title}`, () => assert.deepEqual(told(before, after), lines));
}

test('drawn ids are names where only some edges changed', () => {
  const { operations } = fitted(dot('s0 -> s1 -> s2 -> s3 -> s4'), dot('s0 -> s1 -> s3 -> s2 -> s4'));
  assert.ok(operations.every(({ element, from, to }) => element === 'edge' || from === to));
});

test('a graph has the same distances alone and in a file of many', () => {
  const graph = (id, ids) =>
    `<graph id="${id}">${ids.map((each, at) => `<node id="${each}"><attr name="x"><int>${at}</int></attr></node>`).join('')}</graph>`;
  const text = `<gxl>${graph('barn', ['_0', '_1'])}${graph('shed', ['_0', '_1'])}</gxl>`;
  const [barn, shed] = ['barn', 'shed'].map(graphId => read(text, { graphId }));
  const pair = new PairComparer(barn, shed, costsOf('fitted', [barn, shed]));
  assert.ok(pair.describe(pair.solve(solveAuto), 'finished').identical);
});

test('a verdict says what it rests on, and a pin can beat the likely pairs', () => {
  const texts = [dot('hub -> {p q r s t u quince}'), dot('hub -> {p q r s t u walrus}')];
  const [free, pinned] = [[], [{ kind: 'pin', from: 'quince', to: 'walrus' }]].map(constraints =>
    fitted(...texts, { constraints }),
  );
  assert.ok(free.restricted && pinned.distance < free.distance);
  assert.match(textDiff(free, ['a', 'b']), /^Distance 4, proven optimal among likely pairs$/m);
  assert.match(textDiff(pinned, ['a', 'b']), /among likely pairs with 1 pin\nPinned: quince ⇒ walrus$/m);
  assert.ok(!('restricted' in compareTexts(...texts)));
});

test('a story is data, and the hints word it for themselves', () => {
  const { index, ...story } = storyOf(
    fitted(
      dot('subgraph cluster_a { label=Pen; hen } hen -> egg; cow'),
      dot('subgraph cluster_a { label=Pen; hens cow } hens -> egg'),
    ),
  );
  const copy = JSON.parse(JSON.stringify(story));
  assert.deepEqual(copy.summary, { node: { renamed: 1, moved: 1 } });
  assert.deepEqual(
    [...hintsOf({ ...copy, index }, 1).values()].map(([, subject]) => subject),
    ['was hen', 'moved into Pen'],
  );
});

for (const [title, texts, hide, fault] of [
  ['a free change', [dot('a [color=red]'), dot('a [color=blue]')], { changes: [] }, /wrong attributes/],
  [
    'a drawn id',
    [d3('tap', 'sink'), d3('tap', 'sink').replaceAll('sink', 'sinks')],
    { newId: undefined, renamed: undefined },
    /another id/,
  ],
  ['a turned link', [d3('tap', 'sink'), d3('sink', 'tap')], { reversed: undefined }, /turned/],
  ['a spelling', [dot('a [v=1.1]'), dot('a [v=1.10]')], { changes: [] }, /spelt/],
]) {
  test(`the verifier refuses a path that hides ${title}`, () => {
    const path = fitted(...texts);
    const check = operations =>
      findPathFault(
        ...texts.map(text => read(text)),
        { ...path, operations },
        { generated: { node: [], edge: [] } },
      );
    assert.equal(check(path.operations), undefined);
    assert.match(check(path.operations.map(operation => ({ ...operation, ...hide }))), fault);
  });
}
