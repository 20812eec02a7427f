import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readLabel } from '../../src/formats/dot/label';
import { htmlLabel } from '../../src/formats/yfiles';

const record = { isRecord: true };
const cases = [
  ['line breaks', String.raw`one\ntwo\l  three\rfour\l`, {}, ['one', 'two', 'three', 'four']],
  ['real line breaks', 'one\r\n\ntwo', {}, ['one', 'two']],
  ['other escapes', String.raw`pkg\.\nmod \\n \alpha`, {}, ['pkg.', String.raw`mod \n \alpha`]],
  ["the node's own name", String.raw`[\N]`, { name: 'a' }, ['[a]']],
  ['fields and ports', String.raw`{head|{<s0>T|<s1> F}|a \| \<b\>}`, record, ['head', 'T', 'F', 'a | <b>']],
  ['ports named like tags', '<a> x|<b>|y <i>', record, ['x', 'y']],
  ['bars outside a record', '{a|b}', {}, ['{a|b}']],
  ['entities', 'a &amp; b &#955; &le; R&D', {}, ['a & b λ ≤ R&D']],
  ['HTML-like text', '<<b>bold</b>er<br align="left"/>a &lt;b&gt;>', { isHtml: true }, ['bolder', 'a <b>']],
  [
    'tables in a record',
    '<{<table><tr><td>User</td></tr></table> | <table><tr><td>id</td><td>a|b</td></tr></table>}>',
    { ...record, isHtml: true },
    ['User', 'id a|b'],
  ],
  ['brackets that are text', '<<interface>>', {}, ['<<interface>>']],
  ['markup in plain text', 'x <b>y</b>', {}, ['x <b>y</b>']],
  ['nothing', ' ', {}, []],
];

for (const [title, text, options, lines] of cases) {
  test(`a label's lines: ${title}`, () => assert.deepEqual(readLabel(text, options).lines, lines));
}

test("yEd's label is HTML only if it says so", () => {
  assert.deepEqual(htmlLabel('label', '<html><style>p{}</style><p>one\n two</p>3&nbsp;4</html>').lines, [
    'one two',
    '3 4',
  ]);
  assert.equal(htmlLabel('label', String.raw`C:\new <b>log</b>`), undefined);
});
