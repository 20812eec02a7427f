import type { Operation } from '../../diff/edit-path';
import type { XmlElement } from '../../formats/xml/parse';
import { InputError } from '../../graph/diagnostic';
import { elementsOf, type ElementKind, type Graph } from '../../graph/graph';
import { isContainment, STRUCTURE, structureOf } from '../../graph/structure';
import type { GraphText } from '../node-ids';
import type { TextEdit } from '../text-edit';
import { takeAttributes } from './attributes';
import { copyOf, moved, replacing, type Piece } from './copy';
import { asGxl, membersOf, parseElement, removal, syntaxOf, type Donor } from './gxl-text';
import { Insertion, type Counterparts } from './insertion';
import { OwnFile } from './own-file';
import { moveOut, removeNode } from './removal';

/** An operation seen from the file that is to be edited. */
export interface Taking {
  element: ElementKind;
  ownIndex: number | null;
  donorIndex: number | null;
  /** The attributes that differ. */
  names: string[];
  counterparts: Counterparts;
}

export function takingOf(operation: Operation, operations: Operation[], ownIsFirst: boolean): Taking {
  const indices = ({ fromIndex, toIndex }: Operation): (number | null)[] =>
    ownIsFirst ? [fromIndex, toIndex] : [toIndex, fromIndex];
  const counterparts: Counterparts = { node: new Map(), edge: new Map() };
  for (const each of operations) {
    const [own, donor] = indices(each);
    if (own !== null && donor !== null) counterparts[each.element].set(donor, own);
  }
  const [ownIndex, donorIndex] = indices(operation);
  return {
    element: operation.element,
    ownIndex,
    donorIndex,
    names: operation.changes.map(({ name }) => name),
    counterparts,
  };
}

/** The edits to a GXL text that make one of its differences from the donor go away. */
export function takeOver(text: GraphText, donor: Donor, taking: Taking): TextEdit[] {
  const { element, ownIndex, donorIndex, names, counterparts } = taking;
  if (standsForEdge(text.graph, element, ownIndex) || standsForEdge(donor.graph, element, donorIndex))
    throw new InputError({ cause: 'What an edge holds, or an edge to an edge, must be copied by hand.' });
  const own = new OwnFile(text);
  if (ownIndex === null) return new Insertion(own, donor, counterparts).editsFor(element, donorIndex!);
  if (donorIndex === null) return element === 'node' ? removeNode(own, ownIndex) : removeEdge(own, ownIndex);

  const source = elementsOf(donor.graph, element)[donorIndex];
  const target = elementsOf(own.graph, element)[ownIndex];
  if (element === 'edge' && names.includes(STRUCTURE)) {
    // Edges of two kinds are written in two places. Where both edits would touch, the second is left for later.
    const going = removeEdge(own, ownIndex);
    const coming = new Insertion(own, donor, counterparts).editsFor(element, donorIndex);
    const touch = going.some(one => coming.some(other => one.start <= other.end && other.start <= one.end));
    return touch ? going : [...going, ...coming];
  }
  const liesOutsideAttrs = (name: string): boolean =>
    name === STRUCTURE || name === '(text)' || name.startsWith('graph.');
  if (!names.some(liesOutsideAttrs))
    return takeAttributes(parseElement(own.text, target.span), asGxl(donor, source), names);

  const written = { text: own.text, element: own.elementOf(target) };
  const kept = (elements: XmlElement[]): Piece[] =>
    elements.map(each => moved({ text: own.text, element: each }));
  const copy = copyOf(asGxl(donor, source), own.text, {
    syntax: () => syntaxOf(written),
    ends: kept(written.element.children.filter(({ tag }) => tag === 'relend')),
    members: kept(membersOf(written.element)),
  });
  return [replacing(written, copy)];
}

function removeEdge(own: OwnFile, index: number): TextEdit[] {
  const { attributes, target, span } = own.graph.edges[index];
  return isContainment({ attributes }) ? moveOut(own, target) : [removal(own.text, span)];
}

/** Whether an element is, or ends at, a node that stands for an edge. */
function standsForEdge({ nodes, edges }: Graph, element: ElementKind, index: number | null): boolean {
  if (index === null) return false;
  const involved = element === 'node' ? [index] : [edges[index].source, edges[index].target];
  return involved.some(node => structureOf(nodes[node]) === 'edge');
}
