import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { sharedFolder } from '../../bench/reference';
import { PairComparer } from '../../src/comparison/compare';
import { presetSource } from '../../src/costs/cost-source';
import { decodeText } from '../../src/formats/decode';
import { readGraph } from '../../src/formats/read-graph';
import { groupsOf, isContainment } from '../../src/graph/structure';
import { summarisePages } from '../../src/runtime/tasks/page-tasks';
import { viewGraphOf } from '../../src/runtime/tasks/view-graph';
import { solveAuto } from '../../src/solver/auto';
import { costsOf, fitted, read } from '../support/graphs';
import { needsSharedData } from '../support/shared-data';
import { wholeDiff } from '../support/telling';

const block = (heading, source) => `## ${heading}\n\n\`\`\`mermaid\n${source}\n\`\`\`\n\n`;
const FLOW = block('Flow', 'graph TD\n  A[Fetch] --> B[Build] --> C[Ship]');
const CALLS = block('Calls', 'sequenceDiagram\n  Ann->>Bob: hello');

test('a flowchart is its nodes, edges and subgraphs, each with its place in the text', () => {
  const text =
    '---\ntitle: T\n---\n%% note\nflowchart LR\nA["One<br>List<T>"] & B -->|go| C\nsubgraph Back office\nC\nend\n';
  const graph = read(text);
  const { nodes, direction } = viewGraphOf(graph, readGraph(text), { name: '' });
  assert.deepEqual(
    nodes.map(({ id, caption }) => [id, ...caption.lines]),
    [
      ['A', 'One', 'List<T>'],
      ['B', 'B'],
      ['C', 'C'],
      ['subGraph0', 'Back office'],
    ],
  );
  assert.deepEqual([direction, nodes[2].group, graph.edges.length], ['RIGHT', 3, 3]);
  for (const lineEnd of ['\r\n', '\r']) assert.ok(fitted(text, text.replaceAll('\n', lineEnd)).identical);
  assert.equal(text.slice(graph.nodes[0].span.start, graph.nodes[0].span.end), 'A["One<br>List<T>"]');
});

test('state, class and ER diagrams tell what changed', () => {
  assert.match(
    wholeDiff('stateDiagram-v2\n[*] --> On', 'stateDiagram-v2\n[*] --> On\nOn --> [*]: stop'),
    /\+ node end\n[^]*edge from On "stop"/,
  );
  assert.match(
    wholeDiff('classDiagram\nclass A {\n+x\n}', 'classDiagram\nclass A {\n+x\n+run(n) int\n}'),
    /~ node A\n[^]*\+run\(n\) int/,
  );
  assert.match(
    wholeDiff('erDiagram\nA ||--o{ B : has', 'erDiagram\nA ||--|{ B : has'),
    /arrowhead: zero or more → one or more/,
  );
  assert.ok(fitted('classDiagram\nA <|-- B', 'classDiagram\nB --|> A').identical);
});

test('labels outrank letters that pass to other nodes', () => {
  const text = wholeDiff(
    'graph TD\nA[Fetch] --> B[Build] --> C[Ship]',
    'graph TD\nA[Fetch] --> B[Lint] --> C[Build] --> D[Ship]',
  );
  assert.match(text, /\n1 node added\.[^\n]*\n\n\+ node Lint inserted between Fetch and Build\n\n/);
});

test('a label is not renamed while it is still there', () => {
  assert.match(
    wholeDiff('graph LR\nA[Fetch] --> B[Ship]', 'graph LR\nA[Fetch] --> B[Test] --> C[Ship]'),
    /\+ node Test inserted between Fetch and Ship/,
  );
});

