import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

const SETTINGS = [
  'user.name=test',
  'user.email=test@example.invalid',
  'core.autocrlf=false',
  'protocol.file.allow=always',
].flatMap(each => ['-c', each]);

/** Runs git in a folder, whether it succeeds or not. */
export function tryGit({ cwd, env = process.env }, ...words) {
  return spawnSync('git', [...SETTINGS, ...words], { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
}

/** The same where it must succeed. Returns what it printed. */
export function runGit(folder, ...words) {
  const { status, stdout, stderr } = tryGit(folder, ...words);
  assert.equal(status, 0, stderr);
  return stdout;
}
