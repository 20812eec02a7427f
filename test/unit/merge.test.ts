import assert from 'node:assert/strict';
import { test } from 'node:test';
import { describeConflict } from '../../src/merge/result';
import { compareTexts, digraph, disguised, tangle } from '../support/graphs';
import { gxl } from '../support/gxl';
import { merge } from '../support/merging';
import { chooser } from '../support/odd-files';

const told = ({ conflicts }) => conflicts.map(describeConflict);

test('the merge of the lines is used where it gives the right graph, and only there', () => {
  const graph = (labels, ...edges) =>
    digraph(...labels.map((label, at) => `n${at} [label=${label}]`), '// links', '', ...edges, '');
  const base = graph(['Shop', 'Bank', 'Mail'], 'n0 -> n1');
  const ours = graph(['Shop', 'Bank', 'Mail'], 'n0 -> n1', 'n0 -> n2');
  const spaced = merge(base, ours, base.replace('n0 [label=Shop]', 'n0   [label=Shop, w=1]'));
  assert.equal(spaced.by, 'text');
  assert.equal(spaced.text, ours.replace('n0 [label=Shop]', 'n0   [label=Shop, w=1]'));
  // Their new node takes the number that our new edge means Mail by.
  const renumbered = merge(base, ours, graph(['Shop', 'Bank', 'Cart', 'Mail'], 'n0 -> n1'));
  assert.equal(renumbered.by, 'graph');
  assert.equal(renumbered.text, ours.replace('  n2 [', '  n3 [label=Cart]\n  n2 ['));
});

test('their comments are carried to their places, and all else beside the graph is reported', () => {
  const { text, notes } = merge(
    digraph('// old', 'a [w=1]', 'b', 'c', 'a -> b'),
    digraph('// old', 'a [w=1, v=1]', 'b', 'c [ /* ours */ ]', 'a -> b'),
    `// header\n${digraph('a [w=2]', '/* about b */', 'b', 'a -> b // why', 'edge [color=red]').replace('{', 'G {')}`,
  );
  assert.equal(
    text,
    `// header\n${digraph('a [w=2, v=1]', '/* about b */', 'b', 'a -> b // why').replace('{', 'G {')}`,
  );
  assert.deepEqual(notes, [
    'Our comment went with what they removed: /* ours */',
    'Not carried over from theirs: the default edge [color=red]',
  ]);
  const across = merge(
    'graph { a }',
    'graph { a; b }',
    '<gxl><!-- hello --><graph><node id="a" name="a"/></graph></gxl>',
  );
  assert.deepEqual(across.notes, ['Their comment was not carried over: <!-- hello -->']);
});

const yed = (...nodes) => `<graphml xmlns:y="y">
<key id="d0" for="node" yfiles.type="nodegraphics"/>
<graph>
${nodes
  .map(
    ({ label, x = 0, y = 0, fill = 'red', shape = 'ShapeNode' }, at) =>
      `<node id="n${at}"><data key="d0"><y:${shape}><y:Geometry x="${x}" y="${y}"/><y:Fill color="${fill}"/><y:NodeLabel>${label}</y:NodeLabel></y:${shape}></data></node>`,
  )
  .join('\n')}
</graph>
</graphml>`;
const [SHOP, BANK] = [{ label: 'Shop' }, { label: 'Bank', x: 90 }];

