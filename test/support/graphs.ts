import { PairComparer } from '../../src/comparison/compare';
import { presetSource } from '../../src/costs/cost-source';
import { compileFor } from '../../src/costs/fitted/resolve';
import { readGraph, requireNoError } from '../../src/formats/read-graph';
import { solveAuto } from '../../src/solver/auto';
import { seededRandom } from '../../src/solver/numbers/hash';
import { gxl } from './gxl';

export function read(text, options?) {
  const { graph, diagnostics } = readGraph(text, options);
  requireNoError(diagnostics, 'graph');
  return graph;
}

/** A preset's name, or a cost file's content on top of the default costs. */
export function costsOf(costs, graphs = []) {
  if (typeof costs === 'string') return compileFor(presetSource(costs), graphs);
  const { layers } = presetSource(costs.extends ?? 'default');
  const own = { file: 'costs.json', text: JSON.stringify(costs, null, 1) };
  return compileFor({ name: 'costs.json', layers: [own, ...layers] }, graphs);
}

export function compareTexts(first, second, costs: unknown = 'default', settings = {}) {
  const graphs = [read(first), read(second)] as const;
  const pair = new PairComparer(...graphs, costsOf(costs, graphs), settings);
  const solution = pair.solve(solveAuto);
  return pair.describe(solution, solution.ending);
}

/** Nodes and edges for `gxl`: loops and parallel edges too, with a few attribute values. */
export function randomGraph(seed, nodeCount, edgeCount, kinds = 3) {
  const random = seededRandom(seed);
  const below = limit => Math.floor(random() * limit);
  const attributes = () =>
    kinds ? { kind: `k${below(kinds)}`, ...(random() < 0.3 && { size: 1 + below(3) }) } : {};
  const nodes = Object.fromEntries(Array.from({ length: nodeCount }, (_, at) => [`n${at}`, attributes()]));
  const edges = Array.from({ length: nodeCount && edgeCount }, () => [
    `n${below(nodeCount)}`,
    `n${below(nodeCount)}`,
    attributes(),
  ]);
  return [nodes, edges] as const;
}

/** The same graph with other ids, in another order. */
export function disguised([nodes, edges], seed) {
  const random = seededRandom(seed);
  const shuffled = list =>
    list
      .map(item => [random(), item])
      .sort((p, q) => p[0] - q[0])
      .map(([, item]) => item);
  const names = shuffled(Object.keys(nodes));
  const renamed = new Map(names.map((name, at) => [name, `n${at}`]));
  return [
    Object.fromEntries(names.map(name => [renamed.get(name), nodes[name]])),
    shuffled(edges).map(([from, to, attributes]) => [renamed.get(from), renamed.get(to), attributes]),
  ] as const;
}

/** A graph with no labels whose distance from another such no method proves in minutes. */
export function tangle(seed) {
  return gxl(...randomGraph(seed, 40, 130, 0));
}

export const fitted = (first, second, settings?) => compareTexts(first, second, 'fitted', settings);

/** For each node of the first graph, its partner's id or null. */
export const pairsOf = ({ operations }) =>
  Object.fromEntries(
    operations.flatMap(({ element, from, to }) => (element === 'node' && from !== null ? [[from, to]] : [])),
  );

/** DOT on one line, and with a line for each statement. */
export const dot = body => `digraph { ${body} }`;
export const digraph = (...lines) => `digraph {\n${lines.map(line => `  ${line}\n`).join('')}}\n`;

/** So many nodes with no labels and no edges. */
export const dots = count => gxl(...randomGraph(1, count, 0, 0));

/** A GROOVE graph, whose nodes have their labels as loops. */
export const groove = (...nodes) =>
  gxl(
    Object.fromEntries(nodes.map((_, at) => [`n${at}`, {}])),
    nodes.flatMap((labels, at) => labels.split(' ').map(label => [`n${at}`, `n${at}`, { label }])),
  );
