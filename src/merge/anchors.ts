import { groupedBy } from '../graph/collections';
import type { Graph } from '../graph/graph';
import type { MergeRoles } from './roles';
import { NONE, type MergeSide } from './side';

/** How far a match's certainty spreads along edges. Beyond that, a search for rivals decides. */
const ROUNDS = 3;

/**
 * The base nodes whose match needs no proof: the node and its partner share something that no other node of
 * either graph has. That is a name, a place, all the attributes, or those together with certain neighbours.
 */
export function anchoredNodes(side: MergeSide, roles: MergeRoles): Set<number> {
  const { base, graph, nodeMap } = side;
  const anchored = new Set<number>();
  const anchorBy = (keyOf: (graph: Graph, node: number) => string): void => {
    const [before, after] = [base, graph].map(each =>
      groupedBy(each.nodes.keys(), node => keyOf(each, node)),
    );
    for (const [key, [node, other]] of before) {
      const partners = after.get(key) ?? [];
      if (key && other === undefined && partners.length < 2 && (partners[0] ?? NONE) === nodeMap[node])
        anchored.add(node);
    }
  };
  const attributeKeys = new Map(
    [base, graph].map(each => [each, each.nodes.map(({ attributes }) => roles.keyOf('node', attributes))]),
  );
  anchorBy((each, node) => roles.profileOf(each).nameKeys[node]);
  anchorBy((each, node) =>
    each === base && nodeMap[node] === NONE ? '' : roles.profileOf(each).placeOf(node),
  );
  anchorBy((each, node) => attributeKeys.get(each)![node]);

  for (
    let round = 0, size = 0;
    round < ROUNDS && size < anchored.size && anchored.size < base.nodes.length;
    round++
  ) {
    size = anchored.size;
    const around = new Map(
      [base, graph].map(each => [
        each,
        neighbourKeys(each, node => {
          const index = each === base ? node : side.baseNodes[node];
          return anchored.has(index) && nodeMap[index] !== NONE ? index : NONE;
        }),
      ]),
    );
    anchorBy((each, node) => {
      const neighbours = each === base && nodeMap[node] === NONE ? '' : around.get(each)![node];
      return neighbours && attributeKeys.get(each)![node] + neighbours;
    });
  }
  return anchored;
}

function neighbourKeys({ nodes, edges }: Graph, anchorOf: (node: number) => number): string[] {
  const keys = nodes.map((): string[] => []);
  for (const { source, target, directed } of edges) {
    if (anchorOf(target) !== NONE) keys[source].push(`${directed ? '>' : '-'}${anchorOf(target)}`);
    if (anchorOf(source) !== NONE) keys[target].push(`${directed ? '<' : '-'}${anchorOf(source)}`);
  }
  return keys.map(each => each.sort().join());
}
