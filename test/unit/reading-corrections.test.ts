import assert from 'node:assert/strict';
import { test } from 'node:test';
import { releaseThatReadAlike } from '../../src/formats/corrections';
import { decode } from '../../src/formats/decode';
import { readGraph } from '../../src/formats/read-graph';
import { compareTexts, read } from '../support/graphs';
import { assertSurvivesDamage, lines, testFaults } from '../support/reading';

const gml = body => `graph [ ${body} ]`;
const gmlNode = body => gml(`node [ id 1 ${body} ]`);
const graphml = (body, keys = '', after = '') =>
  `<graphml>${keys}<graph edgedefault="undirected">${body}</graph>${after}</graphml>`;
const key = (domain, type, more = '') =>
  `<key id="k" for="${domain}" attr.name="v" attr.type="${type}">${more}</key>`;
const data = value => `<node id="a"><data key="k">${value}</data></node>`;
const yed = body => graphml(data(body), '<key id="k" for="node" yfiles.type="nodegraphics"/>');
const groups = (front, back, web) =>
  gml(
    `node [ id ${front} label "F" isGroup 1 ] node [ id ${back} label "B" isGroup 1 ] node [ id 9 gid ${web} ]`,
  );
const ports = (source, target, from, to) =>
  graphml(
    `<node id="a" name="a"/><node id="b" name="b"/><edge source="${source}" target="${target}" sourceport="${from}" targetport="${to}"/>`,
  );
const many = (count, item) => Array.from({ length: count }, (_, at) => item(at)).join(' ');

const SAME = {
  "DOT's label \\N": ['graph { a }', 'graph { node [label="\\N"]; a }'],
  'an empty DOT value': ['graph { a; node [s=1]; b }', 'graph { node [s=1]; a [s=""]; b; k="" }'],
  'a bare exponent': ['graph { a [w=1e-07] }', 'graph { a [w="0.0000001"] }'],
  'DOT numbers': ['graph { a [width=0.50, w=1.0] }', 'graph { a [width=.5, w=1] }'],
  'edges with one key': ['graph { a -- b [key=k, c=1]; b -- a [key=k, d=2] }', 'graph { a -- b [c=1, d=2] }'],
  'an undirected edge from its other end': [
    'graph { a:n -- b:s [headlabel=x, dir=forward] }',
    'graph { b:s -- a:n [taillabel=x, dir=back] }',
  ],
  'ports added from the other end': ['strict graph { a -- b; b:s -- a:n }', 'strict graph { a:n -- b:s }'],
  'a node named around its subgraph': [
    'graph { subgraph p { a; subgraph q { a } } }',
    'graph { subgraph p { subgraph q { a } } }',
  ],
  "an edge's end in a second cluster": [
    'graph { subgraph cluster_p { a } subgraph cluster_q { a -- b } }',
    'graph { subgraph cluster_p { a } subgraph cluster_q { b } a -- b }',
  ],
  'a default set between two openings': [
    'graph { subgraph p { } node [s=1]; subgraph p { a } }',
    'graph { subgraph p { a [s=1] } }',
  ],
  'renumbered yEd groups': [groups(0, 1, 0), groups(1, 0, 1)],
  stamps: ['Creator "x" Version 1 graph [ ]', 'Creator "y" Version 2 graph [ Creator "z" ]'],
  "networkx's keys": [
    gml('node [ id 1 ] edge [ source 1 target 1 key 0 w 1 ] multigraph 1'),
    gml('node [ id 1 ] edge [ source 1 target 1 key 5 w 1 ] multigraph 1'),
  ],
  "HTML's entities": [gmlNode('t "&Uuml;&euro;"'), gmlNode('t "Ü&#8364;"')],
  'a key in the graph': [
    graphml(key('node', 'double') + data('1.0')),
    graphml(data('1'), key('node', 'double')),
  ],
  'a default after the graph': [
    graphml('<node id="a"/>', '', key('node', 'int', '<default>3</default>')),
    graphml(data(3), key('node', 'int')),
  ],
  "GraphML's ports from the other end": [ports('a', 'b', 'n', 's'), ports('b', 'a', 's', 'n')],
  "Graphviz's GXL and its DOT": [
    'digraph { node [shape=box]; a -> "b c" [w=2]; subgraph cluster_x { label=X; d } }',
    `<gxl><graph id="G"><attr name="node:shape" kind="node"><string>box</string></attr><node id="a"/>
     <node id="N_0"><attr name="name"><string>b c</string></attr></node>
     <edge from="a" to="N_0"><attr name="w"><string>2</string></attr></edge>
     <node id="N_x"><graph id="cluster_x"><attr name="label" kind="graph"><string>X</string></attr><node id="d"/></graph></node></graph></gxl>`,
  ],
};
for (const [name, texts] of Object.entries(SAME))
  test(`the same: ${name}`, () => assert.ok(compareTexts(...texts).identical));

