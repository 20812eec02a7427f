// Changing any one value that an author wrote is never "identical", and the story tells of it.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { sharedFolder } from '../../bench/reference';
import { decodeText } from '../../src/formats/decode';
import { seededRandom } from '../../src/solver/numbers/hash';
import { storyOf } from '../../src/story/story';
import { AUTHORED, authoredGraph, AWKWARD } from '../support/authored';
import { compareTexts, read } from '../support/graphs';
import { needsSharedData } from '../support/shared-data';

function assertListed(before, after, what) {
  const result = compareTexts(before, after, 'fitted');
  assert.ok(!result.identical, `Called identical: ${what}`);
  const { events, minor } = storyOf(result);
  assert.ok(events.length + minor.length > 0, `The story is empty: ${what}`);
}

for (const [format, write] of Object.entries(AUTHORED)) {
  test(`${format}: one awkward value for another is listed`, () => {
    for (let seed = 1; seed <= 400; seed++) {
      const graph = authoredGraph(seed);
      const before = write(graph);
      const holder = graph.pick(graph.holders.filter(own => Object.keys(own).length));
      const name = graph.pick(Object.keys(holder));
      const old = holder[name];
      // Neighbours in the list are the likeliest to be taken for each other.
      holder[name] = AWKWARD.at((AWKWARD.indexOf(old) + graph.pick([-2, -1, 1, 2, 7])) % AWKWARD.length);
      assertListed(before, write(graph), `${name}: ${JSON.stringify([old, holder[name]])} in\n${before}`);
    }
  });
}

/** Where a value stands in a node's or an edge's own text. Ids, ends and declarations are no values. */
const VALUES = {
  dot: /\b\w+\s*=\s*"((?:[^"\\]|\\.)+)"/dg,
  gml: /\b(?!id|source|target)\w+\s+"([^"]+)"/dg,
  'node-link': /"(?!id"|key"|source"|target")\w+"\s*:\s*"((?:[^"\\]|\\.)+)"/dg,
  xml: />\s*([^<>\s][^<>]*)<|\s(?:label|value|color|x|y)="([^"]+)"/dg,
};

test('in real files, a change to any one value of a node or an edge is listed', needsSharedData, () => {
  const random = seededRandom(1);
  const tried = new Map();
  for (const set of ['revisions', 'commits'].map(name => path.join(sharedFolder, 'data', name))) {
    for (const file of readdirSync(set).filter(name => /\.before\.\w+$/.test(name))) {
      const text = decodeText(readFileSync(path.join(set, file)));
      const { format, nodes, edges } = read(text);
      if (nodes.length > 150 || format === 'molfile') continue;
      const places = [...text.matchAll(VALUES[format] ?? VALUES.xml)]
        .map(({ indices }) => indices[1] ?? indices[2])
        .filter(([start, end]) =>
          [...nodes, ...edges].some(({ span }) => span.start <= start && end <= span.end),
        )
        .filter(([start]) => !/^\s*(#|\/\/)/.test(text.slice(text.lastIndexOf('\n', start), start)))
        // DOT may set one attribute twice, and then the earlier value is overruled.
        .filter(([start, end]) => format !== 'dot' || text.indexOf(text.slice(start, end), end) < 0);
      for (let round = 0; round < Math.min(6, places.length); round++) {
        const [start, end] = places[Math.floor(random() * places.length)];
        const old = text.slice(start, end);
        const fresh = /\d/.test(old)
          ? old.replace(/\d/, digit => String((Number(digit) % 9) + 1))
          : `q${old}`;
        if (/^(true|false)$/i.test(old.trim()) || /&#?\w+;/.test(old)) continue;
        assertListed(text, text.slice(0, start) + fresh + text.slice(end), `${file}: ${old} to ${fresh}`);
        tried.set(format, (tried.get(format) ?? 0) + 1);
      }
    }
  }
  assert.ok(tried.size >= 5, String([...tried]));
});
