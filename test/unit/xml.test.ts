import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SaxesParser } from 'saxes';
import { readGraph } from '../../src/formats/read-graph';
import { Abort } from '../../src/formats/report';
import { parseXml } from '../../src/formats/xml/parse';
import { seededRandom } from '../../src/solver/numbers/hash';

const SOUND = `<?xml version="1.0"?>
<gxl xmlns:y="u"><graph id='g' __proto__="p">\r
  <node id="a" kind="né"><attr name="k"><string>one two</string></attr> tail <y:Fill/></node>
  <!-- a > b --><edge from="a" to="a &amp; b"><s><![CDATA[<x>]]> 😀 </s ></edge>
  <node id="b"   kind="x>y" />
</graph></gxl>`;
const PIECES = [...'<>/"\'= &;]\t\r\n:aé1-\0\u0085\ufffe\ud800', ']]>', '</node>', '<a>', ' id="c"', '&#10;'];

const outline = ({ name, attributes, text, children, contentStart, end }) => [
  name,
  Object.entries(attributes),
  text,
  contentStart,
  end,
  children.map(outline),
];

/** The same tree from the parser alone, or nothing if it finds a fault. */
function bySaxes(text) {
  const parser = new SaxesParser();
  const open = [{ children: [], text: '' }];
  const addText = piece => (open.at(-1).text || piece.trim()) && (open.at(-1).text += piece);
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name: name.replace(/^.*?:/, ''), attributes, text: '', children: [] };
    open.at(-1).children.push(element);
    open.push(Object.assign(element, { contentStart: parser.position }));
  });
  parser.on('closetag', () => (open.pop().end = parser.position));
  parser.on('text', addText);
  parser.on('cdata', addText);
  try {
    parser.write(text).close();
    return outline(open[0].children[0]);
  } catch {
    return undefined;
  }
}

test('plain tags are read just as the parser reads them, and every fault is still found', () => {
  const random = seededRandom(1);
  const below = count => Math.floor(random() * count);
  let faulty = 0;
  for (let round = 0; round < 5000; round++) {
    let text = SOUND;
    for (let edits = round % 3; edits > 0; edits--) {
      const at = 1 + below(text.length - 2);
      text = text.slice(0, at) + (below(4) ? PIECES[below(PIECES.length)] : '') + text.slice(at + below(2));
    }
    const expected = bySaxes(text);
    if (expected) assert.deepEqual(outline(parseXml(text)), expected, text);
    else assert.throws(() => parseXml(text), Abort, text);
    faulty += Number(!expected);
  }
  assert.ok(faulty > 1000 && faulty < 3000);
});

const REPEATS = {
  gxl: {
    wrap: members => `<gxl><graph id="g">${members}</graph></gxl>`,
    ends: 'from="a" to="a"',
    contents: ['<attr name="k"><int>1</int></attr>', '<attr name="k"><int>one</int></attr>'],
    declaration: '<attr name="w" kind="edge"><int>7</int></attr>',
  },
  graphml: {
    wrap: members => `<graphml><key id="k" attr.type="int"/><graph>${members}</graph></graphml>`,
    ends: 'source="a" target="a"',
    contents: ['<data key="k">1</data>', '<data key="k">one</data>'],
    declaration: '<key id="w" for="edge"><default>7</default></key>',
  },
};

for (const [format, { wrap, ends, contents, declaration }] of Object.entries(REPEATS)) {
  test(`${format} edges that repeat in a large file are read as they are in a small one`, () => {
    const [sound] = contents;
    const edges = [
      ...[...contents, '', 'stray', `<!-- </edge> -->${sound}`, `${sound}<!-- </edge> -->`].map(
        content => `<edge ${ends}>${content}</edge>`,
      ),
      `<edge ${ends}><!-- </edge> -->other</edge>`,
      `<edge ${ends}/>`,
      `<edge ${ends} colour="red">${sound}</edge>`,
      `<edge ${ends} >${sound}</edge >`,
      `<edge ${ends}>${sound}<graph/></edge>`,
    ].join('\n');
    const [small, large] = [0, 2000].map(count => {
      const padding = Array.from({ length: count }, (_, at) => `<node id="n${at}"/>`).join('');
      const text = wrap([`<node id="a"/>${padding}`, edges, edges, declaration, edges, edges].join('\n'));
      const { graph, diagnostics } = readGraph(text);
      return {
        edges: graph.edges.map(({ attributes, span }) => [[...attributes], text.slice(span.start, span.end)]),
        diagnostics: diagnostics.map(({ line, message }) => [line, message]),
      };
    });
    assert.ok(small.edges.length > 44 && small.diagnostics.length >= 2);
    assert.deepEqual(large, small);
  });
}
