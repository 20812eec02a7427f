// A change is told in the words that its author would use.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { textDiff } from '../../src/runtime/text-diff';
import { isChange } from '../../src/diff/describe';
import { hintsOf } from '../../src/language/hints';
import { storyOf } from '../../src/story/story';
import { withEvents } from '../../src/story/with-events';
import { whyCountsDiffer } from '../../src/story/wording/opening';
import { compareTexts, dot, groove } from '../support/graphs';
import { gxl } from '../support/gxl';
import { library, told } from '../support/telling';

const each = (names, write) => names.split(' ').map(write).join('; ');
const molecule = (symbols, bonds) =>
  gxl(Object.fromEntries([...symbols].map((chem, at) => [at + 1, { chem }])), bonds, {
    edgemode: 'undirected',
  });
const tree = (...names) =>
  dot(
    `${names.map((name, at) => `n${at} [label="${name}"]`).join('; ')}; ${names
      .slice(1)
      .map((_, at) => `n${names[1] < 'Class:P' ? at : at >> 1} -> n${at + 1}`)
      .join('; ')}`,
  );

const CASES = {
  'a re-pointed edge, by the names that it had': [
    dot('app -> cache; cache -> disk; log'),
    dot('app -> log; cache2 -> disk'),
    '1 node renamed. 1 edge re-pointed.',
    '~ node cache renamed to cache2',
    '~ edge app → cache now points to log',
  ],
  'an inserted node': [
    dot('mix -> bake'),
    dot('mix -> rest -> bake'),
    '1 node added. 2 edges added, 1 removed.',
    '+ node rest inserted between mix and bake',
  ],
  'a bypassed node': [
    dot('mix -> rest -> bake'),
    dot('mix -> bake'),
    '1 node removed. 1 edge added, 2 removed.',
    '- node rest bypassed: from mix now straight to bake',
  ],
  'a split': [
    dot('in -> pumps -> out'),
    dot('in -> {hot_pump cold_pump} -> out'),
    /^1 node added, 1 renamed/,
    /^~ node pumps split into (hot|cold)_pump, (hot|cold)_pump$/,
    '    each has its edges',
  ],
  'a merge': [
    dot('in -> {hot_pump cold_pump} -> out'),
    dot('in -> pumps -> out'),
    /^1 node removed, 1 renamed/,
    '~ nodes hot_pump, cold_pump merged into pumps',
    '    each had these same edges',
  ],
  'a first label': [
    dot('subgraph cluster_0 { a }'),
    dot('subgraph cluster_0 { label=Barn; a }'),
    '1 group changed.',
    '~ group Barn',
    '    label: (none) → Barn',
  ],
  'a new label with its id': [
    dot('t_one [label="t_one: 1"]; t_one -> end'),
    dot('"/t/one" [label="/t/one: 1"]; "/t/one" -> end'),
    '1 node renamed.',
    '~ node t_one: 1 renamed to /t/one: 1',
  ],
  'one edit in many places': [
    dot(each('Red Amber Green', name => `${name} [label="${name}\\nwait = 5\\nlamp = on"]`)),
    dot(
      each(
        'Red Amber Green',
        name => `${name} [label="${name}\\ndelay = 5\\nlamp = on"]; ${name} -> ${name} [label=tick]`,
      ),
    ),
    '3 nodes changed. 3 edges added.',
    '+ 3 loops "tick" added, on Red, Amber, Green',
    '~ label: "wait" became "delay", on 3 nodes',
    '    Red, Amber, Green',
  ],
  'the readings of another run': [
    ...['1.25', '1.75'].map(time =>
      dot(each('a b c d', (name, at) => `hub -> ${name} [label="took ${at}${time} s"]`)),
    ),
    '4 edges changed.',
    '~ label: only numbers changed, on 4 edges',
  ],
  'many numbers': [
    ...[0, 1].map(step =>
      dot(each('a b c d e f g h', (name, at) => `${name} [load=${10 + step * (at + 1)}]`)),
    ),
    '8 nodes changed.',
    '~ load changed on 8 nodes',
    '    in all 80 → 116; most in h (+8), g (+7), f (+6)',
  ],
  'many colours': [
    dot(each('a b c', name => `${name} [color="#ffff00"]`)),
    dot('a [color="#00ff00"]; b [color="#00ff00"]; c [color="#ff0000"]'),
    'Only the appearance changed.',
    'Appearance:',
    '    color changed on 3 nodes: #ffff00 (yellow) → #00ff00 (green) on a, b; #ffff00 (yellow) → #ff0000 (red) on c',
  ],
  'atoms without names': [
    molecule('NO', [[1, 2]]),
    molecule('NOHH', [
      [1, 2],
      [1, 3],
      [1, 4],
    ]),
    '2 nodes added. 2 edges added.',
    '+ 2 H on N (1)',
  ],
  "GROOVE's types, flags and roles": [
    groove('type:Cup flag:full', 'type:Pot'),
    groove('type:Cup', 'type:Pot del:'),
    '2 nodes changed.',
    '~ node Cup',
    '    flag full removed',
    '~ node Pot',
    '    is now deleted',
  ],
  'a record that is now HTML': [
    dot('a [shape=record label="{Cup|fill()\\l}"]'),
    dot('a [shape=record label=<{Cup|<i>fill</i>()<br/>}>]'),
    'Only the appearance changed.',
    'Appearance:',
    '    node Cup: label: +<i>fill</i>',
  ],
  'ports that changed fields': [
    dot('a [shape=record label="if|<p>T|<q>F"]; a:p -> b'),
    dot('a [shape=record label="if|<q>T|<p>F"]; a:p -> b'),
    '1 node changed.',
    '~ node if',
    /label: .*<p>.*<q>/,
  ],
  'a counter inside the ids': [
    dot('"3_go" [label=go]; "3_go" -> "end()"'),
    dot('"8_go" [label=go]; "8_go" -> "end()"'),
    /^The graphs are identical up to generated ids/,
  ],
  'the same two neighbours': [
    dot('db -> {report mail site}; cron -> {backup site}'),
    dot('db -> {report mail portal}; cron -> {backup portal}'),
    '1 node renamed.',
    '~ node site renamed to portal',
  ],
  'leaves in their order': [
    dot('day -> {sleep lunch}; lunch -> {xx yy}'),
    dot('day -> {sleep lunch}; lunch -> {soup bread}'),
    '2 nodes renamed.',
    '~ node xx renamed to soup',
    '~ node yy renamed to bread',
  ],
  'another program': [
    tree('Unit', 'Class:Lamp', 'Def:glow', 'Var:watts', 'Def:dim', 'Var:level', 'Def:fuse', 'Var:amps'),
    tree('Unit', 'Class:Train', 'Def:stop', 'Var:brake', 'Def:hoot', 'Var:pitch', 'Def:load', 'Var:cargo'),
    /^The graph was mostly rewritten\. 7 nodes added, 7 removed\./,
    /^- 7 nodes removed/,
    /Class:Lamp/,
    /^\+ 7 nodes added/,
    /Class:Train/,
  ],
  "React Flow's groups": [
    ...['a', 'b'].map(parentId =>
      JSON.stringify({
        nodes: [
          { id: 'a', label: 'Yard' },
          { id: 'b', label: 'Barn' },
          { id: 'c', label: 'Hen', parentId },
          { id: 'd', label: 'Cow', parentId: 'a' },
          { id: 'e', label: 'Pig', parentId: 'b' },
        ],
        edges: [],
      }),
    ),
    '1 node moved to another group.',
    '~ node Hen moved from Yard to Barn',
  ],
  'a title that draws the name of the graph': [
    'digraph v1 { label="\\G" }',
    'digraph v2 { label="\\G" }',
    'No node or edge changed.',
    '~ the graph itself',
    '    name: v1 → v2',
  ],
  'a moved edge between bare numbers': [
    ...[1, 2].map(from => gxl({ 1: {}, 2: {}, 3: {} }, [[from, 3]])),
    '1 edge re-pointed.',
    '~ edge 1 – 3 is now 2 – 3',
  ],
};

