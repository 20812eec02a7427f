// Which nodes and edges of the union are drawn as something else: as a group's frame, or as a line in a node.
import { addTo } from '../../graph/collections';
import { SIDES, type Side } from '../../graph/side';
import type { Union } from '../union';

/** Nodes and edges are known by their positions in the union. */
export interface Nesting {
  /** The drawn group that each node sits in. */
  parent: Record<Side, Map<number, number>>;
  /** The edges that put a node into a group, on each side that has them. */
  containments: Set<number>;
  /** For each node, the loops that are lines of its text. */
  labelLoops: Map<number, number[]>;
  /** The edges that are drawn as lines, on one side at least. */
  isLink(edge: number): boolean;
}

const known = new WeakMap<Union, Nesting>();

export function nestingOf(union: Union): Nesting {
  if (!known.has(union)) known.set(union, readNesting(union));
  return known.get(union)!;
}

function readNesting(union: Union): Nesting {
  const parent = { first: new Map<number, number>(), second: new Map<number, number>() };
  const [containments, loops, links] = [new Set<number>(), new Set<number>(), new Set<number>()];
  // The second graph comes first, since a node's lines follow its order.
  for (const side of SIDES.toReversed()) {
    const { nodes, edges } = union.snapshot[side];
    edges.forEach(({ drawnAs }, index) =>
      (drawnAs === 'nesting' ? containments : drawnAs ? loops : links).add(
        union.find({ side, element: 'edge', index })!,
      ),
    );
    nodes.forEach(({ group }, index) => {
      if (group !== undefined) parent[side].set(union.nodeOf(side, index), union.nodeOf(side, group));
    });
  }
  for (const at of containments) if (links.has(at)) containments.delete(at);
  const labelLoops = new Map<number, number[]>();
  for (const loop of loops) addTo(labelLoops, union.endsOf(loop)[0], loop);
  return { parent, containments, labelLoops, isLink: edge => links.has(edge) };
}
