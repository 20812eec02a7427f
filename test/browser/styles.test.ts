import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { sharedFolder } from '../../bench/reference';
import { parentsOf } from '../../src/graph/structure';
import { assertTidy, drawn, fittedSnapshot, holds, middleOf, named } from '../support/boxes';
import { read } from '../support/graphs';
import { gxl } from '../support/gxl';
import { needsSharedData } from '../support/shared-data';
import { assertAccessible, laidOut, nodePlaces, openInEditor, openPage, snapshotOf } from '../support/view';

const styleOf = page => page.getByLabel('Style').inputValue();
const near = (p, q) => assert.ok(Math.abs(p - q) < 0.03 * Math.abs(q), `${p} is not ${q}`);

/** Two boxes, 100 by 40, with the second 300 to the right and 200 down, and an edge that bends at the corner. */
const DRAWINGS = {
  yEd: label => `<graphml xmlns:y="http://www.yworks.com/xml/graphml"><key id="n" for="node" yfiles.type="nodegraphics"/>
    <key id="e" for="edge" yfiles.type="edgegraphics"/><graph edgedefault="directed">
    ${[
      ['a', 0, 0, 'Start'],
      ['b', 300, 200, label],
    ]
      .map(
        ([id, x, y, text]) =>
          `<node id="${id}"><data key="n"><y:ShapeNode><y:Geometry x="${x}" y="${y}" width="100" height="40"/><y:NodeLabel>${text}</y:NodeLabel></y:ShapeNode></data></node>`,
      )
      .join('')}
    <edge source="a" target="b"><data key="e"><y:PolyLineEdge><y:Path sx="0" sy="0" tx="0" ty="0"><y:Point x="350" y="20"/></y:Path><y:LineStyle type="dashed"/></y:PolyLineEdge></data></edge></graph></graphml>`,
  GML: label => `graph [ directed 1 node [ id 1 label "Start" graphics [ x 50 y 20 w 100 h 40 ] ] node [ id 2 label "${label}" graphics [ x 350 y 220 w 100 h 40 ] ]
    edge [ source 1 target 2 graphics [ Line [ point [ x 50 y 20 ] point [ x 350 y 20 ] point [ x 350 y 220 ] ] ] ] ]`,
  DOT: label => `digraph { node [shape=box width=1.3889 height=0.5556]; a [label=Start pos="50,220"]; b [label="${label}" pos="350,20"];
    a -> b [pos="e,350,40 100,220 200,220 300,220 350,220 350,200 350,100 350,50"] }`,
};

for (const [format, text] of Object.entries(DRAWINGS)) {
  test(`${format} is drawn at its own places, sizes and bends`, async context => {
    const page = await openPage(context, fittedSnapshot(text('Stop'), text('Stop it')));
    assert.equal(await styleOf(page), 'drawn');
    await page.getByRole('button', { name: 'Overlay' }).click();
    const { nodes, edges } = await drawn(page);
    const [start, stop] = [named(nodes, 'Start'), named(nodes, '+Stop it')];
    const unit = (start.box.right - start.box.left) / 100;
    near((middleOf(stop).x - middleOf(start).x) / unit, 300);
    near((middleOf(stop).y - middleOf(start).y) / unit, 200);
    near((start.box.bottom - start.box.top) / unit, 40);
    near((edges[0].box.right - edges[0].box.left) / unit, 250);
    assert.deepEqual(edges[0].lines, []);
  });
}

