import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { ROOT } from '../../scripts/programs';

export const CLI = path.join(ROOT, 'dist/node/cli.js');
export const EXAMPLES = path.join(ROOT, 'examples');

/** A new folder with these files, and a way to run the command line in it. */
export function folderWith(files = {}) {
  const cwd = realpathSync(mkdtempSync(path.join(tmpdir(), 'graph diff ')));
  after(() => rmSync(cwd, { recursive: true, force: true }));
  const env = { ...process.env, XDG_CACHE_HOME: path.join(cwd, '.cache') };
  const write = (name, content) => {
    mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    writeFileSync(path.join(cwd, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const spawn = (program, ...words) =>
    spawnSync(program, words, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  const run = (...words) => spawn(process.execPath, CLI, ...words);
  return { cwd, env, write, spawn, run, json: (...words) => JSON.parse(run(...words, '--json').stdout) };
}
