import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { gunzipSync, gzipSync } from 'node:zlib';
import { CLI, folderWith } from '../support/command-line';
import { addEdge, addNode, byLabels, diagram, edited, FORMATS, set, written } from '../support/merging';
import { tryGit } from '../support/git';

const BASE = diagram(1);
const OURS = [addNode('Ant'), addEdge('Ant', 'Shop'), set('Bank', 'load', 50)];
const THEIRS = [addNode('Elk'), addEdge('Cart', 'Elk'), set('Bank', 'kind', 'web')];
const CLASH = set('Bank', 'load', 60);
const both = (format, ...more) => byLabels(written(format, edited(BASE, ...OURS, ...THEIRS, ...more)));

const MARKED = /^<{7} ours\n([^]*?)^={7}\n([^]*?)^>{7} theirs\n/gm;

function folderOf(files) {
  const folder = folderWith(files);
  return {
    ...folder,
    read: (name, encoding = 'utf8') => readFileSync(path.join(folder.cwd, name), encoding),
  };
}

function threeFiles(format, ...more) {
  return folderOf({
    base: written(format, BASE),
    ours: written(format, edited(BASE, ...OURS)),
    theirs: written(format, edited(BASE, ...THEIRS, ...more), 7),
  });
}

test('merge-graphs exits with 0 when clean, and with 1 after naming each conflict', () => {
  const clean = threeFiles('gxl');
  assert.equal(clean.run('merge-graphs', 'base', 'ours', 'theirs', '--output', 'out').status, 0);
  assert.deepEqual(byLabels(clean.read('out')), both('gxl'));

  const { run, json, read } = threeFiles('gxl', CLASH);
  const { status, stdout } = run('merge-graphs', 'base', 'ours', 'theirs', '--output', 'out');
  assert.equal(status, 1);
  assert.match(stdout, /^Conflict: load of node Bank: ours set it to 50; theirs set it to 60$/m);
  assert.deepEqual(byLabels(read('out')), both('gxl'));
  assert.equal(json('merge-graphs', 'base', 'ours', 'theirs').conflicts[0].kind, 'attribute');
  const settled = run('merge-graphs', 'base', 'ours', 'theirs', '--prefer', 'theirs');
  assert.equal(settled.status, 0);
  assert.deepEqual(byLabels(settled.stdout), both('gxl', CLASH));
});

test('merge-graphs exits with 2 and writes nothing if a file is broken, or ours cannot be edited', () => {
  const links = ids => JSON.stringify({ nodes: [...ids].map(id => ({ id })), links: [] });
  const { cwd, run } = folderOf({
    good: 'graph { a }',
    bad: 'graph { a',
    one: links('a'),
    two: links('ab'),
    three: links('ac'),
  });
  for (const [files, cause] of [
    [['good', 'good', 'bad'], /bad:1:\d+: Broken DOT/],
    [['good', 'good', 'absent'], /absent: There is no such file/],
    [['one', 'two', 'three'], /Only GXL, GraphML, .* files can be edited/],
  ]) {
    const { status, stderr } = run('merge-graphs', ...files, '--output', 'out');
    assert.match(stderr, cause);
    assert.equal(status, 2);
    assert.ok(!existsSync(path.join(cwd, 'out')));
  }
});

test('the result keeps our encoding, byte order mark, line ends, stray bytes and gzip', () => {
  const gxl = (...labels) =>
    `<gxl>\r\n<graph>\r\n${labels.map(label => `<node id="${label[0]}" label="${label}"/>\r\n`).join('')}</graph>\r\n</gxl>`;
  const withStray = text => Buffer.concat([Buffer.from('<!-- caf\xe9 -->\r\n', 'latin1'), Buffer.from(text)]);
  for (const encode of [
    text => Buffer.from(`\ufeff${text}`),
    text => Buffer.from(`\ufeff${text}`, 'utf16le'),
    text => Buffer.from(text.replace('Ω', '&#937;'), 'latin1'),
    withStray,
    text => gzipSync(text),
  ]) {
    const theirs = gxl('Café', 'Theirs Ω').replaceAll('\r', '');
    const { run, read } = folderOf({ base: gxl('Café'), ours: encode(gxl('Ours', 'Café')), theirs });
    assert.equal(run('merge-graphs', 'base', 'ours', 'theirs', '-o', 'ours').status, 0);
    const plain = bytes => (bytes[0] === 0x1f ? ['gzip', gunzipSync(bytes)] : bytes);
    assert.deepEqual(plain(read('ours', null)), plain(encode(gxl('Ours', 'Café', 'Theirs Ω'))));
  }
});

