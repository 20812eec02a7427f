// Merges whose right result is known, because the oracle made the edits. It shares only the readers with the merge.
import { createHash } from 'node:crypto';
import { readGraph } from '../../src/formats/read-graph';
import { chooser } from './odd-files';
import { applied, editorOf, prepared, renumbered } from './seeded-edits';

function sound(text) {
  const { graph, diagnostics } = readGraph(text);
  return diagnostics.some(({ severity }) => severity === 'error') ? undefined : graph;
}

const isPlain = ({ attributes }) => !attributes.has('(structure)');
const COUNTED = /^(n|Node0x[\da-f]*|_)?\d+$|^Node0x[\da-f]+$/;

/** A ring, a star or a grid in which only the ids tell the nodes apart. */
export function symmetricFile(seed) {
  const size = 6 + 2 * (seed % 3);
  const ids = Array.from({ length: size }, (_, at) => at);
  const links = [
    ids.map(at => [at, (at + 1) % size]),
    ids.slice(1).map(at => [0, at]),
    ids.flatMap(at => [...(at % 2 ? [] : [[at, at + 1]]), ...(at + 2 < size ? [[at, at + 2]] : [])]),
  ][Math.floor(seed / 3) % 3];
  const [opening, node, edge, closing] = [
    [
      '<gxl><graph id="g" edgemode="directed">',
      '<node id="n#"/>',
      '<edge from="n#" to="n#"/>',
      '</graph></gxl>',
    ],
    [
      '<graphml><graph edgedefault="undirected">',
      '<node id="n#"/>',
      '<edge source="n#" target="n#"/>',
      '</graph></graphml>',
    ],
    ['graph [', 'node [ id # ]', 'edge [ source # target # ]', ']'],
    ['digraph {', 'q# [shape=circle];', 'q# -> q#;', '}'],
  ][seed % 4];
  const lines = [
    ...ids.map(id => node.replace('#', id)),
    ...links.map(([p, q]) => edge.replace('#', p).replace('#', q)),
  ];
  return `${opening}\n${lines.map(line => `  ${line}\n`).join('')}${closing}\n`;
}

/** Whether edits can be seeded into a file. */
export function isSeedable(text) {
  const graph = sound(text);
  if (!graph || !['gxl', 'graphml', 'gml', 'dot'].includes(graph.format) || graph.producer === 'graphviz')
    return false;
  return (
    (graph.parts?.length ?? 1) === 1 &&
    graph.nodes.filter(isPlain).length >= 6 &&
    graph.edges.filter(isPlain).length >= 4
  );
}

/**
 * Three versions of a file, and `expected` unless a conflict was planted. `isAtTwins` if a side renumbered and an edit
 * is at a node that only its id tells from another, in the base or on that side. `isHidden` if the renumbered file has
 * its ids in the base's order, and no more edits with the ids kept would give it too, as when a star loses a leaf and
 * the later ones move up: no merge can see that.
 * Nothing if this seed gives no usable edits.
 */
