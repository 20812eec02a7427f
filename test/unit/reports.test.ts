import { parseFlowchart } from '@mermaid-js/diagram-flowchart/language';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../scripts/programs';
import { failsGate, GATES } from '../../src/review/gate';
import { pairMarkdown, reviewMarkdown } from '../../src/review/markdown';
import { compareTexts } from '../support/graphs';

const compare = (first, second) => compareTexts(first, second, 'fitted');
const FENCED = /^(`{3,})(\w+)\n([^]*?)\n\1$/gm;

function picturesIn(markdown) {
  return [...markdown.matchAll(FENCED)].flatMap(([, , language, text]) => {
    if (language !== 'mermaid') return [];
    assert.deepEqual(parseFlowchart(text).diagnostics, [], text);
    return text;
  });
}

test('the gates', () => {
  const base =
    'subgraph cluster_x { a; b; k } subgraph cluster_y { c; m } a -> b [w=1]; b -> c; c -> shipping; shipping -> a';
  for (const [change, from, to, expected] of [
    ['nothing', '', '', []],
    ['a colour and a place', 'b -> c', 'b -> c [color=red]; c [pos="1,2"]', []],
    ['a rank', 'a; b;', '{ rank=same; a; b }', []],
    ['an invisible edge', 'b -> c', 'b -> c; k -> m [style=invis]', []],
    ['a value', 'w=1', 'w=2', ['content']],
    ['a name', /shipping/g, 'shipment', ['content']],
    ["the graph's label", 'b -> c', 'b -> c; label=Shop', ['content']],
    ['a node', 'b -> c', 'b -> c; z', GATES],
    ['an end', 'b -> c', 'b -> m', GATES],
    ['a direction', 'b -> c', 'c -> b', GATES],
    ['a group', 'k } subgraph cluster_y {', '} subgraph cluster_y { k;', GATES],
  ]) {
    const result = compare(`digraph { ${base} }`, `digraph { ${base.replace(from, to)} }`);
    assert.deepEqual(
      GATES.filter(gate => failsGate(result, gate)),
      expected,
      change,
    );
  }
});

test("the snapshots' pictures pass Mermaid's parser", () => {
  const folder = path.join(ROOT, 'test/snapshots');
  const pictures = readdirSync(folder)
    .filter(name => name.includes('.before.'))
    .flatMap(name => {
      const texts = [name, name.replace('before', 'after')].map(each =>
        readFileSync(path.join(folder, each), 'utf8'),
      );
      return picturesIn(pairMarkdown(compare(...texts), ['a', 'b']));
    });
  assert.ok(pictures.length >= 8);
  assert.ok(pictures.some(text => text.includes('subgraph')));
});

test('a label or a file name can become no markup, link or mention', () => {
  const labels = [
    '@octocat #12',
    '```',
    '</details><img src=x>',
    '[x](http://e.example)',
    'end',
    'a\\"] --> b[\\"',
    'direction TB',
    '%%{init: {}}%%',
    '$$x$$ fa:fa-car',
    '**b** _i_ www.e.example',
    ' ',
  ];
  for (const label of labels) {
    const result = compare(
      'digraph { a }',
      `digraph { subgraph cluster_g { label="${label}"; n [label="${label}"] } a -> n [label="${label}"] }`,
    );
    const files = [
      { path: label, status: 'changed', result },
      { path: 'x', status: 'broken', error: label },
    ];
    for (const markdown of [
      pairMarkdown(result, [label, 'b']),
      reviewMarkdown({ title: label, files, notes: [label] }),
    ]) {
      const [picture] = picturesIn(markdown);
      assert.equal(picture.match(/==>/g).length, 1);
      for (const [, text] of picture.matchAll(/"([^"]*)"/g))
        assert.doesNotMatch(text.replace(/#\d+;/g, ''), /[<>@`*$%:[\]]|www\.|direction /);
      const outside = markdown
        .replace(FENCED, '')
        .replace(/<code>[^<>`*[\]@]*<\/code>|<\/?(details|summary|p|b)( open)?>|<!-- graph-diff -->/g, '');
      assert.doesNotMatch(outside, /[<>@`*$%[\]]|#\d|example/, markdown);
    }
  }
});

test('an opening that quotes an id is set as code', () => {
  const [first, second] = ['n1', 'n2'].map(id => `digraph { ${id} [label=Shop] }`);
  const result = compare(first, second);
  result.operations[0].to = '@octocat';
  assert.match(
    pairMarkdown(result, ['a', 'b']),
    /^<code>The graphs are identical .*&#64;octocat.*<\/code>$/m,
  );
});

test('a long review fits a comment, and says what it left out', () => {
  const files = Array.from({ length: 40 }, (_, file) => {
    const edges = Array.from({ length: 25 }, (_, at) => `root -> "図${'長'.repeat(20)} ${file} ${at}"`);
    return {
      path: `${file}.dot`,
      status: 'changed',
      result: compare('digraph { root }', `digraph { ${edges.join(';')} }`),
    };
  });
  const broken = Array.from({ length: 3000 }, (_, at) => ({
    path: `${at}.gxl`,
    status: 'broken',
    error: 'The file is empty.',
  }));
  for (const [listed, apology] of [
    [files, /Left out, to fit a comment: .*the pictures of \d+ graphs/],
    [broken, /Left out, to fit a comment: [\d,]+ graphs/],
  ]) {
    const markdown = reviewMarkdown({ title: 'main...topic', files: listed, notes: [] });
    assert.ok(Buffer.byteLength(markdown) < 65_536 && Buffer.byteLength(markdown) > 55_000);
    assert.match(markdown, apology);
    assert.equal(markdown.split('<details').length, markdown.split('</details>').length);
  }
});
