import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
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

test('the .vsix carries the licences, and names the archive of its source', () => {
  // A zip archive has its files' names in plain text.
  const vsix = readFileSync(path.join(ROOT, 'graph-diff.vsix'));
  for (const name of ['THIRD-PARTY-NOTICES.txt', 'web/diff-view.txt'])
    assert.ok(vsix.includes(`extension/dist/${name}`), name);
  const [archive] = /[\w-]+\.tgz/.exec(readFileSync(path.join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8'));
  const source = execFileSync('tar', ['-tzf', archive], { cwd: ROOT, encoding: 'utf8' }).split(/\r?\n/);
  for (const name of ['src/solver/engine/kernel/main.as.ts', 'esbuild.mjs', 'package-lock.json'])
    assert.ok(source.includes(name), name);
});
