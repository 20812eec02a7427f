import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runWindowsNode, windowsPath } from '../../scripts/wine';
import { CLI, folderWith } from '../support/command-line';
import { nodes } from '../support/counted-nodes';

test('a query spelt in another letter case is not its own neighbour', () => {
  const { cwd } = folderWith({ 'set/one.gxl': nodes(1), 'set/three.gxl': nodes(3) });
  const words = [windowsPath(CLI), 'nearest', 'SET\\One.GXL', 'set', '--json'];
  const { stdout, stderr, status } = runWindowsNode(words, { cwd });
  assert.equal(status, 0, stderr);
  assert.deepEqual(
    JSON.parse(stdout).queries[0].nearest.map(({ file }) => file),
    ['three.gxl'],
  );
});
