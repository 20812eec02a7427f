// The four rules of a merge, and seeded merges under an oracle that knows the edits.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { presetSource } from '../../src/costs/cost-source';
import { compileFor } from '../../src/costs/fitted/resolve';
import { readGraph } from '../../src/formats/read-graph';
import { audit, keyedById } from '../../src/merge/audit';
import { sidesOf } from '../../src/merge/markers';
import { Merge } from '../../src/merge/merge';
import { digraph, read } from '../support/graphs';
import { diagram, FORMATS, merge, written } from '../support/merging';
import { seededMerge, symmetricFile, verdictOn } from '../support/seeded-merges';

const graphml = (keys, body, direction = 'directed') =>
  `<graphml xmlns:y="y">${keys}<graph edgedefault="${direction}">${body}</graph></graphml>`;
const kindsOf = ({ conflicts }) => conflicts.map(({ kind }) => kind);
const answered = (texts, answer) =>
  merge(...texts, { choices: { [merge(...texts).conflicts[0].id]: answer } });

test('seeded merges give no wrong result and no needless conflict', () => {
  const verdicts = new Set();
  for (let seed = 0; seed < 80; seed++) {
    const file = seed % 2 ? symmetricFile(seed >> 1) : written(FORMATS[(seed >> 1) % 4], diagram(seed));
    const seeded = seededMerge(file, seed);
    if (!seeded || seeded.isHidden) continue;
    const { text, conflicts } = merge(seeded.base, seeded.ours, seeded.theirs);
    const verdict = verdictOn(seeded, conflicts.length ? undefined : text);
    assert.doesNotMatch(verdict, /wrong|needless/, `seed ${seed}`);
    verdicts.add(verdict).add(verdictOn(seeded, seeded.base));
  }
  assert.ok(['right', 'true conflict', 'wrong'].every(verdict => verdicts.has(verdict)));
});

test('the audit finds an edit that is lost or undone, and a value that is invented', () => {
  const problems = result =>
    audit(['a; b', 'a [w=1]; b', 'a', result].map(body => keyedById(read(digraph(body))))).map(
      ({ problem }) => problem,
    );
  assert.deepEqual(problems('a [w=1]'), []);
  assert.deepEqual(
    ['a', 'a [w=1]; b', 'a [w=1, v=1]'].map(result => problems(result)[0]),
    ['missing', 'undone', 'invented'],
  );
});

test('a default is one edit: it reaches new nodes, and two values for it are one conflict', () => {
  const graph = (shape, ...nodes) => `digraph { node [shape=${shape}]; ${nodes.join('; ')} }`;
  const [base, ours] = [graph('box', 'mill', 'oven'), graph('box', 'mill', 'oven', 'till')];
  assert.equal(
    merge(base, ours, graph('egg', 'oven', 'mill'))
      .text.match(/shape=\w+/g)
      .join(),
    'shape=egg',
  );
  const texts = [base, graph('star', 'mill', 'oven', 'till'), graph('egg', 'mill', 'oven')];
  assert.deepEqual(kindsOf(merge(...texts)), ['setting']);
  assert.equal(answered(texts, 'theirs').text, graph('egg', 'mill', 'oven', 'till'));
});

test("a renamed key and a new direction reach the other side's new elements", () => {
  const graph = (name, direction, ids) =>
    graphml(
      `<key id="k" for="node" attr.name="${name}"/>`,
      ids
        .map(id => `<node id="${id}"><data key="k">${id}!</data></node><edge source="mill" target="${id}"/>`)
        .join(''),
      direction,
    );
  const { text } = merge(
    graph('note', 'directed', ['mill', 'oven']),
    graph('note', 'directed', ['mill', 'oven', 'till']),
    graph('remark', 'undirected', ['oven', 'mill']),
  );
  assert.equal(text, graph('remark', 'undirected', ['oven', 'mill', 'till']));
});

test('an edit crosses a weak rename only when both are chosen, and a strong one with a note', () => {
  const texts = [digraph('api -> db'), digraph('api -> postgres'), digraph('api -> db', 'backup -> db')];
  assert.deepEqual(kindsOf(merge(...texts)), ['removal']);
  assert.equal(answered(texts, 'both').text, digraph('api -> postgres', 'backup -> postgres'));
  assert.match(answered(texts, 'theirs').text, /backup -> db/);
  const strong = merge(...texts.map(text => text.replaceAll('db', 'store').replace('postgres', 'storage')));
  assert.match(strong.notes[0], /store is taken to be our storage/);
});

test('an edge that both sides point elsewhere is one edge, unless both are chosen', () => {
  const graph = (...ends) => digraph('a; b; c; d', ...ends.map(end => `a -> ${end} [label=go]`));
  const texts = [graph('b'), graph('c'), graph('d')];
  assert.deepEqual(kindsOf(merge(...texts)), ['ends']);
  assert.deepEqual(
    ['ours', 'theirs', 'both'].map(answer => answered(texts, answer).text.match(/> \w/g).sort().join()),
    ['> c', '> d', '> c,> d'],
  );
});

