// A case on each side of each number by which `fitted` costs find renames, so that none can move far unnoticed.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { blocksOf, NO_BLOCK } from '../../src/costs/fitted/blocks';
import { RenameEvidence } from '../../src/costs/fitted/evidence';
import { likeness } from '../../src/costs/fitted/likeness';
import { contentDifference, nameDifference, pricedGraph } from '../../src/costs/fitted/priced';
import { renamesOf } from '../../src/costs/fitted/renames';
import { fitGraphs } from '../../src/meaning/fit';
import { Profile } from '../../src/meaning/profile';
import { graphOf, testThresholds, times, word } from '../support/thresholds';

const ROLES = { node: { name: 'name', '(id)': 'generated' }, edge: {} };
const KEPT = ['north', 'south', 'east', 'west', 'up', 'down'];

/**
 * Two versions, each as `{ edges: ['apple north', …], nodes: { apple: attributes } }`. Both also have the nodes `kept`.
 * Nodes are numbered in their order, and the second version's numbers are new unless it `keepsIds`.
 */
function profilesOf(before, after, { kept = KEPT, keepsIds = false } = {}) {
  const graphs = [before, after].map(({ edges = [], nodes = {} }, side) => {
    const ends = edges.map(edge => edge.split(' '));
    const names = [...new Set([...kept, ...Object.keys(nodes), ...ends.flat()])];
    const places = new Map(names.map((name, at) => [name, at]));
    return graphOf(
      names.map((name, at) => [`n${side && !keepsIds ? at + 100_000 : at}`, { name, ...nodes[name] }]),
      ends.map(pair => pair.map(name => places.get(name))),
    );
  });
  const fit = fitGraphs(graphs, ROLES);
  return graphs.map(graph => new Profile(graph, fit));
}

function resemblance(before, after, { pair = ['apple', 'zebra'], ...options } = {}) {
  const profiles = profilesOf(before, after, options);
  const evidence = new RenameEvidence(profiles, blocksOf(profiles));
  const traits = profiles.map(({ nameKeys }, side) => nameKeys.map((_, at) => evidence.traitsOf(side, at)));
  return evidence.resemblance(
    ...pair.map((name, side) => traits[side][profiles[side].nameKeys.indexOf(name)]),
  );
}

function renames(before, after, options?) {
  const profiles = profilesOf(before, after, options);
  return renamesOf(profiles, blocksOf(profiles), 0.5).map(pair =>
    pair.map((node, side) => profiles[side].nameKeys[node]).join(' '),
  );
}

const star = (centre, ends) => ends.map(end => `${centre} ${end}`);
const words = (count, from = 0) => times(count, at => word(from + at));
const values = count => Object.fromEntries(words(count).map(each => [each, each]));

/** `apple` and `zebra` have different neighbours, so only their attributes and ids speak for them. */
const apart = (apple = {}, zebra = apple, north = [{}, {}]) => [
  { edges: ['apple north'], nodes: { apple, north: north[0] } },
  { edges: ['zebra south'], nodes: { zebra, north: north[1] } },
];
/** Both have these neighbours. With `isExact` they have no other. */
const sharing = (ends, isExact) => [
  { edges: star('apple', isExact ? ends : [...ends, 'gone']) },
  { edges: star('zebra', isExact ? ends : [...ends, 'fresh']) },
];
/** So many nodes in each version have these same neighbours. */
const twins = (count, ends) =>
  [
    ['apple', ...words(count - 1)],
    ['zebra', ...words(count - 1, 100)],
  ].map(names => ({ edges: names.flatMap(name => star(name, ends)) }));
const MANY_KEPT = { kept: [...KEPT, ...words(40, 200)] };
const SAME_WORDS = { pair: ['parse_file', 'file_parse'] };

for (const [evidence, expected, ...versions] of [
  ['nothing', 0, ...apart()],
  ['having no edges', 0.15, { nodes: { apple: {} } }, { nodes: { zebra: {} } }],
  ['the same words', 0.95, { edges: ['parse_file north'] }, { nodes: { file_parse: {} } }, SAME_WORDS],
  [
    'the same words elsewhere',
    0.76,
    { edges: ['parse_file north'] },
    { edges: ['file_parse up'] },
    SAME_WORDS,
  ],
  ['one neighbour', 0.4, ...sharing(['north'], false)],
  ['six neighbours', 0.75, ...sharing(KEPT, false)],
  ['one value', 0.49, ...apart(values(1))],
  ['four values', 0.7, ...apart(values(4))],
  ['the same place', 0.45, ...apart({ x: 5, y: 5 })],
  [
    'the same place beside a moved node',
    0.4,
    ...apart({ x: 5, y: 0 }, { x: 25, y: 0 }, [
      { x: 0, y: 0 },
      { x: 20, y: 0 },
    ]),
  ],
  ['the same id', 0.3, ...apart(), { keepsIds: true }],
  ['the same id in a drawing', 0.45, ...apart({ x: 5, y: 5 }, { x: 90, y: 9 }), { keepsIds: true }],
  ['being the only child of one parent', 0.58, ...sharing(['north'], true)],
  ['exactly the same two neighbours', 0.77, ...sharing(['north', 'south'], true)],
]) {
  test(`the resemblance from ${evidence} is about ${expected}`, () => {
    const actual = resemblance(...versions);
    assert.ok(Math.abs(actual - expected) < 0.03, String(actual));
  });
}

