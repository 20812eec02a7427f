import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { CLI, folderWith } from '../support/command-line';

const needsShell = { skip: process.platform === 'win32' && 'It needs a POSIX shell.' };
const chain = Array.from({ length: 3000 }, (_, at) => `  station_${at} -> station_${at + 1};\n`).join('');
const FILES = {
  'base.dot': `digraph {\n${chain}}\n`,
  'ours.dot': `digraph {\n  depot -> station_0;\n${chain}}\n`,
  'theirs.dot': `digraph {\n${chain}  station_9 -> yard;\n}\n`,
  'broken.dot': `digraph {\n${chain}  station_9 -> ;\n}\n`,
  'out.txt': 'as it was',
};

function shellIn(folder) {
  return script =>
    folder.spawn('bash', '-c', `gd() { "$0" "$CLI" "$@"; }; CLI="$1"; ${script}`, process.execPath, CLI);
}

for (const [title, command] of [
  ['the merge driver', 'git-merge-driver base.dot ours.dot theirs.dot'],
  ["the driver's line merge", 'git-merge-driver base.dot ours.dot broken.dot'],
  ['-o', 'merge-graphs base.dot ours.dot theirs.dot -o out.txt'],
  ['--html', 'base.dot ours.dot --costs fitted --html out.txt'],
]) {
  test(`with too little room, ${title} fails and leaves every file as it was`, needsShell, () => {
    const folder = folderWith(FILES);
    const { status, stderr } = shellIn(folder)(`ulimit -f 40; gd ${command}`);
    assert.equal(status, 2, stderr);
    assert.match(stderr, /larger than the system allows/);
    const found = readdirSync(folder.cwd).map(name => [
      name,
      readFileSync(path.join(folder.cwd, name), 'utf8'),
    ]);
    assert.deepEqual(Object.fromEntries(found), FILES);
  });
}

test('output that is redirected and cut short is an error', needsShell, () => {
  const run = shellIn(folderWith(FILES));
  const { status, stderr } = run('ulimit -f 40; gd merge-graphs base.dot ours.dot theirs.dot > out.txt');
  assert.equal(status, 2);
  assert.match(stderr, /standard output: The file would be larger/);
});

test('a reader that stops early costs neither the page nor the exit status', needsShell, () => {
  const folder = folderWith(FILES);
  const { stdout } = shellIn(folder)(
    'gd base.dot ours.dot --costs fitted --json --html page.html --exit-code | head -c 1; echo " ${PIPESTATUS[0]}"',
  );
  assert.equal(stdout, '{ 1\n');
  assert.match(readFileSync(path.join(folder.cwd, 'page.html'), 'utf8'), /<\/html>\n$/);
});

test('a file keeps its permissions, and a link stays a link', needsShell, () => {
  const { cwd, run } = folderWith(FILES);
  const [file, link] = ['out.txt', 'link.txt'].map(name => path.join(cwd, name));
  chmodSync(file, 0o664);
  symlinkSync(file, link);
  assert.equal(run('merge-graphs', 'base.dot', 'ours.dot', 'theirs.dot', '-o', 'link.txt').status, 0);
  assert.ok(lstatSync(link).isSymbolicLink());
  assert.equal(statSync(file).mode & 0o777, 0o664);
  assert.match(readFileSync(file, 'utf8'), /depot[^]*yard/);
});
