// No graph leaves a data set, and no figure is bent, without a word.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { withClass } from '../../src/formats/collection';
import { InputError } from '../../src/graph/diagnostic';
import { compare, nearest } from '../../src/library';
import { listMembers } from '../../src/runtime/dataset/members';
import { diskFiles } from '../../src/runtime/files';
import { folderWith } from '../support/command-line';
import { chainOf, collectionOf } from '../support/labelled-set';

const JSON_GRAPH = '{\n"nodes": [{ "id": 1 }],\n"links": []\n}\n';

test('each damaged file of a folder is reported, and notes and settings are not', () => {
  const damaged = {
    'cut.json.gz': gzipSync(JSON_GRAPH).subarray(0, 20),
    'conflict.json': `<<<<<<< ours\n${JSON_GRAPH}=======\n${JSON_GRAPH}>>>>>>> theirs\n`,
    'conflict.txt': '<<<<<<< ours\nt # 0\nv 0 C\n=======\nt # 0\nv 0 N\n>>>>>>> theirs\n',
    'early.json': '{ "directed": false, "no',
    'empty.json': '',
    'zeros.txt': Buffer.alloc(64),
    'list.cxl': '<GraphCollection><print file="a.gxl"',
  };
  const { run, spawn } = folderWith({
    ...damaged,
    'a.gxl': chainOf('A'),
    'settings.json': '{ "loss": NaN, // mine\n}',
    'log.jsonl': '{ "epoch": 1 }\n{ "epoch": 2 }\n',
    'README.txt': 'the notes',
  });
  const pipes = process.platform === 'win32' ? [] : ['pipe.gxl', 'pipe.json'];
  if (pipes.length) spawn('mkfifo', ...pipes);
  const { status, stdout, stderr } = run('matrix', '.');
  assert.deepEqual([status, stdout], [2, ',a.gxl\na.gxl,0\n']);
  assert.deepEqual(
    stderr
      .trim()
      .split('\n')
      .map(line => /[\\/]([\w.]+):/.exec(line)[1])
      .sort(),
    [...Object.keys(damaged), ...pipes].sort(),
  );
});

test('a class folder that cannot be read is a fault, and the others are listed', async () => {
  const { cwd } = folderWith({
    'open/1.gxl': chainOf('A'),
    'shut/2.gxl': chainOf('B'),
    'vanished/3.gxl': '',
    'broken.json': '{',
  });
  const list = async folder => {
    if (folder.endsWith('shut')) throw new InputError({ file: folder, cause: 'Permission denied.' });
    return folder.endsWith('vanished') ? undefined : diskFiles.list(folder);
  };
  const { members } = await listMembers({ ...diskFiles, list }, cwd);
  assert.deepEqual(
    members.map(({ name, fault }) => [name, fault?.cause.slice(0, 10)]),
    [
      ['broken.json', 'Broken JSO'],
      ['open/1.gxl', undefined],
      ['shut', 'Permission'],
      ['vanished', 'The folder'],
    ],
  );
});

test('graphs that lie in a folder and are no part of its set are named', async () => {
  const { cwd, write, run } = folderWith({
    'set/a/1.gxl': chainOf('A'),
    'set/a/1.ct': '',
    'set/a/more/2.json': JSON_GRAPH,
    'set/a/plots/loss.json': '{}',
    'set/b/3.gxl': chainOf('B'),
    'set/b/4.net': '*Vertices 1',
    'set/b/5.gxl.xz': '',
    'set/list.cxl': collectionOf([
      { name: 'a/1.gxl', label: 'a' },
      { name: 'b/3.gxl', label: 'a' },
      { name: 'b/gone.gxl', label: 'b' },
    ]),
  });
  const { queries, faults, warnings } = await nearest(path.join(cwd, 'set'), undefined, { threads: 1 });
  assert.deepEqual([queries.map(each => each.class), faults], [['a', 'b'], []]);
  assert.deepEqual(
    warnings.map(({ file, cause }) => `${path.basename(file)}: ${cause.split(/, since|\. /)[0]}`),
    [
      'a: The graphs in 1 subfolder (more) are left out',
      'b: Left out, in a format that is not read: 4.net, 5.gxl.xz.',
      'list.cxl: It lists 1 graph with no file: b/gone.gxl.',
      'list.cxl: It disagrees with the subfolders on the class of b/3.gxl',
    ],
  );
  assert.match(run('matrix', '.').stderr, /no graph files\. Give one of its subfolders: set\./);
  write('set/stray.gxl', chainOf('C'));
  assert.match(run('matrix', 'set').stderr, /2 subfolders \(a, b\) are left out.*of its own \(stray\.gxl\)/);
});

