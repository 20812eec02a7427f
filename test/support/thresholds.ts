import assert from 'node:assert/strict';
import { test } from 'node:test';

/** Each rule is `[what it says, a value for which it holds, one for which it does not, the rule]`. */
export function testThresholds(rules) {
  for (const [title, inside, outside, holds] of rules) {
    test(`${title}: ${inside}, but not ${outside}`, () =>
      assert.deepEqual([holds(inside), holds(outside)], [true, false]));
  }
}

export const times = (count, itemAt) => Array.from({ length: count }, (_, at) => itemAt(at));

/** A made-up word of ten letters. Those of two numbers are not alike. */
export function word(number) {
  let state = number + 1;
  return times(10, () => {
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39;
    return String.fromCharCode(97 + ((state >>> 8) % 26));
  }).join('');
}

/** An undirected graph from `[id, attributes]` and `[source index, target index, attributes]`. Undefined values are left out. */
export function graphOf(nodes, edges = [], format = 'graphml') {
  const span = { start: 0, end: 0 };
  const mapOf = (attributes = {}) =>
    new Map(Object.entries(attributes).filter(([, value]) => value !== undefined));
  return {
    format,
    span,
    attributes: new Map(),
    nodes: nodes.map(([id, attributes]) => ({ id, attributes: mapOf(attributes), span })),
    edges: edges.map(([source, target, attributes]) => ({
      source,
      target,
      directed: false,
      attributes: mapOf(attributes),
      span,
    })),
  };
}
