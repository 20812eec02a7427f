import { elementsOf, type Attributes, type Graph } from '../graph/graph';
import type { AttributeChange, EditPath, Operation } from './edit-path';
import { attributeChanges } from './changes';

/** Whether a difference that a path leaves in place is none under its costs. Without an element, it is the graph's. */
export type Excuse = (change: AttributeChange, operation?: Operation) => boolean;

/** Applies a path to the first graph. Says what keeps the result from being the second, if anything does. */
export function findPathFault(
  first: Graph,
  second: Graph,
  path: EditPath,
  isExcused: Excuse = () => false,
): string | undefined {
  const nodeBecomes = new Int32Array(first.nodes.length).fill(-1);
  for (const element of ['node', 'edge'] as const) {
    const [before, after] = [elementsOf(first, element), elementsOf(second, element)];
    const [consumed, produced] = [new Uint8Array(before.length), new Uint8Array(after.length)];
    for (const operation of path.operations) {
      const { element: kind, fromIndex, toIndex, changes } = operation;
      if (kind !== element) continue;
      if (fromIndex !== null && consumed[fromIndex]++) return `${element} ${fromIndex} is edited twice`;
      if (toIndex === null) continue;
      if (produced[toIndex]++) return `${element} ${toIndex} is made twice`;
      const edited = applyChanges(fromIndex === null ? new Map() : before[fromIndex].attributes, changes);
      if (!attributeChanges(edited, after[toIndex].attributes).every(left => isExcused(left, operation)))
        return `${element} ${toIndex} gets wrong attributes`;
      if (fromIndex === null) continue;
      if (element === 'node') {
        nodeBecomes[fromIndex] = toIndex;
        continue;
      }
      const [edge, image] = [first.edges[fromIndex], second.edges[toIndex]];
      const [source, target] = [nodeBecomes[edge.source], nodeBecomes[edge.target]];
      const along = source === image.source && target === image.target;
      const against = source === image.target && target === image.source && !edge.directed;
      if (edge.directed !== image.directed || !(along || against)) return `edge ${toIndex} gets wrong ends`;
    }
    if (consumed.includes(0) || produced.includes(0)) return `a ${element} has no operation`;
  }
  const attributes = applyChanges(
    first.attributes,
    path.graphChanges.filter(({ isMove }) => !isMove),
  );
  return attributeChanges(attributes, second.attributes).every(left => isExcused(left))
    ? undefined
    : 'the graph gets wrong attributes';
}

function applyChanges(attributes: Attributes, changes: AttributeChange[]): Attributes {
  if (!changes.length) return attributes;
  const edited = new Map(attributes);
  for (const { name, to } of changes) {
    if (to === null) edited.delete(name);
    else edited.set(name, to);
  }
  return edited;
}
