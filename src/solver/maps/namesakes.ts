import type { NodeMap, Problem } from '../problem';
import { incidenceOf } from '../containers/incidence';
import { priceNodeMap } from './edge-map';
import { MapEditor } from './map-editor';

/** Bounds the work on large graphs, where ids that mean nothing would each start a long chain. */
const MAX_CHAIN_LENGTH = 24;
const LARGE = 200;
/** Two paths are equally cheap if their costs agree to this share. */
const SAME_COST = 2e-15;

/**
 * A node map that costs no more and keeps more nodes with equal ids together. Each node is moved to its
 * namesake, alone or with the nodes that the move disturbs, and the move stays if it is free.
 */
export function preferNamesakes(problem: Problem, nodeMap: NodeMap): NodeMap {
  const { namesake, nodes } = problem;
  if (namesake.every((k, i) => k < 0 || nodeMap[i] === k)) return nodeMap;
  const editor = new MapEditor(problem, nodeMap);
  const [first, second] = [incidenceOf(problem.first), incidenceOf(problem.second)];
  const isApart = (i: number): boolean => namesake[i] >= 0 && editor.nodeMap[i] !== namesake[i];
  const degree = (k: number): number => second.start[k + 1] - second.start[k];

  /** In a large graph a node is tried only if its namesake is free, or much like its partner. */
  const isWorthTrying = (i: number): boolean => {
    const [k, wanted] = [editor.nodeMap[i], namesake[i]];
    if (k < 0 || editor.inverse[wanted] < 0 || namesake.length <= LARGE) return true;
    return nodes.secondClass[k] === nodes.secondClass[wanted] && degree(k) === degree(wanted);
  };

  const moveChain = (root: number): void => {
    const chain = [root];
    for (let at = 0; at < chain.length && at < MAX_CHAIN_LENGTH; at++) {
      const i = chain[at];
      if (!isApart(i) || !isWorthTrying(i)) continue;
      const displaced = editor.swap(i, namesake[i]);
      if (editor.balance() >= 0) return editor.keep();
      const neighbours = first.neighbour
        .subarray(first.start[i], first.start[i + 1])
        .subarray(0, MAX_CHAIN_LENGTH);
      for (const j of [displaced, ...neighbours])
        if (j >= 0 && isApart(j) && !chain.includes(j)) chain.push(j);
    }
    editor.undo();
  };

  for (let i = 0; i < namesake.length; i++) if (isApart(i) && isWorthTrying(i)) editor.swap(i, namesake[i]);
  if (editor.balance() >= 0) editor.keep();
  else editor.undo();
  for (let i = 0; i < namesake.length; i++) moveChain(i);
  // The editor adds up gains, in which a change of 0.001 is lost beside a deletion of 1e12.
  const isFree =
    editor.nodeMap.every((k, i) => k === nodeMap[i]) ||
    priceNodeMap(problem, editor.nodeMap) <= priceNodeMap(problem, nodeMap) * (1 + SAME_COST);
  return isFree ? editor.nodeMap : nodeMap;
}
