import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { hashOfCosts } from '../../src/runtime/dataset/cache';

test('cells that a release may have proven wrongly are not looked up, and its other cells are', () => {
  const keepsKey = (text, values = {}) =>
    hashOfCosts({ source: { layers: [{ text }] }, values }) ===
    createHash('sha256')
      .update(JSON.stringify([[text], Object.entries(values)]))
      .digest('hex')
      .slice(0, 32);
  assert.ok(keepsKey('{ "node": { "delete": 50000, "insert": 0.12345678 } }'));
  assert.ok(!keepsKey('{ "node": { "delete": 1e9 } }'));
  assert.ok(!keepsKey('{ "node": { "delete": "2000000 * a.size" } }'));
  assert.ok(!keepsKey('{ "parameters": { "nodeCost": 1 } }', { nodeCost: 1e9 }));
});
