import { incidenceOf } from '../containers/incidence';
import { inverseOf, UNMATCHED, type NodeMap, type Problem } from '../problem';
import { MapEditor } from './map-editor';

/**
 * Partition crossover: the nodes at which two maps differ fall into groups that share no partner and no edge,
 * so each group can take the better of its two versions. The result is no dearer than either map.
 */
export function crossed(
  problem: Problem,
  nodeMap: NodeMap,
  other: NodeMap,
): { nodeMap: NodeMap; saved: number } {
  const editor = new MapEditor(problem, nodeMap);
  let saved = 0;
  for (const group of differingGroups(problem, nodeMap, other)) {
    for (const i of group) editor.move(i, UNMATCHED);
    for (const i of group)
      if (other[i] >= 0 && problem.nodes.substitution(i, other[i]) < Infinity) editor.move(i, other[i]);
    saved += Math.max(0, editor.balance());
    if (editor.balance() >= 0) editor.keep();
    else editor.undo();
  }
  return { nodeMap: editor.nodeMap, saved };
}

function* differingGroups(problem: Problem, nodeMap: NodeMap, other: NodeMap): Generator<number[]> {
  const { start, neighbour } = incidenceOf(problem.first);
  const [holder, otherHolder] = [nodeMap, other].map(map => inverseOf(map, problem.second.nodeCount));
  const isWaiting = nodeMap.map((k, i) => Number(k !== other[i]));
  for (let root = 0; root < nodeMap.length; root++) {
    const group: number[] = [];
    const add = (i: number): void => {
      if (i < 0 || !isWaiting[i]) return;
      isWaiting[i] = 0;
      group.push(i);
    };
    add(root);
    for (const i of group) {
      if (other[i] >= 0) add(holder[other[i]]);
      if (nodeMap[i] >= 0) add(otherHolder[nodeMap[i]]);
      for (let at = start[i]; at < start[i + 1]; at++) add(neighbour[at]);
    }
    if (group.length) yield group;
  }
}