const DIFFERENT = {
  'labels that are equal as numbers': ['graph { a -- b [xlabel=3.10] }', 'graph { a -- b [xlabel=3.1] }'],
  versions: ['graph { a [version="1.10"] }', 'graph { a [version="1.1"] }'],
  'a hash and a number': ['graph { a [h="51e2"] }', 'graph { a [h=5100] }'],
  'labels in XML attributes': [graphml('<node id="a" label="3.10"/>'), graphml('<node id="a" label="3.1"/>')],
  'HTML and its quotation': ['graph { a [label=<<b>x</b>>] }', 'graph { a [label="<<b>x</b>>"] }'],
  'HTML without tags and its quotation': ['graph { a [label=<x>] }', 'graph { a [label="<x>"] }'],
  'one subgraph name under two parents': [
    'graph { subgraph p { subgraph s { a } } subgraph q { subgraph s { b } } }',
    'graph { subgraph p { subgraph s { a b } } subgraph q { } }',
  ],
  'exchanged ports': ['graph { a:n -- b:s }', 'graph { b:n -- a:s }'],
  'an arrow on an undirected edge': ['graph { a -- b [dir=forward] }', 'graph { b -- a [dir=forward] }'],
  "GraphML's exchanged ports": [ports('a', 'b', 'n', 's'), ports('b', 'a', 'n', 's')],
  'the order of a repeated key': [gmlNode('p 1 p 2'), gmlNode('p 2 p 1')],
  'the members of repeated lists': [gmlNode('p [ x 1 ] p [ y 2 ]'), gmlNode('p [ x 1 y 2 ]')],
  'a move between yEd groups': [groups(0, 1, 0), groups(1, 0, 0)],
  'a move into a cluster': [
    `${gml('node [ id 0 ] node [ id 1 ]')} rootcluster [ cluster [ id 1 vertex "0" ] vertex "1" ]`,
    `${gml('node [ id 0 ] node [ id 1 ]')} rootcluster [ cluster [ id 1 vertex "0" vertex "v1" ] ]`,
  ],
  'a key that is data in a simple graph': [
    gml('node [ id 1 ] edge [ source 1 target 1 key 0 ]'),
    gml('node [ id 1 ] edge [ source 1 target 1 key 5 ]'),
  ],
  'a key id with a type for nodes and one for edges': ['007', '7'].map(value =>
    graphml(data(value), key('node', 'string') + key('edge', 'long')),
  ),
  'bends in another order': [yed('<P><Q x="1"/><Q x="2"/></P>'), yed('<P><Q x="2"/><Q x="1"/></P>')],
};
for (const [name, texts] of Object.entries(DIFFERENT))
  test(`different: ${name}`, () => assert.ok(compareTexts(...texts).distance > 0));

const realizer = (label, x) =>
  `<y:GroupNode><y:Geometry x="${x}"/><y:NodeLabel>${label}</y:NodeLabel></y:GroupNode>`;
const FORMS = {
  'escaped quotes, and a path that ends in a backslash': [
    gmlNode('a "say \\"hi\\" to 5" b "C:\\" c "x"'),
    ['1 a=say "hi" to 5 b=C:\\ c=x'],
  ],
  'a node without an id': [gml('node [ label "x" ]'), ['(x) label=x']],
  "networkx's short lists": [gmlNode('a "_networkx_list_start" a 1 b "[]"'), ['1 a=[1] b=[]']],
  'a gid that names no group': [gml('node [ id 1 ] node [ id 2 gid 1 ]'), ['1', '2 gid=1']],
  'directed before the graph': [
    `directed 1 ${gml('node [ id 1 ] edge [ source 1 target 1 ]')}`,
    ['1', '1 → 1'],
  ],
  'ids that only spaces tell apart': [
    graphml('<node id="a "/><node id="a"/><node id=" b"/><edge source="a " target="b"/>'),
    ['a ', 'a', 'b', 'a  – b'],
  ],
  'a version that is not quoted': ['graph { a [v=1.2.3] }', ['a name=a v=1.2.3']],
  "a yEd group's active look": [
    yed(
      `<y:Proxy><y:Realizers active="1">${realizer('Open', 1)}${realizer('Shut', 2)}</y:Realizers></y:Proxy>`,
    ),
    ['a Inactive.GroupNode.Geometry.x=1 Inactive.GroupNode.NodeLabel=Open x=2 label=Shut'],
  ],
  'several yEd labels': [
    yed('<y:N><y:NodeLabel>A</y:NodeLabel><y:NodeLabel>B</y:NodeLabel></y:N>'),
    ['a label=A label2=B'],
  ],
  'yEd Live': [
    yed('<x:List><y:Label><y:Label.Text>A</y:Label.Text></y:Label></x:List><y:RectD X="1" Y="2"/>'),
    ['a label=A x=1 y=2'],
  ],
  'GXL defaults': [
    '<gxl><graph><attr name="c" kind="node"><int>1</int></attr><node id="a"/><node id="b"><attr name="c"><int>2</int></attr></node></graph></gxl>',
    ['a c=1', 'b c=2'],
  ],
};
for (const [name, [text, expected]] of Object.entries(FORMS))
  test(`reads ${name}`, () => assert.deepEqual(lines(read(text)), expected));

