import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eachPairOnce } from '../../src/dataset/accuracy';
import { classificationOf, growingSamples } from '../../src/dataset/classification';

const resultsOf = (...nearest) =>
  new Map(
    nearest.map((index, query) => [
      query,
      { nearest: [{ index, distance: 1, lowerBound: 1 }], exact: true, solved: 1 },
    ]),
  );
const labels = ['a', 'a', 'b', 'b'];

test('the samples cover each query once, and the first two have every class', () => {
  const queries = [...Array(750).keys()];
  const batches = growingSamples(queries);
  assert.deepEqual(
    batches.flat().sort((p, q) => p - q),
    queries,
  );
  assert.equal(batches[0].length, 15);
  assert.equal(
    new Set(
      batches
        .slice(0, 2)
        .flat()
        .map(query => Math.floor(query / 50)),
    ).size,
    15,
  );
});

test('a move lists the graphs that it made right and wrong', () => {
  const { change, sampleOf } = classificationOf(
    resultsOf(1, 2, 3, 2),
    [0, 1, 2, 3],
    labels,
    resultsOf(2, 0, 3, 2),
  );
  assert.deepEqual(
    [change.madeRight, change.madeWrong].map(pairs => pairs.map(({ query }) => query)),
    [[0], [1]],
  );
  assert.deepEqual([change.before.correct, sampleOf], [3, undefined]);
});

test('a sample is marked as one', () => {
  const { accuracy, sampleOf, findings } = classificationOf(resultsOf(1, 2), [0, 1, 2, 3], labels);
  assert.deepEqual([accuracy.correct, accuracy.total, sampleOf, findings], [1, 2, 4, undefined]);
});

test("two graphs that are each other's nearest are listed once", () => {
  const { pairs } = classificationOf(resultsOf(2, 0, 0), [0, 1, 2], labels);
  assert.deepEqual(
    eachPairOnce(pairs).map(({ query, neighbour, isMutual }) => [query, neighbour, isMutual]),
    [
      [0, 2, true],
      [1, 0, false],
    ],
  );
});
