import assert from 'node:assert/strict';
import { test } from 'node:test';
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
