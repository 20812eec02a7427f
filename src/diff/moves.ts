import { addTo } from '../graph/collections';
import type { Graph } from '../graph/graph';
import { valueKey } from '../graph/value';
import type { GraphChange } from './edit-path';

/**
 * The nodes that went from one top-level graph to another. Graphs are paired by id, or else by position.
 * Two moves in opposite directions cancel where swapping the nodes back might cost nothing.
 */
export function movesBetweenGraphs(first: Graph, second: Graph, nodeMap: Int32Array): GraphChange[] {
  const [before, after] = [first.parts ?? [], second.parts ?? []];
  if (before.length * after.length < 2) return [];
  const [idsBefore, idsAfter] = [before, after].map(parts => new Set(parts.map(({ id }) => id)));
  const sharesIds = before.some(({ id }) => idsAfter.has(id));
  const [partBefore, partAfter] = [first, second].map(partOfNodes);
  const moves = new Map<string, GraphChange[]>();
  nodeMap.forEach((k, i) => {
    // Pages were paired before their nodes, whatever their ids and places.
    if (k < 0 || (first.nodes[i].page !== undefined && first.nodes[i].page === second.nodes[k].page)) return;
    const [from, to] = [partBefore[i], partAfter[k]];
    const [fromKey, toKey] = sharesIds ? [before[from].id, after[to].id] : [from, to];
    const wasRenamed = sharesIds && !idsAfter.has(before[from].id) && !idsBefore.has(after[to].id);
    if (fromKey === toKey || wasRenamed) return;
    const label = [...first.nodes[i].attributes].map(([name, value]) => name + valueKey(value)).sort();
    if (moves.get(JSON.stringify([toKey, fromKey, label]))?.pop()) return;
    const key = JSON.stringify([fromKey, toKey, label]);
    const move = {
      name: `graph of node ${first.nodes[i].id}`,
      from: before[from].id,
      to: after[to].id,
      isMove: true,
    };
    addTo(moves, key, move);
  });
  return [...moves.values()].flat();
}

/** The tabs of a drawing are in an order that their author chose. The blocks of a text only follow its prose. */
export function movedPages(first: Graph, second: Graph): GraphChange[] {
  const tabs = [first, second].map(({ pages = [], nodes }) =>
    pages.flatMap(({ id, name, isNumbered, firstNode }) => {
      const key = nodes[firstNode]?.page;
      return key === undefined || isNumbered ? [] : { key, name: name || id };
    }),
  );
  const [before, after] = tabs.map((own, side) => {
    const others = new Set(tabs[1 - side].map(({ key }) => key));
    return own.filter(({ key }) => others.has(key));
  });
  if (before.every(({ key }, at) => key === after[at].key)) return [];
  const [from, to] = [before, after].map(own => own.map(({ name }) => name).join(', '));
  return [{ name: 'order of pages', from, to, isMove: true, appearance: true }];
}

function partOfNodes({ nodes, parts = [] }: Graph): Int32Array {
  const partOf = new Int32Array(nodes.length);
  parts.forEach(({ firstNode }, at) => partOf.fill(at, firstNode, parts[at + 1]?.firstNode));
  return partOf;
}

/** A graph's attribute such as `start: n1` names another node once that id has passed to one, though it reads the same. */
export function movedReferences(
  first: Graph,
  second: Graph,
  nodeMap: Int32Array,
  names: string[][],
): GraphChange[] {
  return [...first.attributes].flatMap(([name, id]) => {
    if (typeof id !== 'string' || /^\d*$/.test(id) || second.attributes.get(name) !== id) return [];
    const [i, k] = [first, second].map(({ nodes }) => nodes.findIndex(node => node.id === id));
    if (i < 0 || k < 0 || nodeMap[i] === k || names[0][i] === names[1][k]) return [];
    return { name: `node that ${name} names`, from: names[0][i], to: names[1][k], isMove: true };
  });
}
