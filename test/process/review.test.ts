import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { sharedFolder } from '../../bench/reference';
import { ROOT } from '../../scripts/programs';
import { CLI, folderWith } from '../support/command-line';
import { needsProgram } from '../support/oracles';
import { namedGxl, repositoryWith } from '../support/repository';
import { needsSharedData } from '../support/shared-data';

const listOf = ({ files }) =>
  files.map(({ status, oldPath, path }) => `${status} ${oldPath ? `${oldPath} → ` : ''}${path}`);
const SHOP = 'web>cart cart>pay pay>bank web>mail';
const ODD = ['-dash.dot', 'a b#c.dot', 'naïve 図.dot', 'quo"te\nline.dot', ':(glob)*.dot'];

test('a branch: additions, deletions, renames, odd names and a broken file', () => {
  const { git, commit, json, run, runIn } = repositoryWith({
    'old/shop.gxl': namedGxl(SHOP),
    'gone.dot': 'digraph { x -> y }',
    'same.dot': 'digraph { p -> q }',
    'breaks.dot': 'digraph { r }',
    'sub/edit.dot': 'digraph { a -> b }',
    'package.json': '{}',
    ...Object.fromEntries(ODD.map(name => [name, 'digraph { o }'])),
  });
  git('checkout', '-q', '-b', 'topic');
  commit('Change', {
    'old/shop.gxl': null,
    'new/store.gxl': namedGxl(`${SHOP} cart>stock`, 2),
    'gone.dot': null,
    'fresh.dot': 'digraph { m -> n }',
    'same.dot': '// a comment\ndigraph { p -> q }',
    'breaks.dot': 'digraph { r -> ',
    'sub/edit.dot': 'digraph { a -> b -> c }',
    'package.json': '{ "name": "x" }',
    ...Object.fromEntries(ODD.map((name, at) => [name, `digraph { o -> o${at}x }`])),
  });
  git('checkout', '-q', 'main');
  commit('Meanwhile', { 'other.dot': 'digraph { z }' });
  assert.doesNotMatch(
    git('diff', '--name-status', '-M', 'main...topic', '--', '*.gxl'),
    /^R/,
    'git finds no rename',
  );
  const review = json('review', 'main...topic');
  assert.deepEqual(
    listOf(review).sort(),
    [
      'added fresh.dot',
      'broken breaks.dot',
      'changed old/shop.gxl → new/store.gxl',
      'changed sub/edit.dot',
      'removed gone.dot',
      'unchanged same.dot',
      ...ODD.map(name => `changed ${name}`),
    ].sort(),
  );
  assert.equal(review.files.find(({ oldPath }) => oldPath).result.distance, 2);
  assert.match(review.files.find(({ error }) => error).error, /^b\/breaks.dot:1:\d+: /);
  const { stdout, status } = run('review', 'main...topic');
  assert.equal(status, 2);
  assert.match(
    stdout,
    /^11 graph files: 6 changed, 1 renamed and changed, 1 added, 1 removed, 1 with the same graph, 1 broken.\n/,
  );
  assert.match(stdout, /^The text changed, and the graph did not \(1\): same.dot$/m);
  assert.match(stdout, /quo"te\\u000aline.dot/);

  const inSub = (...words) => listOf(JSON.parse(runIn('sub', 'review', '--json', ...words).stdout));
  assert.ok(inSub('main..topic').includes('removed other.dot'));
  assert.deepEqual(inSub('main', 'topic', '--', '.'), ['changed sub/edit.dot']);
  assert.deepEqual(inSub('topic^!', 'edit.dot'), ['changed sub/edit.dot']);
  assert.match(run('review', 'main...nope').stderr, /git knows no revision "nope"/);
});

test('the work tree, the index, a merge commit and the first commit', () => {
  const { git, commit, write, json, run, cwd, first } = repositoryWith({
    'a.gxl': namedGxl(SHOP),
    'b.dot': 'digraph { b }',
  });
  git('checkout', '-q', '-b', 'topic');
  commit('Topic', { 'b.dot': 'digraph { b -> c }' });
  git('checkout', '-q', 'main');
  commit('Main', { 'c.dot': 'digraph { c }' });
  git('merge', '-q', '--no-edit', 'topic');
  assert.deepEqual(listOf(json('review', 'HEAD^!')), ['changed b.dot']);
  assert.deepEqual(listOf(json('review', `${first}^!`)), ['added a.gxl', 'added b.dot']);

  write('c.dot', 'digraph { c -> d }');
  git('add', 'c.dot');
  renameSync(path.join(cwd, 'a.gxl'), path.join(cwd, 'z.gxl'));
  assert.equal(run('review', 'HEAD', '--markdown', 'report.md').status, 0);
  assert.deepEqual(listOf(json('review', 'HEAD')), ['changed c.dot', 'unchanged a.gxl → z.gxl']);
  assert.deepEqual(listOf(json('review', '--staged')), ['changed c.dot']);
  assert.deepEqual(listOf(json('review')), ['unchanged a.gxl → z.gxl']);
});

test('a submodule is read where it is checked out, and noted where not', () => {
  const inner = repositoryWith({ 'g.dot': 'digraph { a }' });
  const { git, commit, json, write } = repositoryWith({});
  git('submodule', 'add', '-q', inner.cwd, 'lib');
  commit('Add');
  inner.commit('Grow', { 'g.dot': 'digraph { a -> b }' });
  git('-C', 'lib', 'pull', '-q');
  commit('Update');
  assert.deepEqual(listOf(json('review', 'HEAD~^!')), ['added lib/g.dot']);
  assert.deepEqual(listOf(json('review', 'HEAD^!')), ['changed lib/g.dot']);
  write('lib/g.dot', 'digraph { a -> b -> c }');
  assert.equal(json('review', 'HEAD').files[0].result.distance, 2);
  git('submodule', 'deinit', '-q', '-f', 'lib');
  assert.match(json('review', 'HEAD^!').notes[0], /lib changed.*git submodule update --init/);
});

test('files in Git LFS are compared by their content', needsProgram('git-lfs'), () => {
  const { git, commit, json, cwd } = repositoryWith({});
  git('lfs', 'install', '--local');
  git('lfs', 'track', '*.gxl');
  commit('Add', { 'a.gxl': namedGxl(SHOP), 'b.gxl': namedGxl('x>y') });
  commit('Change', { 'a.gxl': namedGxl(`${SHOP} cart>stock`), 'b.gxl': null, 'c.gxl': namedGxl('p>q') });
  assert.match(git('show', 'HEAD:a.gxl'), /^version https/);
  assert.deepEqual(listOf(json('review', 'HEAD^!')), ['changed a.gxl', 'removed b.gxl', 'added c.gxl']);
  rmSync(path.join(cwd, '.git/lfs/objects'), { recursive: true });
  assert.match(json('review', 'HEAD^!').files[0].error, /git lfs fetch/);
});

test("the manual's jobs: a shallow clone is told how to fetch the base, and then passes", () => {
  const origin = repositoryWith({ 'g.dot': 'digraph { a -> b }' });
  origin.git('checkout', '-q', '-b', 'topic');
  origin.commit('Rename', { 'g.dot': 'digraph { a -> b; b [owner=me] }' });
  origin.git('checkout', '-q', 'main');
  origin.commit('Meanwhile');
  const manual = readFileSync(path.join(ROOT, 'docs/review.md'), 'utf8');
  const commands = [...manual.matchAll(/^ +- (?:run: )?(graph-diff review .*)$/gm)].map(
    ([, command]) => command,
  );
  assert.equal(commands.length, 2);
  for (const command of commands) {
    const { cwd, spawn, env } = folderWith();
    spawn('git', 'clone', '-q', '--depth=1', '--branch=topic', pathToFileURL(origin.cwd).href, '.');
    Object.assign(env, {
      GITHUB_BASE_REF: 'main',
      GITHUB_STEP_SUMMARY: 'graphs.md',
      CI_MERGE_REQUEST_DIFF_BASE_SHA: origin.first,
    });
    const job = () => spawn('sh', '-c', command.replace('graph-diff', `"${process.execPath}" "${CLI}"`));
    const { status, stderr } = job();
    assert.equal(status, 2);
    execSync(`${/shallow clone.*"(git fetch [^"]+)"/.exec(stderr)[1]} -q`, { cwd });
    assert.equal(job().status, 0);
    assert.match(readFileSync(path.join(cwd, 'graphs.md'), 'utf8'), /g\.dot<\/code>: 1 node changed/);
  }
});

test('two folders: an edit in many files is told once, with its exceptions', () => {
  const files = {};
  for (const name of ['a', 'b', 'c', 'd']) {
    files[`old/${name}.gxl`] = namedGxl(`${name}>log`, 0, { [name]: { kind: `Kind${name}` } });
    files[`new/${name}.gxl`] = namedGxl(`${name}>log ${name === 'b' ? 'extra' : 'log'}`, 0, {
      [name]: { kind: name === 'd' ? 'Other' : `type:Kind${name}` },
    });
  }
  const { run } = folderWith(files);
  const { stdout, stderr, status } = run('review', 'old', 'new', '--fail-on', 'structure');
  assert.match(stderr, /The structure changed in b.gxl.$/m);
  assert.equal(status, 1);
  assert.match(
    stdout,
    /^4 graph files: 4 changed.\n~ kind: X → type:X, on 3 nodes in 3 files.*\n +not in d.gxl\n.*\(2\): a.gxl, c.gxl\n/,
  );
  assert.match(stdout, /b.gxl: .*\n +\+ node extra\nd.gxl: [^]*Kindd → Other/);
  assert.equal(run('review', 'old', 'new', '--fail-on', 'structure', '--', 'a.gxl').status, 0);
  assert.equal(run('old/a.gxl', 'new/a.gxl', '--costs', 'fitted', '--fail-on', 'content').status, 1);
  assert.match(run('review', 'old', 'nwe').stderr, /nwe: This is no folder/);
});

test('of pages and blocks, those that changed are listed', () => {
  const text = (...blocks) =>
    blocks.map(([title, body]) => `## ${title}\n\n\`\`\`mermaid\nflowchart LR\n${body}\n\`\`\`\n`).join('\n');
  const page = (id, name, label) =>
    `<diagram id="${id}" name="${name}"><mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>` +
    `<mxCell id="2" value="${label}" vertex="1" parent="1"/></root></mxGraphModel></diagram>`;
  const { json, run } = folderWith({
    'old/README.md': text(['Build', 'a --> b'], ['Ship', 'x --> y --> z']),
    'new/README.md': text(['Plan', 'p --> q'], ['Build', 'a --> b'], ['Ship', 'x --> y --> z --> w']),
    'old/prose.md': 'graph theory',
    'new/prose.md': 'graph theory, again',
    'old/d.drawio': `<mxfile>${page('k1', 'One', 'A')}${page('k2', 'Two', 'B')}</mxfile>`,
    'new/d.drawio': `<mxfile>${page('k2', 'Two', 'C')}${page('k1', 'One', 'A')}</mxfile>`,
  });
  assert.deepEqual(
    json('review', 'old', 'new').files.map(({ path, parts }) => [
      path,
      parts.map(({ status, id, oldId }) => [status, id, oldId]),
    ]),
    [
      [
        'README.md',
        [
          ['added', '1', undefined],
          ['changed', '3', '2'],
        ],
      ],
      ['d.drawio', [['changed', 'k2', undefined]]],
    ],
  );
  assert.match(run('review', 'old', 'new').stdout, /README.md#3 \(Ship\): 1 node added[^]*d.drawio#Two: /);
});

test("a grammar's 78 files take under 60 lines", needsSharedData, () => {
  const folders = ['before', 'after'].map(side => path.join(sharedFolder, `data/releases/grammar-${side}`));
  const lines = folderWith()
    .run('review', ...folders)
    .stdout.split('\n');
  assert.match(lines[1], /X → type:X/);
  assert.ok(lines.length < 60, lines.join('\n'));
});

test('two files of revisions are compared, and a path that matches nothing gets a note', () => {
  const { commit, json, run, runIn, write } = repositoryWith({ 'd/a.dot': 'digraph { a }', 'e/note.c': '' });
  commit('Grow', { 'd/a.dot': 'digraph { a -> b }', 'z.dot': 'digraph { z }' });
  assert.deepEqual(listOf(json('review', 'HEAD~:d/a.dot', 'HEAD:d/a.dot')), ['changed d/a.dot']);
  assert.deepEqual(listOf(json('review', 'HEAD:d/a.dot', 'HEAD:z.dot')), ['changed d/a.dot → z.dot']);
  write('d/a.dot', 'digraph { a -> b -> c }');
  assert.match(runIn('d', 'review', 'HEAD:./a.dot', 'a.dot').stdout, /^d\/a.dot: 1 node added/m);
  assert.match(run('review', 'HEAD:z.dot').stderr, /one more file/);
  const notesOf = (...words) => JSON.parse(run('review', '--json', ...words).stdout).notes;
  const unmatched = ['The path "modles" matches no file on either side.'];
  assert.deepEqual(notesOf('HEAD^!', '--', 'e', 'modles', '*.dot', ':!z.dot'), unmatched);
  assert.deepEqual(notesOf('--', 'e', 'modles'), unmatched);
  assert.deepEqual(notesOf('d', 'e', '--', 'note.c', 'modles'), unmatched);
});

test('a name that is not UTF-8 is read from disk', { skip: process.platform !== 'linux' }, () => {
  const { commit, json, cwd } = repositoryWith({ 'old/keep.c': '', 'new/keep.c': '' });
  const place = name => Buffer.concat([Buffer.from(`${cwd}/new/`), Buffer.from(name, 'latin1')]);
  mkdirSync(place('é'));
  writeFileSync(place('é/café.dot'), 'digraph { a }');
  assert.deepEqual(listOf(json('review', 'HEAD')), ['added new/\ufffd/caf\ufffd.dot']);
  commit('Add');
  writeFileSync(place('é/café.dot'), 'digraph { a -> b }');
  assert.deepEqual(listOf(json('review', 'HEAD')), ['changed new/\ufffd/caf\ufffd.dot']);
  assert.deepEqual(listOf(json('review', 'old', 'new')), ['added \ufffd/caf\ufffd.dot']);
});

test('a graph is not called the same, or empty, for what the cost file hides', () => {
  const { run } = folderWith({
    'graph-costs.json':
      '{ "extends": "fitted", "exclude": { "node": "matches(a.name, \'test_*\')" }, "ignore": ["M*"] }',
    'old/tests.dot': 'digraph { a -> test_b }',
    'new/tests.dot': 'digraph { a -> test_c }',
    'old/metric.dot': 'digraph { a [Mass=1] }',
    'new/metric.dot': 'digraph { a [Mass=2] }',
    'old/same.dot': 'digraph { a }',
    'new/same.dot': 'digraph { a; }',
    'new/more.dot': 'digraph { test_x -> test_y }',
  });
  const { stdout } = run('review', 'old', 'new');
  assert.match(stdout, /did not, apart from what is ignored or left out \(2\): metric.dot, tests.dot$/m);
  assert.match(stdout, /did not \(1\): same.dot$/m);
  assert.match(stdout, /^more.dot: Added. Left out: 2 nodes and 1 edge.$/m);
});

test('lists keep of a long path the end that tells it apart, and Markdown has them whole', () => {
  const files = {};
  const deep = 'case-studies/cash-register/rules/account';
  for (let at = 10; at < 30; at++) {
    files[`old/${deep}/step${at}/request.dot`] = `digraph { a${at} }`;
    files[`new/${deep}/step${at}/answer${at}.dot`] = `digraph { a${at} }`;
  }
  const { run, cwd } = folderWith(files);
  const { stdout, stderr } = run('review', 'old', 'new', '--markdown', 'r.md', '--threads', '6');
  assert.equal(stderr, '');
  assert.match(stdout, /\(20\): …\/step10\/request.dot → …\/answer10.dot, /);
  assert.match(readFileSync(path.join(cwd, 'r.md'), 'utf8'), /…\/step29\/request.dot → …\/answer29.dot$/m);
});
