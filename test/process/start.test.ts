import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { CLI, folderWith } from '../support/command-line';

const FILES = { 'a.dot': 'graph { a -- b }', 'b.dot': 'graph { a -- b -- c }' };

test('a small pair is compared from saved bytecode, with no thread and no tables of encodings', () => {
  const probe = `
    const { script } = require(process.argv[1]);
    process.on('exit', () => console.error(JSON.stringify([
      script.cachedDataRejected,
      process.moduleLoadList.includes('NativeModule worker_threads'),
      Object.keys(require.cache).map(file => require('node:path').basename(file)),
    ])));`;
  const { stdout, stderr } = folderWith(FILES).spawn(process.execPath, '-e', probe, CLI, 'a.dot', 'b.dot');
  assert.match(stdout, /Distance 2, proven optimal/);
  assert.deepEqual(JSON.parse(stderr), [false, false, ['cli.js']]);
});

test('bytecode that is missing or unreadable, or that this Node cannot take, is done without', () => {
  const folder = folderWith(FILES);
  const copy = path.join(folder.cwd, 'dist/node');
  for (const name of ['cli.js', 'commands.js']) cpSync(path.join(CLI, '..', name), path.join(copy, name));
  const cache = path.join(copy, 'commands.cache');
  for (const spoil of [
    () => writeFileSync(cache, 'from another version'.repeat(9)),
    () => rmSync(cache),
    () => mkdirSync(cache),
  ]) {
    spoil();
    const { stdout } = folder.spawn(process.execPath, path.join(copy, 'cli.js'), 'a.dot', 'b.dot');
    assert.match(stdout, /Distance 2, proven optimal/);
  }
});

test('bytecode from a Node of another system is not handed to V8', () => {
  const folder = folderWith(FILES);
  const copy = path.join(folder.cwd, 'dist/node');
  for (const name of ['cli.js', 'commands.js']) cpSync(path.join(CLI, '..', name), path.join(copy, name));
  const saved = readFileSync(path.join(CLI, '../commands.cache'), 'latin1');
  const probe = 'console.error(require(process.argv[1]).script.cachedDataRejected)';
  const rejections = [process.platform, 'other'].map(platform => {
    writeFileSync(path.join(copy, 'commands.cache'), saved.replace(process.platform, platform), 'latin1');
    return folder.spawn(process.execPath, '-e', probe, path.join(copy, 'cli.js'), 'a.dot', 'b.dot').stderr;
  });
  assert.deepEqual(rejections, ['false\n', 'undefined\n']);
});