test('a stray byte spoils no other text, and is pointed out', () => {
  const { text, strayBytes } = decode(
    Buffer.concat([Buffer.from('graph { "ü😀" }\n// '), Buffer.from([0xe9, 0x81])]),
  );
  const { graph, diagnostics } = readGraph(text, { strayBytes });
  assert.equal(graph.nodes[0].id, 'ü😀');
  assert.deepEqual(
    diagnostics.map(({ severity, line, span }) => [severity, line, text[span.start]]),
    [
      ['warning', 2, 'é'],
      ['warning', 2, '\x81'],
    ],
  );
  assert.match(graph.notes[0], /^Line 2: A byte is not UTF-8/);
});

test('Windows-1252 that spells UTF-8 by chance stays Windows-1252', () =>
  assert.equal(decode(Buffer.from('\x84Fu\xdf\x93 \xe9', 'latin1')).text, '„Fuß“ é'));

test('a node statement in a second cluster gets a note', () =>
  assert.match(
    read('graph { subgraph cluster_p { a }\nsubgraph cluster_q { a } }').notes[0],
    /^Line 2: "a" is in the cluster "cluster_p"/,
  ));

test('only a file whose nodes or edges are read anew is marked for the cache', () => {
  const isCorrected = text => releaseThatReadAlike(text, read(text), false) !== 1;
  for (const [name, texts] of Object.entries(DIFFERENT))
    assert.equal(texts.some(isCorrected), name !== 'a key that is data in a simple graph', name);
  const plain = [
    'graph { node [label="\\N"]; a [label=A, w=1.5]; subgraph cluster_p { a } }',
    'digraph { b:1 -> a:s [label=<<b>x</b>>] }',
    `Creator "x" ${gmlNode('label "&amp;" graphics [ x 1 ]')}`,
    graphml(data(1), key('node', 'int')),
  ];
  assert.deepEqual(plain.filter(isCorrected), []);
});

const nodes = count => many(count, at => `n${at}`);
const EXPANDING = {
  'DOT defaults': `graph { node [${many(3000, at => `a${at}=1`)}] ${nodes(3000)} }`,
  'one long default': `graph { node [a="${'x'.repeat(100_000)}"] ${nodes(3000)} }`,
  'a list of nodes': `graph { ${many(3000, at => `n${at},`)} m [${many(3000, at => `a${at}=1`)}] }`,
  'groups of ends': `graph { {${nodes(1000)}} -- {${nodes(1000)}} }`,
  'groups of ends, said again': `strict graph { subgraph s {${nodes(100)}} ${'subgraph s -- subgraph s '.repeat(100)} }`,
  'GraphML defaults': graphml(
    many(1500, at => `<node id="${at}"/>`),
    many(1500, at => `<key id="${at}"><default/></key>`),
  ),
  'a long key name': graphml(
    many(3000, at => `<node id="${at}"><data key="k"/></node>`),
    `<key id="k" attr.name="${'x'.repeat(100_000)}"/>`,
  ),
};
for (const [name, text] of Object.entries(EXPANDING))
  test(`refuses a small file that expands by ${name}`, () =>
    assert.match(readGraph(text).diagnostics[0].message, /expands to more .* than the limit/));

test('too many edges are refused before one is made', () => {
  const { graph, diagnostics } = readGraph(`graph { {${nodes(4000)}} -- {${nodes(4000)}} }`);
  assert.deepEqual([graph.edges.length, /limit of 3,000,000/.test(diagnostics[0].message)], [0, true]);
});

test('ordinary use of defaults and groups is within the limit', () =>
  assert.equal(
    read(`graph { edge [${many(10, at => `a${at}=1`)}] {${nodes(200)}} -- {${nodes(200)}} }`).edges.length,
    40_000,
  ));

testFaults([
  [gmlNode(`${'x'.repeat(2000)} [ a 1 ]`), 1, 'a 1', /together longer than the limit/],
  [`${gml('')}\nrootcluster [ vertex "7" ]`, 2, 'vertex "7"', /cluster holds a missing node/],
]);

test('no damage to these forms makes a reader throw', () =>
  assertSurvivesDamage(
    [...Object.values({ ...SAME, ...DIFFERENT }).flat(), ...Object.values(FORMS).map(([text]) => text)],
    10_000,
  ));