test('the library merges texts, and takes choices', async () => {
  const { mergeGraphs, describeConflict } = createRequire(CLI)('./library.js');
  const files = ['w=1', 'w=2', 'w=3'].map(entry => ({ content: `graph { a [${entry}] }` }));
  const { conflicts } = await mergeGraphs(...files);
  assert.deepEqual(conflicts.map(describeConflict), ['w of node a: ours set it to 2; theirs set it to 3']);
  const { text } = await mergeGraphs(...files, { choices: { [conflicts[0].id]: 'theirs' } });
  assert.equal(text, 'graph { a [w=3] }');
});

/** A repository that is set up, on the branch `ours`, with a branch `theirs`. Each version is a set of files. */
function repository(base, ours, theirs) {
  const folder = folderOf(base);
  const git = (...words) => tryGit(folder, ...words);
  const commit = files => {
    for (const [name, text] of Object.entries(files)) folder.write(name, text);
    git('add', '.');
    assert.equal(git('commit', '-m', 'Edit').status, 0);
  };
  git('init');
  git('checkout', '-b', 'theirs');
  assert.equal(folder.run('setup-git', '--yes').status, 0);
  commit({});
  git('branch', 'ours');
  commit(theirs);
  git('checkout', 'ours');
  commit(ours);
  return { ...folder, git };
}

const inAllFormats = (edits, shuffle?) =>
  Object.fromEntries(
    FORMATS.map(format => [`-a graph.${format}`, written(format, edited(BASE, ...edits), shuffle)]),
  );

for (const verb of [['merge', '--no-edit'], ['rebase']])
  test(`git ${verb[0]} joins a renumbered side in every format`, () => {
    const { git, read } = repository(inAllFormats([]), inAllFormats(OURS), inAllFormats(THEIRS, 7));
    const { status, stderr } = git(...verb, 'theirs');
    assert.equal(status, 0, stderr);
    for (const format of FORMATS) assert.deepEqual(byLabels(read(`-a graph.${format}`)), both(format));
  });

test('git merge stops at a conflict with markers, and merges the lines of what is no graph', () => {
  const versions = [
    [[], undefined, 'one\ntwo\nthree\nfour\n', 'graph {\n'],
    [OURS, undefined, '1\ntwo\nthree\nfour\n', 'graph { a\n'],
    [[...THEIRS, CLASH], 7, 'one\ntwo\nthree\n4\n', 'graph { b\n'],
  ].map(([edits, shuffle, script, broken]) => ({
    'graph.gxl': written('gxl', edited(BASE, ...edits), shuffle),
    'script.gml': script,
    'broken.dot': broken,
  }));
  versions[1]['new.dot'] = 'graph { a -- b }';
  versions[2]['new.dot'] = 'graph { b -- c }';
  const { git, read } = repository(...versions);
  const { status, stderr } = git('merge', 'theirs');
  assert.equal(status, 1);
  assert.match(stderr, /Conflict: load of node Bank/);
  assert.equal(git('diff', '--name-only', '--diff-filter=U').stdout, 'broken.dot\ngraph.gxl\n');
  const [ours, theirs] = ['$1', '$2'].map(side => read('graph.gxl').replace(MARKED, side));
  assert.deepEqual([byLabels(ours), byLabels(theirs)], [both('gxl'), both('gxl', CLASH)]);
  assert.deepEqual(
    read('graph.gxl')
      .match(MARKED)
      .map(text => text.split('\n').length),
    [6],
  );
  assert.equal(read('script.gml'), '1\ntwo\nthree\n4\n');
  assert.match(read('broken.dot'), /^<{7} ours\n/);
  assert.equal(read('new.dot'), 'graph { a -- b b -- c }');
});

test('rerere records a conflict in a graph, and a cherry-pick that meets it again gets the answer', () => {
  const [base, ours, theirs] = [1, 2, 3].map(w => ({ 'a.dot': `graph {\n  a [w=${w}]\n  b\n}\n` }));
  const { git, read, write } = repository(base, ours, theirs);
  git('config', 'rerere.enabled', 'true');
  assert.equal(git('merge', 'theirs').status, 1);
  assert.equal(git('rerere', 'remaining').stdout, 'a.dot\n');
  write('a.dot', 'graph {\n  a [w=5]\n  b\n}\n');
  git('commit', '-am', 'Merge');
  git('reset', '--hard', 'HEAD~');
  git('cherry-pick', 'theirs');
  assert.equal(read('a.dot'), 'graph {\n  a [w=5]\n  b\n}\n');
});

