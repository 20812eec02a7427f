// A comparison's session against a fake editor, solver pool and clock.
import assert from 'node:assert/strict';
import { mock, test } from 'node:test';
import { describeBasis } from '../../src/comparison/verdict';
import { InputError } from '../../src/graph/diagnostic';
import { exportedJson } from '../../src/comparison/exported';
import { Interrupted } from '../../src/runtime/pool';
import { followNodes } from '../../src/runtime/tasks/follow-task';
import { compare } from '../../src/runtime/tasks/pair-tasks';
import { ComparisonSession } from '../../src/server/comparison/session';
import { Host } from '../../src/server/host';
import { seededRandom } from '../../src/solver/numbers/hash';
import { compareTexts } from '../support/graphs';
import { knownPart } from '../support/known-part';

const [ONE, TWO] = ['file:///w/one.dot', 'file:///w/two.dot'];
const chain = length =>
  `digraph { ${['read', 'check', 'pack', 'send', 'log', 'rest'].slice(0, length).join(' -> ')} }`;
const sleep = ms => new Promise(resolve => setTimeout(resolve, ms));

/** `delay` says how long each read and each solve takes. */
function openSession(context, delay: (work?: 'solve') => number = () => 10, stored = {}) {
  mock.timers.enable({ apis: ['setTimeout'] });
  context.after(() => mock.timers.reset());
  const files = new Map([
    [ONE, chain(3)],
    [TWO, chain(4)],
  ]);
  const view = { messages: 0, titles: [], comparison: undefined, status: undefined, controls: undefined };
  const pool = { running: 0, solves: [], crashesNext: false };
  const editor = {
    readFile: async ({ uri }) => {
      const text = files.get(uri);
      await sleep(delay());
      return { value: { text } };
    },
    exists: async ({ uri }) => files.has(uri),
    listFolder: async () => null,
    settings: async () => ({ costs: 'fitted', method: 'auto', timeLimit: 30, threads: 1 }),
    watch: async () => undefined,
    toView: async ({ message }) => {
      view.messages++;
      if (message.type === 'snapshot')
        view.titles = [message.snapshot.first.title, message.snapshot.second.title];
      Object.assign(view, message.snapshot ?? message);
    },
  };
  const solvers = {
    run: async (_task, input) => followNodes(input, { isCancelled: () => false }),
    async compare(input, { signal, onProgress = () => undefined }) {
      assert.equal(pool.running++, 0, 'two solves run at once');
      pool.solves.push({ input, signal });
      try {
        const comparison = await compare(
          { ...input, wantsProgress: false },
          { report: onProgress, isCancelled: () => false },
        );
        onProgress({ kind: 'path', comparison: { ...comparison, ending: 'running' } });
        await Promise.race([
          sleep(delay('solve')),
          new Promise(resolve => signal.addEventListener('abort', resolve)),
        ]);
        if (pool.crashesNext) throw new InputError({ cause: 'The solver crashed.' });
        if (signal.aborted && delay() % 2) throw new Interrupted();
        return signal.aborted ? { ...comparison, ending: 'cancelled' } : comparison;
      } finally {
        pool.crashesNext = false;
        pool.running--;
      }
    },
  };
  const host = Object.assign(new Host(editor as never), { solvers });
  const request = {
    kind: 'comparison',
    folder: 'file:///w',
    first: { uri: ONE, title: 'one' },
    second: { uri: TWO, title: 'two' },
    ...stored,
  } as const;
  const session = new ComparisonSession(1, request, host, () => undefined);
  const pass = async ms => {
    for (let left = ms; left > 0; left -= 50) {
      await new Promise(setImmediate);
      mock.timers.tick(Math.min(50, left));
    }
    await new Promise(setImmediate);
  };
  const edit = (uri, text) => {
    files.set(uri, text);
    void session.fileChanged(uri);
  };
  session.refresh();
  return { session, files, view, pool, pass, edit };
}

test('a burst of typing is solved once, and a broken text keeps the last result', async context => {
  const { view, pool, pass, edit } = openSession(context);
  await pass(500);
  for (const length of [5, 6, 5, 6]) {
    edit(TWO, chain(length));
    await pass(20);
  }
  await pass(500);
  assert.deepEqual([pool.solves.length, view.comparison.distance], [2, 6]);
  edit(TWO, 'digraph {');
  await pass(500);
  assert.deepEqual(
    [view.status.state, view.status.fault.file, view.comparison.distance],
    ['failed', 'two', 6],
  );
});

test('a save that changes nothing lets an unlimited solve go on', async context => {
  const { session, pool, pass, edit } = openSession(context, work => (work ? 60_000 : 10));
  await pass(500);
  void session.act({ type: 'keepSolving' });
  await pass(500);
  edit(TWO, chain(4));
  await pass(1000);
  const { input, signal } = pool.solves.at(-1);
  assert.deepEqual([pool.running, input.settings.timeLimit, signal.aborted], [1, undefined, false]);
  edit(TWO, chain(5));
  await pass(1000);
  assert.ok(signal.aborted);
});

test('Keep solving that is stopped before its first path leaves the result as it was', async context => {
  const { session, view, pass } = openSession(context);
  await pass(500);
  context.mock.method(session.host.solvers, 'compare', () => Promise.reject(new Interrupted()));
  void session.act({ type: 'keepSolving' });
  await pass(500);
  assert.deepEqual(
    [view.status.state, view.comparison.distance, session.staleness()],
    ['done', 2, undefined],
  );
});

