import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readGraph } from '../../src/formats/read-graph';
import { readTuDataset } from '../../src/formats/tudataset/read';
import { compareTexts, read } from '../support/graphs';
import { assertSurvivesDamage, lines, testFaults } from '../support/reading';

const gexf = (body, graph = '') =>
  `<gexf><meta lastmodifieddate="1"><creator>Me</creator><description/></meta>\n<graph ${graph}>${body}</graph></gexf>`;
const values = (...all) => `<attvalues>${all.map(each => `<attvalue ${each}/>`).join('')}</attvalues>`;

const V2000 = `salt
  Program 0101

  3  2  0  0  0  0  0  0  0  0999 V2000
    0.0000   -1.5000    0.0000 C   0  0  0  0
    1.0000    0.0000    0.0000 O   0  3  0  0
-1234.0000-1234.5000    0.0000 Cl  0  0  0  0
  1  2  2  0
  1  3  1  1
M  CHG  1   2  -1
M  ISO  1   1  13
M  END
> <mass>  (1)
12.5

`;
const V3000 = `salt
  Another 0202

  0  0  0     0  0            999 V3000
M  V30 BEGIN CTAB
M  V30 COUNTS 3 2 0 0 0
M  V30 BEGIN ATOM
M  V30 1 C 0 -1.5 0 0 MA-
M  V30 SS=13
M  V30 2 O 1 0 0 0 CHG=-1
M  V30 3 Cl -1234 -1234.5 0 0
M  V30 END ATOM
M  V30 BEGIN BOND
M  V30 1 2 1 2
M  V30 2 1 1 3 CFG=1
M  V30 END BOND
M  V30 END CTAB
M  END
>  <mass>
12.5
$$$$
`;
const SALT = [
  'graph name=salt mass=12.5',
  '1 chem=C charge=0 x=0 y=-1.5 z=0 wedge=up isotope=13',
  '2 chem=O charge=-1 x=1 y=0 z=0',
  '3 chem=Cl charge=0 x=-1234 y=-1234.5 z=0',
  '1 – 2 valence=2',
  '1 – 3 valence=1 stereo=up',
];

const FORMS = {
  'GEXF: types, lists and defaults, declared late': [
    gexf(
      `<nodes><node id="a" label="A">${values('for="0" value="1.0"', 'for="1" value="[1, 2]"', 'for="2" value="p|q"')}</node><node id="b"/></nodes>
      <attributes class="node"><attribute id="0" title="n" type="float"><default>7</default></attribute>
      <attribute id="1" title="l" type="listinteger"/><attribute id="2" title="s" type="liststring"/></attributes>`,
    ),
    ['a label=A n=1 l=[1, 2] s=[p, q]', 'b n=7'],
  ],
  'GEXF: copied ids, directions and weights': [
    gexf(
      `<nodes><node id="a" label="a"/><node id="b" label="B"/></nodes><edges><edge source="a" target="b" weight="2.0"/>
      <edge source="a" target="b" type="undirected" label="1.10"/><edge source="a" target="b" type="calls"/></edges>`,
      'defaultedgetype="directed" name="" mode="static"',
    ),
    ['a', 'b label=B', 'a → b weight=2', 'a – b label="1.10" weight=1', 'a → b type=calls weight=1'],
  ],
  'GEXF: viz and time': [
    gexf(
      `<nodes><node id="a" start="1"><viz:size value="2"/><viz:position x="1"/><spells><spell start="1.0" end="2"/></spells>
      ${values('for="v" value="p" end="3"', 'for="v" value="q" start="3"')}</node></nodes>`,
    ),
    ['a start=1 viz.size=2 viz.position.x=1 spells={start 1 end 2} v={(p, end 3), (q, start 3)}'],
  ],
  'GEXF: three kinds of hierarchy': [
    gexf(
      '<nodes><node id="c" pid="a"/><node id="a"><nodes><node id="b"/></nodes></node><node id="d"><parents><parent for="b"/></parents></node></nodes>',
    ),
    ['c', 'a', 'b', 'd', ...['a → b', 'a → c', 'b → d'].map(edge => `${edge} (structure)=contains`)],
  ],
  'JSON: networkx': [
    `{"directed": true, "multigraph": true, "graph": {"v": 1}, "edges": [{"source": [0, 1], "target": 1, "key": 0, "w": NaN}],
      "nodes": [{"id": [0, 1], "d": {"x": null, "l": [1, true]}}, {"id": 1, "n": 9007199254740993}, {"id": "1", "t": "\\u00fc"}]}`,
    [
      'graph v=1',
      '[0, 1] d.x="(null)" d.l=[1, true]',
      '1 n=9007199254740993',
      '1 (string) t=ü',
      '[0, 1] → 1 w=NaN',
    ],
  ],
  'JSON: D3 by place': [
    '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}',
    ['0 name=a', '1 name=b', '1 – 0'],
  ],
  'JSON: D3 by name': [
    '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]}',
    ['0 name=a', '1 name=b', '1 – 0'],
  ],
  'JSON: D3 after a simulation': [
    '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "b", "vx": 1}, "target": {"id": "a"}}]}',
    ['a', 'b', 'b – a'],
  ],
  'JSON: networkx 1': [
    '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}',
    ['a', 'b', 'b – a'],
  ],
  'JSON: several graphs': ['[{"nodes": [{"id": "a"}]},\n{"nodes": ["a"]}]', ['a', '#2/a']],
  't/v/e: labels are text, and the end mark is no graph': [
    '# note\nt # 7\nv 0 1\nv 1 C\ne 0 1 2\ne 1 1\nt # -1\n',
    ['0 label="1"', '1 label=C', '0 – 1 label="2"', '1 – 1'],
  ],
  't/v/e: counts and degrees': ['t 2 1\nv 0 a 1\nv 1 b 1\ne 0 1', ['0 label=a', '1 label=b', '0 – 1']],
  'Molfile: V2000': [V2000, SALT],
  'Molfile: V3000': [V3000, SALT.with(1, '1 chem=C charge=0 x=0 y=-1.5 z=0 isotope=13 wedge=up')],
  'Molfile: charges in the atom block, no title, no version, an S-group': [
    ' p\n\n  1  0\n 0.5 0.0 0.0 N 0 3\nA    1\nBoc\nM  STY  1   1 SUP\nM  END',
    ['graph properties=M STY 1 1 SUP', '1 chem=N charge=1 x=0.5 y=0 z=0 alias=Boc'],
  ],
};
for (const [name, [text, expected]] of Object.entries(FORMS)) {
  test(name, () => {
    const saved = [
      text,
      text.replaceAll('\n', '\r\n'),
      text.replaceAll('\n', '\r'),
      `\n${text.replaceAll('\n', '  \n')}\n\n`,
    ];
    for (const each of saved) assert.deepEqual(lines(read(each)), expected, JSON.stringify(each));
  });
}

