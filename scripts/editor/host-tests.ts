import { runTests } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { chmodSync, cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT, run } from '../programs';
import { desktopExecutable } from './desktop';
import { usesDesktop } from './tools';

/** A copy of the examples, committed to a new git repository. */
export function exampleRepository(): string {
  const cwd = realpathSync(mkdtempSync(path.join(tmpdir(), 'graph-diff-')));
  const folder = path.join(cwd, 'examples');
  cpSync(path.join(ROOT, 'examples'), folder, { recursive: true });
  for (const words of [
    'init -q -b main',
    'config core.autocrlf false',
    'config user.name test',
    'config user.email test@example.invalid',
    'add .',
    'commit -qm Start',
  ]) {
    run('git', words.split(' '), { cwd: folder });
  }
  process.once('exit', () => rmSync(cwd, { recursive: true, force: true }));
  return folder;
}

/** Runs test/editor inside VS Code's extension host. */
export async function runHostTests(): Promise<void> {
  const [suite, standIn] = ['editor-suite.js', 'as-desktop.js'].map(name => path.join(ROOT, '.cache', name));
  const bundle = (entry: string, outfile: string, banner = ''): void =>
    void buildSync({
      entryPoints: [path.join(ROOT, entry)],
      outfile,
      banner: { js: banner },
      bundle: true,
      platform: 'node',
      packages: 'external',
    });
  bundle('test/editor/suite.ts', suite);
  bundle('scripts/editor/as-desktop.ts', standIn, '#!/usr/bin/env node');
  chmodSync(standIn, 0o755);
  await runTests({
    vscodeExecutablePath: usesDesktop ? await desktopExecutable() : standIn,
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: suite,
    launchArgs: [exampleRepository()],
  });
}
