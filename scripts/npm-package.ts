// Test tools that come from the npm registry, but are too large to be dependencies.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import path from 'node:path';
import { run } from './programs';

/** Outside the checkout, whose path may have spaces: native modules do not compile in one. */
export const TOOLS = process.env.GRAPH_DIFF_TOOLS ?? path.join(tmpdir(), `graph-diff-${userInfo().uid}`);

/** Settings that npm hands to this project's scripts must not steer another project's install. */
export function environmentForNpm(): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    ),
  );
}

export function folderOfPackage(name: string, version: string): string {
  return path.join(TOOLS, `${name}-${version}`);
}

/** Unpacks a package and lets `finish` complete it, unless that was done before. Returns its folder. */
export function installPackage(name: string, version: string, finish?: (folder: string) => void): string {
  const cwd = folderOfPackage(name, version);
  const ready = path.join(cwd, '.ready');
  if (existsSync(ready)) return cwd;
  console.log(`Installing ${name} ${version} in ${cwd}`);
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  const archive = execFileSync('npm', ['pack', '--loglevel=error', `${name}@${version}`], {
    cwd,
    env: environmentForNpm(),
    encoding: 'utf8',
  }).trim();
  run('tar', ['-xzf', archive, '--strip-components=1'], { cwd });
  rmSync(path.join(cwd, archive));
  finish?.(cwd);
  writeFileSync(ready, version);
  return cwd;
}