test('an element is where its span says', () => {
  const marked = text => {
    const { nodes, edges } = read(text);
    return [nodes[0], edges[0]].map(({ span }) => text.slice(span.start, span.end));
  };
  const [node, edge] = ['<node id="a"><attvalues/></node>', '<edge source="a" target="a"/>'];
  assert.deepEqual(marked(gexf(`<nodes>${node}</nodes><edges>${edge}</edges>`)), [node, edge]);
  assert.deepEqual(marked('{"nodes":[ {"id":1} ],"links":[{"source":1,"target":1}]}'), [
    '{"id":1}',
    '{"source":1,"target":1}',
  ]);
  assert.deepEqual(marked('t # 0\r\nv 0 C\r\ne 0 0 1\r\n'), ['v 0 C', 'e 0 0 1']);
  assert.deepEqual(marked(V3000), ['M  V30 1 C 0 -1.5 0 0 MA-\nM  V30 SS=13', 'M  V30 1 2 1 2']);
});

test('the molecule costs price a molfile, and a turned wedge is a change', () => {
  assert.equal(compareTexts(V2000, V3000.replace('3 Cl', '3 Br'), 'molecule').distance, 5.5);
  assert.equal(compareTexts(V2000, V2000.replace('  1  3  1  1', '  3  1  1  1')).identical, false);
});

test('a record is picked by id or place, whatever is wrong with the others', () => {
  const sdf = [V2000, 'junk\n', V2000.replace('Cl', 'Br'), V2000.replace('salt', 'last')].join('$$$$\n');
  assert.deepEqual(readGraph(sdf).graphIds, ['salt', '#2', '#3', 'last']);
  assert.deepEqual(
    ['salt', '3', 'last', '4'].map(graphId => read(sdf, { graphId }).nodes[2].attributes.get('chem')),
    ['Cl', 'Br', 'Cl', 'Cl'],
  );
  assert.throws(() => read('t # 4\nv 0 a\nt # 9\nv 0 b', { graphId: '1' }), /The file has: 4, 9\./);
});

