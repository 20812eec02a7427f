// Edits that touch much of a file, and how they are told.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GroupTree } from '../../src/diff/group-tree';
import { compareTexts, dot, groove } from '../support/graphs';
import { library, told } from '../support/telling';

const TOWNS = 'Avon Brig Cork Derby Ely Fife Goole Hull Ince'.split(' ');
const towns = write => dot(TOWNS.map(write).join('; '));

test('a graph became directed, though its edges changed besides', () =>
  assert.deepEqual(told('graph { a -- b [cost=1] }', dot('a -> b [cost=2]')).slice(1), [
    'The graph became directed. 1 edge changed.',
    '~ edge a → b became directed',
    '    cost: 1 → 2',
  ]));

test('a node keeps its neighbours when the graph becomes directed, and is not called bypassed', () => {
  const lines = told(
    'graph { hub -- north; hub -- south; hub -- east; north -- south }',
    dot('core -> north; core -> south; core -> east; north -> south; south -> north'),
  );
  assert.ok(lines.includes('~ node hub renamed to core'), lines.join('\n'));
  assert.doesNotMatch(told('graph { a -- hub -- b; a -- b }', dot('a -> b; b -> a')).join('\n'), /bypassed/);
});

test('a cluster with the same members is the same, though all labels changed', () => {
  const file = (title, ...labels) =>
    dot(
      `subgraph cluster0 { label="${title}"; ${labels.map((label, at) => `t${'abcdefg'[at]} [label="${label}"]`).join('; ')} }`,
    );
  const lines = told(file('Ayda', 'r0', 'r0', 'w1'), file('Histories', 'r0', 'r0', 'w1'));
  assert.deepEqual(lines.slice(0, 2), ['1 group renamed.', '~ group Ayda renamed to Histories']);
});

test('rank groups that nobody touched are not listed', () => {
  const file = ranks =>
    dot(`a -> b -> c -> d -> e -> f; ${ranks.map(each => `{ rank=same; ${each} }`).join(' ')}`);
  const lines = told(file(['a b', 'c d', 'e f']), file(['e f', 'c d']));
  assert.doesNotMatch(lines.join('\n'), /\b[cdef] (taken out of|put into)/);
  assert.match(lines.join('\n'), /subgraph removed/);
});

test('one edit with other numbers in each place is one row', () =>
  assert.deepEqual(
    told(
      towns(name => `${name} [note="old ${name}"]`),
      towns((name, at) => `${name} [note="(${1990 + Math.min(at, 6)}) old ${name}"]`),
    ).slice(1),
    [
      '~ note: "(…) " added, on 9 nodes',
      '    "(1996) " ×3, "(1990) " ×1, "(1991) " ×1, "(1992) " ×1 and 3 more',
    ],
  ));

test('numbers that differ in rounding say so, and years have no total', () => {
  const pair = (name, value) =>
    [0, 1].map(side => towns((town, at) => `${town} [${name}=${value(at, side)}]`));
  assert.match(told(...pair('rank_sum', (at, side) => at + 0.5 + side * 4e-15)).at(-1), /only in rounding/);
  assert.match(told(...pair('rank_sum', (at, side) => at + 0.5 + side * 1e-6)).at(-1), /^ +in all /);
  assert.doesNotMatch(told(...pair('yearStart', (at, side) => 2000 + at + side)).join('\n'), /in all/);
});

test('an attribute that was spelt anew is renamed', () =>
  assert.deepEqual(told(dot('a [max_load=3]'), dot('a [maxLoad=3]')).slice(1), [
    '~ node a',
    '    max_load renamed to maxLoad',
  ]));

test('a tooltip that was turned off is a change of the node', () =>
  assert.equal(told(dot('a'), dot('a [tooltip=" "]')).at(-1), '    tooltip: (none) → " "'));

test('the names of GROOVE nodes have no prefixes left, and no brackets in brackets', () => {
  assert.match(told(groove('type:Pen'), groove('type:Pen', 'type:A|type:B'))[1], /^\+ node A\|B$/);
  assert.deepEqual(
    told(
      groove('type:Pen'),
      groove('type:Pen', 'type:Pen del: del:flag:dry', 'type:Pen new:flag:wet'),
    ).filter(line => line[0] === '+'),
    ['+ node Pen (deleted, dry)', '+ node Pen (wet created)'],
  );
});

