import type { ElementMaps } from '../diff/build-path';
import { attributesEqual } from '../graph/attributes';
import type { Graph } from '../graph/graph';
import { matchEdges } from '../solver/maps/edge-map';
import { preferNamesakes } from '../solver/maps/namesakes';
import { UNMATCHED, type NodeMap, type Problem } from '../solver/problem';

/**
 * Of the paths that cost what this node map does, the one that reads best. Equal ids stay together, and
 * a substitution that saves nothing is shown as a deletion and an insertion unless something ties the two.
 */
export function readableMaps(problem: Problem, first: Graph, second: Graph, solved: NodeMap): ElementMaps {
  const node = preferNamesakes(problem, solved).slice();
  const { deletion, insertion } = problem.nodes;
  /** Whether a node's match has a reason of its own, apart from its edges. */
  const isJustified = (i: number): boolean =>
    problem.namesake[i] === node[i] ||
    problem.nodes.substitution(i, node[i]) < deletion[i] + insertion[node[i]];
  const edge = matchEdges(problem, node, (e, f) => {
    const [from, to] = [first.edges[e], second.edges[f]];
    const sameId = from.id !== undefined && from.id === to.id;
    // Between parallel edges a–b and b–a, each prefers the edge that is written the same way round.
    const isAlong = !from.directed && node[from.source] === to.source;
    const likeness =
      (attributesEqual(from.attributes, to.attributes) ? (isAlong ? 0.7 : 0.6) : 0) + (sameId ? 0.25 : 0);
    return likeness || (isJustified(from.source) && isJustified(from.target) ? 0.1 : 0);
  });

  const keepsEdge = new Uint8Array(node.length);
  edge.forEach((f, e) => {
    if (f >= 0) keepsEdge[first.edges[e].source] = keepsEdge[first.edges[e].target] = 1;
  });
  node.forEach((k, i) => {
    if (k < 0 || keepsEdge[i] || isJustified(i)) return;
    if (!attributesEqual(first.nodes[i].attributes, second.nodes[k].attributes)) node[i] = UNMATCHED;
  });
  return { node, edge };
}
