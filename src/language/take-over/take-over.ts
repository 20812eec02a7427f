import type { Operation } from '../../diff/edit-path';
import { elementsOf, type ElementKind } from '../../graph/graph';
import type { GraphText } from '../node-ids';
import type { TextEdit } from '../text-edit';
import { takeAttributes } from './attributes';
import { asGxl, parseElement, removal, type Donor } from './gxl-text';
import { Insertion, type Counterparts } from './insertion';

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
export function takeOver(
  own: GraphText,
  donor: Donor,
  { element, ownIndex, donorIndex, names, counterparts }: Taking,
): TextEdit[] {
  if (ownIndex === null) return new Insertion(own, donor, counterparts).editsFor(element, donorIndex!);
  const { span } = elementsOf(own.graph, element)[ownIndex];
  if (donorIndex !== null) {
    return takeAttributes(
      parseElement(own.text, span),
      asGxl(donor, elementsOf(donor.graph, element)[donorIndex]),
      names,
    );
  }
  const isInside = ({ start, end }: typeof span): boolean => span.start <= start && end <= span.end;
  const { nodes, edges } = own.graph;
  const orphans = edges.filter(
    edge => !isInside(edge.span) && (isInside(nodes[edge.source].span) || isInside(nodes[edge.target].span)),
  );
  return [...new Set([span, ...orphans.map(edge => edge.span)])].map(each => removal(own.text, each));
}
