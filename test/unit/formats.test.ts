import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readCollection } from '../../src/formats/collection';
import { decodeText } from '../../src/formats/decode';
import { readGraph } from '../../src/formats/read-graph';
import { compareTexts, read } from '../support/graphs';
import { assertSurvivesDamage, lines, testFaults } from '../support/reading';

const inGraph = (body, attributes = '') => `<gxl><graph id="g" ${attributes}>${body}</graph></gxl>`;
const inNode = body => inGraph(`<node id="a">${body}</node>`);
const attr = (name, value) => `<attr name="${name}">${value}</attr>`;
const AB = '<node id="a"/><node id="b"/>';

const FORMS = {
  'GXL: no nodes': [inGraph(''), []],
  'GXL: directed when no mode is given': [inGraph(`${AB}<edge from="a" to="b"/>`), ['a', 'b', 'a → b']],
  'GXL: direction an edge at a time, spaces in the mode': [
    inGraph(
      `${AB}<edge from="a" to="b"/><edge from="a" to="b" isdirected="true"/>`,
      'edgemode=" defaultundirected"',
    ),
    ['a', 'b', 'a – b', 'a → b'],
  ],
  'GXL: _from and _to, edges first, ids of digits': [
    inGraph('<edge _from="1" _to="1" toorder="2"/><node id="1"/>'),
    ['1', '1 → 1 toorder=2'],
  ],
  'GXL: scalars': [
    inNode(
      attr('i', '<Integer> 01 </Integer>') +
        attr('f', '<Double>1.0</Double>') +
        attr('s', '<string>1</string>') +
        attr('b', '<bool>true</bool>') +
        attr(' e', '<enum/>') +
        attr('t', '<int>ABC</int>'),
    ),
    ['a i=1 f=1 s="1" b=true e="" t=ABC'],
  ],
  'GXL: collections, locators and types': [
    inNode(
      attr('c', '<tup><set><int>1</int></set><seq/></tup>') +
        attr('l', '<locator xlink:href="x.y"/>') +
        '<type xlink:href="#T"/>',
    ),
    ['a c=({1}, []) l=x.y type=#T'],
  ],
  'GXL: a name twice, attributes of attributes, any name': [
    inNode(
      attr('n', '<int>1</int>') +
        attr('n', `${attr('unit', '<string>m</string>')}<int>2</int>`) +
        attr('__proto__', '<int>3</int>'),
    ),
    ['a n={1, 2} n.unit=m __proto__=3'],
  ],
  'GXL: unknown elements and stray text': [
    inNode('<point x="1">here</point>stray'),
    ['a point=here point.x=1 (text)=stray'],
  ],
  'GXL: several graphs': [
    `<gxl><graph id="p">${attr('v', '<int>1</int>')}<node id="a"/></graph><graph id="q"><node id="a"/></graph></gxl>`,
    ['graph p.v=1', 'a', 'q/a'],
  ],
  'GXL: a graph in a node': [
    inNode(`<graph>${attr('v', '<int>1</int>')}<node id="in"/></graph>`),
    ['a graph.v=1', 'in', 'a → in (structure)=contains'],
  ],
  'GXL: a graph in an edge': [
    inGraph(`${AB}<edge id="e" from="a" to="b"><graph><node id="in"/></graph></edge>`),
    [
      'a',
      'b',
      '(e) (structure)=edge',
      'in',
      'a → b',
      '(e) → a (structure)=source',
      '(e) → b (structure)=target',
      '(e) → in (structure)=contains',
    ],
  ],
  'GXL: a relation': [
    inGraph(`${AB}<rel id="r"><relend target="a" role="x" direction="in"/><relend id="b"/></rel>`),
    ['a', 'b', 'r (structure)=relation', 'a → r (structure)=end role=x', 'r – b (structure)=end'],
  ],
  'GXL: a remote DTD, a namespace and a blank first line': [
    `\n<?xml version="1.0"?><!DOCTYPE gxl SYSTEM "http://example.invalid/x.dtd"><gxl xmlns="x"><graph>${AB}</graph></gxl>`,
    ['a', 'b'],
  ],
  'GraphML: key defaults and types': [
    '<graphml><key id="k" for="node" attr.name="w" attr.type="int"><default>5</default></key><graph edgedefault="undirected"><node id="a"/><node id="b"><data key="k">7</data></node><edge source="a" target="b" directed="true"/></graph></graphml>',
    ['a w=5', 'b w=7', 'a → b'],
  ],
  'GraphML: yEd labels and geometry, nested graphs': [
    '<graphml><key id="d" for="node" yfiles.type="nodegraphics"/><graph><node id="a"><data key="d"><y:ShapeNode><y:Geometry x="1" y="2"/><y:NodeLabel size="9">Hi</y:NodeLabel></y:ShapeNode></data><graph><node id="b"/></graph></node></graph></graphml>',
    ['a x=1 y=2 label=Hi ShapeNode.NodeLabel.size=9', 'b', 'a → b (structure)=contains'],
  ],
  'GML: lists, entities, comments and a late "directed"': [
    '# c\nCreator "me"\ngraph [ node [ id 1 label "a&amp;&#233;" graphics [ x 1.5 ] ] edge [ source 1 target 1 w 2 ] directed 1 ]',
    ['1 label=a&é graphics.x=1.5', '1 → 1 w=2'],
  ],
  'DOT: defaults hold from where they stand': [
    'digraph { a; node [c=red]; edge [w=1]; a -> b [w=2][x=007]; size="1,2" }',
    ['graph size=1,2', 'a name=a', 'b name=b c=red', 'a → b w=2 x="007"'],
  ],
  'DOT: groups and chains': [
    '/* c */ graph { a -- {b c} -- d }',
    ['a name=a', 'b name=b', 'c name=c', 'd name=d', 'a – b', 'a – c', 'b – d', 'c – d'],
  ],
  'DOT: strict merges edges': [
    'strict graph { a -- b [x=1]; b -- a [y=2] }',
    ['graph strict=true', 'a name=a', 'b name=b', 'a – b x=1 y=2'],
  ],
  'DOT: ports, HTML and joined strings': [
    'digraph { "a" + "b":p:n -> "ab" [label=<x<b>y</b>>, t="q\\"r"] }',
    ['ab name=ab', 'ab → ab tailport=p:n label=<x<b>y</b>> t=q"r'],
  ],
  'DOT: clusters': [
    'graph { subgraph cluster_x { label=X; a } }',
    [
      'a name=a',
      '(cluster_x) (structure)=subgraph label=X name=cluster_x',
      '(cluster_x) → a (structure)=contains',
    ],
  ],
};
for (const [name, [text, expected]] of Object.entries(FORMS))
  test(name, () => assert.deepEqual(lines(read(text)), expected));