/** `apple` becomes `zebra` between the same neighbours, while `lost` names go in all and as many come. */
const rewritten = (lost, pair = ['apple', 'zebra']) =>
  pair.map((name, side) => ({
    edges: star(name, ['north', 'south']),
    nodes: Object.fromEntries(words(lost - 1, 100 * side).map(each => [each, {}])),
  }));
const TWO_KEPT = { kept: ['north', 'south'] };
const chain = names => names.slice(1).map((name, at) => `${names[at]} ${name}`);
/** `count` nodes are renamed, and each keeps eight values that it shares with `alike` − 1 others. */
const renamedInBulk = (count, alike) =>
  [0, 1000].map(from => ({
    nodes: Object.fromEntries(
      words(count, from).map((name, at) => [
        name,
        Object.fromEntries(words(8).map(key => [key, word(Math.floor(at / alike))])),
      ]),
    ),
  }));
const keeping = count => ({ kept: [...KEPT, ...words(count, 2000)] });

testThresholds([
  [
    'the same neighbours count extra for so many nodes',
    3,
    6,
    count => resemblance(...twins(count, KEPT.slice(0, 4)), MANY_KEPT) > 0.7,
  ],
  [
    'the same two neighbours count extra if each has so many others',
    1,
    11,
    count => {
      const others = words(count).flatMap(name => star(name, ['north', 'south']));
      const [before, after] = sharing(['north', 'south'], true).map(({ edges }) => ({
        edges: [...edges, ...others],
      }));
      return resemblance(before, after) > 0.45;
    },
  ],
  [
    'it counts that all of so many siblings were replaced',
    8,
    18,
    count => resemblance(...twins(count, ['north']), MANY_KEPT) > 0.3,
  ],
  [
    'a file that loses so many names is still an edit',
    4,
    9,
    lost => resemblance(...rewritten(lost), TWO_KEPT) > 0,
  ],
  [
    'a file that keeps so many of 20 names is still an edit',
    13,
    7,
    count =>
      resemblance(...rewritten(20 - count), { kept: ['north', 'south', ...words(count - 2, 200)] }) > 0,
  ],
  [
    'in a rewritten file, a name that keeps so many of 10 words is a rename',
    8,
    4,
    count => {
      const pair = [words(10, 300), [...words(count, 300), ...words(10 - count, 400)]].map(each =>
        each.join('_'),
      );
      return resemblance(...rewritten(9, pair), { ...TWO_KEPT, pair }) > 0;
    },
  ],
  [
    'new names on a chain that keeps so many of its 40 edges by id are a translation',
    38,
    28,
    count => {
      const [before, after] = [0, 100].map(from => ['north', ...words(40, from)]);
      const nodes = names => Object.fromEntries(names.map(name => [name, {}]));
      return (
        resemblance(
          { nodes: nodes(before), edges: chain(before) },
          { nodes: nodes(after), edges: chain(after).slice(0, count) },
          { keepsIds: true, pair: [before[1], after[1]] },
        ) > 0
      );
    },
  ],
  [
    'a node whose name is still there may become one with so many of its values',
    2,
    0,
    count => {
      const [before, after] = sharing(['north', 'south', 'east'], true);
      return renames(
        { ...before, nodes: { apple: values(count) } },
        { ...after, nodes: { apple: {}, zebra: values(count) } },
      ).includes('apple zebra');
    },
  ],
  [
    'a match stays beside a better one, which has so many of its 10 values',
    3,
    9,
    count => {
      const edges = name => star(name, ['north', 'south', 'east']);
      return renames(
        { edges: edges('apple'), nodes: { apple: values(10) } },
        { edges: [...edges('zebra'), ...edges('koala')], nodes: { koala: values(count) } },
      ).includes('apple zebra');
    },
  ],
  [
    'a node that turns by so many degrees around its nearest keeps its relative place',
    15,
    35,
    degrees => {
      const turned = { x: 100, y: 100 * Math.tan((degrees * Math.PI) / 180) };
      return (
        resemblance(
          ...apart({ x: 50, y: 0 }, turned, [
            { x: 0, y: 0 },
            { x: 0, y: 0 },
          ]),
        ) > 0
      );
    },
  ],
  [
    'one wrong letter is a typing error in a word of so many',
    4,
    3,
    length => likeness('card'.slice(0, length), 'cord'.slice(0, length)) > 0,
  ],
  [
    'renames that share only common neighbours are found among so many nodes',
    85,
    150,
    count => {
      const hubs = words(25, 3000);
      const [before, after] = [0, 1000].map(from => {
        const names = words(count, from);
        return {
          nodes: Object.fromEntries(names.map(name => [name, {}])),
          edges: names.slice(0, 10).flatMap(name => star(name, hubs)),
        };
      });
      return renames(before, after, keeping(200)).length > 0;
    },
  ],
  [
    'among very many renames, a value is followed if so many nodes share it',
    5,
    7,
    alike => {
      const [before, after] = renamedInBulk(140, alike);
      return renames(before, after, keeping(200)).length > 0;
    },
  ],
  [
    'a relative place counts among so many nodes, of which 300 are new',
    500,
    1400,
    count => {
      const versions = apart({ x: 5, y: 0 }, { x: 25, y: 0 }, [
        { x: 0, y: 0 },
        { x: 20, y: 0 },
      ]);
      versions.forEach(({ nodes }, side) => words(300, 1000 * side).forEach(name => (nodes[name] = {})));
      return resemblance(...versions, keeping(count - 200)) > 0;
    },
  ],
  [
    'renames are followed so many steps along a chain',
    3,
    6,
    steps => {
      // Each node has a kept neighbour of its own, which is not enough until the node before it is known.
      const anchors = words(8, 500);
      const [before, after] = [0, 100].map(from => {
        const names = words(8, from);
        return {
          edges: [
            ...chain(['north', ...names, word(from + 50)]),
            ...names.map((name, at) => `${name} ${anchors[at]}`),
          ],
        };
      });
      return renames(before, after, MANY_KEPT).includes(`${word(steps - 1)} ${word(99 + steps)}`);
    },
  ],
  [
    'a prefix that changed on all of so many names is passed over',
    3,
    2,
    count => {
      const [before, after] = ['app', 'shop'].map(prefix => ({
        nodes: Object.fromEntries(words(count).map(name => [`${prefix}.${name}`, {}])),
      }));
      return !blocksOf(profilesOf(before, after, { kept: [] })).of[0].includes(NO_BLOCK);
    },
  ],
  [
    'a word of so many letters may be an abbreviation',
    3,
    2,
    length => likeness('configuration'.slice(0, length), 'configuration') > 0,
  ],
  [
    'a word of so many letters may be the end of another',
    4,
    3,
    length => likeness('quicksort'.slice(-length), 'quicksort') > 0,
  ],
  [
    'so many wrong letters in 12 are typing errors',
    3,
    6,
    count => likeness('abcdefghijkl', 'z'.repeat(count) + 'abcdefghijkl'.slice(count)) > 0,
  ],
  [
    'a word of so many letters may have a typing error',
    40,
    90,
    length => likeness('a'.repeat(length), `b${'a'.repeat(length - 1)}`) > 0,
  ],
  [
    'so many changed words are still compared by their letters',
    8,
    18,
    count =>
      likeness(
        words(count).join(' '),
        words(count)
          .map(each => `${each}s`)
          .join(' '),
      ) > 0,
  ],
  [
    'a change after so many words is seen',
    250,
    600,
    count => likeness(...['apple', 'zebra'].map(last => [...words(count), last].join(' '))) < 1,
  ],
]);

test('a number weighs half of a word, and an abbreviation more the longer it is', () => {
  assert.equal(likeness('step 1', 'step 2').toFixed(1), '0.7');
  assert.deepEqual(
    ['con', 'configurat'].map(start => likeness(start, 'configuration').toFixed(1)),
    ['0.5', '0.9'],
  );
});

test('any change of a name or a value costs at least half, and a change of number a quarter', () => {
  const roles = { node: { name: 'name', rank: 'number', size: 'content' }, edge: {} };
  const graph = graphOf([
    ['n0', { name: 'parse file', rank: 1, size: 100 }],
    ['n1', { name: 'file parse', rank: 1, size: 101 }],
    ['n2', { name: 'parse file', rank: 2, size: 100 }],
  ]);
  const fit = fitGraphs([graph], roles);
  const [a, b, c] = pricedGraph(new Profile(graph, fit), fit.roles).nodes.map(node => node.attributes);
  assert.deepEqual([nameDifference(a, b), nameDifference(a, c), contentDifference(a, b)], [0.5, 0.25, 0.55]);
});
