import assert from 'node:assert/strict';
import { test } from 'node:test';
import { seededRandom } from '../../src/solver/numbers/hash';
import { amended } from '../../src/picture/boxes/amend';
import { layOutInLayers } from '../../src/picture/boxes/layered';
import { holds, overlap } from '../support/boxes';

function randomPlan(seed) {
  const random = seededRandom(seed);
  const below = limit => Math.floor(random() * limit);
  const groupCount = seed % 6;
  const parentAmong = count => [undefined, ...Array(count).keys()][below(count + 1)];
  const leaf = (parent = parentAmong(groupCount)) => ({
    width: 30 + below(120),
    height: 24 + below(40),
    isGroup: false,
    parent,
  });
  const groups = Array.from({ length: groupCount }, (_, at) => ({
    width: 40 + below(200),
    height: 24,
    isGroup: true,
    parent: parentAmong(at),
  }));
  const boxes = [
    ...groups,
    ...groups.map((_, at) => leaf(at)),
    ...Array.from({ length: 4 + below(16) }, () => leaf()),
  ];
  const link = () => ({
    source: below(boxes.length),
    target: below(boxes.length),
    label: random() < 0.2 ? { width: 40, height: 15 } : undefined,
  });
  const plan = {
    boxes,
    links: boxes.map(link),
    direction: ['DOWN', 'RIGHT', 'UP', 'LEFT'][seed % 4],
    aspect: 1.4,
  };
  return { plan, leaf, link, below };
}

function assertSound({ boxes: planned, links }, { boxes, routes }, context) {
  planned.forEach(({ width, height, parent }, at) => {
    const box = boxes[at];
    assert.ok(
      box.right - box.left >= width - 1 && box.bottom - box.top >= height - 1,
      `${context}: ${at} is too small`,
    );
    if (parent !== undefined)
      assert.ok(
        holds({ ...boxes[parent], top: boxes[parent].top + planned[parent].height }, box),
        `${context}: ${at} is outside its group`,
      );
    for (let other = 0; other < at; other++)
      assert.ok(
        planned[other].parent !== parent || !overlap(box, boxes[other]),
        `${context}: ${at} overlaps ${other}`,
      );
  });
  links.forEach(({ source, target, label }, at) => {
    const { points } = routes[at];
    for (const [end, { x, y }] of [
      [source, points[0]],
      [target, points.at(-1)],
    ])
      assert.ok(
        holds(boxes[end], { left: x, right: x, top: y, bottom: y }, 2),
        `${context}: link ${at} is loose`,
      );
    assert.equal(!!routes[at].label, !!label);
  });
}

test('layouts of nested groups are sound, and stay so through any run of edits', async () => {
  for (let seed = 0; seed < 24; seed++) {
    const { plan, leaf, link, below } = randomPlan(seed);
    let layout = await layOutInLayers(plan);
    assertSound(plan, layout, `seed ${seed}`);
    for (let edit = 0; edit < 8; edit++) {
      const grown = plan.boxes[below(plan.boxes.length)];
      grown[edit % 2 ? 'width' : 'height'] += below(60);
      plan.boxes.push(leaf());
      plan.links.push(link());
      layout = amended(plan, { boxes: [...layout.boxes, undefined], routes: [...layout.routes, undefined] });
      assertSound(plan, layout, `seed ${seed}, edit ${edit}`);
    }
  }
});

test('a layout that needs no amending is left as it is', async () => {
  const { plan } = randomPlan(3);
  const layout = await layOutInLayers(plan);
  assert.deepEqual(amended(plan, layout).boxes, layout.boxes);
});