test("yEd's drawn label is not removed when the data that repeated it is", () => {
  const file = data =>
    `<graphml xmlns:y="http://www.yworks.com/xml/graphml"><key id="g" for="node" yfiles.type="nodegraphics"/>
     <key id="l" for="node" attr.name="label"/><graph edgedefault="directed"><node id="n0">${data}
     <data key="g"><y:ShapeNode><y:NodeLabel>Oslo</y:NodeLabel></y:ShapeNode></data></node></graph></graphml>`;
  assert.equal(told(file('<data key="l">Oslo</data>'), file(''))[0], 'Only the housekeeping changed.');
  assert.match(told(file('<data key="l">Bergen</data>'), file(''))[0], /^1 node /);
});

test('a group that moved in dotted names is one group of both graphs', () => {
  const { hierarchy, operations } = compareTexts(library('names', false), library('names', true), 'fitted');
  const tree = new GroupTree(hierarchy, operations);
  assert.deepEqual(
    hierarchy.groups.flatMap(({ names }, group) =>
      names.includes('tax') ? [[0, 1].map(side => tree.pathOf(group, side))] : [],
    ),
    [['tax', 'billing.tax']],
  );
});

test('a network that was rewritten and laid out anew has no renames by neighbours', () => {
  const file = (names, shift) =>
    JSON.stringify({
      nodes: ['Hub', 'Port', ...names].map((label, at) => ({
        id: label,
        label,
        x: shift * at * at,
        y: shift + at,
      })),
      links: ['Hub', 'Port'].map(target => ({ source: names[0], target })),
    });
  const lines = told(file(TOWNS, 7), file('Jarrow Kew Looe Mold Neath Oban Par Rye Sale'.split(' '), 31));
  assert.match(lines[0], /^The graph was mostly rewritten\. 9 nodes added, 9 removed\./);
});

test('among many edges that came and went, two that share an end are not called re-pointed', () => {
  const nodes = Array.from(
    { length: 100 },
    (_, at) => TOWNS[at % 9] + TOWNS[Math.floor(at / 9) % 9] + (at > 80 ? 'Mill' : ''),
  );
  const file = (side, count) =>
    dot(
      `${nodes.join('; ')}; hub -> ${side ? 'east' : 'west'}; east; west; ` +
        Array.from(
          { length: count },
          (_, at) => `${nodes[4 * at + 2 * side]} -> ${nodes[4 * at + 2 * side + 1]}`,
        ).join('; '),
    );
  assert.equal(told(file(0, 25), file(1, 25))[0], '26 edges added, 26 removed.');
  assert.equal(told(file(0, 2), file(1, 2))[0], '2 edges added, 2 removed, 1 re-pointed.');
});

test('namesakes in one group name it once', () => {
  const group = (name, edges = '') =>
    `subgraph cluster_${name} { label=${name}; ${['hub', 'left', 'right'].map(each => `n${name.length}${each.length} [label=${each}]`).join('; ')}; ${edges} }`;
  const lines = told(dot(group('One')), dot(group('One') + group('Other', 'n53 -> { n54 n55 }')));
  assert.ok(lines.includes('    edges to left, right (in Other)'), lines.join('\n'));
});

test("GEXF's red, green and blue are one colour", () => {
  const file = colour =>
    `<gexf xmlns:viz="http://gexf.net/1.3/viz"><graph><nodes>
     <node id="0" label="Oslo"><viz:color ${colour}/></node></nodes></graph></gexf>`;
  assert.deepEqual(told(file('r="255" g="0" b="0"'), file('r="0" g="0" b="255"')).slice(1), [
    'Appearance:',
    '    node Oslo: color: #ff0000 (red) → #0000ff (blue)',
  ]);
});

test('a loop says a long name once', () => {
  const state = '"waiting for the mailbox to be claimed"';
  assert.equal(
    told(dot(state), dot(`${state} -> ${state}`))[1],
    '+ edge waiting for the mailbox to be claimed → itself',
  );
});
