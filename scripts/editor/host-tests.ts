import { runTests } from '@vscode/test-electron';
import { buildSync, type BuildOptions } from 'esbuild';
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

/** Runs files of test/editor inside VS Code's extension host; with `grep`, only the tests of that name. */
export async function runHostTests(files: string[], grep?: string): Promise<void> {
  const [suite, standIn] = ['editor-suite.js', 'as-desktop.js'].map(name => path.join(ROOT, '.cache', name));
  const common: BuildOptions = { bundle: true, platform: 'node', packages: 'external' };
  const imports = files.map(file => `await import(${JSON.stringify(path.resolve(ROOT, file))});`).join('');
  const contents = `import { runSuite } from './test/editor/suite';
    export const run = () => runSuite(async () => { ${imports} }, ${JSON.stringify(grep)});`;
  buildSync({ ...common, stdin: { contents, resolveDir: ROOT }, outfile: suite });
  buildSync({
    ...common,
    entryPoints: [path.join(ROOT, 'scripts/editor/as-desktop.ts')],
    outfile: standIn,
    banner: { js: '#!/usr/bin/env node' },
  });
  chmodSync(standIn, 0o755);
  await runTests({
    vscodeExecutablePath: usesDesktop ? await desktopExecutable() : standIn,
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: suite,
    launchArgs: [exampleRepository()],
  });
}
