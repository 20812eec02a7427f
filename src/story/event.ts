// What the author of a change did, as data. Elements are known by the positions of their operations in the path.
import type { AttributeChange, GraphChange } from '../diff/edit-path';

export type Verb = 'set' | 'removed' | 'changed';

export type Happening =
  /** A node, with its edges as children, or an edge. */
  | { type: 'added' | 'removed'; at: number }
  /** Edges that came or went at one node, which is their source (0) or their target (1). */
  | { type: 'fan'; node: number; end: number }
  /** An edge points the other way. Without `at`, its children are the edge that went and the one that came. */
  | { type: 'reversed'; at?: number; edge: number; changes: AttributeChange[] }
  /** An edge is written from its other end, and its arrow points as it did. */
  | { type: 'restated'; edge: number; changes: AttributeChange[] }
  /** Edges whose source (0) or target (1) is another node now. `others` are the added edges. */
  | { type: 'redirected'; end: number; from: number; to: number; others: number[] }
  /** `changes` are those that the new name does not tell. */
  | { type: 'renamed'; at: number; from: string; to: string; isId?: true; changes: AttributeChange[] }
  /** One edit to many names. */
  | { type: 'replaced'; from: string; to: string }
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
  /** Elements that only steer the layout came, went or moved. */
  | { type: 'invisible' }
  /** Attributes of the graph itself. Those that there is no room for are its children. */
  | { type: 'graph'; changes: GraphChange[] }
  /** Too many events of one sort to list. */
  | { type: 'many' };

/** One thing that the author did. It may stand for many operations. */
export type StoryEvent = Happening & {
  /** The operation that it is about, if it is about one. */
  at?: number;
  /** All the operations that it tells of. */
  operations: number[];
  /** Where it tells of only some attributes of those elements, or of the graph itself: which. */
  attributes?: string[];
  /** What it unfolds to. */
  children: StoryEvent[];
};

export type EventOf<Type extends Happening['type']> = StoryEvent & { type: Type };

/** More events of one sort than this are one that unfolds. */
export const MAX_EVENTS = 30;

export function eventOf(happening: Happening & { at: number }, operations = [happening.at]): StoryEvent {
  return { ...happening, operations, children: [] };
}

export function foldOf(happening: Happening, children: StoryEvent[]): StoryEvent {
  return { ...happening, operations: [...new Set(children.flatMap(event => event.operations))], children };
}

export function foldedIfMany(events: StoryEvent[], max = MAX_EVENTS): StoryEvent[] {
  return events.length > max ? [foldOf({ type: 'many' }, events)] : events;
}

/** Whether it is one change to attributes of many elements. */
export function isMassChange({ type }: StoryEvent): boolean {
  return type === 'attributes' || type === 'attribute-renamed' || type === 'layout';
}

/** The events that are each about one element, with what is folded unfolded. */
export function singlesOf(event: StoryEvent): StoryEvent[] {
  const isFold = event.type === 'many' || event.type === 'fan' || event.type === 'replaced';
  return isFold ? event.children.flatMap(singlesOf) : [event];
}