testFaults([
  [gexf('<nodes><node id="a" pid="z"/></nodes>'), 2, '<node id="a" pid="z"/>', /parent is a missing node/],
  [gexf('<edges><edge source="y" target="z"/></edges>'), 2, 'y', /missing node/],
  ['<gexf/>', 1, '<gexf/>', /no <graph>/],
  ['{"nodes": [{"id": 1}\n{"id": 2}]}', 2, '{', /Broken JSON: expected , or \]/],
  ['{"nodes": [{"id": 1}], "links": [\n{"source": 1, "target": 0}]}', 2, '0', /ends at a missing node/],
  ['{"nodes": [{"id": 1},\n{"id": 1}]}', 2, '{"id": 1}', /Duplicate id "1"/],
  [`{"nodes": [${'['.repeat(500)}`, 1, '[', /nested deeper/],
  ['t # 0\nv 0 a\nt # 1\nv 1 a\ne 1 0 x', 5, 'e 1 0 x', /missing node/],
  ['t # 0\nv 0 a\ne 0', 3, 'e 0', /expected "e FROM TO LABEL"/],
  [V2000.replace('  3  2', '  4  2'), 8, '  1  2  2  0', /expected atom 4 of 4/],
  [V2000.replace('  3  2', '  3  1'), 9, '  1  3  1  1', /as many atoms and bonds as the counts line/],
  [V2000.replace('  1  2  2', '  1  7  2'), 8, '  1  7  2  0', /no atom 7/],
  [V2000 + V2000, 19, '  3  2  0  0  0  0  0  0  0  0999 V2000', /expected .* or "\$\$\$\$"/],
  [V3000.replace('COUNTS 3', 'COUNTS 4'), 6, 'M  V30 COUNTS 4 2 0 0 0', /COUNTS gives 4 atoms/],
  ['<graph label="x"><node id="1"><att name="a"/></node></graph>', 1, '<', /XGMML.*Cytoscape/],
  ['*Vertices 2\n*Edges\n1 2', 1, '*', /Pajek.*read_pajek/],
  ['# edges\na b 1.5\nb c 2', 1, '#', /an edge list.*read_edgelist/],
  ['{"name": "package"}', 1, '{', /JSON without a list "nodes"/],
]);

test('DOT that starts like Mermaid is DOT', () => assert.equal(read('graph LR\n{ a -- b }').edges.length, 1));

const tu = tables =>
  readTuDataset(new Map(Object.entries(tables).map(([name, text]) => [name, { file: name, text }]))).map(
    graph => ({ ...graph, text: graph.text() }),
  );
const TABLES = {
  A: '1, 2\n2, 1\n3, 3\n',
  graph_indicator: '1\n1\n2\n',
  graph_labels: '-1\r\n1\r\n',
  node_labels: '0\n1\n0',
  node_attributes: '0.5, 1\n2,3\n4, 5e-1\n\n',
  edge_labels: '7\n7\n8',
};

test('a TUDataset has classes, labels and vectors, and lists an edge both ways', () =>
  assert.deepEqual(
    tu(TABLES).map(({ id, label, text }) => [id, label, ...lines(read(text))]),
    [
      [
        '1',
        '-1',
        'graph label="-1"',
        '1 label="0" attributes=[0.5, 1]',
        '2 label="1" attributes=[2, 3]',
        '1 – 2 label="7"',
      ],
      ['2', '1', 'graph label="1"', '3 label="0" attributes=[4, 0.5]', '3 – 3 label="8"'],
    ],
  ));

test('a TUDataset loses no direction and no value', () => {
  const edge = tables => lines(read(tu({ ...TABLES, ...tables })[0].text)).at(-1);
  assert.equal(edge({ A: '2, 1', edge_labels: '7' }), '2 → 1 label="7"');
  const both = lines(read(tu({ ...TABLES, edge_labels: '7\n9\n8' })[0].text)).slice(-2);
  assert.deepEqual(both, ['1 → 2 label="7"', '2 → 1 label="9"']);
});

test("a TUDataset's fault has its table and line", () => {
  assert.throws(
    () => tu({ ...TABLES, A: '1, 2\n2, 9\n3, 3' }),
    /A:2:1: Expected two nodes' numbers from 1 to 3/,
  );
  assert.throws(() => tu({ ...TABLES, A: '1, 2\n2, 3\n3, 3' }), /A:2:1: The edge joins nodes of two graphs/);
  assert.throws(
    () => tu({ ...TABLES, node_labels: '0\n1' }),
    /node_labels:3:1: The table has 2 rows for 3 nodes/,
  );
  assert.throws(
    () => tu({ ...TABLES, node_attributes: '1\nx\n2' }),
    /node_attributes:2:1: "x" is not a number/,
  );
});

test('a damaged TUDataset is read, or refused with a line', () => {
  for (const [name, text] of Object.entries(TABLES)) {
    for (let at = 0; at < text.length; at++) {
      for (const piece of ['', '\n', '9', '"', ',', '-', '\\', '.']) {
        let graphs;
        try {
          graphs = tu({ ...TABLES, [name]: text.slice(0, at) + piece + text.slice(at + 1) });
        } catch (error) {
          assert.ok(error.fault?.line, error.stack);
        }
        for (const graph of graphs ?? []) read(graph.text);
      }
    }
  }
});

test('no damage to a file makes its reader throw', () =>
  assertSurvivesDamage(
    Object.values(FORMS).map(([text]) => text),
    20_000,
  ));
