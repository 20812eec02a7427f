// Git's markers, of which an editor lets its user take each hunk by itself.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { presetSource } from '../../src/costs/cost-source';
import { compileFor } from '../../src/costs/fitted/resolve';
import { readGraph } from '../../src/formats/read-graph';
import { Merge } from '../../src/merge/merge';
import { addEdge, byLabels, diagram, edited, FORMATS, removeNode, set, written } from '../support/merging';

const HUNK = /^<{7} ours\n([^]*?)^={7}\n([^]*?)^>{7} theirs\n/gm;

function marked(...texts) {
  const [base, ours, theirs] = texts.map(text => ({ text, ...readGraph(text) }));
  const costsFor = (...graphs) => compileFor(presetSource('fitted'), graphs);
  return new Merge({ base, ours, theirs }, costsFor, { deadline: Infinity }).marked({}, 7).text;
}

/** The text under every choice of sides, from all ours to all theirs. Each must read without a complaint. */
function choicesOf(text) {
  return Array.from({ length: 2 ** text.match(HUNK).length }, (_, bits) => {
    let at = 0;
    const chosen = text.replace(HUNK, (_, ...sides) => sides[(bits >> at++) & 1]);
    assert.deepEqual(readGraph(chosen).diagnostics, [], text);
    return chosen;
  });
}

for (const format of FORMATS) {
  test(`a removed node and its edges can be taken hunk by hunk: ${format}`, () => {
    for (const seed of [1, 2]) {
      const base = edited(diagram(seed), addEdge('Queue', 'Queue'), addEdge('Shop', 'Shop'));
      const sides = [
        edited(base, removeNode('Shop'), set('Mail', 'load', 8)),
        edited(base, set('Shop', 'owner', 'Ann'), set('Mail', 'load', 9)),
      ].map(graph => written(format, graph));
      for (const [ours, theirs] of [sides, sides.toReversed()]) {
        const texts = choicesOf(marked(written(format, base), ours, theirs));
        assert.deepEqual([texts[0], texts.at(-1)].map(byLabels), [ours, theirs].map(byLabels));
      }
    }
  });
}

test('a hunk has whole GML edges, and only those in conflict', () => {
  const edge = target => `edge [\n  source 0\n  target ${target}\n]\n`;
  const nodes = [...'abcde'].map((label, id) => `node [\n  id ${id}\n  label "${label}"\n]\n`);
  const graph = (...parts) => `graph [\n${parts.flat().join('')}]\n`;
  const text = marked(
    graph(nodes, [1, 2, 3].map(edge)),
    graph(nodes.toSpliced(2, 1), [1, 3].map(edge)),
    graph(nodes.with(2, nodes[2].replace('"c"', '"c" w 1')), [1, 2, 3].map(edge)),
  );
  const [[, ours, theirs], ...others] = text.matchAll(HUNK);
  assert.deepEqual([ours, others], ['', []]);
  assert.match(theirs, /^node \[\s+id 2[^\]]*\]\nedge \[\s+source 0\s+target 2\s+\]\n$/);
});

test('a key that one side of a hunk needs is declared outside the markers', () => {
  const graph = (key, node) =>
    `<graphml>\n${key}<graph edgedefault="directed">\n<node id="mill"/>\n${node}</graph>\n</graphml>\n`;
  const key = '<key id="k" for="node" attr.name="owner" attr.type="string"/>\n';
  const text = marked(
    graph('', '<node id="oven"/>\n'),
    graph('', ''),
    graph(key, '<node id="oven"><data key="k">Ann</data></node>\n'),
  );
  assert.deepEqual(
    choicesOf(text).map(each => each.includes('<key')),
    [true, true],
  );
});

test("a cluster's braces are in one hunk", () => {
  const graph = (...lines) => `digraph {\n${lines.join('\n')}\n}\n`;
  const cluster = label => graph('subgraph cluster_yard {', `label=${label}`, 'mill', 'oven', '}', 'till');
  choicesOf(marked(cluster('Yard'), cluster('Court'), graph('mill', 'oven', 'till')));
});
