// Diagrams with named nodes in groups, edits to them, and their text as a tool would write it.
import { presetSource } from '../../src/costs/cost-source';
import { compileFor } from '../../src/costs/fitted/resolve';
import { readGraph } from '../../src/formats/read-graph';
import { isContainment } from '../../src/graph/structure';
import { Merge } from '../../src/merge/merge';
import { read } from './graphs';
import { chooser } from './odd-files';

export function merge(
  base,
  ours,
  theirs,
  { costs = 'fitted', choices = {}, timeLimit = Infinity, lines = undefined } = {},
) {
  const sourceOf = text => ({ text, graph: read(text), format: readGraph(text).format });
  return new Merge(
    { base: sourceOf(base), ours: sourceOf(ours), theirs: sourceOf(theirs) },
    (...graphs) => compileFor(presetSource(costs), graphs),
    { deadline: performance.now() + 1000 * timeLimit },
    lines,
  ).result(choices);
}

const WORDS = 'Shop Bank Cart Mail Queue Index Cache Ledger Router Vault Proxy Worker'.split(' ');
export const GROUPS = ['Front', 'Middle', 'Rear'];

/** Nodes are known by a key that no file shows. */
export function diagram(seed) {
  const { pick, random } = chooser(seed);
  const keys = WORDS.slice(0, pick(8, 10, 12));
  const nodes = Object.fromEntries(
    keys.map(key => [
      key,
      { label: key, kind: pick('db', 'app'), load: pick(1, 2, 3), group: pick(undefined, ...GROUPS) },
    ]),
  );
  const edges = keys.flatMap((from, at) =>
    keys.slice(at + 1).flatMap(to => (random() < 0.25 ? [{ from, to, cost: pick(1, 2) }] : [])),
  );
  return { nodes, edges, directed: seed % 3 > 0 };
}

export function edited(graph, ...edits) {
  const copy = structuredClone(graph);
  for (const edit of edits) edit(copy);
  return copy;
}

export const set = (key, name, value) => graph => void (graph.nodes[key][name] = value);
export const addNode = (key, group?) => graph =>
  void (graph.nodes[key] = { label: key, kind: 'new', load: 9, group });
export const addEdge =
  (from, to, cost = 5) =>
  graph =>
    void graph.edges.push({ from, to, cost });
const joins = (edge, p, q) => [edge.from, edge.to].sort().join() === [p, q].sort().join();
export const removeEdge = (p, q) => graph =>
  void (graph.edges = graph.edges.filter(edge => !joins(edge, p, q)));
export const setCost = (p, q, cost) => graph =>
  graph.edges.forEach(edge => joins(edge, p, q) && (edge.cost = cost));
export const removeNode = key => graph => {
  delete graph.nodes[key];
  graph.edges = graph.edges.filter(({ from, to }) => from !== key && to !== key);
};

/** Some edits that touch only these nodes. `tag` names the new ones. */
export function editsWithin(keys, tag, seed) {
  const { pick, times } = chooser(seed);
  const [doomed, ...others] = keys;
  const edit = (_, at) => {
    const [p, q] = [pick(...others), pick(...others)];
    return pick(
      [set(p, 'load', 7 + at)],
      [set(p, 'kind', undefined)],
      [set(p, 'owner', tag)],
      [set(p, 'label', `${p} server`)],
      [set(p, 'group', pick(undefined, ...GROUPS))],
      [addNode(tag + 'abcd'[at], pick(undefined, ...GROUPS)), addEdge(p, tag + 'abcd'[at])],
      [removeEdge(p, q), addEdge(p, q)],
      [removeEdge(p, q)],
      [setCost(p, q, 8)],
    );
  };
  return [...edit(0, 3), ...times(3, edit).flat(), ...pick([], [removeNode(doomed)])];
}

const data = ({ label, kind, load, owner, cost }) =>
  Object.entries({ label, kind, load, owner, cost }).filter(([, value]) => value !== undefined);

