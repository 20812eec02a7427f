// Checks that a path leaves no difference out. It relies on the formats and on the user's settings, and never on
// `meaning/`: a heuristic may change what a difference costs, but must not hide it. A lint rule forbids that import.
import { elementsOf, type Attributes, type ElementKind, type Graph, type GraphElement } from '../graph/graph';
import type { GraphEdge, GraphNode } from '../graph/graph';
import { ID } from '../graph/roles';
import { attributeChanges } from './changes';
import { Declarations } from './declared';
import { differs } from './describe';
import type { AttributeChange, EditPath, Operation } from './edit-path';

/** Under a preset every attribute counts as it is read, and ids do not. Under `fitted` costs the formats have a say. */
export interface Tolerance {
  /** The attributes, or the id, that the user has called generated. */
  generated: Record<ElementKind, string[]>;
}

/** Applies a path to the first graph. Says what keeps the result from being the second, if anything does. */
export function findPathFault(
  first: Graph,
  second: Graph,
  path: EditPath,
  tolerance?: Tolerance,
): string | undefined {
  const declared = new Declarations([first, second]);
  const nodeBecomes = new Int32Array(first.nodes.length).fill(-1);

  function isExcused(left: AttributeChange, element: ElementKind, pair?: GraphElement[]): boolean {
    if (!tolerance) return false;
    if (tolerance.generated[element].includes(left.name)) return true;
    const nodes = element === 'node' ? (pair as GraphNode[] | undefined) : undefined;
    return declared.areAlike(left, nodes) || (!!nodes && declared.isIdAttribute(left.name, nodes));
  }

  function hidesId({ newId, renamed }: Operation, nodes: GraphNode[]): boolean {
    const holders = [ID, ...declared.conventions.flatMap(({ idAttribute }) => idAttribute ?? [])];
    if (!tolerance || newId || renamed || !declared.drawnIdDiffers(nodes)) return false;
    return !holders.some(name => tolerance.generated.node.includes(name));
  }

  function edgeFault({ reversed }: Operation, edge: GraphEdge, image: GraphEdge): string | undefined {
    const [source, target] = [nodeBecomes[edge.source], nodeBecomes[edge.target]];
    const along = source === image.source && target === image.target;
    const against = source === image.target && target === image.source && !edge.directed;
    if (edge.directed !== image.directed || !(along || against)) return 'gets wrong ends';
    return !reversed && declared.isReversed([edge, image], !along) ? 'is turned without a word' : undefined;
  }

  function faultIn(
    operation: Operation,
    from: GraphElement | undefined,
    to: GraphElement,
  ): string | undefined {
    const { element, changes } = operation;
    const left = attributeChanges(applyChanges(from?.attributes ?? new Map(), changes), to.attributes);
    if (!left.every(change => isExcused(change, element, from && [from, to]))) return 'gets wrong attributes';
    if (!from) return undefined;
    for (const name of tolerance ? declared.respelt([from, to]) : [])
      if (!changes.some(change => change.name === name) && !tolerance!.generated[element].includes(name))
        return 'is spelt anew without a word';
    if (element === 'edge') return edgeFault(operation, from as GraphEdge, to as GraphEdge);
    return hidesId(operation, [from, to] as GraphNode[]) ? 'is drawn with another id' : undefined;
  }

  for (const element of ['node', 'edge'] as const) {
    const [before, after] = [elementsOf(first, element), elementsOf(second, element)];
    const [consumed, produced] = [new Uint8Array(before.length), new Uint8Array(after.length)];
    for (const operation of path.operations) {
      const { element: kind, fromIndex, toIndex } = operation;
      if (kind !== element) continue;
      if (fromIndex !== null && consumed[fromIndex]++) return `${element} ${fromIndex} is edited twice`;
      if (toIndex === null) continue;
      if (produced[toIndex]++) return `${element} ${toIndex} is made twice`;
      const fault = faultIn(operation, before[fromIndex ?? -1], after[toIndex]);
      if (fault) return `${element} ${toIndex} ${fault}`;
      if (element === 'node' && fromIndex !== null) nodeBecomes[fromIndex] = toIndex;
    }
    if (consumed.includes(0) || produced.includes(0)) return `a ${element} has no operation`;
  }
  const attributes = applyChanges(
    first.attributes,
    path.graphChanges.filter(({ isMove }) => !isMove),
  );
  if (!attributeChanges(attributes, second.attributes).every(left => tolerance && declared.areAlike(left)))
    return 'the graph gets wrong attributes';
  const hasChanges = path.graphChanges.length > 0 || path.operations.some(differs);
  return path.identical && hasChanges ? 'it has changes and is called identical' : undefined;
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
