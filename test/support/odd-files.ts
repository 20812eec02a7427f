// Small random files that use as much of each format as they can.
import { seededRandom } from '../../src/solver/numbers/hash';

export function chooser(seed) {
  const random = seededRandom(seed);
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const times = (most, make) => Array.from({ length: Math.floor(random() * (most + 1)) }, make);
  return { random, pick, times };
}

function dot(seed) {
  const { pick, times } = chooser(seed);
  const isDirected = seed % 4 > 0;
  const name = () => pick('a', 'b', 'c', 'd', '"e f"', 'g');
  const entry = () =>
    pick('color=red', 'color=blue', 'w=1.50', 'w=2', 'label="x \\"y\\""', 'label=<<b>x</b>>', 'label=<x>');
  const list = () => pick('', '', ` [${entry()}]`, ` [${entry()}, ${entry()}]`, `[${entry()}][${entry()}]`);
  const end = () =>
    pick(
      name(),
      name(),
      name(),
      `${name()}:${pick('p', 'p:n')}`,
      `{${name()} ${name()}}`,
      `${name()}, ${name()}`,
    );
  const groups = ['cluster_x', 'cluster_y', 'cluster_z'];
  const body = depth => {
    const statement = () =>
      pick(
        () => name() + list(),
        () => `${name()}, ${name()}${list()}`,
        () => [end(), end(), ...times(1, end)].join(isDirected ? ' -> ' : ' -- ') + list(),
        () => [end(), end()].join(isDirected ? '->' : '--') + list(),
        () => `${pick('node', 'edge', 'graph')} [${entry()}]`,
        () => (groups.length ? `subgraph ${groups.pop()} {${body(depth + 1)}}` : entry()),
        () => pick(`{ rank=same; ${name()} ${name()} }`, `/* note ${seed} */ ${name()}`),
      )();
    const lineBreak = (seed % 3 ? '\n' : '\r\n') + '\t'.repeat(depth);
    const ending = () => pick(';', ';', '', `; // note ${seed}`);
    return (
      [statement(), ...times(depth ? 2 : 6, statement)]
        .map(each => `${lineBreak}\t${each}${ending()}`)
        .join('') + lineBreak
    );
  };
  return `${seed % 7 ? '' : 'strict '}${isDirected ? 'di' : ''}graph G {${body(0)}}`;
}

function graphml(seed) {
  const { pick, times, random } = chooser(seed);
  const [size, look] = pick(['d0', 'd1'], ['d1', 'd0'], ['size', 'look']);
  const hasSize = random() < 0.8;
  const type = pick('int', 'double', 'string');
  const ids = ['n0', 'n1', 'n2', 'n3', 'n4'].slice(0, pick(2, 4, 5));
  const shape = tag =>
    `<y:${tag}><y:Geometry x="${pick(1, 2)}" y="0.0"/>${pick('', '<y:Fill color="#FF0000"/>')}${times(2, () => `<y:NodeLabel size="${pick(9, 12)}">${pick('A', 'B &amp; C')}</y:NodeLabel>`).join('')}</y:${tag}>`;
  const data = () =>
    (hasSize ? pick('', `<data key="${size}">${pick(1, 2, type === 'int' ? 3 : 2.5)}</data>`) : '') +
    pick('', `<!-- note ${seed} -->`);
  const left = [...ids];
  const graph = () => {
    const members = [];
    while (left.length && random() < 0.75) {
      const drawn = pick('', `<data key="${look}">${shape(pick('ShapeNode', 'GenericNode'))}</data>`);
      members.push(
        `<node id="${left.pop()}">${data()}${drawn}${random() < 0.3 ? `${graph()}</graph>` : ''}</node>`,
      );
    }
    members.push(
      ...times(
        2,
        () =>
          `<edge source="${pick(...ids)}" target="${pick(...ids)}"${pick('', ' directed="true" sourceport="p"')}>${data()}</edge>`,
      ),
    );
    return `<graph edgedefault="${pick('directed', 'undirected')}">${members.join('\n')}`;
  };
  const key = `<key id="${size}" for="all" attr.name="size" attr.type="${type}">${pick('', '', `<default>${pick(1, 2)}</default>`)}</key>`;
  return `<graphml xmlns:y="y">${hasSize ? key : ''}<key id="${look}" for="node" yfiles.type="nodegraphics"/>
${graph()}${left.map(id => `<node id="${id}"/>`).join('')}</graph></graphml>`;
}

function gml(seed) {
  const { pick, times } = chooser(seed);
  const ids = [0, 1, 2, 3, 4].slice(0, pick(2, 4, 5));
  const space = pick(' ', '\n    ');
  const hasClusters = seed % 10 < 2;
  const data = () => [
    pick('', 'label "A"', 'label "&quot;B&#233;"'),
    pick('', '', 'w 1', 'w 1 w 2.5', `# note ${seed}\n`),
    pick(
      '',
      `graphics [ x ${pick(1, 2)} Line [ ${times(2, () => `point [ y ${pick(1, 2)} ]`).join(' ')} ] ]`,
    ),
  ];
  const list = (name, entries) => `  ${name} [${space}${entries.filter(Boolean).join(space)} ]\n`;
  const group = id =>
    hasClusters
      ? ''
      : `${id < 2 ? 'isGroup 1' : ''} ${id ? pick('', `gid ${pick(0, id > 1 ? 1 : 0)}`) : ''}`.trim();
  const vertices = ids.map(id => [pick(0, 1, 2), `vertex "${id}"`]);
  const held = at => vertices.map(([place, text]) => (place === at ? text : '')).join(' ');
  return `graph [\n  directed ${pick(0, 1)}\n${[
    ...ids.map(id => list('node', [`id ${id}`, ...data(), group(id)])),
    ...times(4, () => list('edge', [`source ${pick(...ids)}`, `target ${pick(...ids)}`, ...data()])),
  ].join(
    '',
  )}]\n${hasClusters ? `rootcluster [ ${held(0)} cluster [ id 1 ${held(1)} cluster [ id 2 ${held(2)} ] ] ]\n` : ''}`;
}

export const ODD_FILES = { dot, graphml, gml };