test('an entry with no file and a link to a lost class are faults, and an empty class is none', async () => {
  const { cwd } = folderWith({
    'a/1.gxl': chainOf('A'),
    'list.cxl': '<c class="all">\n<g file="a/1.gxl" class=""/>\n<g fille="a/2.gxl" class="a"/></c>',
  });
  const listed = async location =>
    (await listMembers(diskFiles, location)).members.map(
      ({ label, fault }) => fault?.line ?? fault?.cause ?? label,
    );
  assert.deepEqual(await listed(path.join(cwd, 'list.cxl')), [undefined, 3]);
  symlinkSync(path.join(cwd, 'moved'), path.join(cwd, 'b'), 'junction');
  assert.deepEqual(await listed(cwd), ['a', 'This link leads nowhere.', 3]);
});

test("a TUDataset's list of edges that is cut short gets a warning", async () => {
  const arcs = Array.from({ length: 14 }, (_, at) => [2 * at + 1, 2 * at + 2]).flatMap(([p, q]) => [
    `${p}, ${q}\n`,
    `${q}, ${p}\n`,
  ]);
  const { cwd, write } = folderWith({
    'S_graph_indicator.txt': arcs.map((_, at) => `${(at >> 1) + 1}\n`).join(''),
  });
  const warnedOf = async rows => {
    write('S_A.txt', rows.join(''));
    return (await listMembers(diskFiles, cwd)).members.find(({ warning }) => warning)?.graphId;
  };
  assert.equal(await warnedOf(arcs), undefined);
  assert.equal(await warnedOf(arcs.slice(0, 24)), '13');
  assert.equal(await warnedOf(arcs.slice(0, 27)), '14');
  // These sets have edgeless graphs elsewhere too, or too few graphs with edges to tell.
  assert.equal(await warnedOf(arcs.slice(2, 24)), undefined);
  assert.equal(await warnedOf(arcs.slice(0, 8)), undefined);
});

test('a table that no graph can use, a mistaken option and one file for two outputs are told', async () => {
  const { cwd, run } = folderWith({
    '1.gxl': chainOf('A'),
    'graph-costs.json': '{ "tables": { "node": { "kind": {}, "knid": {} } } }',
  });
  assert.match(run('matrix', '.').stderr, /^[^\n]*The table of "knid" is not used[^\n]*\n$/);
  assert.match(run('matrix', '.', '-o', 'x', '--maps', './x').stderr, /each need a file of their own/);
  await assert.rejects(nearest(cwd, cwd, { k: 3 }), /Did you mean "neighbours"/);
});

