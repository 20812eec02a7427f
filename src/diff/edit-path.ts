import type { OperationKind } from '../costs/cost-file';
import type { StageName } from '../costs/fitted/blocks';
import type { ElementKind } from '../graph/graph';
import type { Structure } from '../graph/structure';
import type { LoopLabel } from '../graph/text';
import type { Value } from '../graph/value';
import type { Loose } from '../graph/loose-ends';

/** An edge, named by the ids of its ends. */
export interface EdgeReference {
  source: string;
  target: string;
  /** Present on a directed edge. */
  directed?: true;
  /** Present on a directed edge whose arrow is drawn at its source alone, as with DOT's `dir=back`. */
  pointsBack?: true;
  /** Present where an end is tied to nothing. `source` and `target` are then one node. */
  loose?: Loose;
  /** Present where such an end is tied to another edge: that edge in words, for the source and the target. */
  meets?: (string | null)[];
  id?: string;
}

/** `null` on the side that lacks the attribute. */
export interface AttributeChange {
  name: string;
  from: Value | null;
  to: Value | null;
  /** Present on a change that says nothing about the graph, such as a new colour. */
  appearance?: true;
  /** Of such a change, unless it is one of style: a place or size, a value that a tool made up, another way to write one value, or an editor's own doing. */
  cause?: 'layout' | 'generated' | 'notation' | 'housekeeping';
  /** The values as people see them, where the format reads them otherwise than they are written. */
  fromText?: string;
  toText?: string;
  /** The attribute's name for people, where that is shorter. */
  shortName?: string;
  /** On an element that is kept, the change of the value that this one is a part of, such as a colour. */
  whole?: { name: string; from: string; to: string };
  /** Present where the element's name, or its label, says all that the values do. */
  inName?: true;
  /** Present, on an element that comes or goes, where nearly all of its kind have that value. */
  isUsual?: true;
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

interface OperationOn<Kind extends ElementKind, Reference> extends Annotation {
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
  /** Under `fitted` costs, what allowed two nodes to be paired, such as `same name`. */
  pairedBy?: StageName;
}

/** What an operation means to the author of the files. */
export interface Annotation {
  /** Every attribute that differs, priced or not; for a deletion or an insertion, all of them. */
  changes: AttributeChange[];
  /** What the user calls a node on each side, where that is not its id. */
  fromName?: string;
  toName?: string;
  /** Of a node that changes, the same without what tells it from others of that name, where there is such. */
  fromBaseName?: string;
  toBaseName?: string;
  /** Present on a node that is called something else in the second graph. */
  renamed?: true;
  /** Present, under `fitted` costs, on a node with another id where that is drawn or goes with a rename. */
  newId?: true;
  /** The ids of the innermost drawn groups around a node on each side, where it is in any. */
  fromGroups?: string[];
  toGroups?: string[];
  /** Present on an edge that is kept, and points the other way. */
  reversed?: true;
  /** Present on a changed loop that is a line of its node's text. */
  isLabel?: true;
  /** What such a line says on each side, such as the flag `busy`. */
  loopLabels?: (LoopLabel | null)[];
  /** Present on a plain edge that puts one node into another, such as `Belongs_To`: which of its ends is the member. */
  member?: 'source' | 'target';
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

/** A group of a large graph. Each pair has the first graph's entry and the second's. */
export interface Group {
  /** Its position among the operations, unless it exists only in the names of its members. */
  at?: number;
  /** Its own part of a path. `null` where it is absent. */
  names: (string | null)[];
  /** The group around it, or -1. */
  parents: number[];
}

/** The tree by which a large graph is rolled up. */
export interface Hierarchy {
  /** What stands between the parts of a path. */
  separator: string;
  groups: Group[];
  /** For each graph, by a node's position among the operations, the group around it, or -1. */
  groupOf: number[][];
}

export interface EditPath {
  /** The sum of the operations' costs. */
  distance: number;
  /** Every node and edge of both graphs, unchanged ones too: nodes first. */
  operations: Operation[];
  breakdown: Breakdown;
  /** Changes to the attributes of the graph itself, outside the distance. */
  graphChanges: GraphChange[];
  /** Present where the graphs are large and have one. */
  hierarchy?: Hierarchy;
  /** No operation changes anything, free changes and the graph's own attributes included. */
  identical: boolean;
}
