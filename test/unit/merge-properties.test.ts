import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  addEdge,
  addNode,
  byLabels,
  diagram,
  edited,
  editsWithin,
  FORMATS,
  merge,
  removeEdge,
  removeNode,
  set,
  setCost,
  written,
} from '../support/merging';

const SEEDS = Number(process.env.GRAPH_DIFF_SEEDS ?? 25);

/** Runs a check on a base and two lists of edits that touch different nodes. */
function forEachSeed(check) {
  for (let seed = 0; seed < SEEDS; seed++) {
    const base = diagram(seed);
    const keys = Object.keys(base.nodes).slice(2);
    const [ours, theirs] = ['Ant', 'Elk'].map((tag, side) =>
      editsWithin(
        keys.filter((_, at) => at % 2 === side),
        tag,
        2 * seed + side,
      ),
    );
    try {
      check(base, ours, theirs, seed);
    } catch (error) {
      error.message = `seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}

/** The first two nodes, Shop and Bank, are kept for these. */
const CLASHES = [
  ['attribute', 'node Shop', [set('Shop', 'load', 70)], [set('Shop', 'load', 80)]],
  ['attribute', 'node Shop', [set('Shop', 'load', undefined)], [set('Shop', 'load', 80)]],
  ['attribute', 'node Shop', [set('Shop', 'label', 'Kiosk')], [set('Shop', 'label', 'Bazaar')]],
  ['attribute', 'edge Shop . Bank', [setCost('Shop', 'Bank', 70)], [setCost('Shop', 'Bank', 80)]],
  ['attribute', 'node Twice', [addNode('Twice')], [addNode('Twice'), set('Twice', 'load', 80)]],
  ['removal', 'node Shop', [removeNode('Shop')], [set('Shop', 'load', 80)]],
  ['removal', 'node Shop', [removeNode('Shop')], [addEdge('Shop', 'Shop')]],
  ['removal', 'node Shop', [removeNode('Shop')], [set('Shop', 'group', 'Rear')]],
  ['removal', 'edge Shop . Bank', [removeEdge('Shop', 'Bank')], [setCost('Shop', 'Bank', 80)]],
  ['group', 'node Shop', [set('Shop', 'group', 'Middle')], [set('Shop', 'group', 'Rear')]],
];

for (const format of FORMATS) {
  /** One side is renumbered and reordered. Returns the merge, and the one with the sides swapped. */
  const bothWays = (base, ours, theirs, seed, options?) => {
    const texts = [
      written(format, edited(base, ...ours)),
      written(format, edited(base, ...theirs), seed + 1),
    ];
    return [texts, texts.toReversed()].map(sides => merge(written(format, base), ...sides, options));
  };
  const expected = (base, ...edits) => byLabels(written(format, edited(base, ...edits)));

  test(`separate edits give the graph with both, whichever side is ours: ${format}`, () =>
    forEachSeed((base, ours, theirs, seed) => {
      const common = [set('Bank', 'load', 50), addNode('Both'), addEdge('Both', 'Bank')];
      const [p, q] = [set('Shop', 'load', 60), set('Shop', 'kind', 'web')];
      for (const { text, conflicts } of bothWays(
        base,
        [...ours, ...common, p],
        [...theirs, ...common, q],
        seed,
      )) {
        assert.deepEqual(conflicts, []);
        assert.deepEqual(byLabels(text), expected(base, ...ours, ...theirs, ...common, p, q));
      }
    }));

  test(`a side that equals the base gives the other side: ${format}`, () =>
    forEachSeed((base, ours, _, seed) => {
      for (const { text, conflicts } of bothWays(base, ours, [], seed)) {
        assert.deepEqual(conflicts, []);
        assert.deepEqual(byLabels(text), expected(base, ...ours));
      }
    }));

  test(`a planted clash is the one conflict, all else merges, and either side can be chosen: ${format}`, () =>
    forEachSeed((start, ours, theirs, seed) => {
      const [kind, subject, ...clash] = CLASHES[seed % CLASHES.length];
      const base = edited(
        start,
        set('Shop', 'group', 'Front'),
        removeEdge('Shop', 'Bank'),
        addEdge('Shop', 'Bank'),
      );
      const run = options => bothWays(base, [...ours, ...clash[0]], [...theirs, ...clash[1]], seed, options);
      run().forEach(({ text, conflicts }, side) => {
        assert.deepEqual(
          conflicts.map(conflict => conflict.kind),
          [kind],
        );
        assert.match(conflicts[0].subject, new RegExp(`^${subject}$`));
        assert.deepEqual(byLabels(text), expected(base, ...ours, ...theirs, ...clash[side]));
        const settled = run({ choices: { [conflicts[0].id]: 'theirs' } })[side];
        assert.deepEqual(settled.conflicts, []);
        assert.deepEqual(byLabels(settled.text), expected(base, ...ours, ...theirs, ...clash[1 - side]));
      });
    }));
}
