// A TUDataset is a folder of tables with a row for each node, edge or graph of the whole set. It has no text for
// one graph, so each is written out as node-link JSON, which the rest of the project takes like any file.
import { addTo } from '../../graph/collections';
import { InputError, type Fault } from '../../graph/diagnostic';
import { MAX_ELEMENTS, TOO_MANY } from '../limits';
import { Table } from './table';

const TABLES = [
  'A',
  'graph_indicator',
  'graph_labels',
  'graph_attributes',
  'node_labels',
  'node_attributes',
  'edge_labels',
  'edge_attributes',
] as const;
const TABLE_NAME = new RegExp(`^([^.].*)_(${TABLES.join('|')})\\.txt(\\.gz)?$`, 'i');
/** With fewer graphs than this before it, a graph that looks cut off may be normal for the set. */
const MIN_GRAPHS_BEFORE_CUT = 10;

export type TableName = (typeof TABLES)[number];
export type Tables = Map<TableName, { file: string; text: string }>;

export interface TuGraph {
  id: string;
  label?: string;
  /** The table that has its class. */
  labelFile?: string;
  /** On the first graph that a cut list of edges would have changed. */
  warning?: Fault;
  text(): string;
}

export function isTuTable(name: string): boolean {
  return TABLE_NAME.test(name);
}

/** Among a folder's file names, those of its tables. Nothing if it is no TUDataset. */
export function tableFiles(names: string[], folder: string): Map<TableName, string> | undefined {
  const found = names.flatMap(name => {
    const [, set, table] = TABLE_NAME.exec(name) ?? [];
    return table
      ? { name, set, table: TABLES.find(each => each.toLowerCase() === table.toLowerCase())! }
      : [];
  });
  const sets = found.filter(({ table }) => table === 'graph_indicator').map(({ set }) => set);
  if (!sets.length) return undefined;
  if (new Set(sets).size > 1)
    throw new InputError({
      file: folder,
      cause: `The folder has several TUDatasets (${sets.join(', ')}). Give each its own.`,
    });
  const files = new Map(found.filter(({ set }) => set === sets[0]).map(({ table, name }) => [table, name]));
  if (!files.has('A'))
    throw new InputError({
      file: folder,
      cause: `The TUDataset has no ${sets[0]}_A.txt, its list of edges.`,
    });
  return files;
}

/** Throws an `InputError` with the table and its line. */
export function readTuDataset(texts: Tables): TuGraph[] {
  const tables = new Map([...texts].map(([name, { file, text }]) => [name, new Table(file, text)]));
  const [indicator, arcs] = [tables.get('graph_indicator')!, tables.get('A')!];
  const nodeCount = indicator.rows.length;
  if (nodeCount + arcs.rows.length / 2 > MAX_ELEMENTS)
    throw new InputError({ file: arcs.file, cause: TOO_MANY });
  const labels = tables.get('graph_labels');
  const maxGraphs = labels?.rows.length ?? nodeCount;
  const graphOf = indicator.rows.map(
    (_, row) => indicator.indices(row, 1, maxGraphs, "a graph's number")[0] - 1,
  );
  const graphCount = labels?.rows.length ?? graphOf.reduce((last, graph) => Math.max(last, graph + 1), 0);
  const [ofGraph, ofNode, ofArc] = [
    membersOf(tables, 'graph', graphCount),
    membersOf(tables, 'node', nodeCount),
    membersOf(tables, 'edge', arcs.rows.length),
  ];
  const graphs = Array.from({ length: graphCount }, () => ({ nodes: [] as number[], arcs: [] as Arc[] }));
  graphOf.forEach((graph, node) => graphs[graph].nodes.push(node));
  arcs.rows.forEach((_, row) => {
    const [source, target] = arcs.indices(row, 2, nodeCount, "two nodes' numbers");
    if (graphOf[source - 1] !== graphOf[target - 1]) arcs.fail(row, 'The edge joins nodes of two graphs.');
    graphs[graphOf[source - 1]].arcs.push({ source, target, members: ofArc(row) });
  });
  const paired = graphs.map(graph => withoutReverses(graph.arcs));
  const isUndirected =
    paired.every(Boolean) ||
    graphs.every(graph => graph.arcs.every(({ source, target }) => source <= target));
  const cutAt = firstCutGraph(graphs, paired);
  const cause = `The list may be cut short: edges seem to be missing from graph ${cutAt + 1} on.`;

  return graphs.map((graph, at) => ({
    id: String(at + 1),
    label: labels?.cells(at).join(', '),
    labelFile: labels?.file,
    ...(at === cutAt && { warning: { file: arcs.file, cause } }),
    text() {
      const nodes = graph.nodes.map(node => `{"id": ${node + 1}${ofNode(node)}}`);
      const links = ((isUndirected && paired[at]) || graph.arcs).map(
        ({ source, target, members }) => `{"source": ${source}, "target": ${target}${members}}`,
      );
      return `{"directed": ${!isUndirected}${ofGraph(at)},\n"nodes": [\n${nodes.join(',\n')}],\n"links": [\n${links.join(',\n')}]}\n`;
    },
  }));
}