test("changes inside one of yEd's boxes combine; two moves keep ours, and two colours conflict", () => {
  const run = (ours, theirs, options?) =>
    merge(yed(SHOP, BANK), yed({ ...SHOP, ...ours }, BANK), yed(BANK, { ...SHOP, ...theirs }), options);
  assert.equal(
    run({ fill: 'blue' }, { x: 5, label: 'Shops' }).text,
    yed({ fill: 'blue', x: 5, label: 'Shops' }, BANK),
  );
  const moved = run({ x: 5 }, { y: 7 });
  assert.deepEqual([moved.text, moved.conflicts], [yed({ ...SHOP, x: 5 }, BANK), []]);
  assert.ok(moved.notes.includes('Both sides changed the layout of Shop. Ours is kept.'));
  assert.deepEqual(told(run({ fill: 'blue' }, { fill: 'green' })), [
    'ShapeNode.Fill.color of node Shop: ours set it to blue; theirs set it to green',
  ]);
  const reshaped = [{ fill: 'blue' }, { shape: 'GenericNode' }];
  const [{ id }, ...others] = run(...reshaped).conflicts;
  assert.deepEqual(others, []);
  assert.equal(
    run(...reshaped, { choices: { [id]: 'theirs' } }).text,
    yed({ ...SHOP, shape: 'GenericNode' }, BANK),
  );
});

test('a rename on one side meets a new edge on the other, where ids are names too', () => {
  const graph = (name, ...edges) =>
    gxl({ [name]: { kind: 'db' }, web: {}, mail: {} }, [['web', name], ...edges]);
  assert.equal(
    merge(graph('store'), graph('store', ['mail', 'store']), graph('storage')).text,
    graph('storage', ['mail', 'storage']),
  );
  assert.equal(
    merge(digraph('web -> store'), digraph('web -> store -> mail'), digraph('web -> storage')).text,
    digraph('web -> storage -> mail'),
  );
});

test('a name that a rename and a new node both take is a conflict, from either side', () => {
  const [base, ...sides] = [
    digraph('web -> store'),
    digraph('web -> storage'),
    digraph('web -> store', 'storage [w=1]'),
  ];
  for (const [ours, theirs] of [sides, sides.toReversed()]) {
    const { text, conflicts } = merge(base, ours, theirs);
    assert.deepEqual([text, conflicts.map(({ kind }) => kind)], [ours, ['name']]);
  }
});

test('two new nodes of one id are one node if the id is a name, and two if it only counts', () => {
  const run = (p, q, id) => {
    const graph = extra => gxl({ [p]: { w: 1 }, [q]: { w: 2 }, ...extra });
    return merge(graph({}), graph({ [id]: { w: 3 } }), graph({ [id]: { w: 4 } }));
  };
  assert.deepEqual(told(run('web', 'mail', 'fresh')), [
    'w of node fresh: ours set it to 3; theirs set it to 4',
  ]);
  const { text, conflicts } = run('n0', 'n1', 'n2');
  assert.deepEqual(conflicts, []);
  assert.equal(text, gxl({ n0: { w: 1 }, n1: { w: 2 }, n3: { w: 4 }, n2: { w: 3 } }));
});

test('two groups that go into each other are a conflict', () => {
  const cluster = (name, inside = '') => `subgraph cluster_${name} { ${name}; ${inside} }`;
  const [base, ours, theirs] = [
    cluster('a') + cluster('b'),
    cluster('a', cluster('b')),
    cluster('b', cluster('a')),
  ].map(body => digraph(body));
  const { text, conflicts } = merge(base, ours, theirs);
  assert.deepEqual([text, conflicts.map(({ kind }) => kind)], [ours, ['group']]);
  assert.ok(
    compareTexts(merge(base, ours, theirs, { choices: { [conflicts[0].id]: 'theirs' } }).text, theirs)
      .identical,
  );
});

test('a change to one of two nodes that are alike is a conflict, unless ids tell them apart', () => {
  const water = (p, q) => [
    { n0: { chem: 'O' }, n1: { chem: 'H', ...p }, n2: { chem: 'H', ...q } },
    [
      ['n0', 'n1'],
      ['n0', 'n2'],
    ],
  ];
  const renamed = graph => gxl(...graph).replace(/"n(\d)"/g, '"n1$1"');
  const [base, ours, theirs] = [water(), water({ mass: 2 }), water({}, { charge: 1 })];
  assert.equal(
    merge(gxl(...base), gxl(...ours), gxl(...theirs)).text,
    gxl(...water({ mass: 2 }, { charge: 1 })),
  );
  const { text, conflicts } = merge(gxl(...base), gxl(...ours), renamed(theirs));
  assert.deepEqual([text, conflicts.map(({ kind }) => kind)], [gxl(...ours), ['match']]);
  // Here it does not matter which of the two they changed.
  const charged = [{ ...base[0], n0: { chem: 'O', charge: -1 } }, base[1]];
  assert.deepEqual(merge(gxl(...base), gxl(...charged), renamed(theirs)).conflicts, []);
});

