import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CLI, folderWith } from '../support/command-line';
import { gxl } from '../support/gxl';
import { runGit } from '../support/git';

const nodes = count => gxl(Object.fromEntries(Array.from({ length: count }, (_, at) => [`n${at}`, { at }])));
const command = `"${process.execPath}" "${CLI}"`;

function changedRepository() {
  const { cwd, env, write } = folderWith({
    '.gitattributes': '*.gxl diff=graph\n',
    'set/graph-costs.json': '{ "parameters": { "nodeCost": 10 } }',
    'set/edited.gxl': nodes(1),
    'broken.gxl': nodes(1),
    'deleted.gxl': nodes(3),
    'old name.gxl': nodes(30),
  });
  const git = (...words) => runGit({ cwd, env }, ...words);
  for (const words of [
    ['init'],
    ['add', '.'],
    ['commit', '-m', 'Start'],
    ['rm', 'deleted.gxl'],
    ['mv', 'old name.gxl', 'new name.gxl'],
  ])
    git(...words);
  write('set/edited.gxl', nodes(3));
  write('broken.gxl', '<gxl>');
  write('-added.gxl', 'graph { a -- b }');
  write('new name.gxl', nodes(31));
  git('add', '.');
  return git;
}

for (const driver of [`${command} git-driver --method auto`, command]) {
  test(`git diff shows added, broken, deleted, renamed and edited graphs through ${driver.replace(command, 'graph-diff')}`, () => {
    const output = changedRepository()('-c', `diff.graph.command=${driver}`, 'diff', '-M', 'HEAD');
    assert.deepEqual(output.match(/^(---|\+\+\+|Distance|Cannot) .*/gm), [
      ...['--- /dev/null', '+++ b/-added.gxl', 'Distance 3, proven optimal'],
      'Cannot compare broken.gxl as graphs: b/broken.gxl:1:5: Broken XML: the file ends before <gxl> is closed.',
      ...['--- a/broken.gxl', '+++ b/broken.gxl'],
      ...['--- a/deleted.gxl', '+++ /dev/null', 'Distance 3, proven optimal'],
      ...['--- a/old name.gxl', '+++ b/new name.gxl', 'Distance 1, proven optimal'],
      ...['--- a/set/edited.gxl', '+++ b/set/edited.gxl', 'Distance 20, proven optimal'],
    ]);
  });
}

test("git difftool compares under the work tree's costs", () => {
  const output = changedRepository()(
    '-c',
    `difftool.graph.cmd=${command} "$LOCAL" "$REMOTE"`,
    'difftool',
    '-y',
    '-t',
    'graph',
    'HEAD',
    '--',
    'set',
  );
  assert.match(output, /Distance 20, proven optimal/);
});
