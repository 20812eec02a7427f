import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../scripts/programs';
import { presetSource } from '../../src/costs/cost-source';
import { fitGraphs } from '../../src/meaning/fit';
import { fitSource } from '../../src/costs/fitted/resolve';
import { fittingPresets } from '../../src/costs/fitting-presets';
import { priceGraphs } from '../../src/costs/price';
import { textToSave } from '../../src/costs/save-parameters';
import { isChange } from '../../src/diff/describe';
import { storyOf } from '../../src/story/story';
import { seededRandom } from '../../src/solver/numbers/hash';
import { assertClose, bruteForceDistance } from '../support/brute-force';
import { compareTexts, costsOf, fitted, pairsOf, randomGraph, read } from '../support/graphs';
import { gxl } from '../support/gxl';

const rolesOf = (...texts) => fitGraphs(texts.map(text => read(text))).roles.node;
const file = name => readFileSync(path.join(ROOT, name), 'utf8');

test('names are found in an attribute, in the id, or not at all', () => {
  assert.deepEqual(rolesOf(gxl({ n0: { title: 'Intro', pages: 3 }, n1: { title: 'Outro', pages: 4 } })), {
    title: 'name',
    pages: 'content',
    '(id)': 'generated',
  });
  assert.deepEqual(rolesOf(gxl({ flask: {}, jinja: {} })), { '(id)': 'name' });
  assert.deepEqual(rolesOf('digraph { Node0x10 [label=in color=red]; Node0x20 [label=out] }'), {
    name: 'generated',
    label: 'name',
    color: 'appearance',
    '(id)': 'generated',
  });
  assert.equal(rolesOf('digraph { 1 -> 2 -> 3 }', 'digraph { 1 -> 3 -> 2 }').name, 'name');
  const shifted = [
    '0 -> 1 [label=a]; 1 -> 2 [label=b]',
    '0 -> 1 [label=go]; 1 -> 2 [label=a]; 2 -> 3 [label=b]',
  ];
  assert.equal(rolesOf(...shifted.map(edges => `digraph { ${edges} }`)).name, 'number');
});

test('positions are content where they are all there is, and in a molecule the elements are', () => {
  const shape = rolesOf(file('examples/shapes/house-1.gxl'), file('examples/shapes/kite-1.gxl'));
  assert.deepEqual([shape.x, shape.y], ['position', 'position']);
  const molecule = rolesOf(
    file('test/snapshots/molecule.before.gml'),
    file('test/snapshots/molecule.after.gml'),
  );
  assert.deepEqual([molecule.label, molecule.x], ['content', 'appearance']);
});

test('numbers with gaps name the nodes, and numbers that a tool has counted afresh do not', () => {
  const chain = ids =>
    gxl(
      Object.fromEntries(ids.map(id => [id, {}])),
      ids.slice(1).map((id, at) => [ids[at], id]),
    );
  const [before, after] = [
    [501, 517, 520, 533, 560],
    [517, 520, 533, 560, 571],
  ];
  assert.equal(pairsOf(fitted(chain(before), chain(after)))[501], null);
  assert.equal(rolesOf(chain([0, 1, 2, 3, 4, 5, 6, 7]), chain([3, 0, 6, 2, 5, 1, 4]))['(id)'], 'generated');
});

test('a rename needs a likeness or kept neighbours', () => {
  const renamed = (before, after) =>
    pairsOf(fitted(`digraph { ${before} }`, `digraph { ${after} }`)).old_queue;
  assert.equal(renamed('a -> old_queue', 'a; b -> old_queues'), 'old_queues');
  assert.equal(renamed('a -> old_queue -> b', 'a -> broker -> b'), 'broker');
  assert.equal(renamed('a -> old_queue; b', 'a; b -> broker'), null);
  const hub = 'hub -> {p q r s t u}';
  assert.equal(renamed(`${hub}; hub -> old_queue`, `${hub}; hub -> broker`), null);
});

test('a node keeps its name though a new one takes all its edges, and never becomes a group', () => {
  assert.equal(pairsOf(fitted('digraph { a -> csv -> b }', 'digraph { a -> xml -> b; csv }')).csv, 'csv');
  assert.equal(
    pairsOf(fitted('digraph { x [label=Core]; x -> a }', 'digraph { subgraph cluster_x { label=Core; a } }'))
      .x,
    null,
  );
});

test('generated ids are no change; any other difference is one, if only a free one', () => {
  const graph = (id, more = {}) =>
    gxl({ [`n${id}`]: { name: 'alpha', ...more }, [`n${id + 1}`]: { name: 'beta' } }, [
      [`n${id}`, `n${id + 1}`],
    ]);
  assert.ok(fitted(graph(0), graph(7)).identical);
  const empty = fitted(graph(0), graph(7, { remark: '' }));
  assert.deepEqual([empty.distance, empty.identical], [0, false]);
  const coloured = fitted(graph(0), graph(7, { color: 'red' }));
  assert.deepEqual([coloured.distance, coloured.identical], [0, false]);
  assert.deepEqual(coloured.operations[0].changes, [
    { name: 'color', from: null, to: 'red', appearance: true },
  ]);
  assert.ok(
    !fitted(
      gxl({ app: {}, requests: {}, db: {} }, [
        ['app', 'requests'],
        ['requests', 'db'],
      ]),
      gxl({ app: {}, httpx: {}, db: {} }, [
        ['app', 'httpx'],
        ['httpx', 'db'],
      ]),
    ).identical,
  );
});

