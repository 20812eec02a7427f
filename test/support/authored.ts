// Small graphs with awkward values, written in each format by code that shares nothing with the readers.
import { seededRandom } from '../../src/solver/numbers/hash';

export const AWKWARD = [
  ...[
    'true',
    'True',
    'false',
    '1',
    '0',
    '1.0',
    '1.10',
    '1.1',
    '01',
    '1e3',
    '1000',
    '-0',
    'NaN',
    'null',
    'none',
  ],
  ...['640x480', '640x400', '0x10', '0x20', 'a1b2c3d4e5f60718', 'a1b2c3d4e5f60719', '2020-01-01', 'n1', 'n2'],
  ...[
    'src\\net',
    'src\\let',
    'src et',
    '{a|b}',
    '{a|c}',
    'a b',
    'a  b',
    'a\nb',
    'ab',
    '<b>a</b>',
    '<i>a</i>',
    'a',
  ],
  ...['A', 'é', 'e\u0301', 'a&b', 'say "a"', 'invis'],
];

const NAMES = {
  node: ['label', 'name', 'kind', 'style', 'shape', 'color', 'x', 'pos', 'uuid', 'created_date', 'url'],
  edge: ['label', 'kind', 'style', 'color', 'arrowhead', 'dir', 'tailport', 'uuid'],
  graph: ['title', 'created_date', 'created_with', 'bgcolor'],
};

/** Each of its `holders` is an object of texts. Nodes' ids are words, counters or addresses. */
export function authoredGraph(seed, values = AWKWARD) {
  const random = seededRandom(seed);
  const pick = list => list[Math.floor(random() * list.length)];
  const holder = (kind, count) =>
    Object.fromEntries(Array.from({ length: count }, () => [pick(NAMES[kind]), pick(values)]));
  const idOf = pick([at => ['ant', 'bee', 'cat', 'dog', 'elk'][at], at => `n${at}`, at => `Node0x7f${at}a0`]);
  const nodes = Array.from({ length: pick([2, 3, 5]) }, (_, at) => ({
    id: idOf(at),
    own: holder('node', pick([0, 1, 2, 3])),
  }));
  const edges = nodes.map(() => ({
    from: pick(nodes).id,
    to: pick(nodes).id,
    own: holder('edge', pick([0, 1, 2])),
  }));
  const own = holder('graph', 1);
  return {
    nodes,
    edges,
    own,
    directed: random() < 0.7,
    holders: [own, ...[...nodes, ...edges].map(each => each.own)],
    pick,
  };
}

