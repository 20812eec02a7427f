import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isChange } from '../../src/diff/describe';
import { applyEdits } from '../../src/edit/text-edit';
import { readGraph } from '../../src/formats/read-graph';
import { takeOver, takeOverRequestOf } from '../../src/language/take-over';
import { compareTexts, digraph } from '../support/graphs';
import { ODD_FILES } from '../support/odd-files';

const SEEDS = 100;

const isRemoval = ({ kind }) => kind === 'delete';

/** `own` after taking the changes that `choose` picks, or all. */
function take(own, donor, choose?, costs = 'default') {
  const { operations, fit } = compareTexts(own, donor, costs);
  const changes = operations.filter(isChange);
  const chosen = choose ? choose(changes).map(change => operations.indexOf(change)) : 'all';
  const [file, model] = [own, donor].map(text => ({ text, ...readGraph(text) }));
  return applyEdits(own, takeOver(file, model, takeOverRequestOf({ operations, fit }, chosen, 0)));
}

for (const [format, write] of Object.entries(ODD_FILES)) {
  test(`taking all changes over gives the other graph, and keeps the line ends: ${format}`, () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const [own, donor] = [write(seed), write(seed + 1001)];
      const result = take(own, donor, undefined, 'unit');
      assert.ok(compareTexts(result, donor, 'unit').identical, `seed ${seed}`);
      assert.doesNotMatch(result, own.includes('\r\n') ? /[^\r]\n/ : /\r/, `seed ${seed}`);
    }
  });

  test(`one removal alone brings the graphs closer: ${format}`, () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const [own, donor] = [write(seed), write(seed + 280)];
      const { distance, operations } = compareTexts(own, donor, 'unit');
      const count = operations.filter(isRemoval).length;
      if (!count) continue;
      const result = take(own, donor, changes => [changes.filter(isRemoval)[seed % count]], 'unit');
      assert.ok(compareTexts(result, donor, 'unit').distance < distance, `seed ${seed}`);
    }
  });
}

for (const [title, own, donor, expected] of [
  [
    'a link leaves a chain',
    ['a -> b -> c -> d [w=1]; // why'],
    ['a -> b [w=1]', 'c -> d [w=1]'],
    ['a -> b [w=1];', 'c -> d [w=1]; // why'],
  ],
  ['a node leaves a fan', ['a -> { b c d }'], ['a -> b', 'a -> d'], ['a -> { b d }']],
  [
    'one edge of a fan changes',
    ['a -> {b c};'],
    ['a -> b', 'a -> c [color="red"]'],
    ['a -> b;', 'a -> c [color="red"];'],
  ],
  ['a node outlives its only edge', ['a -> b;'], ['a', 'b'], ['a;', 'b;']],
  [
    'a default changes once',
    ['node [shape=box];', 'a -> b -> c;'],
    ['node [shape=oval]', 'a -> b -> c'],
    ['node [shape=oval];', 'a -> b -> c;'],
  ],
  [
    'one node escapes a default',
    ['node [shape=box];', 'a;', 'b;'],
    ['a [shape=box]', 'b'],
    ['node [shape=box];', 'a;', 'b [shape=""];'],
  ],
  [
    'a node moves into a cluster',
    ['subgraph cluster_x {', '  a;', '}', 'b [w=1];', 'a -> b;'],
    ['subgraph cluster_x { a; b [w=1] }', 'a -> b'],
    ['subgraph cluster_x {', '  a;', '  b;', '}', 'b [w=1];', 'a -> b;'],
  ],
  [
    'a node leaves a cluster that has its edge',
    ['subgraph cluster_x {', '  a -> b;', '}'],
    ['subgraph cluster_x { a }', 'a -> b'],
    ['subgraph cluster_x {', '  a;', '}', 'a -> b;'],
  ],
  [
    'a rename reaches every mention',
    ['a [w=1]', 'a:p -> b -> a'],
    ['"x y" [w=1]', '"x y":p -> b -> "x y"'],
    ['"x y" [w=1]', '"x y":p -> b -> "x y"'],
  ],
])
  test(`DOT: ${title}`, () => assert.equal(take(digraph(...own), digraph(...donor)), digraph(...expected)));

const graphml = (keys, ...nodes) =>
  `<graphml xmlns:y="y">\n${keys.map(key => `\t<key ${key}/>\n`).join('')}\t<graph>\n${nodes.map(node => `\t\t${node}\n`).join('')}\t</graph>\n</graphml>`;
const GRAPHICS = 'id="d0" for="node" yfiles.type="nodegraphics"';
const drawn = (label, x, key = 'd0') =>
  `<node id="a"><data key="${key}"><y:ShapeNode><y:Geometry x="${x}"/><y:NodeLabel>${label}</y:NodeLabel></y:ShapeNode></data></node>`;

test('GraphML: a missing key is declared, with the type of its value', () => {
  assert.equal(
    take(graphml([GRAPHICS], '<node id="a"/>'), 'graph [ node [ id 1 size 2.5 ] ]', undefined, 'unit'),
    graphml(
      [GRAPHICS, 'id="d1" for="node" attr.name="size" attr.type="double"'],
      '<node id="a"><data key="d1">2.5</data></node>',
    ),
  );
});

test("GraphML: labels and positions go into yEd's graphics, from any format", () => {
  const own = graphml([GRAPHICS], drawn('Shop', '1.0'));
  const expected = graphml([GRAPHICS], drawn('A &amp; B', 7));
  assert.equal(
    take(own, graphml([GRAPHICS.replace('d0', 'g')], drawn('A &amp; B', 7, 'g')), undefined, 'unit'),
    expected,
  );
  assert.equal(take(own, 'graph [ node [ id 1 label "A &amp; B" x 7 ] ]', undefined, 'unit'), expected);
  assert.equal(
    take(
      graphml([GRAPHICS], '<node id="a"/>'),
      'graph [ node [ id 1 x 7 label "A &amp; B" ] ]',
      undefined,
      'unit',
    ),
    expected,
  );
});

test('GML: a new node gets a whole number for its id, and a second edge makes a multigraph', () => {
  const lines = (...entries) => `graph [\n${entries.map(entry => `  ${entry}\n`).join('')}]`;
  const [node, edge] = ['node [ id 4 label "a" ]', 'edge [ source 4 target 4 ]'];
  const donor =
    '<gxl><graph edgemode="undirected"><node id="a" label="a"/><node id="b" label="é"/><edge from="a" to="a"/><edge from="a" to="a"/></graph></gxl>';
  assert.equal(
    take(lines(node, edge), donor),
    lines('multigraph 1', node, 'node [ id 5 label "&#233;" ]', edge, edge),
  );
});

test('what a format cannot hold is refused by name', () => {
  const gxl = attr =>
    `<gxl><graph><node id="a"><attr name="name"><string>a</string></attr>${attr}</node></graph></gxl>`;
  assert.throws(
    () => take('digraph { a }', gxl('<attr name="ok"><bool>true</bool></attr>')),
    /cannot hold the boolean true as ok of node a/,
  );
  assert.throws(
    () => take('graph [ node [ id 1 name "a" ] ]', gxl('<attr name="a b"><int>1</int></attr>')),
    /an attribute named "a b"/,
  );
  assert.throws(
    () => take('digraph { a -> b }', 'graph { a -- b }', changes => changes.slice(-1)),
    /both directed and undirected/,
  );
});
