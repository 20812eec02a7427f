// A test is two files in test/snapshots, NAME.before.* and NAME.after.*; NAME.txt has their text output under
// fitted costs. UPDATE_SNAPSHOTS=1 writes those anew: read what it wrote before you commit it.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../scripts/programs';
import { textDiff } from '../../src/runtime/text-diff';
import { compareTexts } from '../support/graphs';

const folder = path.join(ROOT, 'test/snapshots');

for (const before of readdirSync(folder).filter(file => file.includes('.before.'))) {
  const name = before.split('.before.')[0];
  test(`the text output for ${name}`, () => {
    const files = [before, before.replace('.before.', '.after.')];
    const [first, second] = files.map(file => readFileSync(path.join(folder, file), 'utf8'));
    const text = textDiff({ ...compareTexts(first, second, 'fitted'), elapsedMs: 0 }, files);
    const snapshot = path.join(folder, `${name}.txt`);
    if (process.env.UPDATE_SNAPSHOTS) writeFileSync(snapshot, text);
    assert.ok(existsSync(snapshot), `There is no ${name}.txt yet. UPDATE_SNAPSHOTS=1 writes this:\n${text}`);
    assert.equal(text, readFileSync(snapshot, 'utf8'));
  });
}
