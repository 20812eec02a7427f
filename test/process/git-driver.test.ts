// The driver under git's own flags, and in the layouts that repositories have.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { CLI, folderWith } from '../support/command-line';
import { nodes, TEN_A_NODE } from '../support/counted-nodes';
import { tangle } from '../support/graphs';
import { needsProgram } from '../support/oracles';

const CONFIG = `[user]
name = test
email = test@example.invalid
[protocol "file"]
allow = always
[diff "graph"]
command = ${JSON.stringify(`"${process.execPath}" "${CLI}" git-driver`)}
`;

/** In `main`, the first commit has one node in `set/deep/a.gxl`, the second three, and the work tree six. */
function repository() {
  const { cwd, env, write } = folderWith({
    gitconfig: CONFIG,
    'main/.gitattributes': '*.gxl diff=graph\n',
    'main/set/graph-costs.json': TEN_A_NODE,
    'main/set/deep/a.gxl': nodes(1),
    // What the shortened path leads to from the root.
    'main/deep/a.gxl': nodes(1),
  });
  const run = (folder, program, ...words) => {
    const { status, stdout, stderr } = spawnSync(program, words, {
      cwd: `${cwd}/${folder}`,
      env: { ...env, GIT_CONFIG_GLOBAL: `${cwd}/gitconfig`, GIT_PAGER: 'cat -', TERM: 'xterm', NO_COLOR: '' },
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    assert.equal(status, 0, stderr);
    return stdout;
  };
  const git = (folder, words) => run(folder, 'git', ...words.split(' '));
  for (const words of ['init', 'add .', 'commit -m One']) git('main', words);
  write('main/set/deep/a.gxl', nodes(3));
  git('main', 'commit -am Three');
  write('main/set/deep/a.gxl', nodes(6));
  const distance = (folder, words) => Number(/^Distance ([\d.]+)/m.exec(git(folder, words))?.[1]);
  return { run, git, write, distance };
}

test('--relative does not lose the cost file', () => {
  const { distance } = repository();
  assert.equal(distance('main/set', 'diff --relative'), 30);
  assert.equal(distance('main/set', 'diff --relative -R'), 30);
  assert.equal(distance('main', 'diff --relative=set'), 30);
  assert.equal(distance('main/set/deep', 'diff --relative HEAD~ HEAD'), 20);
  assert.equal(distance('main/set/deep', 'diff HEAD~ HEAD'), 20);
});

const seesGitsFlags = { skip: process.platform === 'win32' && "Windows does not show git's flags" };

test('nor between two commits, where the shortened path is that of another file', seesGitsFlags, () => {
  const { distance } = repository();
  assert.equal(distance('main/set', 'show --ext-diff --relative'), 20);
  assert.equal(distance('main', 'diff --relative=set/ HEAD~ HEAD'), 20);
  assert.equal(distance('main/set', '-c diff.relative=true diff HEAD~ HEAD'), 20);
  assert.equal(distance('main/set', '-c diff.relative=true diff --no-relative HEAD~ HEAD'), 20);
});

test('a linked work tree and a submodule use their own cost files', () => {
  const { git, write, distance } = repository();
  git('main', 'worktree add ../linked');
  write('linked/set/graph-costs.json', TEN_A_NODE.replace('10', '7'));
  write('linked/set/deep/a.gxl', nodes(4));
  assert.equal(distance('linked/set', 'diff --relative'), 7);

  for (const words of ['init outer', '-C outer submodule add ../main inner', '-C outer commit -m Add'])
    git('.', words);
  write('outer/inner/set/deep/a.gxl', nodes(8));
  assert.equal(distance('outer', 'diff --submodule=diff'), 50);
  assert.equal(distance('outer/inner/set', 'diff --relative'), 50);
});

test(
  'under a pager there is colour only when git has it',
  { skip: process.platform !== 'linux' && "it needs Linux's script" },
  () => {
    const { run } = repository();
    const isColoured = words => {
      // Git starts its pager on a terminal only.
      const output = run('main', 'script', '-qec', `git ${words}`, '/dev/null');
      assert.match(output, /Distance/);
      return output.includes('\x1b[32m');
    };
    const expected = {
      diff: true,
      'diff --no-color': false,
      'diff --color=never': false,
      '-c color.ui=never diff': false,
      '-c color.diff=false diff --color': true,
      '-c color.pager=false diff': false,
      "-c alias.plain='diff --no-color' plain": false,
      '--no-pager diff --no-color': false,
      'diff | cat': false,
      'diff --color=always | cat': true,
    };
    assert.deepEqual(
      Object.fromEntries(Object.keys(expected).map(words => [words, isColoured(words)])),
      expected,
    );
  },
);

test(
  'a file in Git LFS is compared by its content, and its pointer is named',
  needsProgram('git-lfs'),
  () => {
    const { git, write, distance } = repository();
    git('main', 'lfs install --local --skip-repo');
    write('main/.gitattributes', '*.gxl filter=lfs diff=graph -text\n');
    for (const words of ['add --renormalize .', 'commit -m Six']) git('main', words);
    write('main/set/deep/a.gxl', nodes(10));
    assert.equal(distance('main', 'diff'), 40);
    const pointer = git('main', 'cat-file blob HEAD:deep/a.gxl');
    assert.match(folderWith({ 'a.gxl': pointer }).run('a.gxl', 'a.gxl').stderr, /a\.gxl.*Git LFS pointer/);
  },
);

test('with no cost file the costs are fitted, and a hard pair does not hold git up', () => {
  const { git, run, write } = repository();
  write('main/deep/a.gxl', tangle(1));
  git('main', 'add deep');
  write('main/deep/a.gxl', tangle(2));
  const driver = `diff.graph.command="${process.execPath}" "${CLI}" git-driver --json`;
  const { costs, optimal, ending, elapsedMs } = JSON.parse(run('main', 'git', '-c', driver, 'diff', 'deep'));
  // Without the patience of 3 s, the search would end at the time limit of 60 s.
  assert.deepEqual([costs, optimal, ending], ['fitted', false, 'finished']);
  assert.ok(elapsedMs >= 3000 && elapsedMs < 30_000, `It took ${elapsedMs} ms.`);
});

test('a file named "-" is no standard input', () => {
  const { git, write, distance } = repository();
  write('main/set/.gitattributes', '* diff=graph\n');
  write('main/set/-', nodes(2));
  git('main', 'add set/-');
  assert.equal(distance('main/set', 'diff --cached --relative'), 20);
});
