import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withoutIcons } from '../../src/graph/format';

test('what VS Code would show as an icon is escaped, and nothing else', () => {
  assert.equal(withoutIcons('$(bug) and $(sync~spin).gxl'), '\\$(bug) and \\$(sync~spin).gxl');
  assert.equal(withoutIcons('cost $(2 + 3) $5'), 'cost $(2 + 3) $5');
});