test("GROOVE's label loops are lines of their node, in both styles of boxes; an automaton's loops stay loops", async context => {
  const rule = loops =>
    gxl(
      { n0: { layout: '0 0 0 0' }, n1: { layout: '200 0 0 0' } },
      [
        ['n0', 'n0', { label: 'type:Cat' }],
        ['n1', 'n1', { label: 'type:Mat' }],
        ['n0', 'n1', { label: 'on' }],
        ...loops,
      ],
      { edgemode: 'directed' },
    );
  const { page, post } = await openInEditor(
    context,
    fittedSnapshot(rule([]), rule([['n0', 'n0', { label: 'flag:asleep' }]])),
  );
  assert.equal(await styleOf(page), 'drawn');
  await page.getByRole('button', { name: 'Overlay' }).click();
  await assertAccessible(page);
  for (const style of ['drawn', 'diagram']) {
    await page.getByLabel('Style').selectOption(style);
    await laidOut(page);
    const { nodes, edges } = await drawn(page);
    assert.deepEqual(
      [nodes.map(({ lines }) => lines), edges.map(({ lines }) => lines)],
      [[['Cat', '+flag:asleep'], ['Mat']], [['on']]],
    );
  }
  const automaton = gxl(
    { idle: {}, busy: {} },
    [
      ['idle', 'idle', { label: 'wait' }],
      ['idle', 'busy', { label: 'go' }],
    ],
    { edgemode: 'directed' },
  );
  await post({ type: 'snapshot', snapshot: fittedSnapshot(automaton, automaton, 'other') });
  assert.deepEqual(
    (await drawn(page)).edges.map(({ lines }) => lines),
    [['wait'], ['go']],
  );
});

test('two molecules lie alike, with their bond orders in the lines, and only the new atom is marked', async context => {
  const atoms = [
    ['C', 0, 0],
    ['C', 1, 0],
    ['O', 1.5, 0.87],
    ['N', 1.5, -0.87],
    ['S', -0.5, 0.87],
    ['F', -1.5, 0.87],
  ];
  const molecule = (count, place) =>
    gxl(
      Object.fromEntries(
        atoms.slice(0, count).map(([chem, x, y], at) => [`a${at}`, { chem, ...place(x, y) }]),
      ),
      [
        [0, 1, 1],
        [1, 2, 2],
        [1, 3, 3],
        [0, 4, 1],
        [4, 5, 1],
      ]
        .slice(0, count - 1)
        .map(([p, q, valence]) => [`a${p}`, `a${q}`, { valence }]),
    );
  const page = await openPage(
    context,
    snapshotOf(
      molecule(5, (x, y) => ({ x, y })),
      molecule(6, (x, y) => ({ x: 2 * y + 7, y: 2 * x + 3 })),
    ),
  );
  assert.equal(await styleOf(page), 'network');
  const [before, after] = [await nodePlaces(page, 0), await nodePlaces(page, 1)];
  for (const [atom, [x, y]] of Object.entries(before))
    assert.ok(Math.hypot(after[atom][0] - x, after[atom][1] - y) <= 2, atom);
  const strokes = await page
    .locator('.pane')
    .first()
    .locator('.line')
    .evaluateAll(lines => lines.map(line => line.getAttribute('d').split('M').length - 1));
  assert.deepEqual(strokes.sort(), [1, 1, 2, 3]);
  assert.equal(await page.locator('.node:not(.unchanged)').count(), 1);
});

test('a large map opens whole, north up, with its change marked and any road selectable', async context => {
  const SIDE = 25;
  const cells = Array.from({ length: SIDE ** 2 }, (_, at) => [at % SIDE, Math.floor(at / SIDE)]);
  const nodes = Object.fromEntries(
    cells.map(([i, j]) => [`p${i}_${j}`, { name: `p${i}_${j}`, lon: 18 + i / 800, lat: -34 + j / 1000 }]),
  );
  const roads = cells.flatMap(([i, j]) =>
    [`p${i + 1}_${j}`, `p${i}_${j + 1}`].filter(id => nodes[id]).map(id => [`p${i}_${j}`, id]),
  );
  const page = await openPage(context, snapshotOf(gxl(nodes, roads), gxl(nodes, roads.slice(0, -1)), 'unit'));
  const [pane, map, change] = await Promise.all(
    ['.pane > svg', '.backdrop', '.edge.deleted'].map(selector => page.locator(selector).boundingBox()),
  );
  assert.ok(map.height > 0.9 * pane.height && map.height <= pane.height);
  assert.ok(
    change.y < map.y + 0.1 * map.height && change.x > map.x + 0.8 * map.width,
    'the north-east is at the top right',
  );
  await page.mouse.click(map.x + map.width / 2, map.y + map.height / 2);
  assert.match(await page.locator('.node.selected title').textContent(), /p12_12/);
});

