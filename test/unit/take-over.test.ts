import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isChange } from '../../src/diff/describe';
import { storyOf } from '../../src/story/story';
import { applyEdits } from '../../src/edit/text-edit';
import { readGraph } from '../../src/formats/read-graph';
import { takeOver, takeOverRequestOf } from '../../src/language/take-over';
import { seededRandom } from '../../src/solver/numbers/hash';
import { compareTexts, randomGraph } from '../support/graphs';
import { gxl } from '../support/gxl';
import { WRITERS } from '../support/writers';

/** `own` after taking one change over from `donor`, and the comparison before that. */
function take(own, donor, ownIsFirst = true, pick = 0) {
  const comparison = ownIsFirst ? compareTexts(own, donor, 'unit') : compareTexts(donor, own, 'unit');
  const changes = comparison.operations.filter(isChange);
  if (!changes.length) return { text: own, distance: 0 };
  const taking = takeOverRequestOf(
    comparison,
    [comparison.operations.indexOf(changes[pick % changes.length])],
    ownIsFirst ? 0 : 1,
  );
  const edits = takeOver({ text: own, ...readGraph(own) }, { text: donor, ...readGraph(donor) }, taking);
  let text = own;
  for (const edit of edits.sort((p, q) => p.start - q.start).reverse())
    text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
  return { text, distance: comparison.distance, edits };
}

test('taking all operations over, in any order and from any format, brings the distance to 0', () => {
  const writers = Object.values(WRITERS);
  for (let seed = 0; seed < 150; seed++) {
    let text = gxl(...randomGraph(seed, seed % 6, seed % 8), {
      between: ['', '\n  ', '\r\n'][seed % 3],
      edgemode: seed % 5 ? 'undirected' : 'directed',
    });
    const donor = writers[seed % 4](...randomGraph(seed + 99, (seed * 5) % 7, seed % 6), seed % 7 === 0);
    for (let last = Infinity, step = 0; last > 0; step++) {
      const taken = take(text, donor, seed % 2 === 0, seed + step);
      assert.ok(taken.distance < last, `seed ${seed}`);
      [text, last] = [taken.text, taken.distance];
    }
  }
});

const indented = (...lines) =>
  [
    '<gxl>',
    '  <graph edgemode="undirected">',
    ...lines.map(line => `    ${line}`),
    '  </graph>',
    '</gxl>',
  ].join('\n');

test('a changed value is the only text that changes', () => {
  const node = size => `<node id="a"><!-- note --><attr name="size"><int>${size}</int></attr></node>`;
  assert.deepEqual(
    take(indented(node(15)), indented(node(17))).edits.map(({ start, end, text }) => [end - start, text]),
    [[1, '7']],
  );
});

test('an inserted edge brings the node that it needs, under a free id', () => {
  const kept = id => `<node id="${id}"><attr name="k"><int>1</int></attr></node>`;
  const { text } = take(
    indented(kept('b')),
    indented(kept('a'), '<node id="b"/>', '<edge from="a" to="b"/>'),
    true,
    1,
  );
  assert.equal(text, indented(kept('b'), '<node id="b_2"/>', '<edge from="b" to="b_2"/>'));
});

test('a deleted node takes its edges and their lines', () => {
  assert.equal(
    take(indented('<node id="a"/>', '<node id="b"/>', '<edge from="a" to="b"/>'), indented('<node id="a"/>'))
      .text,
    indented('<node id="a"/>'),
  );
});

test('types and XML attributes are taken as the donor writes them', () => {
  const donor =
    '<gxl xmlns:xlink="x"><graph><node id="a" rank="2"><type xlink:href="#B"/></node></graph></gxl>';
  assert.equal(take('<gxl xmlns:xlink="x"><graph><node id="a"/></graph></gxl>', donor).text, donor);
});