test('a label merges by its rows, and a number keeps its spelling', () => {
  const record = (rows, version) => digraph(`a [label="{${rows}}", python=${version}]`);
  const base = record('id|name|price', '3.1');
  assert.equal(
    merge(base, record('id|name|cost', '3.1'), record('id|size|name|price', '3.10')).text,
    record('id|size|name|cost', '3.10'),
  );
  assert.deepEqual(kindsOf(merge(base, record('id|name|cost', '3.1'), record('id|name|fee', '3.1'))), [
    'attribute',
  ]);
});

test('the order of edges is merged where it is drawn', () => {
  const graph = (...ends) => digraph('ordering=out', ...ends.map(end => `top -> ${end}`));
  const base = graph('p', 'q', 'r');
  assert.equal(
    merge(base, graph('p', 'q [w=1]', 'r'), graph('r', 'q', 'p')).text,
    graph('r', 'q [w=1]', 'p'),
  );
  assert.deepEqual(kindsOf(merge(base, graph('q', 'p', 'r'), graph('p', 'r', 'q'))), ['order']);
});

test("yEd's icons stay with their nodes", () => {
  const graph = (...names) =>
    graphml(
      '<key id="g" for="node" yfiles.type="nodegraphics"/><key id="r" for="graphml" yfiles.type="resources"/>',
      names
        .map(
          (name, at) =>
            `<node id="${name}"><data key="g"><y:SVGNode><y:SVGContent refid="${at + 1}"/></y:SVGNode></data></node>`,
        )
        .join(''),
    ).replace(
      '</graphml>',
      `<data key="r"><y:Resources>${names.map((name, at) => `<y:Resource id="${at + 1}">${name}</y:Resource>`).join('')}</y:Resources></data>$&`,
    );
  const { text, conflicts } = merge(
    graph('lamp', 'safe'),
    graph('safe', 'desk'),
    graph('lamp', 'safe', 'door'),
  );
  const pairs = pattern =>
    [...text.matchAll(pattern)].map(({ groups }) => `${groups.name} ${groups.id}`).sort();
  const icons = pairs(/Resource id="(?<id>\d+)">(?<name>\w+)/g);
  assert.deepEqual([conflicts, icons.length], [[], 3]);
  assert.deepEqual(pairs(/<node id="(?<name>\w+)">.*?refid="(?<id>\d+)"/g), icons);
});

test("what the format's tools would refuse is a conflict", () => {
  const gml = (...labels) =>
    `graph [\n${labels.map((label, id) => `node [ id ${id} label "${label}" ]\n\n`).join('')}]`;
  assert.deepEqual(kindsOf(merge(gml('Quay', 'Lock'), gml('Weir', 'Lock'), gml('Quay', 'Weir'))), ['name']);
  const ports = (port, edge) => graphml('', `<node id="mill">${port}</node><node id="oven"/>${edge}`);
  const port = '<port name="p"/>';
  const edge = '<edge source="mill" target="oven" sourceport="p"/>';
  assert.deepEqual(kindsOf(merge(ports(port, ''), ports('', ''), ports(port, edge))), ['format']);
});

test('markers are around the conflict alone, and each side has all that merged', () => {
  const graph = (a, b, c) => digraph(`mill [w=${a}]`, `oven [w=${b}]`, `till [w=${c}]`);
  const [base, ours, theirs] = [graph(1, 1, 1), graph(2, 2, 1), graph(1, 3, 3)].map(text => ({
    text,
    ...readGraph(text),
  }));
  const costsFor = (...graphs) => compileFor(presetSource('fitted'), graphs);
  const { text } = new Merge({ base, ours, theirs }, costsFor, { deadline: Infinity }).marked({}, 7);
  assert.match(text, /^<{7} ours\n {2}oven \[w=2\]\n={7}\n {2}oven \[w=3\]\n>{7} theirs\n/m);
  assert.deepEqual(sidesOf(text), [graph(2, 2, 3), graph(2, 3, 3)]);
});

test('data named x and y merge one by one, even in a file that names yEd', () => {
  const keys = ['x', 'y'].map(name => `<key id="${name}" for="node" attr.name="${name}" attr.type="int"/>`);
  const graph = (x, y) =>
    graphml(
      keys.join(''),
      `<node id="Dune"><data key="x">${x}</data><data key="y">${y}</data></node><node id="Pier"/>`,
    ).replace('xmlns:y="y"', 'xmlns:y="http://www.yworks.com/xml/graphml"');
  assert.equal(merge(graph(1, 1), graph(2, 1), graph(1, 3)).text, graph(2, 3));
});

test('an edit to a value that a later statement overrules is named in a note', () => {
  const graph = (first, ...more) => digraph(`mill [w=${first}]`, 'mill [w=9]', ...more);
  const { notes } = merge(graph(1), graph(2, 'oven'), graph(3));
  assert.deepEqual(notes, ['Not carried over from theirs: mill [w=3], which a later statement overrules']);
});

