import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { sharedFolder } from '../../bench/reference';
import { decodeText } from '../../src/formats/decode';
import { compareTexts } from '../support/graphs';
import { needsSharedData } from '../support/shared-data';

// The right answers are model-labelled, from the commits' text diffs and messages.
for (const set of ['cases/story', 'data/revisions']) {
  test(
    `fitted costs prove every pair of ${set}, and pair its nodes as the author did`,
    needsSharedData,
    async () => {
      const { wrongPairs } = await import(
        pathToFileURL(path.join(sharedFolder, 'tools/score-story.mjs')).href
      );
      const textOf = file => decodeText(readFileSync(path.join(sharedFolder, set, file)));
      const expected = JSON.parse(textOf('EXPECTED.json'));
      const files = readdirSync(path.join(sharedFolder, set)).filter(file => file.includes('.before.'));
      const wrong = files.filter(file => {
        const result = compareTexts(textOf(file), textOf(file.replace('.before.', '.after.')), 'fitted');
        assert.ok(result.optimal, file);
        const answer = expected[file.split('.')[0]];
        return answer && wrongPairs(result, answer).length;
      });
      assert.ok(files.length > 10);
      assert.deepEqual(wrong, []);
    },
  );
}
