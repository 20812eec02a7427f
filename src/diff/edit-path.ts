import type { OperationKind } from '../costs/cost-file';
import type { ElementKind } from '../graph/graph';
import type { Structure } from '../graph/structure';
import type { Value } from '../graph/value';

/** An edge, named by the ids of its ends. */
export interface EdgeReference {
  source: string;
  target: string;
  /** Present on a directed edge. */
  directed?: true;
  id?: string;
}

/** `null` on the side that lacks the attribute. */
export interface AttributeChange {
  name: string;
  from: Value | null;
  to: Value | null;
  /** Present where the attribute only says how the element is drawn. */
  appearance?: true;
}

/** A change to an attribute of the graph itself, or a node's move from one top-level graph to another. */
export interface GraphChange extends AttributeChange {
  isMove?: boolean;
}

/** One term's part in an operation's cost. */
export interface TermCost {
  name: string;
  cost: number;
  /** As the cost file has it. */
  expression: string;
  /** The parameters and attributes that the expression names, such as `alpha` and `a.x`. */
  values: { name: string; value: Value }[];
}

interface OperationOn<Kind extends ElementKind, Reference> {
  element: Kind;
  kind: OperationKind;
  from: Reference | null;
  to: Reference | null;
  /** Positions in the graphs' lists of nodes or edges: they tell parallel edges apart. */
  fromIndex: number | null;
  toIndex: number | null;
  cost: number;
  /** The terms that cost something. They add up to `cost`. */
  terms: TermCost[];
  /** Every attribute that differs, priced or not; for a deletion or an insertion, all of them. */
  changes: AttributeChange[];
  /** What the user calls a node on each side, where that is not its id. */
  fromName?: string;
  toName?: string;
  /** Present on a node that is called something else in the second graph. */
  renamed?: true;
  /** An edge's label, or else its kind, where the path changes the edge. */
  label?: string;
  /** Present on an element that stands for nesting or a relation. */
  structure?: Structure;
  /** Present on a node that can hold others. */
  isGroup?: true;
  /** Present on an element that is there only to steer the layout, such as an invisible edge. */
  appearance?: true;
}

export type NodeOperation = OperationOn<'node', string>;
export type EdgeOperation = OperationOn<'edge', EdgeReference>;
export type Operation = NodeOperation | EdgeOperation;

export interface BreakdownRow {
  element: ElementKind;
  kind: OperationKind;
  /** Operations that change or cost something. */
  count: number;
  cost: number;
}

export interface Breakdown {
  /** Always six rows: node and edge × substitute, delete, insert. */
  byKind: BreakdownRow[];
  byTerm: (BreakdownRow & { term: string })[];
}

export interface EditPath {
  /** The sum of the operations' costs. */
  distance: number;
  /** Every node and edge of both graphs, unchanged ones too: nodes first. */
  operations: Operation[];
  breakdown: Breakdown;
  /** Changes to the attributes of the graph itself, outside the distance. */
  graphChanges: GraphChange[];
  /** No operation changes anything, free changes and the graph's own attributes included. */
  identical: boolean;
}
