import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PairComparer } from '../../src/comparison/compare';
import { cyclicLevenshtein, levenshtein } from '../../src/costs/expression/edit-distance';
import { solveAuto } from '../../src/solver/auto';
import { seededRandom } from '../../src/solver/numbers/hash';
import { costsOf, read } from '../support/graphs';

const random = seededRandom(1);
const textOf = length => Array.from({ length }, () => ['a', 'b', '😀'][Math.floor(3 * random())]).join('');

test('the edit distance of texts agrees with the whole table, at any length', () => {
  const lastRow = (p, q, first) =>
    [...p].reduce(
      (above, symbol, row) =>
        [...q].reduce(
          (cells, other, at) => [
            ...cells,
            Math.min(cells[at] + 1, above[at + 1] + 1, above[at] + Number(symbol !== other)),
          ],
          [row + 1],
        ),
      Array.from({ length: [...q].length + 1 }, (_, at) => first(at)),
    );
  for (let round = 0; round < 150; round++) {
    const [p, q] = [textOf(round % 100), textOf(Math.floor(random() * (round % 100)))];
    assert.equal(levenshtein(p, q), lastRow(p, q, at => at).at(-1));
    assert.equal(levenshtein(q, p), levenshtein(p, q));
    assert.equal(cyclicLevenshtein(p, q), Math.min(...lastRow(p, q + q, () => 0)));
  }
});

test('long texts have the same distances a second time', () => {
  const [p, q] = ['ab'.repeat(200), 'ba'.repeat(200)];
  for (let round = 0; round < 2; round++)
    assert.deepEqual(
      [levenshtein(p, q), cyclicLevenshtein(p, q), levenshtein(p, `${p}ccc`), levenshtein(`${q}c`, q)],
      [2, 0, 3, 1],
    );
});

for (const [ending, settings, options] of [
  ['time-limit', { timeLimit: 1 }, {}],
  ['cancelled', {}, { wasCancelled: () => true }],
] as const) {
  test(`a solve whose pricing is slow ends as ${ending} with a path, before all pairs are priced`, context => {
    const graphs = [0, 1].map(() =>
      read(`graph { ${Array.from({ length: 60 }, (_, at) => `n${at} [label="${textOf(30)}"]`).join(';')} }`),
    );
    const model = costsOf({ node: { delete: 50, insert: 50, substitute: 'levenshtein(a.label, b.label)' } });
    const [term] = model.node.substitute;
    const { evaluate } = term;
    let prices = 0;
    // Each price takes 10 ms by this clock.
    context.mock.method(performance, 'now', () => 10 * prices);
    term.evaluate = (a, b) => (prices++, evaluate(a, b));
    const pair = new PairComparer(...graphs, model, settings);
    const solution = pair.solve(solveAuto, options);
    const result = pair.describe(solution, solution.ending);
    assert.deepEqual([result.ending, result.optimal, result.elapsedMs], [ending, false, 10 * prices]);
    assert.ok(result.distance < 60 * 30);
    // What the limit and a fifth of a second allow, and the last path, which is priced three times.
    assert.ok(prices <= (settings.timeLimit ? 100 : 0) + 25 + 3 * 60, `${prices} prices`);
  });
}