test('ids that were shuffled are not believed, even where some edges fit them', () => {
  const gml = (ids, links) =>
    `graph [\n${[...ids].map(id => `node [ id ${id} ]\n`).join('')}${links
      .split(' ')
      .map(([p, q]) => `edge [ source ${p} target ${q} ]\n`)
      .join('')}]`;
  const ladder = '01 02 13 23 24 35 45';
  const shuffled = gml('514203', '54 12 42 40 23 03');
  assert.deepEqual(kindsOf(merge(gml('012345', ladder), gml('012345', `${ladder} 25`), shuffled)), ['match']);
});

test('a ring whose ids were dealt out anew is a conflict, though its ids fit most edges', () => {
  const gml = (ids, links) =>
    `graph [\n${[...ids].map(id => `node [ id ${id} ]\n`).join('')}${links
      .split(' ')
      .map(([p, q, mark]) => `edge [ source ${p} target ${q} ${mark ? 'w 1 ' : ''}]\n`)
      .join('')}]`;
  const ring = gml('012345', '01 12 23 34 45 50');
  const triples = [
    [ring, gml('015432', '01 54 43* 32 20'), gml('012345', '01 12 23 34 45')],
    [ring, gml('012345', '01 12 23 34 50'), gml('25043', '50 04 43 32')],
  ];
  for (const texts of triples) assert.deepEqual(kindsOf(merge(...texts)), ['match']);
});

test('of equal parallel edges, the one that a side removed may be the one that the other edited', () => {
  const graph = (...weights) =>
    `graph [ directed 1\nnode [ id 0 ]\nnode [ id 1 ]\n${weights
      .map(weight => `edge [\nsource 0\ntarget 1\nweight ${weight}\nlabel "go"\n]\n`)
      .join('')}]`;
  assert.deepEqual(kindsOf(merge(graph(1, 1, 1), graph(2, 1, 1), graph(1, 1))), ['match']);
  assert.equal(merge(graph(1, 1, 1), graph(2, 1, 1), graph(1, 1, 3)).text, graph(2, 1, 3));
});

test('keys that networkx numbered afresh on both sides keep ids of their own', () => {
  const key = (id, domain, name) =>
    `<key id="${id}" for="${domain}" attr.name="${name}" attr.type="string"/>\n`;
  const data = (id, value) => (id ? `<data key="${id}">${value}</data>` : '');
  const graph = (keys, [town, owner, note]) =>
    graphml(
      `\n${keys.join('')}`,
      `\n<node id="mill">${data(owner, 'Ann')}</node>\n<node id="oven">${data(town, 'Oslo')}</node>\n\n` +
        `<edge source="mill" target="oven">${data(note, 'new')}</edge>\n`,
    );
  const { text, conflicts } = merge(
    graph([key('d0', 'node', 'town')], ['d0']),
    graph([key('d1', 'node', 'town'), key('d0', 'node', 'owner')], ['d1', 'd0']),
    graph([key('d1', 'edge', 'note'), key('d0', 'node', 'town')], ['d0', '', 'd1']),
  );
  assert.deepEqual([conflicts, text.match(/(?<=key id=")\w+/g).sort()], [[], ['d0', 'd1', 'd2']]);
});

test("a type or a direction that does not suit the other side's new elements is not just taken", () => {
  const typed = (type, ...towns) =>
    graphml(
      `\n<key id="t" for="node" attr.name="town" attr.type="${type}"/>\n\n`,
      towns.map((town, at) => `\n<node id="n${at}"><data key="t">${town}</data></node>`).join('') + '\n',
    );
  const gml = (direction, ...edges) =>
    `graph [\ndirected ${direction}\nnode [ id 0 label "a" ]\nnode [ id 1 label "b" ]\n${edges
      .map(([p, q]) => `edge [ source ${p} target ${q} ]\n`)
      .join('')}]`;
  for (const [base, ...sides] of [
    [typed('string', 1), typed('int', 1), typed('string', 1, 'Rome')],
    [gml(1, '01'), gml(0, '01'), gml(1, '01', '10')],
  ]) {
    for (const [ours, theirs] of [sides, sides.toReversed()]) {
      const { text, conflicts } = merge(base, ours, theirs);
      assert.ok(conflicts.length || text.includes('multigraph 1'), text);
      assert.doesNotMatch(text, /"int"[^]*Rome|directed 0\nnode[^]*source 1/);
    }
  }
});

test('two new nodes that got one number are kept apart, and one that both sides added is not', () => {
  const gml = (...labels) =>
    `graph [ ${labels.map((label, id) => `node [ id ${id} label "${label}" ] `).join('')}]`;
  const [base, ours, theirs] = [gml('Quay'), gml('Quay', 'Weir', 'Lock'), gml('Quay', 'Pier', 'Lock')].map(
    text => ({ text, ...readGraph(text) }),
  );
  const costsFor = (...graphs) => compileFor(presetSource('fitted'), graphs);
  const pairs = new Merge({ base, ours, theirs }, costsFor, { deadline: Infinity }).pairsKeptApart();
  assert.deepEqual(pairs, [{ ours: '1', theirs: '1' }]);
});
