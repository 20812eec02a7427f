// Each pane of the picture equals the preview of its own file. The pictures are made without a DOM.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { sharedFolder } from '../../bench/reference';
import { decodeText } from '../../src/formats/decode';
import { SIDES } from '../../src/graph/side';
import { everything } from '../../src/picture/folding';
import { layOut } from '../../src/picture/lay-out';
import { STYLES } from '../../src/picture/styles';
import { Union } from '../../src/picture/union';
import { AUTHORED, authoredGraph, AWKWARD } from '../support/authored';
import { fittedSnapshot } from '../support/boxes';
import { read } from '../support/graphs';
import { needsSharedData } from '../support/shared-data';

const tools = { rulerFor: () => text => 7 * text.length, runLayout: layOut };

/** A drawing as plain elements and texts. */
function expanded(node) {
  if (Array.isArray(node)) return node.flatMap(expanded);
  if (!node?.type) return typeof node === 'string' ? [node] : [];
  if (typeof node.type === 'function') return expanded(node.type(node.props));
  const classes = (node.props.class ?? '').split(' ');
  return [{ ...node.props, tag: node.type, classes, children: expanded(node.props.children) }];
}
const within = (element, wanted) =>
  (element.children ?? []).flatMap(child =>
    child.classes?.includes(wanted) ? child : within(child, wanted),
  );
const textOf = element => (typeof element === 'string' ? element : element.children.map(textOf).join(''));
const numbersIn = text => text.match(/-?[\d.]+(e-?\d+)?/g).map(Number);

/** What a pane draws for each node and edge of its own file, by the element's place in that file. */
async function panesOf(snapshot, style) {
  const union = new Union(snapshot);
  const request = { tools, union, shown: everything(union), foldedGroups: new Set(), labels: {}, aspect: 1 };
  const sheet = await STYLES[style].start()({
    ...request,
    isFlipped: false,
    isMap: false,
    showsWholeText: true,
  });
  return SIDES.map(side => {
    const view = { viewpoint: side, scale: 1, size: { width: 900, height: 900 }, fresh: new Set() };
    const root = { children: expanded(sheet.draw(view)) };
    const addressOf = element => union.addressOf(element['data-at'], side);
    // A note says what changed, and a changed type is shown with its prefix. Long lines may break elsewhere.
    const wordsOf = element =>
      within(element, 'row')
        .filter(row => !row.classes.includes('note'))
        .map(row => textOf(row).replace(/^type:/, ''));
    const isGroove = snapshot[side].hasLabelLoops;
    const lettersOf = element =>
      (isGroove ? wordsOf(element).sort() : wordsOf(element)).join('').replace(/\s/g, '');
    const drawn = {};
    for (const node of within(root, 'node'))
      drawn[`node ${addressOf(node).index}`] = [within(node, 'shape')[0]['data-shape'], lettersOf(node)];
    for (const heading of within(root, 'frame-heading'))
      drawn[`group ${addressOf(heading).index}`] = lettersOf(heading);
    for (const edge of within(root, 'edge')) {
      const { index } = addressOf(edge);
      const { source, target } = snapshot[side].edges[index];
      const line = numbersIn(`${within(edge, 'line')[0].d} 0 0`).slice(0, -2);
      // The line runs from the first graph's source, and a tip lies at one of its two ends.
      const isTurned =
        union.find({ side, element: 'node', index: source }) !== union.endsOf(edge['data-at'])[0];
      const arrows = within(edge, 'arrow').map(({ points, classes }) => {
        const [x, y] = numbersIn(points);
        const gaps = [line.slice(0, 2), line.slice(-2)].map(([u, v]) => Math.hypot(u - x, v - y));
        const end = gaps[0] < gaps[1] !== isTurned ? source : target;
        return `${classes.at(-1)} at ${snapshot[side].nodes[end].id}`;
      });
      const label = within(root, 'link-label').find(each => each['data-at'] === edge['data-at']);
      drawn[`edge ${index}`] = [arrows.sort(), label ? lettersOf(label) : ''];
    }
    return drawn;
  });
}

async function assertPanesArePreviews(texts, what) {
  const panes = await panesOf(fittedSnapshot(...texts), 'diagram');
  for (const [side, text] of texts.entries())
    assert.deepEqual(
      panes[side],
      (await panesOf(fittedSnapshot(text, text), 'diagram'))[0],
      `${what}, side ${side}`,
    );
  return panes;
}

const LOOKS = [
  'box',
  'doublecircle',
  'diamond',
  'record',
  'point',
  'back',
  'both',
  'odiamond',
  'empty',
  'invis',
];

for (const [format, write] of Object.entries(AUTHORED).filter(([name]) => name !== 'molfile')) {
  test(`${format}: each pane draws its own file's texts, shapes and arrows`, async () => {
    for (let seed = 1; seed <= (format === 'dot' ? 80 : 12); seed++) {
      const values = [...AWKWARD, ...LOOKS, ...LOOKS, ...LOOKS];
      const graph = authoredGraph(seed, values);
      const before = write(graph);
      for (const holder of graph.holders)
        for (const name of Object.keys(holder)) holder[name] = graph.pick([holder[name], graph.pick(values)]);
      for (const edge of graph.edges) if (graph.pick([0, 0, 1])) [edge.from, edge.to] = [edge.to, edge.from];
      await assertPanesArePreviews([before, write(graph)], `${before}\n${write(graph)}`);
    }
  });
}

test('the accepting state, the way of an arrow and a hidden node are those of each side', async () => {
  const [first, second] = await assertPanesArePreviews(
    [
      'graph { shut [shape=doublecircle]; ajar; spare; shut -- ajar [dir=forward arrowhead=odiamond] }',
      'graph { shut; ajar [shape=doublecircle]; spare [style=invis]; ajar -- shut [dir=forward] }',
    ],
    'door',
  );
  assert.deepEqual(first, {
    'node 0': ['ring', 'shut'],
    'node 1': ['oval', 'ajar'],
    'node 2': ['oval', 'spare'],
    'edge 0': [['hollow-diamond at ajar'], ''],
  });
  assert.deepEqual(second, {
    'node 0': ['oval', 'shut'],
    'node 1': ['ring', 'ajar'],
    'edge 0': [['arrow at shut'], ''],
  });
});

test('in real commits, each pane equals the preview of its own file', needsSharedData, async () => {
  let count = 0;
  for (const set of ['revisions', 'commits'].map(name => path.join(sharedFolder, 'data', name))) {
    for (const file of readdirSync(set).filter(name => /\.before\.\w+$/.test(name))) {
      const texts = [file, file.replace('.before.', '.after.')].map(name =>
        decodeText(readFileSync(path.join(set, name))),
      );
      // With more edges, only those labels show that there is room for.
      if (texts.some(text => read(text).edges.length > 30)) continue;
      await assertPanesArePreviews(texts, file);
      count++;
    }
  }
  assert.ok(count > 20, `${count} pairs`);
});
