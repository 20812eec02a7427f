// Against the programs that write these files, where they are installed.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { compareTexts, fitted } from '../support/graphs';
import { needsProgram, needsPython } from '../support/oracles';

const SOURCES = [
  `digraph shop { web; node [shape=box]; edge [color=red]; label="3.10"; web -> { api db } [weight=2]
   api:n -> db [key=k]; api -> db [key=k, style=bold]; db [label=<<b>Store</b>>]; "long name" [label=""] }`,
  `graph { rankdir=LR; subgraph cluster_a { label=A; web; subgraph cluster_in { api -- db } { rankdir=LR; cache } web -- api }
   subgraph cluster_b { node [color=blue]; subgraph cluster_in { queue } web -- queue } { rank=same; left right } right:n -- left:s }`,
  'strict graph { one -- two [label=1.10]; two:n -- one [penwidth=2]; one -- one }',
];

for (const [at, source] of SOURCES.entries()) {
  test(`DOT file ${at + 1} equals what Graphviz writes for it`, needsProgram('dot'), () => {
    const through = (program, ...words) =>
      execFileSync(program, words, { input: source, encoding: 'utf8', stdio: 'pipe' });
    assert.ok(compareTexts(source, through('dot', '-Tcanon')).identical);
    // `nop` drops an empty label, so that the node is drawn with its name.
    assert.ok(compareTexts(source.replace('[label=""]', ''), through('nop')).identical);
    assert.equal(fitted(source, through('dot', '-Tdot')).distance, 0);
  });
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

const networkx = needsPython('networkx');

test('one networkx graph is the same in every format that networkx writes', networkx, () => {
  const [first, ...others] = JSON.parse(
    execFileSync(networkx.python, ['-c', WRITE_ALL], { encoding: 'utf8' }),
  );
  for (const other of others) assert.ok(fitted(first, other).identical, other);
});

const WRITE_WITH_IGRAPH = `
import csv, io, json, os, tempfile, igraph
rows = [("web", "api", 1.5, 'a, "b"'), ("web", "api", 2, "slow"), ("api", "store", 1e-3, "x;y")]
graph = igraph.Graph.TupleList(rows, directed=True, edge_attrs=["weight", "note"])
texts = []
with tempfile.TemporaryDirectory() as folder:
    graph.write_graphml(os.path.join(folder, "g"))
    with open(os.path.join(folder, "g")) as file: texts.append(file.read())
for dialect in ("excel", "excel-tab", "unix"):
    table = io.StringIO()
    csv.writer(table, dialect).writerows([("from", "to", "weight", "note")] + rows)
    texts.append(table.getvalue())
print(json.dumps(texts))
`;

const igraph = needsPython('igraph');

test("an edge list that Python writes equals igraph's graph of its rows", igraph, () => {
  const [graphml, ...tables] = JSON.parse(
    execFileSync(igraph.python, ['-c', WRITE_WITH_IGRAPH], { encoding: 'utf8' }),
  );
  for (const table of tables) assert.ok(compareTexts(graphml, table).identical, table);
});