test('a damaged cache costs time, and no distance', () => {
  const { cwd, run } = folderWith({
    '1.gxl': chainOf('A'),
    '2.gxl': chainOf('BB'),
    '3.gxl': chainOf('A '),
    '4.gxl': chainOf('A'),
  });
  const matrix = (cache, ...words) => run('matrix', '.', '--cache', cache, '--threads', '1', ...words);
  const expected = matrix('.first').stdout;
  const cells = readdirSync(path.join(cwd, '.first'), { recursive: true }).find(name =>
    name.endsWith('.cells'),
  );
  const bytes = readFileSync(path.join(cwd, '.first', cells));
  const numbers = new Float64Array(new Uint8Array(bytes).buffer);
  const record = 8 * (numbers.findIndex((value, at) => at % 4 === 2 && value > 0) - 2);
  for (const [kept, zeros] of [
    [16, 16],
    [16, 4096],
    [24, 40],
  ]) {
    const file = path.join(cwd, `.torn${zeros}`, cells);
    mkdirSync(path.join(path.dirname(file), 'unreadable.cells'), { recursive: true });
    writeFileSync(file, Buffer.concat([bytes.subarray(0, record + kept), Buffer.alloc(zeros)]));
    const { status, stdout, stderr } = matrix(`.torn${zeros}`);
    assert.deepEqual([status, stdout], [0, expected]);
    assert.match(stderr, /cannot be read, and are solved again.*unreadable\.cells/);
  }
  matrix('.first');
  assert.equal(
    readdirSync(path.dirname(path.join(cwd, '.first', cells))).length,
    1,
    'a true 0 was solved again',
  );
});

test('control characters in ids do not reach the terminal', () => {
  const { run } = folderWith({
    'set.jsonl': ['\x1b[31mred', '\x9b2J']
      .map(name => JSON.stringify({ graph: { name }, nodes: [{ id: 1 }], links: [] }))
      .join('\n'),
  });
  for (const words of [['matrix'], ['matrix', '--json'], ['nearest', '--json'], ['audit']]) {
    const { stdout } = run(...words, 'set.jsonl');
    assert.match(stdout, /\\u001b\[31mred/);
    assert.doesNotMatch(stdout.replaceAll('\n', ''), /\p{Cc}/u);
  }
});

test('missing classes, missing neighbours and class lists that disagree are told', () => {
  const graphs = [
    { name: 'A.gxl', label: 'x' },
    { name: 'AA.gxl' },
    { name: 'BBBBB.gxl', label: 'y' },
    { name: 'BBBBBB.gxl', label: 'y' },
  ];
  const { run } = folderWith({
    ...Object.fromEntries(graphs.map(({ name }) => [name, chainOf(name.slice(0, -4))])),
    'new.cxl': collectionOf(graphs),
    'early.cxl': collectionOf([{ name: 'A.gxl', label: 'w' }]),
  });
  const { stdout, stderr } = run('nearest', '.');
  assert.match(stderr, /A\.gxl: The class lists disagree: it is "w" in early\.cxl and "x" in new\.cxl/);
  assert.match(stdout, /x +y +\(no class\)\nx +\. +\. +1\ny +\. +2 +\.\n\nAccuracy 66\.7%/);
  assert.doesNotMatch(run('nearest', 'new.cxl', '--within', '0').stdout, /Accuracy/);
});

test("a graph of a TUDataset has the cost file in the set's folder", async () => {
  const { cwd, json } = folderWith({
    'S/S_A.txt': '2, 3\n3, 2\n',
    'S/S_graph_indicator.txt': '1\n2\n2\n',
    'S/graph-costs.json': '{ "node": { "insert": 10 } }',
    'pairs.tsv': 'a\tb\nS#1\tS#2\n',
  });
  const distances = [
    json('S#1', 'S#2').distance,
    json('batch', 'pairs.tsv').distance,
    json('nearest', 'S#1', 'S').queries[0].nearest[0].distance,
    (await compare(path.join(cwd, 'S#1'), path.join(cwd, 'S#2'))).distance,
  ];
  assert.deepEqual(distances, [11, 11, 11, 11]);
});

test('mending a class changes its value alone', () => {
  const text = `<c>\r\n<!-- <g file="1" class="a"/> -->\r\n<g note='class="a"' CLASS = 'a' file="1"/><g file="2" class="a"/></c>`;
  assert.equal(
    withClass(text, file => file === '1', "b'<"),
    text.replace("= 'a'", "= 'b&#39;&#60;'"),
  );
});