/** The text of `NAME_graph_labels.txt` with another class for one graph. Nothing if that no longer has the class `from`. */
export function withTuClass(text: string, graphId: string, from: string, to: string): string | undefined {
  const table = new Table('', text);
  const row = Number(graphId) - 1;
  return row in table.rows && table.cells(row).join(', ') === from ? table.textWith(row, to) : undefined;
}

interface Arc {
  source: number;
  target: number;
  members: string;
}

/**
 * Nothing counts the rows of `NAME_A.txt`, so a cut copy still reads. It shows in the last graph with edges, if that alone
 * lacks the reverse of one, or in the graphs after it, if they alone have several nodes and no edge. Else this is -1.
 */
function firstCutGraph(graphs: { nodes: number[]; arcs: Arc[] }[], paired: (Arc[] | undefined)[]): number {
  const last = graphs.findLastIndex(({ arcs }) => arcs.length);
  if (last < MIN_GRAPHS_BEFORE_CUT) return -1;
  if (paired.indexOf(undefined) === last) return last;
  const edgeless = graphs.findIndex(({ nodes, arcs }) => nodes.length > 1 && !arcs.length);
  return edgeless > last ? edgeless : -1;
}

/** For a row, its label and its vector as further members of a JSON object. Labels name kinds, so they are text. */
function membersOf(
  tables: Map<TableName, Table>,
  owner: 'graph' | 'node' | 'edge',
  count: number,
): (row: number) => string {
  const [labels, vectors] = [tables.get(`${owner}_labels`), tables.get(`${owner}_attributes`)];
  for (const table of [labels, vectors]) {
    if (table && table.rows.length !== count)
      table.fail(
        Math.min(count, table.rows.length),
        `The table has ${table.rows.length} rows for ${count} ${owner}s.`,
      );
  }
  return row =>
    (labels ? `, "label": ${JSON.stringify(labels.cells(row).join(', '))}` : '') +
    (vectors ? `, "attributes": ${vectors.vector(row)}` : '');
}

/** An undirected edge is listed once each way. Nothing if some arc has no reverse with the same values. */
function withoutReverses(arcs: Arc[]): Arc[] | undefined {
  const edges: Arc[] = [];
  const waiting = new Map<string, Arc[]>();
  let unpaired = 0;
  for (const arc of arcs) {
    const { source, target, members } = arc;
    const reverse = waiting.get(`${target} ${source}${members}`)?.shift();
    if (source !== target) unpaired += reverse ? -1 : 1;
    if (reverse) continue;
    edges.push(arc);
    const key = `${source} ${target}${members}`;
    addTo(waiting, key, arc);
  }
  return unpaired ? undefined : edges;
}
