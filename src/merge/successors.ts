import { groupedBy } from '../graph/collections';
import type { Graph } from '../graph/graph';
import { isContainment } from '../graph/structure';
import type { Meanings } from './meanings';
import { NONE, Side } from './side';

/**
 * A node with a wholly new name may be matched as removed and added. If both sides did that to one node, the
 * merge would keep two nodes without a word. So here it is matched with its successors, and the names conflict.
 */
export function withSuccessors(sides: Side[], meanings: Meanings): Side[] {
  const lost = [...sides[0].base.nodes.keys()].filter(node =>
    sides.every(({ nodeMap }) => nodeMap[node] === NONE),
  );
  if (!lost.length) return sides;
  const successors = sides.map(side => successorsIn(side, lost, meanings));
  const renamed = lost.filter(node => successors.every(each => each.has(node)));
  if (!renamed.length) return sides;
  return sides.map(({ base, graph, nodeMap }, at) => {
    const map = nodeMap.slice();
    for (const node of renamed) map[node] = successors[at].get(node)!;
    return new Side(base, graph, map, meanings);
  });
}

/** A successor is the one new node that differs from a lost one only in its name, or has its id and its neighbours. */
function successorsIn(side: Side, lost: number[], meanings: Meanings): Map<number, number> {
  const { base, graph, nodeMap, baseNodes } = side;
  const around = new Map([
    [base, neighboursIn(base, node => (nodeMap[node] === NONE ? NONE : node))],
    [graph, neighboursIn(graph, node => baseNodes[node])],
  ]);
  const byContent = (each: Graph, node: number): string =>
    meanings.keyOf(
      'node',
      new Map([...each.nodes[node].attributes].filter(([name]) => !meanings.isName(name))),
      true,
    );
  const byId = (each: Graph, node: number): string => each.nodes[node].id;
  const successors = new Map<number, number>();
  let fresh = [...graph.nodes.keys()].filter(node => baseNodes[node] === NONE);
  for (const traitOf of side.keepsIds ? [byId, byContent] : [byContent]) {
    const keyIn = (each: Graph) => (node: number) => around.get(each)![node] + traitOf(each, node);
    const candidates = groupedBy(fresh, keyIn(graph));
    for (const [key, nodes] of groupedBy(
      lost.filter(node => !successors.has(node)),
      keyIn(base),
    ))
      if (key && nodes.length === 1 && candidates.get(key)?.length === 1)
        successors.set(nodes[0], candidates.get(key)![0]);
    const taken = new Set(successors.values());
    fresh = fresh.filter(node => !taken.has(node));
  }
  return successors;
}

function neighboursIn({ nodes, edges }: Graph, baseOf: (node: number) => number): string[] {
  const neighbours = nodes.map((): number[] => []);
  for (const { source, target } of edges.filter(edge => !isContainment(edge))) {
    if (baseOf(target) !== NONE) neighbours[source].push(baseOf(target));
    if (baseOf(source) !== NONE) neighbours[target].push(baseOf(source));
  }
  return neighbours.map(each => each.sort().join());
}
