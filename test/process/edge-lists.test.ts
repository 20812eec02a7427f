// Most tables are no graphs, and the commands that look for graphs pass over them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { folderWith } from '../support/command-line';

const tablesIn = (folder, word) => ({
  [`${folder}/mail.csv`]: `From,To,Subject\nAnn,Bob,${word}\n`,
  [`${folder}/pairs.tsv`]: `a\tb\n${word}.gxl\ty.gxl\n`,
  [`${folder}/matrix.csv`]: `,${word},y\n${word},0,1\ny,1,0\n`,
});
const [SHORT, LONG] = ['source,target\na,b\n', 'source,target\na,b\nb,c\n'];

test('a review has the edge lists, and no other table', () => {
  const { json } = folderWith({
    ...tablesIn('old', 'p'),
    ...tablesIn('new', 'q'),
    'old/edges.csv': SHORT,
    'new/edges.csv': LONG,
  });
  const { files } = json('review', 'old', 'new');
  assert.deepEqual(
    files.map(({ path }) => path),
    ['edges.csv'],
  );
});

test('edge lists are a data set only where there are no other graphs', () => {
  const { run, write } = folderWith({
    ...tablesIn('set', 'p'),
    'set/p/1.dot': 'graph { a }',
    'set/q/2.dot': 'graph { b }',
    ...tablesIn('lists', 'p'),
    'lists/1.csv': SHORT,
    'lists/2.tsv': LONG.replaceAll(',', '\t'),
  });
  const namesIn = ({ stdout }) => stdout.split(/\r?\n/)[0].split(',').slice(1);
  assert.deepEqual(namesIn(run('matrix', 'lists')), ['1.csv', '2.tsv']);
  assert.doesNotMatch(run('matrix', 'set').stderr, /left out/);
  write('set/edges.csv', SHORT);
  write('set/edges.txt', SHORT);
  const mixed = run('matrix', 'set');
  assert.deepEqual(namesIn(mixed), ['p/1.dot', 'q/2.dot']);
  assert.match(mixed.stderr, /Tables such as edges\.csv are left out/);
});
