import { gxl } from './gxl';

export const entries = (attributes = {}) => Object.entries(attributes);

function graphml(nodes, edges, directed) {
  const data = attributes =>
    entries(attributes)
      .map(([name, value]) => `<data key="${name}">${value}</data>`)
      .join('');
  return `<graphml><key id="size" attr.name="size" attr.type="int"/><graph edgedefault="${directed ? '' : 'un'}directed">
${entries(nodes)
  .map(([id, attributes]) => `<node id="${id}">${data(attributes)}</node>`)
  .join('\n')}
${edges.map(([from, to, attributes]) => `<edge source="${from}" target="${to}">${data(attributes)}</edge>`).join('\n')}
</graph></graphml>`;
}

function gml(nodes, edges, directed) {
  const data = attributes =>
    entries(attributes)
      .map(([name, value]) => `${name} ${JSON.stringify(value)}`)
      .join(' ');
  return `graph [ directed ${Number(directed)}
${entries(nodes)
  .map(([id, attributes]) => `node [ id "${id}" ${data(attributes)} ]`)
  .join('\n')}
${edges.map(([from, to, attributes]) => `edge [ source "${from}" target "${to}" ${data(attributes)} ]`).join('\n')} ]`;
}

function dot(nodes, edges, directed) {
  const data = attributes => `[${entries(attributes).map(([name, value]) => `${name}=${value}`)}]`;
  return `${directed ? 'di' : ''}graph {
${entries(nodes)
  .map(([id, attributes]) => `${id} ${data(attributes)}`)
  .join('\n')}
${edges.map(([from, to, attributes]) => `${from} ${directed ? '->' : '--'} ${to} ${data(attributes)}`).join('\n')} }`;
}

/** The graphs of `randomGraph` as text in each format. */
export const WRITERS = {
  gxl: (nodes, edges, directed) => gxl(nodes, edges, { edgemode: directed ? 'directed' : 'undirected' }),
  graphml,
  gml,
  dot,
};
