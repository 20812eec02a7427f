// What a newcomer does with the repository: the files as they are now, committed or not.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { desktopExecutable } from '../../scripts/editor/desktop';
import { environmentForNpm } from '../../scripts/npm-package';
import { ROOT } from '../../scripts/programs';
import { folderWith } from '../support/command-line';
import { nodes, TEN_A_NODE } from '../support/counted-nodes';

const isWindows = process.platform === 'win32';
const { cwd, write } = folderWith();
const at = (...names) => path.join(cwd, ...names);

/** Runs a line in the system's shell, and returns what it printed. */
function shell(folder, line, more = {}) {
  const env = { ...environmentForNpm(), ...more };
  const { status, stdout, stderr } = spawnSync(line, { cwd: at(folder), env, shell: true, encoding: 'utf8' });
  assert.equal(status, 0, `${line}\n${stdout}${stderr}`);
  return stdout;
}

const withFirstOnPath = folder => ({ PATH: `${folder}${path.delimiter}${process.env.PATH}` });
const COMMIT = 'git -c user.name=test -c user.email=test@example.invalid commit -qm Start';

shell('.', 'git init -q origin');
shell('origin', `git --work-tree="${ROOT}" add -A && ${COMMIT}`);
shell('.', 'git clone -q -c core.autocrlf=true origin clone');
symlinkSync(path.join(ROOT, 'node_modules'), at('clone/node_modules'), 'junction');

test("a clone with Git for Windows' line ends has the bytes that Prettier and the caches' keys expect", () => {
  const changed = shell('clone', 'git ls-files --eol')
    .split('\n')
    .filter(line => /^i\/lf +w\/(?!lf)/.test(line));
  assert.deepEqual(changed, []);
  assert.match(
    shell('clone', 'npx prettier --check README.md package.json src/library.ts'),
    /All matched files/,
  );
});

test('npm start hands the code of WSL two files, and no link', { skip: isWindows }, () => {
  write('bin/code', `#!/bin/sh\necho "$@" >> "${at('calls')}"\n`);
  chmodSync(at('bin/code'), 0o755);
  const wsl = { ...withFirstOnPath(at('bin')), WSL_DISTRO_NAME: 'Debian', VSCODE_IPC_HOOK_CLI: '' };
  assert.match(shell('clone', 'npm start', wsl), /proven optimal[^]*Open this diff as graphs/);
  assert.match(
    readFileSync(at('calls'), 'utf8'),
    /^--install-extension .*\.vsix --force\n--diff .*before\.gxl .*after\.gxl\n$/,
  );
});

test("the editor tests find VS Code's executable on macOS, under its old name and its new one", async () => {
  for (const [version, name] of [
    ['1.100.3', 'Electron'],
    ['1.131.0', 'Code'],
  ]) {
    const executable = `downloads/vscode-darwin-arm64-${version}/Visual Studio Code.app/Contents/MacOS/${name}`;
    write(executable, '');
    write(`downloads/vscode-darwin-arm64-${version}/is-complete`, '');
    assert.equal(
      await desktopExecutable({ version, platform: 'darwin-arm64', cachePath: at('downloads') }),
      at(executable),
    );
  }
});

test('a global install from the git URL', async context => {
  // npm does not decode the spaces of a git+file URL, so git is told what a plain one stands for.
  const alias = {
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: `url.${pathToFileURL(at('origin'))}.insteadOf`,
    GIT_CONFIG_VALUE_0: 'file:///graph-diff.git',
  };
  shell(
    '.',
    `npm install --global --prefer-offline --prefix "${at('global')}" git+file:///graph-diff.git`,
    alias,
  );

  await context.test('serves as the git driver', () => {
    write('work/.gitattributes', '*.gxl diff=graph\n');
    write('work/graph-costs.json', TEN_A_NODE);
    write('work/a.gxl', nodes(1));
    shell(
      'work',
      `git init -q && git config diff.graph.command "graph-diff git-driver" && git add . && ${COMMIT}`,
    );
    write('work/a.gxl', nodes(3));
    assert.match(
      shell('work', 'git diff', withFirstOnPath(at('global', isWindows ? '' : 'bin'))),
      /^Distance 20, proven optimal/m,
    );
  });

  await context.test("compiles and runs a program that was written against the first release's types", () => {
    const folder = isWindows ? 'global' : 'global/lib';
    cpSync(path.join(ROOT, 'test/process/fixtures/first-release/program.mts'), at(folder, 'program.mts'));
    shell(
      folder,
      `node "${require.resolve('typescript/bin/tsc')}" --strict --module nodenext --target es2022 program.mts`,
    );
    assert.deepEqual(JSON.parse(shell(folder, 'node program.mjs')), {
      ...{ node: 'a', size: 1, edge: [0, 1], distance: 7, optimal: true, byKind: 7, byTerm: 7 },
      ...{
        changes: [{ name: 'size', from: 1, to: 2 }],
        inserted: ['bc'],
        program: true,
        fault: 'missing.gxl',
      },
    });
  });
});