test('a decision stays one, though a new step has the words that it had', () => {
  const rest = '\nX[Pack] --> Y[Send] --> Z[Bill]';
  assert.match(
    wholeDiff(
      `graph TD\nA[Order] --> B{Manual check of stock}${rest}`,
      `graph TD\nA[Order] --> B{Manual check of goods} --> C[Stock: manual check of]${rest}`.replace(
        /\b[XYZ]\[/g,
        'N$&',
      ),
    ),
    /Manual check of stock renamed to Manual check of goods/,
  );
});

test("a removed copy's members do not become the new members of the one that stays", () => {
  const site = (n, more) =>
    `subgraph Site${n}\nW${n}[Web] -->|logs| ${more} -->|reads| D${n}[Disk]\nend\nU[User] --> W${n}\n`;
  const start = 'graph TD\nP[Plan] --> Q[Pay] --> U[User]\n';
  const after = site(1, 'R1[Recorder]').replace('end', 'W1 -->|logs| M[Meter] -->|reads| D1\nend');
  const text = wholeDiff(start + site(1, 'R1[Recorder]') + site(2, 'R2[Recorder]'), start + after);
  assert.match(text, /\+ node Meter/);
  assert.doesNotMatch(text, /renamed/);
});

test('it is compared with other formats', () => {
  assert.equal(fitted('graph LR\nweb --> api', 'digraph { web -> api }').distance, 0);
});

test('inserting a block disturbs no other', () => {
  const after = block('Flow', 'graph TD\n  A[Plan] --> B[Agree]') + CALLS + FLOW;
  assert.deepEqual(
    fitted(FLOW + CALLS, after).pages.map(({ from, to, status }) => [from, to, status]),
    [
      [null, '1', 'added'],
      ['2', '2', 'unchanged'],
      ['1', '3', 'unchanged'],
    ],
  );
  assert.equal(read(after, { graphId: '3' }).nodes.length, 3);
});

test('the blocks after a removed one have not moved', () => {
  const kept = CALLS + block('More', 'graph TD\nx --> y');
  assert.deepEqual(fitted(FLOW + kept, kept).graphChanges, []);
});

test('blocks are found in lists and quotes, and not in other blocks', () => {
  const text =
    '<p align=center>\n\n1. x\n   ~~~mermaid\n   graph TD\n   a\n   ~~~\n\n> ```mermaid\n> graph TD\n> b\n> ```\n\n````md\n```mermaid\ngraph TD\nc\n```\n````\n';
  assert.deepEqual(
    ['1', '2'].map(graphId => read(text, { graphId }).nodes[0].id),
    ['a', 'b'],
  );
  assert.equal(readGraph(text).graphIds.length, 2);
  assert.equal(read('digraph { a [label="\n```mermaid\ngraph TD\n```\n"] }').format, 'dot');
});

test('another type is named as not compared, and a change to its text is still said', () => {
  const result = fitted(FLOW + CALLS, FLOW + CALLS.replace('hello', 'bye'));
  assert.match(result.notes.join(' '), /Changed: 2 \(Calls\).*"sequenceDiagram" is not compared/);
  assert.ok(!fitted('pie\n"a": 1', 'pie\n"a": 2').identical);
  assert.ok(fitted('pie\n"a": 1', 'pie\r\n"a": 1\r\n').identical);
});

test('a broken block is an error at its line, and among others hides none of them', () => {
  const text = FLOW + block('Bad', 'graph TD\n  A --> [');
  const [error] = readGraph(text, { graphId: '2' }).diagnostics;
  assert.deepEqual([error.severity, error.line], ['error', 12]);
  assert.match(error.message, /Expected a node id/);
  assert.match(
    wholeDiff(text, text.replace('Ship', 'Ships')),
    /Line 12: Mermaid cannot read[^]*Ship renamed to Ships/,
  );
});

test('only the blocks that differ get a summary', async () => {
  const after = block('New', 'graph TD\nx --> y') + FLOW.replace('C[Ship]', 'C[Ship] --> D[Tell]') + CALLS;
  const [first, second] = [FLOW + CALLS, after].map(text => ({ name: '', text }));
  assert.deepEqual(
    await summarisePages({ first, second, costs: { source: presetSource('fitted') }, settings: {} }),
    [
      { line: 2, id: '1', earlierId: undefined, summary: 'A new diagram of 2 nodes.' },
      { line: 9, id: '2', earlierId: '1', summary: '1 node added. 1 edge added.' },
    ],
  );
});

test('a removed block gets a summary where it was', async () => {
  const after = `${FLOW}## Old\n\nGone.\n\n${CALLS}`;
  const before = FLOW + block('**Old**', 'graph TD\nx --> y') + CALLS;
  const [first, second] = [before, after].map(text => ({ name: '', text }));
  assert.deepEqual(
    await summarisePages({ first, second, costs: { source: presetSource('fitted') }, settings: {} }),
    [{ line: 9, earlierId: '2', summary: 'A diagram of 2 nodes was removed from “Old”.' }],
  );
});

const DATA = path.join(sharedFolder, 'data/diagrams');

test("real diagrams have Mermaid's own counts", needsSharedData, () => {
  for (const row of readFileSync(path.join(DATA, 'mermaid/COUNTS.tsv'), 'utf8').trim().split('\n').slice(1)) {
    const [file, , nodes, edges, groups, verdict] = row.split('\t');
    const { graph, diagnostics } = readGraph(decodeText(readFileSync(path.join(DATA, 'mermaid', file))));
    assert.equal(
      diagnostics.some(({ severity }) => severity === 'error'),
      verdict === 'rejects',
      file,
    );
    const groupCount = groupsOf(graph).filter(Boolean).length;
    const counts = [
      graph.nodes.length - groupCount,
      graph.edges.filter(edge => !isContainment(edge)).length,
      groupCount,
    ];
    if (verdict === 'reads') assert.deepEqual(counts, [nodes, edges, groups].map(Number), file);
  }
});

test(
  'in real commits to both formats, nodes are paired as their authors meant',
  needsSharedData,
  async () => {
    const { wrongPairs } = await import(pathToFileURL(path.join(sharedFolder, 'tools/score-story.mjs')).href);
    const folder = path.join(DATA, 'pairs');
    const answers = JSON.parse(readFileSync(path.join(folder, 'EXPECTED.json'), 'utf8'));
    const wrong = Object.keys(answers).filter(name => {
      const { graph, graphAfter = graph } = answers[name];
      const [first, second] = [
        ['before', graph],
        ['after', graphAfter],
      ].map(([side, id]) => {
        const file = readdirSync(folder).find(each => each.startsWith(`${name}.${side}.`));
        return read(decodeText(readFileSync(path.join(folder, file))), { graphId: id && String(id) });
      });
      const pair = new PairComparer(first, second, costsOf('fitted', [first, second]));
      return wrongPairs(pair.describe(pair.solve(solveAuto), 'finished'), answers[name]).length;
    });
    assert.ok(wrong.length <= 1, String(wrong));
  },
);
