// What the author of a change did, as data. Elements are known by the positions of their operations in the path.
import type { AttributeChange, GraphChange } from '../diff/edit-path';
import { groupedBy } from '../graph/collections';

export type Verb = 'set' | 'removed' | 'changed';

export const OUTCOMES = ['added', 'removed', 'renamed', 'reversed', 'repointed', 'moved', 'changed'] as const;

export type Outcome = (typeof OUTCOMES)[number];

export type EventDetail =
  /** A node, with its edges as children, or an edge. */
  | { type: 'added' | 'removed'; at: number }
  /** A node that came in the place of edges, or went and left edges in its place. Those are its `bridges`. */
  | { type: 'inserted' | 'bypassed'; at: number; bridges: number[] }
  /** One node became several, or several one. Its children tell of each. */
  | { type: 'split' | 'merged'; whole: number; parts: number[]; haveItsEdges: boolean }
  /** Leaves of one kind that came or went at one node, such as three hydrogens on a carbon. */
  | { type: 'leaves'; node: number }
  /** Nodes that came or went with the same edges each. */
  | { type: 'alike' }
  /** The same edge several times, or the same loop on several nodes. */
  | { type: 'parallel' | 'loops' }
  /** Edges that came or went at one node, which is their source (0) or their target (1). */
  | { type: 'fan'; node: number; end: number }
  /** The source (0) or the target (1) of `edge` is another node now, in the edge `successor`. */
  | { type: 'repointed'; edge: number; successor: number; end: number; changes: AttributeChange[] }
  /** Edges got a direction, or lost theirs. `isWhole` if all did. */
  | { type: 'direction'; isDirected: boolean; isWhole: boolean }
  /** The graph became directed or undirected, and this edge changed besides. */
  | { type: 'edge-direction'; isDirected: boolean; edge: number; changes: AttributeChange[] }
  /** An edge points the other way. Without `at`, its children are the edge that went and the one that came. */
  | { type: 'reversed'; at?: number; edge: number; changes: AttributeChange[] }
  /** An edge is written from its other end, and its arrow points as it did. */
  | { type: 'restated'; edge: number; changes: AttributeChange[] }
  /** Edges whose source (0) or target (1) is another node now. `others` are the added edges. */
  | { type: 'redirected'; end: number; from: number; to: number; others: number[] }
  /** `changes` are those that the new name does not tell. */
  | { type: 'renamed'; at: number; from: string; to: string; isId?: true; changes: AttributeChange[] }
  /** One edit to many names, or with `name` to that attribute's texts. With `variants`, `…` stands for numbers that differ. */
  | {
      type: 'replaced';
      from: string;
      to: string;
      name?: string;
      variants?: { text: string; count: number }[];
    }
  /** Names that changed only in case or separators. */
  | { type: 'respelt' }
  /** Texts in which only numbers changed, as the rates and times of another run do. */
  | { type: 'measurements'; name: string }
  /** A tool gave the node another id. */
  | { type: 'renumbered'; at: number }
  /** From and to the drawn groups around it. Without `at`, its children are nodes that moved together. */
  | { type: 'moved'; at?: number; from: number[]; to: number[] }
  | { type: 'changed'; at: number; changes: AttributeChange[] }
  /** The loops that are a node's lines of text changed. Those are its operations. */
  | { type: 'relabelled'; at: number }
  /** Attributes changed on many elements. `alike` is the change where it is the same on all. */
  | { type: 'attributes'; names: string[]; verb: Verb; alike?: AttributeChange }
  | { type: 'attribute-renamed'; from: string; to: string; keepsValues: boolean }
  | { type: 'layout' }
  /** What the editor did by itself. `changes` are those of the graph's own attributes. */
  | { type: 'housekeeping'; changes: GraphChange[] }
  /** Elements that only steer the layout came, went or moved. */
  | { type: 'invisible' }
  /** Attributes of the graph itself. Those that there is no room for are its children. */
  | { type: 'graph'; changes: GraphChange[] }
  /** Too many events of one sort to list. */
  | { type: 'many' }
  /**
   * The remaining types are for a large graph, whose groups are known by their paths. `size` counts the nodes
   * concerned.
   */
  | {
      type: 'group-added' | 'group-removed';
      path: string;
      size: number;
      /** Its members that are elsewhere on the other side. */ others: number;
    }
  | { type: 'group-moved'; path: string; to: string; size: number }
  | { type: 'group-changed'; path: string; counts: Partial<Record<Outcome, number>> }
  /** Nodes that went from one group to another. */
  | { type: 'transfer'; from: string; to: string }
  /** The first edges from one group to another came, or the last went. */
  | { type: 'dependency'; from: string; to: string; isNew: boolean }
  /** Edges that changed between nodes that stayed. */
  | { type: 'edges' };

/** One thing that the author did. It may stand for many operations. */
export type StoryEvent = EventDetail & {
  /** The operation that it is about, if it is about one. */
  at?: number;
  /** All the operations that it tells of. */
  operations: number[];
  /** Where it tells of only some attributes of those elements, or of the graph itself: which. */
  attributes?: string[];
  /** What it unfolds to. */
  children: StoryEvent[];
};

export type EventOf<Type extends EventDetail['type']> = StoryEvent & { type: Type };

export function eventOf(happening: EventDetail & { at: number }, operations = [happening.at]): StoryEvent {
  return { ...happening, operations, children: [] };
}

export function foldOf(happening: EventDetail, children: StoryEvent[]): StoryEvent {
  return { ...happening, operations: [...new Set(children.flatMap(event => event.operations))], children };
}

/** More than `max` events of one sort are one that unfolds. */
export function foldedIfMany(events: StoryEvent[], max: number): StoryEvent[] {
  return events.length > max ? [foldOf({ type: 'many' }, events)] : events;
}

/** Whether it is one change to attributes of many elements. */
export function isMassChange({ type }: StoryEvent): boolean {
  return ['attributes', 'attribute-renamed', 'layout', 'measurements', 'housekeeping'].includes(type);
}

/** The events that are each about one element, with what is folded unfolded. */
export function singlesOf(event: StoryEvent): StoryEvent[] {
  const isFold = ['many', 'fan', 'replaced', 'respelt', 'leaves', 'alike', 'parallel', 'loops'].includes(
    event.type,
  );
  return isFold ? event.children.flatMap(singlesOf) : [event];
}

/** Each list of at least `min` events that have one key becomes one event. An empty key is none. */
export function foldedAlike(
  events: StoryEvent[],
  keyOf: (event: StoryEvent) => string,
  min: number,
  happeningOf: (first: StoryEvent) => EventDetail,
): StoryEvent[] {
  return [...groupedBy(events, event => keyOf(event) || event).values()].flatMap(alike =>
    alike.length >= min && keyOf(alike[0]) ? foldOf(happeningOf(alike[0]), alike) : alike,
  );
}