const xml = text => text.replace(/[&<>"\n]/g, mark => `&#${mark.charCodeAt(0)};`);
const each = (own, write) =>
  Object.entries(own)
    .map(([name, value]) => write(name, value))
    .join('');
const allNames = elements => [...new Set(elements.flatMap(({ own }) => Object.keys(own)))];

/** By the format's name. */
export const AUTHORED = {
  gxl({ nodes, edges, own, directed }) {
    const data = some =>
      each(some, (name, value) => `<attr name="${name}"><string>${xml(value)}</string></attr>`);
    return `<gxl><graph id="g" edgemode="${directed ? '' : 'un'}directed">${data(own)}
      ${nodes.map(node => `<node id="${node.id}">${data(node.own)}</node>`).join('\n')}
      ${edges.map(edge => `<edge from="${edge.from}" to="${edge.to}">${data(edge.own)}</edge>`).join('\n')}</graph></gxl>`;
  },
  graphml({ nodes, edges, own, directed }) {
    const data = some => each(some, (name, value) => `<data key="${name}">${xml(value)}</data>`);
    const keys = allNames([...nodes, ...edges, { own }]).map(
      name => `<key id="${name}" for="all" attr.name="${name}" attr.type="string"/>`,
    );
    return `<graphml>${keys.join('')}<graph edgedefault="${directed ? '' : 'un'}directed">${data(own)}
      ${nodes.map(node => `<node id="${node.id}">${data(node.own)}</node>`).join('\n')}
      ${edges.map(edge => `<edge source="${edge.from}" target="${edge.to}">${data(edge.own)}</edge>`).join('\n')}</graph></graphml>`;
  },
  gml({ nodes, edges, own, directed }) {
    const data = some => each(some, (name, value) => ` ${name} "${xml(value)}"`);
    return `graph [ directed ${Number(directed)} multigraph 1 ${data(own)}
      ${nodes.map(node => `node [ id "${node.id}" ${data(node.own)} ]`).join('\n')}
      ${edges.map(edge => `edge [ source "${edge.from}" target "${edge.to}" ${data(edge.own)} ]`).join('\n')} ]`;
  },
  dot({ nodes, edges, own, directed }) {
    const data = some => `[${each(some, (name, value) => ` ${name}="${value.replaceAll('"', '\\"')}"`)}]`;
    return `${directed ? 'di' : ''}graph { graph ${data(own)}
      ${nodes.map(node => `${node.id} ${data(node.own)}`).join('\n')}
      ${edges.map(edge => `${edge.from} ${directed ? '->' : '--'} ${edge.to} ${data(edge.own)}`).join('\n')} }`;
  },
  gexf({ nodes, edges, own, directed }) {
    const data = some =>
      `<attvalues>${each(some, (name, value) => `<attvalue for="${name}" value="${xml(value)}"/>`)}</attvalues>`;
    const declared = (kind, elements) =>
      `<attributes class="${kind}">${allNames(elements)
        .map(name => `<attribute id="${name}" title="${name}" type="string"/>`)
        .join('')}</attributes>`;
    return `<gexf><meta>${each(own, (name, value) => `<${name}>${xml(value)}</${name}>`)}</meta>
      <graph defaultedgetype="${directed ? '' : 'un'}directed">${declared('node', nodes)}${declared('edge', edges)}
      <nodes>${nodes.map(node => `<node id="${node.id}">${data(node.own)}</node>`).join('\n')}</nodes>
      <edges>${edges.map(edge => `<edge source="${edge.from}" target="${edge.to}">${data(edge.own)}</edge>`).join('\n')}</edges></graph></gexf>`;
  },
  'node-link': ({ nodes, edges, own, directed }) =>
    JSON.stringify({
      directed,
      graph: own,
      nodes: nodes.map(node => ({ id: node.id, ...node.own })),
      links: edges.map(edge => ({ source: edge.from, target: edge.to, ...edge.own })),
    }),
  // Properties go in a wrapper. A page has them on its root cell.
  drawio({ nodes, edges, own, directed }) {
    const wrapped = (id, some, cell) =>
      `<object id="${id}"${each(some, (name, value) => ` ${name}="${xml(value)}"`)}>${cell}</object>`;
    const box = at => `<mxGeometry x="${100 * at}" width="80" height="40" as="geometry"/>`;
    const style = directed ? '' : 'endArrow=none';
    return `<mxfile><diagram id="p" name="Page-1"><mxGraphModel><root>${wrapped('0', own, '<mxCell/>')}<mxCell id="1" parent="0"/>
      ${nodes.map((node, at) => wrapped(node.id, node.own, `<mxCell vertex="1" parent="1">${box(at)}</mxCell>`)).join('\n')}
      ${edges.map((edge, at) => wrapped(`e${at}`, edge.own, `<mxCell edge="1" parent="1" style="${style}" source="${edge.from}" target="${edge.to}"/>`)).join('\n')}
      </root></mxGraphModel></diagram></mxfile>`;
  },
  // An element has one text, so all its values go there, with Mermaid's own escapes.
  mermaid({ nodes, edges, own, directed }) {
    const text = some =>
      `:${Object.values(some).join('|')}:`.replace(/\W/gu, mark => `#${mark.codePointAt(0)};`);
    return `flowchart LR\naccTitle: ${encodeURI(Object.values(own).join())}
      ${nodes.map(node => `${node.id}["${text(node.own)}"]`).join('\n')}
      ${edges.map(edge => `${edge.from} ${directed ? '-->' : '---'}|"${text(edge.own)}"| ${edge.to}`).join('\n')}`;
  },
  // A row with one end is a node, and the graph's own data is the title above the header.
  'edge-list'({ nodes, edges, own, directed }) {
    const names = allNames([...nodes, ...edges]);
    const row = cells => cells.map(cell => `"${cell.replaceAll('"', '""')}"`).join(';');
    const type = directed ? 'Directed' : 'Undirected';
    return [
      row([`:${encodeURIComponent(Object.values(own).join())}`]),
      row(['from', 'to', 'Type', ...names]),
      ...[...nodes, ...edges].map(({ id, from = id, to = '', own }) =>
        row([from, to, type, ...names.map(name => own[name] ?? '')]),
      ),
    ].join('\r\n');
  },
  // These two have one label an element, or only the graph's own data, so all values go there.
  tve({ nodes, edges, own }) {
    const label = (...some) => encodeURI(some.flatMap(Object.values).join('|')) || 'none';
    const at = id => nodes.findIndex(node => node.id === id);
    return `t # 0\n${nodes.map((node, index) => `v ${index} ${label(node.own, index ? {} : own)}\n`).join('')}${edges.map(edge => `e ${at(edge.from)} ${at(edge.to)} ${label(edge.own)}\n`).join('')}`;
  },
  molfile: ({ holders }) =>
    `methane\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n    0.0000    0.0000    0.0000 C   0  0\nM  END\n${holders
      .map((some, at) => each(some, (name, value) => `> <${name}${at}>\n${value}\n\n`))
      .join('')}$$$$\n`,
};
