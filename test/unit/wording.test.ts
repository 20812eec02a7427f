import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formatShortCost } from '../../src/graph/wording';

test('a short cost is rounded only where that saves more than a digit', () => {
  assert.deepEqual(
    [0, 10.45, 10.450000000000001, 10.4567, 0.000123456, 123.456, 1234.5, 123456].map(formatShortCost),
    ['0', '10.45', '10.45', '10.5', '0.000123', '123.5', '1235', '123456'],
  );
});
