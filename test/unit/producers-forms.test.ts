// Forms that real programs write, and that must be read as those programs mean them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readGraph } from '../../src/formats/read-graph';
import { readTuDataset } from '../../src/formats/tudataset/read';
import { compareTexts, read } from '../support/graphs';
import { lines } from '../support/reading';

const json = JSON.stringify;
const graphology = (keys, [from, to]) =>
  json({
    options: { type: 'directed' },
    nodes: keys.map((key, at) => ({ key, attributes: { label: ['Well', 'Pump'][at] } })),
    edges: [{ key: `geid_${keys[0]}`, source: keys[from], target: keys[to] }],
  });
const gexf = (edge, node = '', inGraph = '') =>
  `<gexf><graph defaultedgetype="directed">${inGraph}<attributes class="node"><attribute id="d" title="depth" type="integer"/><attribute id="w" title="width" type="integer"/></attributes>
  <nodes><node id="well">${node}</node><node id="pump"/></nodes><edges><edge source="well" target="pump" ${edge}/></edges></graph></gexf>`;
const value = (name, number) => `<attvalue for="${name}" value="${number}"/>`;
const v2000 = (atom, rest = 'M  END\n') =>
  `probe\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n    0.0000    0.0000    0.0000 ${atom}\n${rest}`;
const v3000 = (ids, more = '') =>
  ['probe', '', '', '  0  0  0  0  0  0  0  0  0  0999 V3000']
    .concat(
      [
        'BEGIN CTAB',
        'COUNTS 4 2 0 0 0',
        'BEGIN ATOM',
        ...['C', 'N', '*', 'Fe'].map((symbol, at) => `${ids[at]} ${symbol} 0 0 0 0`).sort(),
        'END ATOM',
      ]
        .concat(
          'BEGIN BOND',
          `1 1 ${ids[0]} ${ids[1]}`,
          `2 1 ${ids[2]} ${ids[3]} ENDPTS=(2 ${ids[0]} ${ids[1]}) ATTACH=ALL`,
          'END BOND',
        )
        .concat(
          more ? ['BEGIN COLLECTION', `MDLV30/STEABS ATOMS=(1 ${ids[more]})`, 'END COLLECTION'] : [],
          'END CTAB',
        )
        .map(line => `M  V30 ${line}`),
      'M  END\n',
    )
    .join('\n');
const [tap, sink] = [{ id: 'tap' }, { id: 'sink' }];
const links = [{ source: 'tap', target: 'sink' }];

const SAME = {
  "graphology's keys": [graphology(['1', '2'], [0, 1]), graphology(['8', '9'], [0, 1])],
  'one list of edges under two keys': [
    json({ nodes: [tap, sink], links, edges: links }),
    json({ nodes: [tap, sink], links }),
  ],
  "networkx 1's places for ends": [
    json({
      directed: true,
      multigraph: false,
      graph: {},
      nodes: [tap, sink],
      links: [{ source: 0, target: 1 }],
    }),
    json({ directed: true, multigraph: false, graph: {}, nodes: [tap, sink], links }),
  ],
  "vis.js's ends": [
    json({ nodes: [tap, sink], edges: [{ from: 'tap', to: 'sink' }] }),
    json({ nodes: [tap, sink], links }),
  ],
  'JSON Graph Format': [
    json({ graph: { directed: true, nodes: { tap: {}, sink: {} }, edges: links } }),
    json({ directed: true, nodes: [tap, sink], links }),
  ],
  "Gephi's weight of 1": [gexf(''), gexf('weight="1.0"')],
  'values outside <attvalues>': [
    gexf('', value('d', 4) + value('w', 2)),
    gexf('', `<attvalues>${value('w', 2)}${value('d', 4)}</attvalues>`),
  ],
  'a stamp inside the graph': [
    gexf('', '', '<meta lastmodifieddate="2001-01-01"><creator>A</creator></meta>'),
    gexf(''),
  ],
  'a mass difference and an isotope': [v2000('N   1  0'), v2000('N   0  0', 'M  ISO  1   1  15\nM  END\n')],
  'tritium by its symbol': [v2000('T   0  0'), v2000('H   0  0', 'M  ISO  1   1   3\nM  END\n')],
  'a record without its end': [
    v2000('C   0  0', '> <ID>\nK\n\n$$$$\n'),
    v2000('C   0  0', 'M  END\n> <ID>\nK\n\n$$$$\n'),
  ],
  'atoms that other lines refer to, renumbered': [v3000([1, 2, 3, 4], 1), v3000([40, 3, 2, 1], 1)],
};

const DIFFERENT = {
  "graphology's direction": [graphology(['1', '2'], [0, 1]), graphology(['1', '2'], [1, 0])],
  'edges under "connections"': [
    json({ nodes: [tap, sink], connections: [] }),
    json({ nodes: [tap, sink], connections: links }),
  ],
  'a weight of 0': [gexf(''), gexf('weight="0"')],
  'a value that starts like a header': ['>10 <mg>', '>20 <mg>'].map(text =>
    v2000('C   0  0', `M  END\n> <DOSE>\n${text}\n\n$$$$\n`),
  ),
  'another atom in a collection': [v3000([1, 2, 3, 4], 1), v3000([1, 2, 3, 4], 3)],
  'a `pid` that is data': [7, 8].map(pid =>
    gexf('')
      .replace('<gexf>', '<gexf><meta><creator>NetworkX 3.1</creator></meta>')
      .replace('id="pump"', `id="pump" pid="${pid}"`),
  ),
};

for (const [cases, isSame] of [
  [SAME, true],
  [DIFFERENT, false],
] as const) {
  for (const [title, texts] of Object.entries(cases))
    test(`${isSame ? 'the same' : 'different'}: ${title}`, () =>
      assert.equal(compareTexts(...texts, 'fitted').identical, isSame));
}

test("a miner's support is the graph's own value", () =>
  assert.deepEqual(lines(read('t # 0 * 12\nv 0 C\n')), ['graph header=* 12', '0 label=C']));

test('files that hold no graph of ours are named for what they are', () => {
  const cause = text => readGraph(text).diagnostics[0].message;
  assert.match(
    cause(
      json({
        nodes: [{ name: 'Start', type: 'n8n-nodes-base.start' }],
        connections: { Start: { main: [] } },
      }),
    ),
    /n8n/,
  );
  assert.match(cause(json({ type: 'excalidraw', elements: [] })), /Excalidraw/);
});

test("a TUDataset's tables are read as spreadsheets save them", () => {
  const tables = { A: '"1","2",\n\n2,1,\n', graph_indicator: '1\n1\n', node_attributes: '0,5;1,5\n2;3\n' };
  const [graph] = readTuDataset(
    new Map(Object.entries(tables).map(([name, text]) => [name, { file: name, text }])),
  );
  assert.deepEqual(lines(read(graph.text())), ['1 attributes=[0.5, 1.5]', '2 attributes=[2, 3]', '1 – 2']);
});
