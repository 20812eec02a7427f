import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isChange } from '../../src/diff/describe';
import { readGraph } from '../../src/formats/read-graph';
import { takeOver, takingOf } from '../../src/language/take-over/take-over';
import { compareTexts, randomGraph } from '../support/graphs';
import { gxl } from '../support/gxl';
import { WRITERS } from '../support/writers';

/** `own` after taking one change over from `donor`, and the comparison before that. */
function take(own, donor, ownIsFirst = true, pick = 0) {
  const comparison = ownIsFirst ? compareTexts(own, donor, 'unit') : compareTexts(donor, own, 'unit');
  const changes = comparison.operations.filter(isChange);
  if (!changes.length) return { text: own, distance: 0 };
  const taking = takingOf(changes[pick % changes.length], comparison.operations, ownIsFirst);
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
  assert.equal(
    take('<gxl xmlns:xlink="x"><graph><node id="a"/></graph></gxl>', donor).text,
    donor.replace('id="a" rank="2"', 'rank="2" id="a"'),
  );
});
