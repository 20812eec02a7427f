// Which nodes and edges of the union are drawn as something else: as a group's frame, or as a line in a node.
import { SIDES } from '../../../../graph/side';
import { STRUCTURE } from '../../../../graph/structure';
import type { Side, ViewGraph } from '../../../../protocol/diff-view';
import type { Union } from '../../union';
import { textOf, valueOf, type Described } from '../attributes';

/** Nodes and edges are known by their positions in the union. */
export interface Nesting {
  /** The drawn group that each node sits in. */
  parent: Record<Side, Map<number, number>>;
  /** DOT's subgraphs that are no clusters, and its invisible clusters. */
  frameless: Record<Side, Set<number>>;
  containments: Set<number>;
  /** For each node, the loops that label it. Only GROOVE's graphs have this. */
  labelLoops?: Map<number, number[]>;
  /** The edges that are drawn as lines. */
  isLink(edge: number): boolean;
}

const known = new WeakMap<Union, Nesting>();

export function nestingOf(union: Union): Nesting {
  if (!known.has(union)) known.set(union, readNesting(union));
  return known.get(union)!;
}

function readNesting(union: Union): Nesting {
  const parent = { first: new Map<number, number>(), second: new Map<number, number>() };
  const frameless = { first: new Set<number>(), second: new Set<number>() };
  const containments = new Set<number>();
  const loops = new Set<number>();
  const hasLabelLoops = isGroove(SIDES.map(side => union.snapshot[side]));
  // The second graph comes first, since a node's lines follow its order.
  for (const side of SIDES.toReversed()) {
    const graph = union.snapshot[side];
    const node = (index: number): number => union.find({ side, element: 'node', index })!;
    graph.edges.forEach((edge, index) => {
      const at = union.find({ side, element: 'edge', index })!;
      if (valueOf(edge, STRUCTURE) === 'contains') containments.add(at);
      else if (hasLabelLoops && edge.source === edge.target && !valueOf(edge, 'layout')) loops.add(at);
    });
    homesOf(graph).forEach((home, index) => {
      if (home !== undefined) parent[side].set(node(index), node(home));
      if (isFrameless(graph.nodes[index])) frameless[side].add(node(index));
    });
  }
  // An edge that holds a node on one side only is a link on the other.
  for (const at of containments) {
    if (SIDES.some(side => valueOf({ attributes: union.attributesOf(at, side) }, STRUCTURE) !== 'contains'))
      containments.delete(at);
  }
  const labelLoops = new Map<number, number[]>();
  for (const loop of loops) {
    const [node] = union.endsOf(loop);
    if (!labelLoops.get(node)?.push(loop)) labelLoops.set(node, [loop]);
  }
  const isLink = (edge: number): boolean => !containments.has(edge) && !loops.has(edge);
  return { parent, frameless, containments, labelLoops: hasLabelLoops ? labelLoops : undefined, isLink };
}

/** There a node has no attribute but its place. So has an automaton's state, whose loops are real. */
function isGroove(graphs: ViewGraph[]): boolean {
  const isBare = ({ nodes, edges, format }: ViewGraph): boolean =>
    (format ?? 'gxl') === 'gxl' &&
    nodes.every(node => valueOf(node, STRUCTURE) || node.attributes.every(([name]) => name === 'layout')) &&
    edges.every(edge => valueOf(edge, STRUCTURE) || valueOf(edge, 'label') !== undefined);
  const hasSigns = (graph: ViewGraph): boolean =>
    /^(graph|rule|type)$/.test(textOf(graph, 'role')) ||
    graph.nodes.some(node => valueOf(node, 'layout')) ||
    graph.edges.some(edge => /^(type|flag):/.test(textOf(edge, 'label')));
  return graphs.every(isBare) && graphs.some(hasSigns);
}

export function isInvisible(element: Described): boolean {
  return /\binvis/.test(textOf(element, 'style'));
}

/** Whether it claims its members, as all groups do but DOT's plain subgraphs. */
function isCluster(node: Described): boolean {
  return (
    valueOf(node, STRUCTURE) !== 'subgraph' ||
    /^cluster/i.test(textOf(node, 'name')) ||
    /^(true|yes|1)$/i.test(textOf(node, 'cluster'))
  );
}

function isFrameless(node: Described): boolean {
  return valueOf(node, STRUCTURE) === 'subgraph' && (!isCluster(node) || isInvisible(node));
}

/** Each node's drawn group. Of several clusters Graphviz takes the first, and within it the first again. */
function homesOf({ nodes, edges }: ViewGraph): (number | undefined)[] {
  const holders = nodes.map((): number[] => []);
  for (const edge of edges)
    if (valueOf(edge, STRUCTURE) === 'contains') holders[edge.target].push(edge.source);
  /** From the outside in. Nothing where groups hold each other. */
  const clustersDownTo = (group: number): number[] => {
    const chain = new Set<number>();
    for (let at: number | undefined = group; at !== undefined; at = holders[at][0]) {
      if (chain.has(at)) return [];
      chain.add(at);
    }
    return [...chain].filter(at => isCluster(nodes[at])).reverse();
  };
  const byClaim = (p: number[], q: number[]): number => {
    const fork = p.findIndex((cluster, depth) => cluster !== q[depth]);
    return fork < 0 || fork >= q.length ? q.length - p.length : p[fork] - q[fork];
  };
  const isHolder = new Set(holders.flat());
  return holders.map((groups, node) =>
    (isHolder.has(node) ? groups.slice(0, 1) : groups)
      .map(clustersDownTo)
      .sort(byClaim)[0]
      ?.findLast(cluster => !isFrameless(nodes[cluster])),
  );
}
