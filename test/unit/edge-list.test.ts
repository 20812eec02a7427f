import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decodeText } from '../../src/formats/decode';
import { formatOf, formatOfFound } from '../../src/formats/recognise';
import { compareTexts, read } from '../support/graphs';
import { assertSurvivesDamage, lines, testFaults } from '../support/reading';

const edgesOf = text => lines(read(text)).slice(-read(text).edges.length);

const PLAIN = 'source,target,weight,note\nZoë,b,1.5,"x, ""y""\nz"\nb,c,2,\n';
const SAVED = {
  'a byte-order mark and CRLF': `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`,
  'CR alone': PLAIN.replaceAll('\n', '\r'),
  'UTF-16 with tabs': Buffer.from(
    '\ufeffsource\ttarget\tweight\tnote\r\nZoë\tb\t1,5\t"x, ""y""\nz"\r\nb\tc\t2\t\r\n',
    'utf16le',
  ),
  'Windows-1252 with semicolons and decimal commas': Buffer.from(
    'From;To;weight;note\r\nZoë;b;1,5;"x, ""y""\nz"\r\nb;c;2;\r\n',
    'latin1',
  ),
  'a line sep=': 'sep=|\nsource|target|weight|note\nZoë|b|1.5|"x, ""y""\nz"\nb|c|2',
  'empty columns and rows':
    ',,,,,\nsource,target,weight,note,,\nZoë,b,1.5,"x, ""y""\nz",,\n\nb,c,2,,,\n,,,,,\n',
  'spaces and quotes': '"source", "target" , weight, note\n Zoë , "b", "1,5", "x, ""y""\nz"\nb, c, 2\n',
  'row numbers': ',source,target,weight,note\n0,Zoë,b,1.5,"x, ""y""\nz"\n7,b,c,2,\n',
  'comments and other names':
    '# Made today\n# to_id,weight,from_id,note\nb,1.5,Zoë,"x, ""y""\nz"\n# more\nc,2,b,\n',
};
for (const [name, content] of Object.entries(SAVED)) {
  test(`an edge list is the same with ${name}`, () =>
    assert.ok(compareTexts(PLAIN, decodeText(Buffer.from(content)), 'fitted').identical));
}

test('a row is an edge, or with one end a node, and its other cells are attributes', () =>
  assert.deepEqual(lines(read('Staff,,\nsource,target,size,name,\n007,b,1,n,k\nc,,2,m\n,d\n')), [
    'graph title=Staff',
    '007 name="007"',
    'b name=b',
    'c name=c size=2 row.name=m',
    'd name=d',
    '007 → b size=1 name=n column 5=k',
  ]));

test("Gephi's Type gives the direction, and any other type is an attribute", () => {
  const edges = edgesOf('Source,Target,Type\na,b,Undirected\nb,c,directed\nc,a,calls\n');
  assert.deepEqual(edges, ['a – b', 'b → c', 'c → a Type=calls']);
  assert.deepEqual(edgesOf('node1,node2\na,b'), ['a – b']);
});

test('a number that can be read in two ways stays text', () => {
  const values = text => read(text).edges.map(({ attributes }) => attributes.get('w'));
  assert.deepEqual(values('from\tto\tw\na\tb\t1,234\na\tb\t1.234'), ['1,234', 1.234]);
  assert.deepEqual(values('from;to;w\na;b;1,234\na;b;1.234\na;b;1.234,5'), [1.234, '1.234', 1234.5]);
  assert.deepEqual(values('from,to,w\na,b,"1,234.5"\na,b,"1 234,5"'), [1234.5, 1234.5]);
});

test('a point that became a comma before three digits is listed, since either may mark thousands', () => {
  const isIdentical = (...cells) =>
    compareTexts(...cells.map(cell => `from;to;w\na;b;${cell}`), 'fitted').identical;
  assert.deepEqual([isIdentical('1.234', '1,234'), isIdentical('1.25', '1,25')], [false, true]);
});

test('a list of two numbers is no decimal', () =>
  assert.deepEqual(
    [...read('from;to;ports;exports\na;b;80,4430;80,4430').edges[0].attributes.values()],
    ['80,4430', 80.443],
  ));

test('a first column with no name is data unless it numbers the rows', () => {
  const firsts = (...cells) =>
    read(`,from,to\n${cells.map(cell => `${cell},a,b\n`).join('')}`).edges.map(({ attributes }) =>
      attributes.get('column 1'),
    );
  assert.deepEqual(firsts(2, '', 9), [undefined, undefined, undefined]);
  assert.deepEqual(firsts(2020, 2021), [2020, 2021]);
  assert.deepEqual(firsts(1, 1, 2), [1, 1, 2]);
});

test('between tabs, quotes that do not enclose their cells are text', () => {
  const notes = read('from\tto\tnote\na\tb\t"Hi," he said\nb\t\t\nb\tc\t"5').edges;
  assert.deepEqual(
    notes.map(({ attributes }) => attributes.get('note')),
    ['"Hi," he said', '"5'],
  );
});