test('a swap of two files with one title starts from the swapped map', async context => {
  const { session, pool, pass, edit } = openSession(context);
  session.request = { ...session.request, second: { uri: TWO, title: 'one' } };
  edit(TWO, 'digraph { read -> checks -> pack }');
  await pass(500);
  void session.act({ type: 'swap' });
  await pass(500);
  assert.deepEqual(pool.solves.at(-1).input.settings.start[1], ['checks', 'check']);
});

/** As a tool writes it: the ids count the labels off. */
const numbered = (...labels) =>
  `digraph { ${labels.map((label, at) => `n${at} [label=${label}]`).join('; ')}; ${labels.map((_, at) => `n${at}`).join(' -> ')} }`;

test('a pin stays on its nodes when a tool renumbers the file, also after a swap, or goes with a notice', async context => {
  const { session, view, pass, edit } = openSession(context);
  const step = async action => (action(), pass(1000));
  await step(() => edit(ONE, numbered('read', 'check', 'pack', 'send')));
  await step(() => edit(TWO, numbered('read', 'check', 'pack', 'post')));
  await step(() =>
    session.act({ type: 'setConstraints', constraints: [{ kind: 'pin', from: 'n3', to: 'n3' }] }),
  );
  await step(() => edit(TWO, 'digraph {'));
  await step(() => edit(TWO, numbered('open', 'read', 'check', 'pack', 'post')));
  assert.equal(describeBasis(view.comparison)[0], 'Pinned: send ⇒ post');
  assert.deepEqual(view.identity.constraints, [{ kind: 'pin', from: 'n3', to: 'n4' }]);
  await step(
    () => (session.act({ type: 'swap' }), edit(ONE, numbered('a', 'b', 'read', 'check', 'pack', 'send'))),
  );
  assert.deepEqual(view.controls.constraints, [{ kind: 'pin', from: 'n4', to: 'n5' }]);
  assert.equal(view.controls.dropped, undefined);
  await step(() => edit(TWO, numbered('log', 'open', 'read', 'check', 'pack')));
  assert.deepEqual(view.controls.constraints, []);
  assert.match(view.controls.dropped, /Dropped "Pinned: post ⇒ send"/);
});

for (const [title, constrainedTexts, count] of [
  ['of an earlier release is kept', undefined, 1],
  ['is dropped with a notice if a file has changed', ['other', 'texts'], 0],
]) {
  test(`after a reload, a pin ${title}`, async context => {
    const constraints = [{ kind: 'pin', from: 'pack', to: 'send' }];
    const { view, pass } = openSession(context, undefined, { constraints, constrainedTexts });
    await pass(500);
    assert.deepEqual([view.controls.constraints.length, !!view.controls.dropped], [count, !count]);
  });
}

test('an export names both files, the pins, the values, and why it is stale', async context => {
  const { session, pass, edit } = openSession(context);
  const exported = () =>
    JSON.parse(exportedJson({ ...session.result.snapshot(), stale: session.staleness() }));
  const constraints = [{ kind: 'pin', from: 'pack', to: 'send' }];
  await pass(500);
  void session.act({ type: 'setConstraints', constraints });
  void session.act({ type: 'setParameter', name: 'nodeCost', value: 3 });
  await pass(1000);
  const expected = { files: ['one', 'two'], constraints, parameters: { nodeCost: 3 }, restricted: true };
  assert.deepEqual(knownPart(exported(), expected), expected);
  assert.ok(!('stale' in exported()));
  edit(TWO, 'digraph {');
  await pass(500);
  assert.match(exported().stale, /^two:1/);
});

for (let seed = 1; seed <= 40; seed++) {
  test(`edits, choices, stops and crashes in random order end in the true result (seed ${seed})`, async context => {
    const random = seededRandom(seed);
    const pick = list => list[Math.floor(random() * list.length)];
    const { session, files, view, pool, pass, edit } = openSession(context, () => pick([0, 1, 30, 200, 601]));
    const act = message => void session.act(message);
    const steps = [
      () => edit(pick([ONE, TWO]), chain(pick([2, 3, 4, 5, 6]))),
      () => edit(pick([ONE, TWO]), 'digraph {'),
      () => edit(ONE, files.get(ONE)),
      () => act({ type: 'setParameter', name: 'edgeCost', value: pick([0.5, 1, 2]) }),
      () =>
        act({
          type: 'setConstraints',
          constraints: pick([[], [{ kind: 'forbid', from: 'read', to: 'read' }]]),
        }),
      () => act({ type: pick(['swap', 'stop', 'keepSolving', 'retry', 'ready', 'fitAgain']) }),
      () => (pool.crashesNext = true),
    ];
    for (let left = 25; left > 0; left--) {
      pick(steps)();
      await pass(pick([0, 5, 100, 700]));
    }
    await pass(4000);
    assert.notEqual(view.status.state, 'solving');
    assert.equal(pool.running, 0);

    pool.crashesNext = false;
    for (const uri of [ONE, TWO]) if (files.get(uri) === 'digraph {') edit(uri, chain(3));
    if (view.status.state === 'failed') act({ type: 'retry' });
    await pass(4000);
    const { first, second, values = {}, constraints } = session.request;
    const expected = compareTexts(
      files.get(first.uri),
      files.get(second.uri),
      { extends: 'fitted', parameters: values },
      { constraints },
    );
    assert.deepEqual(
      [view.status.state, view.titles, view.comparison.distance],
      ['done', [first.title, second.title], expected.distance],
    );
    assert.equal(session.changedFiles.size, 0);

    edit(ONE, chain(2));
    session.dispose();
    const { messages } = view;
    await pass(2000);
    assert.equal(view.messages, messages);
  });
}
