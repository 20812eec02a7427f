import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { revisionsOf, trackedFile } from '../../src/runtime/git/file-history';
import { Comparer } from '../../src/runtime/review/comparer';
import { stepFrom } from '../../src/runtime/review/graph-history';
import { namedGxl, repositoryWith } from '../support/repository';

const SHOP = 'web>cart cart>pay pay>bank web>mail';
const creditsOf = (blame, names) =>
  Object.fromEntries(
    [...blame.nodes, ...blame.edges].map(({ name, added, changed }) => [
      name,
      `${names[added]} ${names[changed]}`,
    ]),
  );

test('log and blame follow elements through renumbering, a rename and a move of the file', () => {
  const { commit, json, run, runIn, write, first } = repositoryWith({ 'shop.gxl': namedGxl(SHOP) });
  const grown = `${SHOP} cart>stock`;
  const renamed = grown.replaceAll('pay', 'payment');
  const owned = { mail: { owner: 'ops' } };
  const names = {
    [first]: 'first',
    [commit('Add stock', { 'shop.gxl': namedGxl(grown) })]: 'stock',
    [commit('Renumber and move', { 'shop.gxl': null, 'a b/store.gxl': namedGxl(grown, 3) })]: 'move',
    [commit('Break', { 'a b/store.gxl': '<gxl><graph' })]: 'break',
    [commit('Rename', { 'a b/store.gxl': namedGxl(renamed, 1) })]: 'rename',
    [commit('Paint', { 'a b/store.gxl': namedGxl(renamed, 1, { web: { color: 'red' } }) })]: 'paint',
    ['0'.repeat(40)]: 'work',
  };
  write('a b/store.gxl', namedGxl(renamed, 2, owned));
  assert.deepEqual(creditsOf(JSON.parse(runIn('a b', 'blame', 'store.gxl', '--json').stdout), names), {
    web: 'first first',
    cart: 'first first',
    payment: 'first rename',
    bank: 'first first',
    mail: 'first work',
    stock: 'stock stock',
    'web → cart': 'first first',
    'cart → payment': 'first first',
    'payment → bank': 'first first',
    'web → mail': 'first first',
    'cart → stock': 'stock stock',
  });
  assert.deepEqual(
    json('log', 'a b/store.gxl').commits.map(({ hash, status, oldPath }) =>
      [names[hash], status, oldPath].join(' ').trim(),
    ),
    [
      'paint changed',
      'rename changed',
      'break broken',
      'move unchanged shop.gxl',
      'stock changed',
      'first added',
    ],
  );
  assert.match(
    run('log', 'a b/store.gxl', '--node', 'pay').stdout,
    /^\w{7} .* test: Rename\n +~ node pay renamed to payment\n\w{7} .* Begin\n +\+ node pay\n/,
  );
  assert.match(run('log', 'a b/store.gxl', '--node', 'nobody').stderr, /No revision has a node/);
  assert.match(run('blame', 'a b/store.gxl').stdout, /^\w{7} [\d-]+ test +not committed +node mail$/m);
});

test('a merge gets no credit for what a branch did, even under the old name of the file', () => {
  const lines = (...edges) => `digraph {\n${edges.join('\n')}\n}\n`;
  const base = ['a -> b', 'b -> c', 'c -> d', 'd -> e', 'e -> f', 'f -> g'];
  const { git, commit, json, run, first } = repositoryWith({ 'old.dot': lines(...base) });
  git('checkout', '-q', '-b', 'topic');
  const topic = commit('Topic', { 'old.dot': lines('start -> a', ...base) });
  git('checkout', '-q', 'main');
  const main = commit('Main', { 'old.dot': null, 'new.dot': lines(...base, 'g -> end') });
  git('merge', '-q', '--no-edit', 'topic');
  const { start, end, c } = creditsOf(json('blame', 'new.dot'), {
    [first]: 'first',
    [topic]: 'topic',
    [main]: 'main',
  });
  assert.deepEqual([start, end, c], ['topic topic', 'main main', 'first first']);
  assert.deepEqual(
    json('log', 'new.dot', '--node', 'start').commits.map(({ hash }) => hash),
    [topic],
  );

  commit('Delete', { 'new.dot': null });
  assert.match(run('log', 'new.dot').stdout, /^.* Delete\n +Removed, with 9 nodes and 8 edges/);
  assert.match(run('log', 'never.dot').stderr, /no commit has it/);
});

