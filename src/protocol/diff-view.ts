import type { Comparison, Constraint } from '../comparison/comparison';
import type { Sweep } from '../comparison/sweep';
import type { Fault } from '../graph/diagnostic';
import type { EdgeFacts, GraphFacts, NodeFacts } from '../graph/facts';
import type { ElementKind } from '../graph/graph';
import type { Role } from '../graph/roles';
import type { Side } from '../graph/side';
import type { Value } from '../graph/value';
import type { Method } from '../solver/solver';

export type { Side };

export interface ElementAddress {
  side: Side;
  element: ElementKind;
  index: number;
}

type AttributeList = [name: string, value: Value][];

export interface ViewNode extends NodeFacts {
  id: string;
  attributes: AttributeList;
}

export interface ViewEdge extends EdgeFacts {
  source: number;
  target: number;
  directed: boolean;
  attributes: AttributeList;
}

/** A graph as the view draws it. Operations' indices point into these lists. */
export interface ViewGraph extends GraphFacts {
  /** The file's name for people, with its revision where it has one. */
  title: string;
  nodes: ViewNode[];
  edges: ViewEdge[];
  /** The ids of the file's top-level graphs, and the one picked, if any. */
  graphIds: string[];
  /** Where those are pages, their names. */
  graphNames?: string[];
  pickedGraph?: string;
}

export interface ViewParameter {
  name: string;
  value: number;
  /** The value in the cost file, before any slider moved. */
  saved: number;
  min: number;
  max: number;
}

/** A result with the graphs that it belongs to, so the two can never disagree. */
export interface DiffSnapshot {
  first: ViewGraph;
  second: ViewGraph;
  comparison: Comparison;
  /** One graph, compared with itself only to be drawn. */
  isPreview?: boolean;
  /** In an export: why the result was no longer that of the files and the choices. */
  stale?: string;
}

/** The choices in force. */
export interface DiffControls {
  /** The cost model's name. */
  costs: string;
  presets: string[];
  /** Presets that fit these graphs' attributes: offered, never applied unasked. */
  suggestedPresets: string[];
  parameters: ViewParameter[];
  method: Method;
  constraints: Constraint[];
  /** Says which constraints were dropped, and why. */
  dropped?: string;
  /** The result without the constraints, to show what they cost. */
  unconstrained?: { distance: number; optimal: boolean };
  /** Absent unless one graph is directed and the other is not. */
  ignoreDirection?: boolean;
}

/** With a `failed` status, a snapshot shown earlier stays, marked stale. */
export type DiffStatus =
  | { state: 'solving'; distance?: number; lowerBound?: number; elapsedMs: number }
  | { state: 'done' }
  | { state: 'failed'; fault: Fault };

export type MessageToDiffView =
  /** Opaque to the view, which stores it so that the host can reopen the comparison after a reload. */
  | { type: 'identity'; identity: unknown }
  | { type: 'snapshot'; snapshot: DiffSnapshot }
  /** A new result for the graphs of the last snapshot. */
  | { type: 'comparison'; comparison: Comparison }
  /** A large one of those two: its JSON, gzipped, in base 64. The view unpacks it before any later message. */
  | { type: 'packed'; packed: string }
  | { type: 'controls'; controls: DiffControls }
  | { type: 'status'; status: DiffStatus }
  | { type: 'sweep'; sweep: Sweep }
  | { type: 'select'; address: ElementAddress };

export type MessageFromDiffView =
  | { type: 'ready' }
  | { type: 'stop' }
  | { type: 'keepSolving' }
  | { type: 'retry' }
  | { type: 'swap' }
  | { type: 'setMethod'; method: Method }
  | { type: 'setPreset'; preset: string }
  | { type: 'chooseCostFile' }
  | { type: 'setParameter'; name: string; value: number }
  | { type: 'setRole'; element: ElementKind; name: string; role: Role }
  /** Forgets the roles that were chosen, or kept from before an edit. */
  | { type: 'fitAgain' }
  | { type: 'saveCosts' }
  | { type: 'sweep'; parameter: string }
  | { type: 'setConstraints'; constraints: Constraint[] }
  | { type: 'setIgnoreDirection'; ignore: boolean }
  | { type: 'pickGraph'; side: Side; id?: string }
  /** A page of each file, or without `ids` all their pages. */
  | { type: 'pickPages'; ids?: [first: string, second: string] }
  /** Scrolls the editors that show the element's file. With `open`, opens the file and selects the element. */
  | { type: 'reveal'; address: ElementAddress; open: boolean }
  | { type: 'resetParameters' }
  | { type: 'revealFault' }
  | { type: 'copy'; text: string }
  | { type: 'export'; format: 'json' | 'html' }
  | { type: 'export'; format: 'svg'; svg: string };