/** Subgraphs to any depth, with attributes and edges of their own, and relations. */
function structured(seed) {
  const random = seededRandom(seed);
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const ids = ['a', 'b', 'c', 'd', 'e'].slice(0, pick(2, 4, 5));
  const label = () => pick('', '', `<attr name="k"><int>${pick(1, 2)}</int></attr>`);
  const end = () =>
    `<relend target="${pick(...ids)}"${pick('', ' direction="in"', ' direction="out" role="r"')}/>`;
  const link = () =>
    pick(
      '',
      `<edge from="${pick(...ids)}" to="${pick(...ids)}">${label()}</edge>`,
      `<rel id="r${random()}">${label()}${end()}${pick('', end())}</rel>`,
    );
  const between = pick('', '\n');
  const left = [...ids];
  const graph = () => {
    const members = [label()];
    while (left.length && random() < 0.75)
      members.push(`<node id="${left.pop()}">${label()}${random() < 0.4 ? graph() : ''}</node>`);
    return `<graph edgemode="${pick('directed', 'undirected')}">${[...members, link()].join(between)}${between}</graph>`;
  };
  const top = graph();
  return `<gxl>${top.replace(/<\/graph>$/, () => left.map(id => `<node id="${id}"/>`).join('') + '</graph>')}</gxl>`;
}

function takeAll(own, donor, seed) {
  for (let step = 0; step < 200; step++) {
    try {
      const { text, distance } = take(own, donor, seed % 2 === 0, seed + step);
      if (distance === 0) return 0;
      own = text;
    } catch (error) {
      if (!/ first\.$/.test(error.message))
        throw new Error(`seed ${seed}: ${error.stack}\n${own}\n${donor}`, { cause: error });
    }
  }
  return compareTexts(own, donor, 'unit').distance;
}

test('taking all operations over brings the distance to 0 with subgraphs and relations too', () => {
  for (let seed = 0; seed < 300; seed++)
    assert.equal(takeAll(structured(seed), structured(seed + 1000), seed), 0, `seed ${seed}`);
  assert.equal(
    takeAll(
      '<gxl><graph/></gxl>',
      'digraph { subgraph cluster_x { a; subgraph cluster_y { b } } a -> b }',
      0,
    ),
    0,
  );
});

test('a node moves between subgraphs as it is written, and outlives the one that is removed', () => {
  const member = '<node id="m"><!-- note --></node>';
  const cluster = (id, inside) => `<node id="${id}" name="${id}"><graph>${inside}</graph></node>`;
  assert.equal(
    take(indented(cluster('x', ''), member), indented(cluster('x', '<node id="m"/>'))).text,
    indented(cluster('x', member)),
  );
  assert.equal(take(indented(cluster('x', member)), indented('<node id="m"/>')).text, indented(member));
});

test('taking a row over takes what the row tells of, and no other change of its elements', () => {
  const own = 'digraph { a [label=Old]; b; c }';
  const donor = 'digraph { node [fontname=Arial]; a [label=New]; b; c }';
  const comparison = compareTexts(own, donor, 'fitted');
  const [{ operations, attributes }] = storyOf(comparison).minor;
  const taking = takeOverRequestOf(comparison, operations, 0, { only: attributes });
  const text = applyEdits(
    own,
    takeOver({ text: own, ...readGraph(own) }, { text: donor, ...readGraph(donor) }, taking),
  );
  const left = compareTexts(text, donor, 'fitted').operations.flatMap(({ changes }) => changes);
  assert.deepEqual(left, [{ name: 'label', from: 'Old', to: 'New', inName: true }]);
});

test('a new cluster whose name is taken gets a free one', () => {
  const own = 'digraph { subgraph cluster_0 { label=Rim; lb } subgraph cluster_1 { label=Front; web } }';
  const donor = 'digraph { subgraph cluster_0 { label=Front; web } subgraph cluster_1 { label=Data; disk } }';
  const comparison = compareTexts(own, donor, 'fitted');
  const chosen = [...comparison.operations.keys()].filter(at => comparison.operations[at].fromIndex === null);
  const [first, second] = [own, donor].map(text => ({ text, ...readGraph(text) }));
  const text = applyEdits(own, takeOver(first, second, takeOverRequestOf(comparison, chosen, 0)));
  assert.match(text, /cluster_1 \{ label=Front; web \}[^]*cluster_2 \{[^}]*Data[^}]*disk/);
});
