import { matchEdges } from '../maps/edge-map';
import { inverseOf, type NodeMap, type Problem } from '../problem';

/** What a node map costs at each node of both graphs, each edge's cost shared between its ends. */
export function costAtNodes(problem: Problem, nodeMap: NodeMap): [first: Float64Array, second: Float64Array] {
  const { first, second, nodes, edges } = problem;
  const atFirst = new Float64Array(first.nodeCount);
  const atSecond = nodes.insertion.slice();
  nodeMap.forEach((k, i) => {
    atFirst[i] = k < 0 ? nodes.deletion[i] : nodes.substitution(i, k);
    if (k >= 0) atSecond[k] = 0;
  });
  const edgeMap = matchEdges(problem, nodeMap);
  edgeMap.forEach((f, e) => {
    const half = (f < 0 ? edges.deletion[e] : edges.substitution(e, f)) / 2;
    atFirst[first.source[e]] += half;
    atFirst[first.target[e]] += half;
  });
  inverseOf(edgeMap, second.source.length).forEach((e, f) => {
    if (e >= 0) return;
    atSecond[second.source[f]] += edges.insertion[f] / 2;
    atSecond[second.target[f]] += edges.insertion[f] / 2;
  });
  return [atFirst, atSecond];
}