export function seededMerge(original, seed) {
  const { pick, random } = chooser(seed);
  const base = prepared(original, readGraph(original).format);
  const graph = sound(base);
  if (!graph) return undefined;
  const { format, nodes } = graph;
  const editor = editorOf(base, graph);
  const hosts = new Set(graph.edges.filter(edge => !isPlain(edge)).map(({ source }) => nodes[source]));
  const leaves = nodes.filter(node => isPlain(node) && !hosts.has(node) && !/["\\<&]/.test(node.id));
  const edges = graph.edges.filter(isPlain);
  const endsOf = edge => [nodes[edge.source], nodes[edge.target]];
  const areJoined = (p, q) => edges.some(edge => endsOf(edge).includes(p) && endsOf(edge).includes(q));
  const isCounted = nodes
    .filter(isPlain)
    .every(({ id, attributes }) => COUNTED.test(id) && (format !== 'dot' || attributes.has('label')));
  const highest = Math.max(...nodes.map(({ id }) => Number(/\d{1,9}$/.exec(id) ?? 0)));
  const prefix = format === 'gml' ? '' : isCounted ? /^\D*/.exec(leaves[0]?.id)[0] : undefined;
  const touched = new Set();
  const kinds = new Set();
  const sides = [[], []];

  /** Makes an edit unless it is at a node that another edit is at. */
  const make = (kind, at, ...edits) => {
    if (
      edits.some(each => each === false || each === undefined) ||
      at.some(node => touched.has(node) || !leaves.includes(node))
    )
      return false;
    at.forEach(node => touched.add(node));
    edits.forEach((splices, side) => sides[side].push(...splices));
    return !!kinds.add(kind);
  };
  const choices = () => ({ node: pick(...leaves), other: pick(...leaves), edge: pick(...edges) });
  const around = node => edges.filter(edge => endsOf(edge).includes(node));
  const removal = node => [[node, ...around(node).flatMap(endsOf)], editor.remove([node, ...around(node)])];
  const canRepoint = (edge, to) => !endsOf(edge).includes(to) && !areJoined(nodes[edge.source], to);

  const plant = () => {
    const { node, other, edge } = choices();
    return pick(
      () =>
        make('two values', [node], editor.set(node, 'seeded_a', 'one'), editor.set(node, 'seeded_a', 'two')),
      () => make('removed and changed', ...removal(node), editor.set(node, 'seeded_a', 'two')),
      () =>
        make('removed and changed', endsOf(edge), editor.set(edge, 'seeded_a', 'one'), editor.remove([edge])),
      () =>
        node !== other &&
        canRepoint(edge, node) &&
        canRepoint(edge, other) &&
        make(
          'two ends',
          [...endsOf(edge), node, other],
          editor.repoint(edge, node),
          editor.repoint(edge, other),
        ),
    )();
  };
  const hasConflict = random() < 0.15 && plant();
  let newNodes = 0;
  for (let attempt = 0, counts = [0, 0], wanted = pick(1, 2, 3); attempt < 30; attempt++) {
    const side = attempt % 2;
    if (counts[side] >= wanted) continue;
    const { node, other, edge } = choices();
    const word = `${side ? 'elk' : 'ant'}${'abcdefghijklmnopqrstuvwxyzABCD'[attempt]}`;
    const own = (kind, at, splices) => make(kind, at, ...(side ? [[], splices] : [splices]));
    const id = prefix === undefined ? word : `${prefix}${highest + 1 + newNodes}`;
    counts[side] += pick(
      () => own('node value', [node], editor.set(node, side ? 'seeded_b' : 'seeded_a', pick(word, 'same'))),
      () => own('edge value', endsOf(edge), editor.set(edge, 'seeded_a', pick(word, 'same'))),
      () => own('label', [node], editor.relabel(node, word)),
      () => own('edge removed', endsOf(edge), editor.remove([edge])),
      () => own('node removed', ...removal(node)),
      () =>
        !areJoined(node, other) &&
        own('edge added', [node, other, ...endsOf(edge)], editor.addEdge(edge, node, other, word)),
      () =>
        own('node added', [node, ...endsOf(edge)], editor.addNode(edge, node, id, word)) && ++newNodes > 0,
      () => canRepoint(edge, node) && own('edge moved', [node, ...endsOf(edge)], editor.repoint(edge, node)),
      () => !kinds.has('default') && own('default', [], editor.changeDefault(word)),
    )();
  }
  if (sides.some(splices => !splices.length)) return undefined;
  const texts = sides.map(splices => applied(base, splices));
  const expected = hasConflict ? undefined : applied(base, sides.flat());
  const graphs = [...texts, expected ?? base].map(sound);
  if (graphs.includes(undefined)) return undefined;
  // In DOT another statement may name a node again, and then no node was removed.
  const lost = side =>
    nodes.filter(isPlain).filter(({ id }) => !graphs[side].nodes.some(node => node.id === id));
  if (
    format === 'dot' &&
    hasConflict &&
    [...kinds][0] === 'removed and changed' &&
    sides[0][0].text === '' &&
    !lost(0).length
  )
    return undefined;

  const numbering = isCounted ? pick(undefined, 'shuffled', 'shifted') : undefined;
  let [isHidden, renumberedGraph] = [false, undefined];
  if (numbering) {
    const side = pick(0, 1);
    const old = graphs[side].nodes.filter(isPlain).map(({ id }) => id);
    const pool = [...new Set([...nodes.filter(isPlain).map(({ id }) => id), ...old])];
    // A tool that counts afresh closes the gaps, or starts at another number.
    const fresh =
      numbering === 'shuffled'
        ? old
            .map(id => [random(), id])
            .sort((p, q) => p[0] - q[0])
            .map(([, id]) => id)
        : pool.length > old.length
          ? pool
          : [...old.slice(1), `${prefix}${highest + 50}`];
    const text = renumbered(texts[side], format, new Map(old.map((id, at) => [id, fresh[at]])));
    if (!sound(text) || shapeOf(sound(text)) !== shapeOf(graphs[side])) return undefined;
    const places = fresh
      .slice(0, old.length)
      .flatMap(id => nodes.findIndex(node => node.id === id) + 1 || []);
    isHidden =
      text !== texts[side] &&
      places.every((place, at) => !at || place > places[at - 1]) &&
      distanceById(graph, sound(text)) <= distanceById(graph, graphs[side]);
    renumberedGraph = graphs[side];
    texts[side] = text;
    kinds.add(numbering);
  }
  const [ours, theirs] = texts;
  const hasTwins = each => {
    const colours = coloursOf(each);
    const isTouched = node => [...touched].some(({ id }) => id === node.id);
    return each.nodes.some(
      (node, at) => isTouched(node) && colours.indexOf(colours[at]) !== colours.lastIndexOf(colours[at]),
    );
  };
  const isAtTwins = !!numbering && [graph, renumberedGraph].some(hasTwins);
  return {
    base,
    ours,
    theirs,
    expected,
    kinds: [...kinds],
    isRenumbered: !!numbering,
    isHidden,
    isAtTwins,
  };
}

const hashed = text => createHash('md5').update(text).digest('base64');
const told = ({ attributes }, left?) =>
  JSON.stringify([...attributes].filter(([name]) => name !== left).sort());

/** How many nodes, edges and values only one of two graphs has, going by ids. */
function distanceById(...graphs) {
  const [first, second] = graphs.map(({ nodes, edges }) => {
    const factsOf = (key, { attributes }) => [
      key,
      ...[...attributes].map(entry => key + JSON.stringify(entry)),
    ];
    const endsOf = ({ source, target, directed }) => {
      const ends = [nodes[source].id, nodes[target].id];
      return (directed ? ends : ends.sort()).join('>');
    };
    return new Set([
      ...nodes.flatMap(node => factsOf(node.id, node)),
      ...edges.flatMap(edge => factsOf(endsOf(edge), edge)),
    ]);
  });
  return (
    [...first].filter(fact => !second.has(fact)).length + [...second].filter(fact => !first.has(fact)).length
  );
}

/** Colour refinement: nodes get one colour if their attributes and surroundings are the same. */
function coloursOf(graph, byId = false) {
  const idName = graph.format === 'dot' && !byId ? 'name' : undefined;
  let colours = graph.nodes.map(node => hashed((byId && isPlain(node) ? node.id : '') + told(node, idName)));
  for (let round = 0, count = 0; round < 3 || count < new Set(colours).size; round++) {
    count = new Set(colours).size;
    const seen = colours.map(() => []);
    for (const edge of graph.edges) {
      seen[edge.source].push(`${edge.directed && 'to'} ${told(edge)} ${colours[edge.target]}`);
      seen[edge.target].push(`${edge.directed && 'from'} ${told(edge)} ${colours[edge.source]}`);
    }
    colours = colours.map((colour, at) => hashed(colour + seen[at].sort()));
  }
  return colours;
}

function shapeOf(graph, byId = false) {
  return told(graph) + coloursOf(graph, byId).sort();
}

/** `text` is the clean result, or nothing for a conflict. `doubtsMatch` if the conflict says that a match is in doubt. */
export function verdictOn({ expected, isRenumbered, isAtTwins }, text, doubtsMatch = true) {
  if (text === undefined)
    return !expected ? 'true conflict' : isAtTwins && doubtsMatch ? 'conflict at twins' : 'needless conflict';
  const graph = expected && sound(text);
  return graph && shapeOf(graph, !isRenumbered) === shapeOf(sound(expected), !isRenumbered)
    ? 'right'
    : 'wrong';
}
