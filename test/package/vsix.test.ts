import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../scripts/programs';

test('the .vsix stays under 4 MB, and what activation loads holds no solver', () => {
  assert.ok(statSync(path.join(ROOT, 'graph-diff.vsix')).size < 4e6);
  const holdsSolver = name =>
    /packOldest|GLP_MIN/.test(readFileSync(path.join(ROOT, `dist/node/${name}.js`), 'utf8'));
  assert.deepEqual(['features', 'server', 'solver.worker'].map(holdsSolver), [false, false, true]);
  // Any Markdown file loads this one.
  assert.ok(statSync(path.join(ROOT, 'dist/node/extension.js')).size < 10_000);
});