for (const [title, [before, after, ...expected]] of Object.entries(CASES)) {
  test(`the words for ${title}`, () => {
    const lines = told(before, after);
    assert.deepEqual(
      lines,
      expected.map((line, at) => (line instanceof RegExp && line.test(lines[at]) ? lines[at] : line)),
    );
  });
}

test('a graph that became directed is one event', () =>
  assert.deepEqual(told('graph { a -- b -- c }', dot('a -> b -> c')).slice(1), [
    'The graph became directed.',
    '~ 2 edges became directed',
  ]));

test('the hints, the JSON and the breakdown tell of a re-pointed edge alike', () => {
  const result = compareTexts(dot('app -> cache; log'), dot('app -> log; cache'), 'fitted');
  const story = storyOf(result);
  assert.deepEqual(
    [0, 1].map(side => [...hintsOf(story, side).values()].map(hint => hint.join(''))),
    [['~ re-pointed, becomes app → log · 1'], ['~ re-pointed, was app → cache · 1']],
  );
  assert.deepEqual(
    withEvents(result).events.map(({ type, title }) => [type, title]),
    [['repointed', 'edge app → cache now points to log']],
  );
  assert.match(whyCountsDiffer(story), /re-pointed edge may be a deletion and an insertion/);
});

for (const form of ['edges', 'names']) {
  test(`a large change goes by its groups, found in its ${form}`, () => {
    const [before, after] = [false, true].map(isLater => library(form, isLater));
    const lines = told(before, after);
    assert.match(lines[0], /The paths below start at org\.shop\.$/);
    assert.match(lines[1], /^- group legacy \(4[56] nodes\) removed$/);
    assert.ok(
      lines.includes(`~ group tax (${form === 'edges' ? 9 : 8} nodes) moved into billing`),
      lines.join('\n'),
    );
    assert.ok(lines.includes('+ dependency stock → billing (1 edge)'), lines.join('\n'));
    assert.doesNotMatch(lines.join('\n'), /renamed/);

    const result = compareTexts(before, after, 'fitted');
    const { events, minor } = storyOf(result);
    const covered = new Set([...events, ...minor].flatMap(({ operations }) => operations));
    assert.deepEqual(
      result.operations.filter((operation, at) => isChange(operation) && !covered.has(at)),
      [],
    );
    const flat = compareTexts(before, after, {
      extends: 'fitted',
      roles: { node: { '(hierarchy)': 'none' } },
    });
    assert.deepEqual([flat.hierarchy, storyOf(flat).root], [undefined, undefined]);
  });
}

test('any change fits two screens', () => {
  const names = Array.from({ length: 200 }, (_, at) => `w${at.toString(36)}x${at % 7}y`);
  const [before, after] = [0, 1].map(side =>
    dot(
      names
        .map((name, at) =>
          at % 5 === side
            ? ''
            : `${name} [${Array.from({ length: 6 }, (_, key) => `k${at}_${key}=${side}`)}]; ${name} -> ${names[(at * (3 + side)) % 200]}`,
        )
        .join('\n'),
    ),
  );
  assert.ok(textDiff(compareTexts(before, after, 'fitted'), ['a', 'b']).split('\n').length <= 100);
});

test('a path that keeps little is not called a rewrite while the bound is far below it', () => {
  const result = compareTexts(
    ...['ant bee cat dog eel fox', 'Mars Venus Pluto Saturn Uranus Jupiter'].map(names => dot(names)),
    'fitted',
  );
  const stopped = { ...result, optimal: false, lowerBound: 1 };
  assert.deepEqual([storyOf(result).isRewritten, storyOf(stopped).isRewritten], [true, undefined]);
});