const FAULTS = [
  ['', 1, '', /empty/],
  ['just words', 1, 'j', /not a graph file/],
  ['\n<html/>', 2, '<html/>', /root element is <html>/],
  ['<gxl>\n<graph>\n<node id="a">\n</graph>', 4, '</graph>', /<\/node> is due/],
  [inNode('\nthis & that'), 2, '&', /write & as &amp;/],
  [inGraph('<node id="a"/>\n<node id="a"/>'), 2, 'a', /Duplicate id "a": line 1/],
  [inGraph(`${AB}\n<edge from="a" to="zz"/>`), 2, 'zz', /missing node/],
  [inGraph(`${AB}<edge from="a"/>`), 1, '<edge from="a"/>', /no "to"/],
  [inGraph(`${AB}<edge from="a" to="b"/>`, 'edgemode="sideways"'), 1, 'sideways', /must be one of/],
  [inGraph('\n<<<<<<< ours\n=======\n>>>>>>> theirs\n'), 2, '<<<<<<<', /merge-conflict/],
  [`<!DOCTYPE gxl [<!ENTITY x SYSTEM "file:///secret">]>${inNode('&x;')}`, 1, '&x;', /no other is expanded/],
  [inNode('<seq>'.repeat(500)), 1, '<seq>', /nested deeper than the limit/],
  ['graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]', 3, 'edge [ source 1 target 2 ]', /missing node/],
  [`graph [ ${'a [ '.repeat(500)}`, 1, 'a [', /nested deeper/],
  ['graph {\na -> b }', 2, '->', /expected -- in a graph/],
  ['graph { a [label="open }', 1, '"', /never closed/],
  [`graph ${'{'.repeat(500)}`, 1, '{', /nested deeper/],
];
testFaults(FAULTS);

