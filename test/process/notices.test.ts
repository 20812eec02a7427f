import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { productNotices } from '../../scripts/notices.mjs';
import { ROOT } from '../../scripts/programs';
import { folderWith } from '../support/command-line';

test('a bundled package with no licence text fails the build', () => {
  const { cwd, write } = folderWith({ 'node_modules/bare/package.json': '{"name":"bare","license":"MIT"}' });
  const notices = () => productNotices([`${cwd}/node_modules/bare/index.js`]);
  assert.throws(notices, /bare is bundled, and has no licence text/);
  write('node_modules/bare/LICENSE', 'Do as you like.');
  assert.match(notices(), /Do as you like/);
});

test('the notices have the text for saxes, whose package has none', () =>
  assert.match(
    readFileSync(path.join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8'),
    /^saxes .*\n.*\n\nThe ISC License/m,
  ));

test('an exported page has the licences of its code, and an exported picture has no code', () => {
  const { cwd, run } = folderWith({ 'a.dot': 'digraph { a }', 'b.dot': 'digraph { a -> b }' });
  run('a.dot', 'b.dot', '--html', 'x.html', '--svg', 'x.svg');
  const [page, picture] = ['x.html', 'x.svg'].map(name => readFileSync(path.join(cwd, name), 'utf8'));
  const [, notices] = /<!-- Licences\n([^]*?)-->/.exec(page);
  for (const part of [
    /^elkjs /m,
    /^preact /m,
    /^@vscode\/codicons /m,
    /graph-diff-source\.tgz/,
    /END OF TERMS AND/,
  ])
    assert.match(notices, part);
  assert.doesNotMatch(notices, /^glpk/m);
  assert.doesNotMatch(picture, /<(script|style)/);
});
