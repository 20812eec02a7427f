import type { Union } from './union';
import { markOf } from './viewpoint';

/** The elements that the picture draws. */
export interface Shown {
  nodes: Set<number>;
  edges: Set<number>;
  /** Changes that did not fit. */
  hiddenChanges: number;
}

/** Whether a style of picture draws a pair of graphs whole, and how much of it if not. */
export interface FoldingLimits {
  isLarge: boolean;
  canShowAll: boolean;
  /** What is folded away still shows, as thin lines at its own coordinates. */
  isMap: boolean;
  /** How many nodes a folded picture has at most. */
  maxNodes: number;
  /** Whether an edge is drawn as a line, not as nesting or as a label. */
  isLink(edge: number): boolean;
}

const EDGES_A_NODE = 2.5;
/** The edges drawn at a changed node to show where it is, and at a node that the user has opened. */
const CONTEXT_EDGES = 2;
const OPENED_EDGES = 40;

export function everything({ operations, nodeCount }: Union): Shown {
  const all = [...operations.keys()];
  return { nodes: new Set(all.slice(0, nodeCount)), edges: new Set(all.slice(nodeCount)), hiddenChanges: 0 };
}

/** The changes, the dearest first, with some of their neighbours. With no changes, the middle of the graph. */
export function folded(union: Union, limits: FoldingLimits): Shown {
  const changes = union.steps.filter(at => markOf(union, at) !== 'unchanged');
  const shown: Shown = { nodes: new Set(), edges: new Set(), hiddenChanges: 0 };
  const isFull = (share = 1): boolean =>
    shown.nodes.size >= share * limits.maxNodes || shown.edges.size >= share * EDGES_A_NODE * limits.maxNodes;
  for (const change of changes.sort((p, q) => union.operations[q].cost - union.operations[p].cost)) {
    if (isFull() && !shown.nodes.has(change)) shown.hiddenChanges++;
    else show(union, shown, change);
  }
  // If a map marked only some of its changes, the rest would look like another kind of change.
  if (limits.isMap)
    return shown.hiddenChanges
      ? { nodes: new Set(), edges: new Set(), hiddenChanges: changes.length }
      : shown;
  if (shown.hiddenChanges && shown.edges.size < shown.nodes.size / 4) return region(union, limits, changes);
  if (!changes.length && union.nodeCount) {
    shown.nodes.add(
      union.incident.reduce(
        (best, edges, node) => (edges.length > union.incident[best].length ? node : best),
        0,
      ),
    );
    for (const node of shown.nodes) if (!isFull(0.4)) showEdges(union, limits, shown, node, 8);
    return shown;
  }
  const contextEdges = Math.max(CONTEXT_EDGES, Math.min(8, Math.floor(30 / shown.nodes.size)));
  const core = [...shown.nodes].filter(node => markOf(union, node) !== 'unchanged' || shown.nodes.size < 30);
  for (const node of core) if (!isFull()) showEdges(union, limits, shown, node, contextEdges);
  return shown;
}

/** Where changes are everywhere, the most expensive ones would be scattered dots. One connected region shows more. */
function region(union: Union, limits: FoldingLimits, changes: number[]): Shown {
  const nodes = new Set<number>();
  const isFull = (): boolean => nodes.size >= limits.maxNodes / 3;
  const linksOf = (node: number): number[] => union.incident[node].filter(limits.isLink);
  for (const change of changes) {
    if (isFull()) break;
    const queue = union.endsOf(change);
    for (const node of queue) {
      if (isFull() || nodes.has(node)) continue;
      nodes.add(node);
      if (markOf(union, node) !== 'unchanged')
        queue.push(
          ...linksOf(node)
            .slice(0, OPENED_EDGES)
            .flatMap(edge => union.endsOf(edge)),
        );
    }
  }
  const inside = [...nodes].flatMap(linksOf).filter(edge => union.endsOf(edge).every(end => nodes.has(end)));
  const edges = new Set([...new Set(inside)].slice(0, EDGES_A_NODE * limits.maxNodes));
  return { nodes, edges, hiddenChanges: changes.filter(at => !nodes.has(at) && !edges.has(at)).length };
}

/** Adds elements that the user has asked for; a node comes with more of its edges each time. */
export function unfolded(
  union: Union,
  limits: FoldingLimits,
  base: Shown,
  opened: number[],
  visited: number[],
): Shown {
  const shown = { ...base, nodes: new Set(base.nodes), edges: new Set(base.edges) };
  for (const element of visited) {
    show(union, shown, element);
    for (const node of union.endsOf(element)) showEdges(union, limits, shown, node, 2 * CONTEXT_EDGES);
  }
  for (const node of opened) {
    show(union, shown, node);
    showEdges(union, limits, shown, node, OPENED_EDGES);
  }
  return shown;
}

function show(union: Union, shown: Shown, element: number): void {
  if (element >= union.nodeCount) shown.edges.add(element);
  for (const node of union.endsOf(element)) shown.nodes.add(node);
}

/** Loops come first, since they often label their node, and hubs last, since they would tie everything together. */
function showEdges(union: Union, limits: FoldingLimits, shown: Shown, node: number, maxEdges: number): void {
  const farDegree = (edge: number): number =>
    union.endsOf(edge).reduce((sum, end) => sum + (end === node ? 0 : union.incident[end].length), 0);
  const hidden = union.incident[node].filter(edge => limits.isLink(edge) && !shown.edges.has(edge));
  for (const edge of hidden.sort((p, q) => farDegree(p) - farDegree(q)).slice(0, maxEdges))
    show(union, shown, edge);
}
