import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { readReferenceTable, sharedFolder, verdictOf } from '../../bench/reference';
import { PairComparer } from '../../src/comparison/compare';
import { decodeText } from '../../src/formats/decode';
import { readGraph } from '../../src/formats/read-graph';
import { hasAmbiguousExtension, mayBeInDataSet } from '../../src/formats/file-names';
import { formatOfFound } from '../../src/formats/recognise';
import { loadSolver } from '../../src/solver/methods';
import { compareTexts, costsOf, disguised, read } from '../support/graphs';
import { gxl } from '../support/gxl';
import { needsSharedData } from '../support/shared-data';

const textOf = file => decodeText(readFileSync(path.resolve(sharedFolder, 'data/wild', file)));

async function checkTable(name, method, settings = {}, mostRows = Infinity) {
  const solver = await loadSolver(method);
  return readReferenceTable(path.join(sharedFolder, `reference/${name}.tsv`))
    .slice(0, mostRows)
    .map(row => {
      const pair = new PairComparer(read(textOf(row.a)), read(textOf(row.b)), costsOf(row.costs), settings);
      const solution = pair.solve(solver);
      const verdict = verdictOf(row, pair.describe(solution, solution.ending));
      assert.notEqual(verdict, 'wrong', `${row.a} ${row.b}`);
      return verdict;
    });
}

describe('on the public data sets', needsSharedData, () => {
  const letters = ['letter-high', 'letter-med', 'letter-low'];
  const proofs = {
    auto: [
      ...letters,
      ...'grec5 grec10 grec20 gdr4ged pah cmu ilpiso10 ilpiso25 aids-21-30 muta-21-30 muta-41-50 prot20 prot30 protein-21-30'.split(
        ' ',
      ),
    ],
    blp: [...letters, 'grec5'],
    oriented: [...letters, 'grec5'],
    astar: [...letters, 'grec5'],
    jh: letters,
  };
  for (const [method, tables] of Object.entries(proofs)) {
    for (const table of tables)
      it(`${method} proves ${table}`, async () =>
        assert.deepEqual([...new Set(await checkTable(table, method))], ['proven']));
  }

  it('no table has a wrong answer when time is short', async () => {
    const tables = readdirSync(path.join(sharedFolder, 'reference')).map(name => path.basename(name, '.tsv'));
    for (const table of tables)
      for (const method of ['auto', 'bipartite']) await checkTable(table, method, { timeLimit: 0.1 }, 5);
  });

  it('every well-formed wild file is at a proven 0 from itself, and the others give their line', () => {
    const broken = [];
    for (const file of readdirSync(path.join(sharedFolder, 'data/wild'), { recursive: true }).filter(name =>
      mayBeInDataSet(name),
    )) {
      const text = textOf(file);
      // The tables that say where the files are from lie among them, and are no edge lists.
      if (hasAmbiguousExtension(file)) {
        assert.equal(formatOfFound(text), undefined, file);
        continue;
      }
      const error = readGraph(text).diagnostics.find(({ severity }) => severity === 'error');
      if (error) broken.push(`${path.basename(file)}:${error.line}`);
      else
        assert.deepEqual(
          Object.entries(compareTexts(text, text))
            .filter(([name]) => /^(distance|optimal|identical)$/.test(name))
            .map(([, value]) => value),
          [0, true, true],
          file,
        );
    }
    assert.deepEqual(broken.sort(), ['base-img0_13-empty.gxl:1', 'broadcasting.gxl:6']);
  });

  it('the power grid, with no labels and shuffled ids, is at a proven 0', () => {
    const { nodes, edges } = read(textOf('gml/PowerGrid.gml'));
    const bare = [
      Object.fromEntries(nodes.map(({ id }) => [id, {}])),
      edges.map(({ source, target }) => [nodes[source].id, nodes[target].id]),
    ];
    const { distance, optimal } = compareTexts(gxl(...bare), gxl(...disguised(bare, 1)));
    assert.deepEqual([nodes.length, distance, optimal], [4941, 0, true]);
  });

  it('real revisions differ by what their text diffs show', () => {
    const counts = (first, second) =>
      compareTexts(textOf(`gxl/${first}`), textOf(`gxl/${second}`)).breakdown.byKind.map(
        ({ count }) => count,
      );
    // Nodes substituted, deleted and inserted, then edges.
    assert.deepEqual(
      counts('skalch/construct_assignable.before.gxl', 'skalch/construct_assignable.after.gxl'),
      [0, 1, 0, 0, 6, 0],
    );
    assert.deepEqual(counts('libvcs4j/streamex-1.gxl', 'libvcs4j/streamex-2.gxl'), [0, 0, 1, 0, 0, 1]);
    assert.deepEqual(counts('groove/ludo-start.gst', 'groove/ludo-kick.gst'), [0, 0, 1, 0, 0, 2]);
    // The second file also gives all nodes a colour, by a default.
    assert.deepEqual(counts('graphviz-gv2gxl/unix.gxl', 'graphviz-gv2gxl/unix2.gxl'), [41, 0, 6, 0, 0, 6]);
  });
});
