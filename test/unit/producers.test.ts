// Against the programs that write these files, where they are installed.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { findOnPath } from '../../scripts/programs';
import { PairComparer } from '../../src/comparison/compare';
import { presetSource } from '../../src/costs/cost-source';
import { compileFor } from '../../src/costs/fitted/resolve';
import { solveAuto } from '../../src/solver/auto';
import { compareTexts, read } from '../support/graphs';

function fitted(...texts) {
  const graphs = texts.map(text => read(text));
  const pair = new PairComparer(...graphs, compileFor(presetSource('fitted'), graphs), {});
  const solution = pair.solve(solveAuto);
  return pair.describe(solution, solution.ending);
}

const SOURCES = [
  `digraph shop { web; node [shape=box]; edge [color=red]; label="3.10"; web -> { api db } [weight=2]
   api:n -> db [key=k]; api -> db [key=k, style=bold]; db [label=<<b>Store</b>>]; "long name" [label=""] }`,
  `graph { rankdir=LR; subgraph cluster_a { label=A; web; subgraph cluster_in { api -- db } { rankdir=LR; cache } web -- api }
   subgraph cluster_b { node [color=blue]; subgraph cluster_in { queue } web -- queue } { rank=same; left right } right:n -- left:s }`,
  'strict graph { one -- two [label=1.10]; two:n -- one [penwidth=2]; one -- one }',
];

for (const [at, source] of SOURCES.entries()) {
  test(
    `DOT file ${at + 1} equals what Graphviz writes for it`,
    { skip: !findOnPath('dot') && 'no Graphviz' },
    () => {
      const through = (program, ...words) =>
        execFileSync(program, words, { input: source, encoding: 'utf8', stdio: 'pipe' });
      assert.ok(compareTexts(source, through('dot', '-Tcanon')).identical);
      // `nop` drops an empty label, so that the node is drawn with its name.
      assert.ok(compareTexts(source.replace('[label=""]', ''), through('nop')).identical);
      assert.equal(fitted(source, through('dot', '-Tdot')).distance, 0);
    },
  );
}

const WRITE_ALL = `
import json, networkx as nx
graph = nx.MultiDiGraph(name="shop")
graph.add_node("web", port=80, public=True, zip="01234", version="1.10", load=1e-7)
graph.add_node("api", port=8080, public=False, note='Mühle & "x"')
graph.add_edges_from([("web", "api", {"weight": 1.5}), ("web", "api", {"kind": "slow"}), ("api", "store", {})])
texts = ["\\n".join(write(graph)) for write in (nx.generate_graphml, nx.generate_gml, nx.generate_gexf)]
print(json.dumps(texts + [json.dumps(nx.node_link_data(graph))]))
`;

test('one networkx graph is the same in every format that networkx writes', context => {
  const written = ['python3', '/usr/bin/python3']
    .map(python => spawnSync(python, ['-c', WRITE_ALL], { encoding: 'utf8' }))
    .find(({ status }) => status === 0);
  if (!written) return context.skip('no networkx');
  const [first, ...others] = JSON.parse(written.stdout);
  for (const other of others) assert.ok(fitted(first, other).identical, other);
});
