import assert from 'node:assert/strict';
import { test } from 'node:test';
import { folderWith } from '../support/command-line';
import { gxl } from '../support/gxl';

const pair = {
  'a.dot': 'digraph { node [shape=box]; shop -> fax; shop -> db; "k=v" }',
  'b.dot': 'digraph { node [shape=box]; shop -> db; db -> mail; "k=w" }',
};
const partnerOf = ({ operations }, id) => operations.find(({ from }) => from === id).to;

test('the command line keeps the default costs, and points to fitted only where none were chosen', () => {
  const { run, json, write } = folderWith(pair);
  const points = (...flags) => run('a.dot', 'b.dot', ...flags).stdout.includes('--costs fitted');
  assert.equal(json('a.dot', 'b.dot').costs, 'default');
  assert.deepEqual([points(), points('--costs', 'default')], [true, false]);
  write('graph-costs.json', '{ "extends": "fitted", "roles": { "node": { "shape": "content" } } }');
  assert.deepEqual([points(), json('a.dot', 'b.dot').fit.roles.node.shape], [false, 'content']);
});

test('"identical" says so when it holds only up to ids', () => {
  const { run } = folderWith({
    'a.gxl': gxl({ app: {}, requests: {} }),
    'b.gxl': gxl({ app: {}, httpx: {} }),
  });
  assert.match(
    run('a.gxl', 'b.gxl').stdout,
    /identical up to ids: 1 node has another id \(requests is httpx\)/,
  );
  assert.match(run('a.gxl', 'a.gxl').stdout, /The graphs are identical\.\n/);
  assert.equal(run('a.gxl', 'b.gxl', '--costs', 'fitted', '--exit-code').status, 1);
});

test('--all prints every operation with its attributes and its cost', () => {
  const { stdout } = folderWith(pair).run('a.dot', 'b.dot', '--costs', 'fitted', '--all');
  assert.match(stdout, /^- node fax {2}\(1\)\n {4}name: fax\n {4}shape: box$/m);
  assert.match(stdout, /^- edge shop → fax {2}\(1\)$/m);
});

test('--pin and --forbid constrain the match, and name what is wrong with them', () => {
  const { run, json } = folderWith(pair);
  const result = json(
    'a.dot',
    'b.dot',
    '--costs',
    'fitted',
    '--pin',
    'fax=mail',
    '--pin',
    'k\\=v=k\\=w',
    '--forbid',
    'db=db',
  );
  assert.deepEqual(
    ['fax', 'k=v', 'db'].map(id => partnerOf(result, id)),
    ['mail', 'k=w', null],
  );
  const refusal = (...flags) => run('a.dot', 'b.dot', ...flags);
  assert.match(
    refusal('--pin', 'fax=post').stderr,
    /b\.dot: Cannot pin "fax" and "post": no node has the id "post"/,
  );
  assert.match(refusal('--forbid', 'fax').stderr, /Write it as A=B/);
  assert.equal(refusal('--pin', 'fax=db', '--pin', 'fax=mail').status, 2);
});

test('the exact methods agree under fitted costs', () => {
  const { json } = folderWith(pair);
  const distances = ['auto', 'oriented', 'astar'].map(
    method => json('a.dot', 'b.dot', '--costs', 'fitted', '--method', method).distance,
  );
  assert.deepEqual(distances, [4.75, 4.75, 4.75]);
});
