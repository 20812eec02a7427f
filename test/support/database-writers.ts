// The graphs of `randomGraph` in the formats that are only read. A database has one label an element and no
// direction, so there the attributes are folded into a label.
import { arrow, drawio as drawioFile, shape } from './drawio';
import { entries } from './writers';

const labelOf = attributes => entries(attributes).flat().join('_') || 'none';

function gexf(nodes, edges, directed) {
  const values = attributes =>
    `<attvalues>${entries(attributes)
      .map(([name, value]) => `<attvalue for="${name}" value="${value}"/>`)
      .join('')}</attvalues>`;
  const columns = owner =>
    `<attributes class="${owner}"><attribute id="size" title="size" type="integer"/></attributes>`;
  return `<gexf><graph defaultedgetype="${directed ? '' : 'un'}directed">${columns('node')}${columns('edge')}
<nodes>${entries(nodes)
    .map(([id, attributes]) => `<node id="${id}" label="${id}">${values(attributes)}</node>`)
    .join('\n')}</nodes>
<edges>${edges.map(([from, to, attributes]) => `<edge source="${from}" target="${to}">${values(attributes)}</edge>`).join('\n')}</edges>
</graph></gexf>`;
}

function nodeLink(nodes, edges, directed) {
  const links = edges.map(([source, target, attributes]) => ({ source, target, ...attributes }));
  return JSON.stringify(
    { directed, nodes: entries(nodes).map(([id, attributes]) => ({ id, ...attributes })), links },
    null,
    1,
  );
}

function tve(nodes, edges) {
  const place = id => Object.keys(nodes).indexOf(id);
  return [
    't # 0',
    ...entries(nodes).map(([id, attributes]) => `v ${place(id)} ${labelOf(attributes)}`),
    ...edges.map(([from, to, attributes]) => `e ${place(from)} ${place(to)} ${labelOf(attributes)}`),
    '',
  ].join('\n');
}

function molfile(nodes, edges) {
  const columns = (...numbers) => numbers.map(number => String(number).padStart(3)).join('');
  const place = id => Object.keys(nodes).indexOf(id) + 1;
  const kindOf = ({ kind = '' } = {}) => ['k0', 'k1', 'k2', 'other', ''].indexOf(kind);
  return [
    '\n\n',
    `${columns(entries(nodes).length, edges.length, 0, 0, 0, 0, 0, 0, 0, 0, 999)} V2000`,
    ...Object.values(nodes).map(
      atom =>
        `${(atom.size ?? 0).toFixed(4).padStart(10)}    0.0000    0.0000 ${'CNOSP'[kindOf(atom)]}   0  0`,
    ),
    ...edges.map(([from, to, bond]) => columns(place(from), place(to), 1 + kindOf(bond), 0)),
    'M  END\n',
  ].join('\n');
}

function mermaid(nodes, edges, directed) {
  return [
    'flowchart LR',
    ...entries(nodes).map(([id, attributes]) => `${id}["${labelOf(attributes)}"]`),
    ...edges.map(([from, to, own]) => `${from} ${directed ? '-->' : '---'}|"${labelOf(own)}"| ${to}`),
  ].join('\n');
}

function drawio(nodes, edges, directed) {
  const style = directed ? '' : 'endArrow=none';
  return drawioFile([
    ...entries(nodes).map(([id, attributes]) => shape(id, labelOf(attributes))),
    ...edges.map(([from, to, own], at) => arrow(`e${at}`, from, to, { value: labelOf(own), style })),
  ]);
}

// A row with one end is a node.
function edgeList(nodes, edges, directed) {
  const row = (from, to, { kind = '', size = '' } = {}) =>
    `${from},${to},${directed ? 'Directed' : 'Undirected'},${kind},${size}\n`;
  const rows = [...entries(nodes).map(([id, attributes]) => [id, '', attributes]), ...edges];
  return `Source,Target,Type,kind,size\n${rows.map(cells => row(...cells)).join('')}`;
}

export const ONE_LABEL_WRITERS = { tve, molfile, mermaid, drawio };
export const READ_ONLY_WRITERS = { gexf, 'node-link': nodeLink, 'edge-list': edgeList, ...ONE_LABEL_WRITERS };