test('so is a change to one of two parallel edges', () => {
  const graph = (...lists) => digraph(...lists.map(list => `a -> b [${list}]`));
  assert.deepEqual(
    merge(graph('', ''), graph('w=1', ''), graph('', 'v=1')).conflicts.map(({ kind }) => kind),
    ['match'],
  );
  const { text } = merge(graph('k=1', 'k=2'), graph('k=1, w=1', 'k=2'), graph('k=2, v=1', 'k=1'));
  assert.ok(compareTexts(text, graph('k=1, w=1', 'k=2, v=1')).identical);
});

test('without names a renumbered side merges rightly or conflicts, and does the same when the sides swap', () => {
  let clean = 0;
  for (let seed = 0; seed < 60; seed++) {
    const { pick, random } = chooser(seed);
    const ids = Array.from({ length: pick(5, 8) }, (_, at) => `n${at}`);
    const base = [
      Object.fromEntries(ids.map(id => [id, { chem: pick('C', 'C', 'H') }])),
      ids.slice(1).map((id, at) => [ids[Math.floor(random() * (at + 1))], id, {}]),
    ];
    const edits = ['p', 'q'].map((tag, side) => {
      const id = pick(...ids.filter((_, at) => at % 2 === side));
      return pick(
        ([nodes]) => (nodes[id][tag] = 1),
        ([nodes, edges]) => edges.push([id, tag, (nodes[tag] = { chem: tag })]),
      );
    });
    const after = (...made) => {
      const graph = structuredClone(base);
      for (const edit of made) edit(graph);
      return graph;
    };
    const sides = [gxl(...after(edits[0])), gxl(...disguised(after(edits[1]), seed))];
    const merges = [sides, sides.toReversed()].map(each => merge(gxl(...base), ...each));
    assert.equal(merges[0].conflicts.length, merges[1].conflicts.length, `seed ${seed}`);
    if (merges[0].conflicts.length) continue;
    clean++;
    for (const { text } of merges)
      assert.ok(compareTexts(text, gxl(...after(...edits)), 'unit').identical, `seed ${seed}`);
  }
  assert.ok(clean > 40 && clean < 60, `${clean} were clean`);
});

test('a change that rests on an unproven match is a conflict', () => {
  const ours = tangle(1).replace('<node id="n3"', '$& mark="1"');
  const { conflicts } = merge(tangle(1), ours, tangle(2), { timeLimit: 0.3 });
  assert.ok(told({ conflicts }).some(line => /not proven in the time allowed/.test(line)));
});

test('a change that our format cannot hold is a conflict, and the rest merges', () => {
  const graph = (more, w) => gxl({ alpha: { name: 'alpha', ...more }, beta: { name: 'beta', w } });
  const theirs = graph({ ok: 1 }, 2).replace(/<(int|float)>1<\/\1>/, '<bool>true</bool>');
  const { text, conflicts } = merge(graph({}, 1), digraph('alpha', 'beta [w=1]'), theirs);
  assert.deepEqual([text, conflicts.map(({ kind }) => kind)], [digraph('alpha', 'beta [w=2]'), ['format']]);
});

test('a node that gets two wholly new names is a conflict, however little else is known of it', () => {
  const graph = label => digraph('n0 [label=Shop]', 'n1 [label=Bank]', `n2 [label=${label}]`, 'n0 -> n1');
  assert.deepEqual(told(merge(graph('Mail'), graph('Post'), graph('Queue'))), [
    'label of node Mail: ours set it to Post; theirs set it to Queue',
  ]);
});
