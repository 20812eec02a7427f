import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { CLI, folderWith } from '../support/command-line';
import { arrow, asPng, drawio, mxfile, page, shape } from '../support/drawio';
import { tryGit } from '../support/git';

const [WEB, API, DB] = ['Web', 'API', 'Store'].map((label, at) =>
  shape(String(at + 2), label, { x: 200 * at }),
);

test('FILE#PAGE picks a page by name, FILE#N a block, and a label stays text in the page that is written', () => {
  const label = '<img src=x onerror=alert(1)>';
  const { json, run, cwd } = folderWith({
    'a.drawio': mxfile([
      page([API]),
      page([WEB, shape('9', label, { style: '' })], { id: 'x', name: 'Front door' }),
    ]),
    'b.md': '```mermaid\npie\n```\n\n```mermaid\ngraph TD\nw[Web]\n```\n',
  });
  const { operations } = json('a.drawio#Front door', 'b.md#2', '--costs', 'fitted');
  assert.deepEqual(
    operations.map(({ from, to }) => [from, to]),
    [
      ['2', 'w'],
      ['9', null],
    ],
  );
  run('a.drawio', 'b.md', '--html', 'out.html', '--svg', 'out.svg');
  for (const file of ['out.html', 'out.svg']) {
    const written = readFileSync(path.join(cwd, file), 'utf8');
    assert.ok(written.includes('onerror') && !written.includes(label), file);
  }
});

test("Mermaid's parsers are loaded only to read Mermaid", () => {
  const { spawn } = folderWith({ 'a.dot': 'digraph { a }', 'a.mmd': 'graph TD\na' });
  const loads = file =>
    spawn(
      process.execPath,
      '-e',
      `require(process.argv[1]).readGraph(fs.readFileSync('${file}'));
       console.log(Object.keys(require.cache).some(name => name.endsWith('mermaid.js')))`,
      path.join(CLI, '../library.js'),
    ).stdout.trim();
  assert.deepEqual(['a.dot', 'a.mmd'].map(loads), ['false', 'true']);
});

test('git merges a .drawio file, leaves a merged PNG in conflict, and sends no other picture or Markdown to us', () => {
  const { env, run, write, cwd, json } = folderWith({ 'all.drawio': drawio([WEB, API, DB]) });
  const git = (...words) => tryGit({ cwd, env }, ...words);
  const commit = cells => {
    write('a.drawio', drawio(cells, { isPacked: true }));
    write('a.drawio.png', asPng(drawio(cells)));
    git('add', '.');
    git('commit', '-m', 'edit');
  };
  git('init', '-b', 'main');
  run('setup-git', '--yes');
  const drivers = ['a.drawio.svg', 'a.dio', 'a.svg', 'a.png', 'a.md', 'a.mmd'].map(name =>
    git('check-attr', 'merge', name).stdout.includes('graph'),
  );
  assert.deepEqual(drivers, [true, true, false, false, false, false]);
  commit([WEB]);
  git('checkout', '-b', 'side');
  commit([WEB, API]);
  git('checkout', 'main');
  commit([WEB, DB]);
  const { stderr } = git('merge', 'side');
  assert.match(stderr, /stale picture.*Open the file in draw.io and save it/);
  assert.doesNotMatch(stderr, /between markers/);
  assert.equal(git('diff', '--name-only', '--diff-filter=U').stdout, 'a.drawio.png\n');
  for (const file of ['a.drawio', 'a.drawio.png'])
    assert.ok(json(file, 'all.drawio', '--costs', 'fitted').identical, file);
  const merged = readFileSync(path.join(cwd, 'a.drawio.png'));
  const text = decodeURIComponent(/mxfile\0([^]*%3E(%0A)?)/.exec(merged.toString('latin1'))[1]);
  assert.deepEqual(merged, asPng(text));
});

test('a Markdown file without a block is empty beside one that has some, and else no graph', () => {
  const block = id => `\`\`\`mermaid\ngraph TD\n${id}\n\`\`\`\n`;
  const { json, run } = folderWith({
    'none.md': '# Title\n',
    'none.txt': '# Title\n',
    'one.md': block('a'),
    'two.md': block('a') + block('b'),
  });
  assert.deepEqual(
    json('none.md', 'one.md').operations.map(({ from, to }) => [from, to]),
    [[null, 'a']],
  );
  assert.deepEqual(
    json('two.md', 'none.md').pages.map(({ status }) => status),
    ['removed', 'removed'],
  );
  assert.match(run('none.md', 'none.md').stderr, /not a graph file/);
  assert.match(run('none.txt', 'one.md').stderr, /not a graph file/);
});

test("each of an edge's labels is drawn at its own place", () => {
  const labelled = many =>
    drawio([
      WEB,
      DB,
      arrow('5', '2', '4', { value: 'reads' }),
      ...[
        ['8', many, 0.8],
        ['9', 'one', -0.8],
      ].map(([id, text, x]) => shape(id, text, { parent: '5', style: 'edgeLabel;', x })),
    ]);
  const { run, cwd } = folderWith({ 'a.drawio': labelled('some'), 'b.drawio': labelled('many') });
  run('a.drawio', 'b.drawio', '--costs', 'fitted', '--svg', 'out.svg');
  const svg = readFileSync(path.join(cwd, 'out.svg'), 'utf8');
  const [one, reads, many] = ['one', 'reads', 'many'].map(word => {
    const before = svg.slice(0, svg.lastIndexOf(`>${word}</text>`));
    return Number([...before.matchAll(/translate\(([-\d.]+),/g)].at(-1)[1]);
  });
  assert.ok(one + 50 < reads && reads + 50 < many, `${one} ${reads} ${many}`);
});
