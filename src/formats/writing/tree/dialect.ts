import type { Attributes, GraphElement } from '../../../graph/graph';
import type { Value } from '../../../graph/value';
import type { FreeIds } from '../ids';
import type { Part } from '../part';
import type { Plan, PlannedEdge, PlannedNode } from '../plan';

/** The field that holds a part's own text. */
export const TEXT = '';

/** A part that holds values by name: XML attributes, and text. */
export interface PartWithFields extends Part {
  /** Its children that are neither text nor comments. */
  readonly elements: this[];
  fields(): Map<string, string>;
  /** Sets a field to a value, or removes it. */
  setField(name: string, value: Value | undefined): void;
  /** Sets a field as another part writes it. */
  takeField(name: string, from: this): void;
}

/** What differs between the formats that write each node and edge as one entry of a tree. */
export interface Dialect<P extends PartWithFields> {
  /** Whether a part is a node, an edge or a declaration, and so says nothing about its parent. */
  isMember(part: P): boolean;
  /** Whether a field only says how to read a part, as an id does. */
  isSyntax(part: P, field: string): boolean;
  /** Equal for a child in the own file and one in the donor that say the same kind of thing. */
  identity(part: P, isDonors: boolean): string;
  /** What the reader makes of an element as it stands. For the root, the graph's own attributes. */
  attributesOf(part: P): Attributes | undefined;
  addAttribute(part: P, name: string, value: Value): void;
  /** Takes away an attribute that the element has by default. */
  unset?(part: P, name: string): void;
  /** A part of the donor without its members, fit for the own file. */
  copy(part: P): P;

  /** Restates what another format says in a way that this one lacks. */
  adapt?(plan: Plan): void;
  topGraphs(): P[];
  /** An element of this role with no attributes. */
  create(element: PlannedNode | PlannedEdge): P;
  idOf(part: P): string | undefined;
  giveId(part: P, wish: string, ids: FreeIds): void;
  /** Where the nodes in a group, or else in a top-level graph, are written. */
  containerIn(group: P | undefined, top: P, node: P): P;
  /** Says what group a node is in, where its place does not. */
  noteGroup?(node: P, group: P | undefined): void;
  /** The part that an edge must be written in, if it is one of its ends. */
  holderOf?(edge: PlannedEdge, ends: P[]): P | undefined;
  /** Makes an edge that stands in its place say its ends and direction. */
  connect(part: P, edge: PlannedEdge, ends: P[]): void;
  /** Called once the elements are in place, and before they get their attributes. */
  prepare?(plan: Plan, elements: [P, Pick<GraphElement, 'attributes'>][]): void;
  finish?(): void;
}