test('a criss-cross merge keeps a removal, and is a conflict where the ancestors were settled in two ways', () => {
  const graph = (w, ...nodes) =>
    `graph {\n  a [w=${w}]\n${nodes.map(node => `  ${node} [k=${node}]\n`).join('')}}\n`;
  const { git, read, write } = repository(
    { 'gone.dot': graph(1), 'twice.dot': graph(1) },
    { 'gone.dot': graph(1, 'mill'), 'twice.dot': graph(2) },
    { 'gone.dot': graph(2), 'twice.dot': graph(3) },
  );
  git('tag', 'first');
  for (const [branch, other, gone, twice] of [
    ['ours', 'theirs', graph(2), graph(2)],
    ['theirs', 'first', graph(2, 'mill', 'oven'), graph(3)],
  ]) {
    git('checkout', branch);
    git('merge', other);
    write('gone.dot', gone);
    write('twice.dot', twice);
    git('commit', '-am', 'Merge');
  }
  git('checkout', 'ours');
  assert.match(git('merge', 'theirs').stderr, /common ancestors/);
  assert.equal(read('gone.dot'), graph(2, 'oven'));
  assert.deepEqual(
    ['$1', '$2'].map(side => read('twice.dot').replace(MARKED, side)),
    [graph(2), graph(3)],
  );
});

test('without the command line, git diffs and merges the text', () => {
  const graph = (p, q) => ({ 'a b.dot': `graph {\n  a [w=${p}]\n\n  b [w=${q}]\n}\n` });
  const { git, read } = repository(graph(1, 1), graph(2, 1), graph(1, 2));
  for (const key of ['diff.graph.command', 'merge.graph.driver'])
    git(
      'config',
      key,
      git('config', key)
        .stdout.trim()
        .replaceAll('cli.js', 'moved.js')
        .replaceAll('graph-diff ', 'no-graph-diff '),
    );
  const { status, stdout } = git('diff', 'ours', 'theirs');
  assert.equal(status, 0);
  assert.match(stdout, /^diff --git a\/a b.dot[^]*^- {2}a \[w=2\]/m);
  assert.match(git('merge', '--no-edit', 'theirs').stderr, /Graph Diff was not found/);
  assert.equal(read('a b.dot'), graph(2, 2)['a b.dot']);
});

test('setup-git shows what it will write, lets other rules win, and mends an earlier set-up', () => {
  const own = 'gen/*.dot binary\n*.graphml merge=ours\n';
  const earlier = '*.gxl diff=graph merge=graph\n*.gml diff=graph merge=graph\n*.dot merge=graph\n';
  const { run, spawn, read, write } = folderOf({
    '.gitattributes': own + earlier,
    'sub/rule.gpr': '<gxl/>',
    'gnat.gpr': 'project P is\nend P;\n',
    'player.gml': 'x += 1;\n',
    system: '*.dot diff=astextplain\n',
  });
  const git = (...words) => spawn('git', ...words).stdout;
  assert.match(run('setup-git').stderr, /not in a git work tree/);
  git('init');
  git('add', '.');
  git('config', 'core.attributesFile', 'system');
  git('config', 'merge.graph.recursive', 'binary');
  assert.match(
    run('setup-git', 'sub').stdout,
    /diff=graph merge=graph[^]*--markers[^]*recursive[^]*Nothing was written/,
  );
  assert.equal(read('.gitattributes'), own + earlier);
  run('setup-git', '--yes');
  assert.ok(read('.gitattributes').endsWith(`graph\n${own}`));
  assert.equal(git('config', 'merge.graph.recursive'), '');
  const drivers = name => git('check-attr', 'diff', 'merge', '--', name).match(/\w+$/gm).join();
  assert.deepEqual(
    ['a.dot', 'A.GXL', 'a.gxl.gz', 'a.gexf', 'gen/a.dot', 'a.graphml', 'player.gml'].map(drivers),
    [
      'graph,graph',
      'graph,graph',
      'graph,graph',
      'graph,unspecified',
      'unset,unset',
      'graph,ours',
      'unspecified,unspecified',
    ],
  );
  assert.match(run('setup-git').stdout, /set up already/);
  write('gnat.gpr', 'project Q is\nend P;\n');
  assert.equal(git('diff', 'gnat.gpr'), git('diff', '--no-ext-diff', 'gnat.gpr').replace(/^index .*\n/m, ''));
});