test(
  'real revisions of up to 60 nodes have every name drawn, no overlaps, and members in their groups',
  needsSharedData,
  async context => {
    const folder = path.join(sharedFolder, 'data/revisions');
    const { page, post } = await openInEditor(context, snapshotOf(gxl({}), gxl({})));
    await page.getByRole('button', { name: 'Side by side' }).click();
    await page.getByLabel('Style').selectOption('diagram');
    let checked = 0;
    for (const file of readdirSync(folder).filter(name => name.includes('.after.'))) {
      const texts = [file.replace('.after.', '.before.'), file].map(name =>
        readFileSync(path.join(folder, name), 'utf8'),
      );
      const graphs = texts.map(text => read(text));
      if (graphs.some(({ nodes }) => nodes.length > 60)) continue;
      const snapshot = fittedSnapshot(...texts, file);
      await post({ type: 'snapshot', snapshot });
      for (const [pane, side] of ['first', 'second'].entries()) {
        const picture = await drawn(page, pane);
        assertTidy(picture, file);
        const drawnAt = index => {
          const at = snapshot.comparison.operations.findIndex(
            each => each.element === 'node' && each[pane ? 'toIndex' : 'fromIndex'] === index,
          );
          return [...picture.nodes, ...picture.frames].find(element => element.at === at);
        };
        const parents = parentsOf(graphs[pane]);
        graphs[pane].nodes.forEach(({ id, attributes }, index) => {
          if (attributes.get('(structure)') === 'subgraph' || /invis/.test(attributes.get('style'))) return;
          const element = drawnAt(index) ?? assert.fail(`${file}: ${id} is not drawn`);
          const word =
            /[\p{L}\p{N}]+/u.exec(snapshot[side].nodes[index].name?.replaceAll('type:', '') ?? '')?.[0] ?? '';
          assert.ok(
            element.lines.join('').includes(word),
            `${file}: ${id} lacks "${word}" in ${element.lines}`,
          );
          for (const group of parents[index].flatMap(parent => drawnAt(parent) ?? []))
            assert.ok(holds(group.box, element.box), `${file}: ${id} is outside ${group.lines}`);
        });
      }
      checked++;
    }
    assert.ok(checked >= 15);
  },
);

test('a drawing with vast, coincident and missing boxes is still drawn', async context => {
  const drawing = nodes => gxl(nodes, [['a', 'b', { label: 'x' }]], { edgemode: 'directed' });
  const place = (name, x, size) => ({ name, x, y: x, width: size, height: size });
  const kept = {
    a: place('alpha', 0, 0),
    b: place('beta', 0, 0),
    c: place('gamma', 90, 40),
    d: place('delta', 200, 40),
    e: { name: 'epsilon' },
  };
  const page = await openPage(
    context,
    fittedSnapshot(
      drawing({ ...kept, f: place('old', 500, 40) }),
      drawing({ ...kept, g: place('vast ground', 300, 5e6) }),
    ),
  );
  await page.getByRole('button', { name: 'Overlay' }).click();
  assert.deepEqual([await styleOf(page), (await drawn(page)).nodes.length], ['drawn', 7]);
});

test('the distance shows few digits, and a bound is rounded up', async context => {
  const snapshot = snapshotOf(gxl({ a: {} }), gxl({}));
  const { page, post } = await openInEditor(context, snapshot);
  for (const [distance, optimal, text] of [
    [5.77222, true, '5.77'],
    [5.77222, false, '5.78'],
    [0.3, false, '0.3'],
    [12345.2, false, '12346'],
  ]) {
    await post({ type: 'comparison', comparison: { ...snapshot.comparison, distance, optimal } });
    assert.equal(await page.locator('#distance').innerText(), text);
  }
});