test('no column makes an edge a part of the nesting', () =>
  assert.deepEqual(edgesOf('from,to,(structure)\na,b,contains'), ['a → b row.(structure)=contains']));

test('an edge is at its row, and a node where it is first named', () => {
  const text = 'sep=;\r\nfrom;to;note\r\n😀é;"b ""1""";"x\r\ny"\r\n\r\n😀é;é\r\n';
  const { nodes, edges } = read(text);
  assert.deepEqual(
    [...nodes, ...edges].map(({ span }) => text.slice(span.start, span.end)),
    ['😀é', 'b ""1""', 'é', '😀é;"b ""1""";"x\r\ny"', '😀é;é'],
  );
  assert.equal(nodes[2].span.end, text.length - 2);
});

test('an edge list equals the same graph in DOT, whatever its first column is called', () => {
  assert.ok(compareTexts('from,to,w\na,b,2', 'digraph { a -> b [w=2] }').identical);
  assert.deepEqual(edgesOf('graph,from,to\ng,a,b'), ['a → b graph=g']);
});

testFaults([
  ['source,target\na,b\n"c,d\ne,f', 3, '"c,d', /a quote in this row is never closed/],
  ['source,target\n"a" x,b', 2, '"a" x,b', /goes on after its closing quote/],
  [
    'source,target,w\na,b,1,5',
    2,
    'a,b,1,5',
    /4 cells, and the header 3\. A value with "," in it needs quotes/,
  ],
  ['source,target\n"a\nb",c\na;b', 4, 'a;b', /1 cell, and the header 2\. Cells are separated by ","/],
  ['From,To,w\na,b,1\n,,1', 3, ',,1', /neither "From" nor "To"/],
  ['hero,villain,comic\na,b,c', 1, 'h', /a table without the columns source and target/],
]);

test('a table without the header is no edge list', () => {
  for (const text of [
    'a,b\nx.gxl,y.gxl',
    ',x.gxl,y.gxl\nx.gxl,0,1\ny.gxl,1,0',
    'file,class\nsource,target',
    'source,amount\nweb,1',
    '[\n"source","target"\n]',
  ])
    assert.equal(formatOf(text), undefined, text);
});

/** Rows that share no end, and then some that lead on from their targets. */
const pairs = (separate, joined) =>
  [
    ...Array.from({ length: separate }, (_, at) => `key${at},value${at}`),
    ...Array.from({ length: joined }, (_, at) => `value${at},next${at}`),
  ].join('\n');

test('a table of something else is read only where it is named', () => {
  for (const text of [
    'From,To,Subject\nAnn,Bob,Lunch',
    'From,To\nann@example.org,bob@example.org',
    'Date,From,To,Amount\nMonday,Cash,Bank,5',
    'from;to;room\n9:30;10:00;A',
    'from,to,who\n2024-05-01,2024-05-03,Ann',
    'from,to,rate\n0,999,0\n1000,4999,0.1\n5000,,0.2',
    'source,target\nSave the file first.,Erst die Datei speichern.',
    'source,target,tgt_lng\nreward,Belohnung,de',
    'source,target\ncat,Katze\ndog,Hund\nbus,bus\ntree,Baum',
    'source,target,comment\nOpen,Ouvrir,\nUnlock,Ouvrir,\nSave,Sauver,\nClose,Fermer,',
    `source,target\n${pairs(20, 1)}`,
    'source,destination\n/a,/\n/b,/\n/c,/',
    'source,target\nnews,0\nnews,1\nblog,1',
    'from,to,job\nMar 2015,Present,cook',
    'from,to\n5/1/24,5/3/24',
    'from,to,fee\n$0,$100,5',
    'from,to,grade\n90%,100%,A',
  ])
    assert.deepEqual([formatOf(text)?.name, formatOfFound(text)], ['edge-list', undefined], text);
  for (const text of [
    PLAIN,
    'from,to\n1,2\n2,3\n3,4',
    'from,to\na,b\nb,c',
    'Source,Target\n"Lee, Ann B.","Roe, C."',
    'id,source,relation,target\n1,ann@example.org,knows,bob@example.org',
    'source,target',
    'source,target\na,b\nc,d',
    'source,target\n1,2\n3,4\n5,6',
    'source,target,weight\na,b,1\nc,d,1\ne,f,1',
    'source,target\nAnn,Sales\nBob,Sales\nCy,Legal\nDi,Legal',
    'source,target\n/a,/b\n/a,/c\n/b,/c',
    'source,target\n2,0\n3,0\n4,1',
    `source,target\n${pairs(20, 5)}`,
    `source,target\n${pairs(2000, 2000)}`,
  ])
    assert.equal(formatOfFound(text)?.name, 'edge-list', text);
});

test('no damage to an edge list makes its reader throw', () =>
  assertSurvivesDamage(
    [PLAIN, ...Object.values(SAVED).map(content => decodeText(Buffer.from(content)))],
    2000,
  ));