test("one format's label is another's id, even without a word in it", () => {
  const gml =
    'graph [ node [ id 0 label "10" ] node [ id 1 label "77" ] node [ id 2 label "2" ] edge [ source 0 target 1 ] ]';
  assert.ok(fitted(gxl({ 10: {}, 77: {}, 2: {} }, [[10, 77]]), gml).identical);
});

test('look-alikes that only their colours tell apart are found identical', () => {
  const ring = colours =>
    `graph { ${colours.map((colour, at) => `n${at} [label="" color=${colour}]; n${at} -- n${(at + 1) % colours.length}`).join('; ')} }`;
  const colours = ['red', 'red', 'blue', 'red', 'blue', 'blue', 'blue'];
  assert.ok(fitted(ring(colours), ring([...colours.slice(3), ...colours.slice(0, 3)])).identical);
});

test('any two nodes can be pinned, and namesakes kept apart', () => {
  const texts = ['digraph { shop -> fax; shop -> db }', 'digraph { shop -> db; db -> mail }'];
  const constrained = (kind, from, to) => fitted(...texts, { constraints: [{ kind, from, to }] });
  assert.deepEqual(pairsOf(constrained('pin', 'fax', 'mail')), { shop: 'shop', fax: 'mail', db: 'db' });
  assert.equal(pairsOf(constrained('pin', 'fax', 'db')).fax, 'db');
  assert.notEqual(pairsOf(constrained('forbid', 'db', 'db')).db, 'db');
});

test('a saved file gives the same result, and its roles and terms win over the fit', () => {
  const texts = ['digraph { a [color=red size=1] }', 'digraph { a [color=blue size=4] }'];
  const roles = { node: { color: 'content' }, edge: {} };
  const source = fitSource(
    presetSource('fitted'),
    texts.map(text => read(text)),
    { roles },
  );
  const saved = JSON.parse(textToSave(source, { values: { changeCost: 0.5 } }));
  assert.deepEqual([saved.extends, saved.roles], ['fitted', { node: { color: 'content' } }]);
  assert.deepEqual([fitted(...texts).distance, compareTexts(...texts, saved).distance], [0, 0.5]);
  assert.equal(
    compareTexts(...texts, { extends: 'fitted', node: { substitute: 'abs(a.size - b.size) / 2' } }).distance,
    1.5,
  );
  assert.throws(() => costsOf({ roles }), /Only costs that extend "fitted" have roles/);
  assert.throws(
    () => costsOf({ extends: 'fitted', roles: { edge: { x: 'name' } } }),
    /must be one of: content, appearance/,
  );
});

test('a preset is offered only for the kind of graph that it was made for', () => {
  const offered = (...names) => fittingPresets(names.map(name => read(file(name))));
  assert.deepEqual(offered('examples/shapes/house-1.gxl'), ['letter-high', 'letter-med', 'letter-low']);
  assert.deepEqual(offered('examples/molecules/caffeine.gxl'), ['molecule']);
  assert.deepEqual(offered('test/snapshots/renumbered.before.graphml'), []);
  assert.deepEqual(offered('test/snapshots/molecule.before.gml'), []);
});

/** Small graphs with alike, repeated and missing names, groups and layout aids, in a random order. */
function randomDot(seed, order) {
  const random = seededRandom(seed);
  const pick = list => list[Math.floor(random() * list.length)];
  const names = ['read_file', 'read_files', 'write_file', 'cache', 'cache', 'queue', ''];
  const ids = Array.from({ length: 2 + Math.floor(random() * 4) }, (_, at) => `n${at}`);
  const statements = [
    ...ids.map(id => `${id} [label="${pick(names)}" ${pick(['', '', 'kind=a', 'kind=b', 'color=red'])}]`),
    ...ids.map(() => `${pick(ids)} -> ${pick(ids)} [${pick(['', '', 'label=uses', 'style=invis'])}]`),
    pick([
      '',
      `subgraph cluster_1 { label=${pick(['Core', 'Rim'])}; ${pick(ids)} }`,
      `{ rank=same; ${pick(ids)} }`,
    ]),
  ];
  return `digraph { ${(order < 0 ? statements.reverse() : statements).join('\n')} }`;
}

test('the distance is the true optimum, the same both ways and in any order, and the story leaves nothing out', () => {
  for (let seed = 1; seed <= 250; seed++) {
    const texts = [randomDot(seed, 1), randomDot(seed + 1000, 1)];
    const graphs = texts.map(text => read(text));
    const result = fitted(...texts);
    assert.ok(result.optimal);
    assertClose(result.distance, bruteForceDistance(priceGraphs(...graphs, costsOf('fitted', graphs))));
    assertClose(fitted(texts[1], texts[0]).distance, result.distance);
    assertClose(fitted(randomDot(seed, -1), texts[1]).distance, result.distance);
    assert.ok(fitted(texts[0], randomDot(seed, -1)).identical, texts[0]);
    const { events, minor } = storyOf(result);
    const told = new Set([...events, ...minor].flatMap(({ operations }) => operations));
    assert.deepEqual(
      result.operations.filter((operation, at) => isChange(operation) && !told.has(at)),
      [],
    );
  }
});

test('what is known of all substitutions without pricing them holds for each', () => {
  let separated = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const graphs = [seed, seed + 100].map(each => read(gxl(...randomGraph(each, 6, 6))));
    const { nodes } = priceGraphs(...graphs, costsOf('fitted', graphs));
    const { firstGroup, secondGroup, least } = nodes.separation();
    firstGroup.forEach((group, i) =>
      secondGroup.forEach((other, k) =>
        assert.ok(group === other || (++separated && least > 0 && nodes.substitution(i, k) >= least)),
      ),
    );
  }
  assert.ok(separated > 100);
});
