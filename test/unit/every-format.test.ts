// The steps of "Adding a format" in docs/formats.md. Each failure names the step that is missing.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../scripts/programs';
import { FORMATS } from '../../src/formats/formats';
import { formatOf } from '../../src/formats/recognise';
import { AUTHORED, authoredGraph } from '../support/authored';
import { READ_ONLY_WRITERS } from '../support/database-writers';
import { WRITERS } from '../support/writers';

test('each folder with a format.ts is listed in formats.ts, under the name of the folder', () => {
  const files = readdirSync(path.join(ROOT, 'src/formats'), { recursive: true, encoding: 'utf8' });
  const folders = files.filter(file => path.basename(file) === 'format.ts').map(file => path.dirname(file));
  assert.deepEqual(FORMATS.map(({ name }) => name).sort(), folders.sort());
});

const manual = readFileSync(path.join(ROOT, 'docs/formats.md'), 'utf8');
const documented = manual.split(/^## /m)[0].match(/(?<=[` ]\.)[\w.]+/g);

for (const { name, extensions, sharedExtensions = [] } of FORMATS) {
  test(`${name} has its writers for the tests, and its row in the manual`, () => {
    assert.ok(name in WRITERS || name in READ_ONLY_WRITERS, 'No writer in test/support/database-writers.ts');
    assert.ok(name in AUTHORED, 'No writer in test/support/authored.ts');
    assert.equal(formatOf(AUTHORED[name](authoredGraph(1)))?.name, name, 'Another format claims its files');
    for (const each of [...extensions, ...sharedExtensions])
      assert.ok(documented.includes(each), `The first table of docs/formats.md lacks .${each}`);
  });
}
