import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readGraph } from '../../src/formats/read-graph';
import { elementName } from '../../src/graph/graph';
import { formatValue } from '../../src/graph/value';
import { seededRandom } from '../../src/solver/numbers/hash';

/** A graph as lines: its own attributes, its nodes, its edges. */
export function lines(graph) {
  const listed = ({ attributes }) =>
    [...attributes].map(([name, value]) => ` ${name}=${formatValue(value)}`).join('');
  const own = graph.attributes.size ? [`graph${listed(graph)}`] : [];
  return [
    ...own,
    ...[...graph.nodes, ...graph.edges].map(element => elementName(element, graph) + listed(element)),
  ];
}

/** For each text: the line of its first error, the text that it marks, and its cause. */
export function testFaults(faults) {
  for (const [text, line, marked, cause] of faults) {
    test(`reports ${cause} at ${JSON.stringify(marked)}`, () => {
      const [error] = readGraph(text).diagnostics;
      assert.match(error.message, cause);
      assert.deepEqual(
        [error.severity, error.line, text.slice(error.span.start, error.span.end)],
        ['error', line, marked],
      );
    });
  }
}

/** Splices pieces of the samples into each other. */
export function assertSurvivesDamage(samples, runs) {
  const random = seededRandom(1);
  const below = limit => Math.floor(random() * limit);
  for (let run = 0; run < runs; run++) {
    let text = samples[run % samples.length];
    for (let cuts = 1 + below(3); cuts > 0; cuts--) {
      const [at, donor] = [below(text.length), samples[below(samples.length)]];
      const from = below(donor.length);
      text = text.slice(0, at) + donor.slice(from, from + below(25)) + text.slice(at + below(12));
    }
    const { graph, diagnostics } = readGraph(text);
    assert.ok(
      graph.edges.every(({ source, target }) => graph.nodes[source] && graph.nodes[target]),
      text,
    );
    assert.ok(
      diagnostics.every(({ span }) => span.start <= span.end && span.end <= text.length),
      text,
    );
  }
}
