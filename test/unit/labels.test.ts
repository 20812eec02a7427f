import assert from 'node:assert/strict';
import { test } from 'node:test';
import { describeChange } from '../../src/diff/describe';
import { withoutIcons } from '../../src/graph/wording';

test('what VS Code would show as an icon is escaped, and nothing else', () => {
  assert.equal(withoutIcons('$(bug) and $(sync~spin).gxl'), '\\$(bug) and \\$(sync~spin).gxl');
  assert.equal(withoutIcons('cost $(2 + 3) $5'), 'cost $(2 + 3) $5');
});

const shown = (from, to, most) => describeChange({ name: 'n', from, to }, 'substitute', most);

test('values that only look alike are spelled out, with the cause', () => {
  const cause = '(alike but for their Unicode characters)';
  assert.equal(shown('Caf\u00e9', 'Cafe\u0301'), `n: Caf\\u00e9 → Cafe\\u0301 ${cause}`);
  assert.equal(shown('a b', 'a\u00a0b'), `n: a b → a\\u00a0b ${cause}`);
  assert.equal(shown('ab', 'a\u200bb'), `n: ab → a\\u200bb ${cause}`);
  assert.equal(shown('Café', 'Cafè'), 'n: Café → Cafè');
});

test('long values are cut where they agree, not where they differ', () => {
  const start = 'the same for a long way, ';
  assert.equal(shown(`${start}then left`, `${start}then right`, 20), 'n: …way, then left → …way, then right');
  assert.equal(shown('left the same', 'right the same', 8), 'n: left th… → right t…');
});