const blocks = (...bodies) => bodies.map(body => `\`\`\`mermaid\nflowchart LR\n${body}\n\`\`\`\n`).join('\n');

test('a block is followed where it had another number, back to the commit that added it', () => {
  const { commit, json, run, write } = repositoryWith({ 'README.md': 'Prose' });
  const names = {
    [commit('Draw', { 'README.md': blocks('a --> b') })]: 'draw',
    [commit('Above', { 'README.md': blocks('x --> y', 'a --> b') })]: 'above',
    [commit('Grow', { 'README.md': blocks('x --> y', 'a --> b --> c') })]: 'grow',
  };
  const logOf = place => json('log', place).commits.map(({ hash, status }) => `${names[hash]} ${status}`);
  assert.deepEqual(logOf('README.md#1'), ['grow unchanged', 'above added']);
  write('README.md', blocks('p --> q', 'x --> y', 'a --> b --> c'));
  assert.deepEqual(logOf('README.md#3'), ['grow changed', 'above unchanged', 'draw added']);
  const { a, c } = creditsOf(json('blame', 'README.md#3'), names);
  assert.deepEqual([a, c], ['draw draw', 'grow grow']);
  assert.match(run('log', 'README.md#1').stderr, /No commit has this graph/);
  assert.match(run('log', 'README.md#4').stderr, /No graph has the id "4"/);
});

test('a graph with an id of its own is added by the commit that brought it', () => {
  const file = (...ids) =>
    `<gxl>${ids.map(id => `<graph id="${id}"><node id="${id}1"/></graph>`).join('')}</gxl>`;
  const { commit, json } = repositoryWith({ 'two.gxl': file('g') });
  commit('Second', { 'two.gxl': file('h', 'g') });
  commit('Break', { 'two.gxl': '<gxl' });
  commit('Mend', { 'two.gxl': file('g', 'h') });
  assert.deepEqual(
    json('log', 'two.gxl#h').commits.map(({ subject, status }) => `${subject} ${status}`),
    ['Mend unchanged', 'Break broken', 'Second added'],
  );
});

test('a step passes over a broken revision, and keeps to its block', async () => {
  const { commit, cwd } = repositoryWith({ 'R.md': blocks('a --> b'), 'g.dot': 'digraph { a }' });
  commit('Above', { 'R.md': blocks('x --> y', 'a --> b'), 'g.dot': 'digraph { a ->' });
  commit('Grow', { 'R.md': blocks('x --> y', 'a --> b --> c'), 'g.dot': 'digraph { a -> b }' });
  const comparer = new Comparer({ threads: 1, settings: {}, costsIn: assert.fail });
  async function stepsOf(name, graphId) {
    const file = await trackedFile(path.join(cwd, name), {});
    const revisions = await revisionsOf(file, comparer);
    const told = [];
    try {
      for (let step = { graphId }; ;) {
        const move = { from: step.revision?.commit.hash, by: 1, graphId: step.graphId };
        if (!(step = await stepFrom(file, revisions, move, comparer))) return told;
        const words = [
          step.parent?.commit.subject,
          step.parentGraphId,
          '→',
          step.revision.commit.subject,
          step.graphId,
        ];
        told.push(words.filter(Boolean).join(' '));
      }
    } finally {
      file.repository.close();
    }
  }
  try {
    assert.deepEqual(await stepsOf('g.dot'), ['Begin → Grow', '→ Begin']);
    assert.deepEqual(await stepsOf('R.md', '2'), ['Above 2 → Grow 2', 'Begin 1 → Above 2', '→ Begin 1']);
    assert.deepEqual(await stepsOf('R.md', '1'), ['Above 1 → Grow 1', '→ Above 1']);
  } finally {
    comparer.close();
  }
});