test('a value that does not fit its type gets a hint at its range', () => {
  const text = inNode(attr('t', '<int>ABC</int>'));
  assert.deepEqual(
    readGraph(text).diagnostics.map(({ severity, span }) => [severity, text.slice(span.start, span.end)]),
    [['hint', 'ABC']],
  );
});

test('an element is where its span says, in every format', () => {
  const written = [
    [
      inGraph('\r\n<node id="😀"/> <edge from="😀" to="😀"></edge>'),
      '<node id="😀"/>',
      '<edge from="😀" to="😀"></edge>',
    ],
    ['graph [ node [ id 1 ] edge [ source 1 target 1 ] ]', 'node [ id 1 ]', 'edge [ source 1 target 1 ]'],
    ['graph { a -- a [w=1]; a [x=2] }', 'a [x=2]', 'a -- a [w=1]'],
  ];
  for (const [text, ...expected] of written) {
    const { nodes, edges } = read(text);
    assert.deepEqual(
      [...nodes, ...edges].map(({ span }) => text.slice(span.start, span.end)),
      expected,
    );
  }
});

test('one of several graphs can be picked', () => {
  const text = 'graph p { a } graph q { b -- c }';
  assert.deepEqual(lines(read(text, { graphId: 'q' })), ['b name=b', 'c name=c', 'b – c']);
  assert.throws(() => read(text, { graphId: 'r' }), /The file has: p, q/);
});

test('values are equal by meaning, and lose nothing', () => {
  const differ = (p, q) => compareTexts(inNode(attr('v', p)), inNode(attr('v', q))).distance > 0;
  assert.ok(differ('<int>9007199254740993</int>', '<int>9007199254740992</int>'));
  assert.ok(differ('<int>1</int>', '<string>1</string>'));
  assert.ok(differ('<seq><int>1</int><int>2</int></seq>', '<seq><int>2</int><int>1</int></seq>'));
  assert.ok(!differ('<bag><int>1</int><int>2</int></bag>', '<bag><int>2</int><int>1</int></bag>'));
  assert.ok(!differ('<int>1</int>', '<float>1.0</float>'));
  assert.ok(!differ('<float>NaN</float>', '<float>NaN</float>'));
});

test('every encoding gives the same text, whatever the declaration says', () => {
  const text = `<?xml version="1.0" encoding="UTF-8"?>${inGraph('<node id="é€"/>')}`;
  for (const encoding of ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252']) {
    for (const addBOM of [false, true])
      assert.equal(decodeText(iconv.encode(text, encoding, { addBOM })), text);
  }
  const cyrillic = '<?xml version="1.0" encoding="koi8-r"?><gxl id="граф"/>';
  assert.equal(decodeText(iconv.encode(cyrillic, 'koi8-r')), cyrillic);
});

test('a collection lists files and classes', () => {
  assert.deepEqual(
    readCollection('<c><set><print file="d\\a.gxl" class="A"/></set><graph file="b.gxl"/></c>').entries,
    [
      { file: 'd/a.gxl', label: 'A' },
      { file: 'b.gxl', label: undefined },
    ],
  );
});

test('no damage to a file makes its reader throw', () =>
  assertSurvivesDamage(
    Object.values(FORMS).map(([text]) => text),
    20_000,
  ));

test('a move from one top-level graph to another is listed, and a new name or order is not', () => {
  const file = (...graphs) =>
    `<gxl>${graphs.map(([id, ...nodes]) => `<graph id="${id}">${nodes.map(node => `<node id="${node}" k="${node[0]}"/>`).join('')}</graph>`).join('')}</gxl>`;
  const before = file(['A', 'x', 'y1'], ['B', 'z', 'y2']);
  const moves = after =>
    compareTexts(before, after).graphChanges.map(({ name, from, to }) => [name, from, to]);
  assert.deepEqual(moves(file(['A', 'y1'], ['B', 'z', 'y2', 'x'])), [['graph of node x', 'A', 'B']]);
  assert.deepEqual(moves(file(['B', 'z', 'y1'], ['A', 'x', 'y2'])), []);
  assert.deepEqual(moves(file(['A', 'x', 'y1'], ['C', 'z', 'y2'])), []);
  assert.deepEqual(moves(file(['C', 'x', 'y1'], ['D', 'z', 'y2'])), []);
});
