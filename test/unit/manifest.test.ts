import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { MANIFEST, withExtensions } from '../../scripts/sync-manifest';
import { GRAPH_EXTENSIONS } from '../../src/formats/file-names';

const text = readFileSync(MANIFEST, 'utf8');

test("the manifest has the descriptors' extensions", () => {
  assert.ok(text === withExtensions(text), 'run: npx tsx scripts/sync-manifest.ts');
});

test('menus show on every graph file, gzipped or not, and on no other JSON or text file', () => {
  const conditions = Object.values(JSON.parse(text).contributes.menus)
    .flat()
    .flatMap(({ when = '' }) => [...when.matchAll(/(resource\w+) =~ \/(\S*gxl\S*)\/i/g)]);
  assert.ok(conditions.length > 0);
  for (const [, key, source] of conditions) {
    const pattern = new RegExp(source, 'i');
    assert.equal(key, 'resourceFilename');
    for (const extension of GRAPH_EXTENSIONS)
      assert.ok(pattern.test(`a.${extension}`) && pattern.test(`a.${extension}.gz`), extension);
    for (const name of ['package.json', 'notes.txt', 'a.tar.gz']) assert.ok(!pattern.test(name), name);
  }
});