const WRITERS = {
  gxl({ members, edges, directed }) {
    const attrs = each =>
      data(each).map(([name, value]) => {
        const tag = typeof value === 'number' ? 'int' : 'string';
        return `<attr name="${name}"><${tag}>${value}</${tag}></attr>`;
      });
    const node = ({ id, inside, ...each }) => [
      `<node id="n${id}">`,
      ...indented([
        ...attrs(each),
        ...(inside ? [`<graph id="g${id}">`, ...indented(inside.flatMap(node)), '</graph>'] : []),
      ]),
      '</node>',
    ];
    const edge = (each, at) =>
      `<edge id="e${at}" from="n${each.from}" to="n${each.to}">${attrs(each).join('')}</edge>`;
    return [
      '<gxl>',
      `<graph edgemode="${directed ? '' : 'un'}directed">`,
      ...indented([...members.flatMap(node), ...edges.map(edge)]),
      '</graph>',
      '</gxl>',
    ];
  },
  graphml({ members, edges, directed, all }) {
    const names = [...new Set([...all, ...edges].flatMap(each => data(each).map(([name]) => name)))];
    const key = (name, at) =>
      `<key id="d${at}" for="${name === 'cost' ? 'edge' : 'node'}" attr.name="${name}" attr.type="${/load|cost/.test(name) ? 'int' : 'string'}"/>`;
    const attrs = each =>
      data(each).map(([name, value]) => `<data key="d${names.indexOf(name)}">${value}</data>`);
    const graph = lines => [
      `<graph edgedefault="${directed ? '' : 'un'}directed">`,
      ...indented(lines),
      '</graph>',
    ];
    const node = ({ id, inside, ...each }) => [
      `<node id="n${id}"${inside ? ' yfiles.foldertype="group"' : ''}>`,
      ...indented([...attrs(each), ...(inside ? graph(inside.flatMap(node)) : [])]),
      '</node>',
    ];
    const edge = (each, at) =>
      `<edge id="e${at}" source="n${each.from}" target="n${each.to}">${attrs(each).join('')}</edge>`;
    return [
      '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
      ...names.map(key),
      ...graph([...members.flatMap(node), ...edges.map(edge)]),
      '</graphml>',
    ];
  },
  gml({ members, edges, directed }) {
    const attrs = each => data(each).map(([name, value]) => `${name} ${JSON.stringify(value)}`);
    const node =
      gid =>
      ({ id, inside, ...each }) => [
        'node [',
        ...indented([
          `id ${id}`,
          ...attrs(each),
          ...(inside ? ['isGroup 1'] : []),
          ...(gid === undefined ? [] : [`gid ${gid}`]),
        ]),
        ']',
        ...(inside?.flatMap(node(id)) ?? []),
      ];
    const edge = each => `edge [ source ${each.from} target ${each.to} ${attrs(each).join(' ')} ]`;
    return [
      'graph [',
      ...indented([`directed ${Number(directed)}`, ...members.flatMap(node(undefined)), ...edges.map(edge)]),
      ']',
    ];
  },
  dot({ members, edges, directed }) {
    const attrs = each =>
      `[${data(each)
        .map(([name, value]) => `${name}=${JSON.stringify(value)}`)
        .join(', ')}]`;
    const node = ({ id, inside, ...each }) =>
      inside
        ? [`subgraph cluster_${id} {`, ...indented([`label="${each.label}";`, ...inside.flatMap(node)]), '}']
        : [`n${id} ${attrs(each)};`];
    const edge = each => `n${each.from} ${directed ? '->' : '--'} n${each.to} ${attrs(each)};`;
    return [
      `${directed ? 'di' : ''}graph {`,
      ...indented([...members.flatMap(node), ...edges.map(edge)]),
      '}',
    ];
  },
};

export const FORMATS = Object.keys(WRITERS);

function indented(lines) {
  return lines.map(line => `  ${line}`);
}

/** The nodes are numbered as they come. With a `shuffle` seed they come in another order. */
export function written(format, { nodes, edges, directed }, shuffle?) {
  const { random } = chooser(shuffle ?? 0);
  const ordered = list =>
    shuffle === undefined
      ? list
      : list
          .map(item => [random(), item])
          .sort(([p], [q]) => p - q)
          .map(([, item]) => item);
  const keys = ordered([...GROUPS, ...Object.keys(nodes)]);
  const all = keys.map((key, id) => ({ id, ...(nodes[key] ?? { label: key }) }));
  for (const group of all)
    if (GROUPS.includes(group.label)) group.inside = all.filter(each => each.group === group.label);
  const links = ordered(edges).map(({ from, to, cost }) => {
    const ends = [from, to].map(key => keys.indexOf(key));
    if (shuffle !== undefined && !directed && random() < 0.5) ends.reverse();
    return { from: ends[0], to: ends[1], cost };
  });
  return `${WRITERS[format]({ members: all.filter(({ group }) => !group), edges: links, directed, all }).join('\n')}\n`;
}

/** A text's graph as sorted lines, with each node called by its label. */
export function byLabels(text) {
  const { nodes, edges } = read(text);
  const label = at => nodes[at].attributes.get('label');
  const told = ({ attributes }) =>
    [...attributes]
      .filter(([name]) => name !== 'name')
      .sort()
      .join(' ');
  const ends = edge =>
    edge.directed
      ? [label(edge.source), label(edge.target)]
      : [label(edge.source), label(edge.target)].sort();
  return [
    ...nodes.map(told),
    ...edges.map(edge => `${ends(edge).join(isContainment(edge) ? ' holds ' : ' to ')} ${told(edge)}`),
  ].sort();
}
