import type { AttributeChange, NodeOperation } from '../diff/edit-path';
import { eventOf, foldedAlike, type StoryEvent } from './event';
import type { PathIndex } from './path-index';
import { editOf } from './text-edits';

/** The same edit to this many names is one change. */
const MIN_ALIKE = 4;

interface Rename {
  from: string;
  to: string;
  isId?: true;
}

/** A node's names before and after, or its ids where those are all that changed. Nothing if neither did. */
export function namesOfRename(index: PathIndex, at: number): Rename | undefined {
  const [from, to] = [index.baseNameOf(at, 0), index.baseNameOf(at, 1)];
  if (from !== to) return { from, to };
  const operation = index.operations[at] as NodeOperation;
  // A group's id is its name in brackets.
  const ids = [operation.from!, operation.to!].map(id =>
    operation.isGroup ? id.replace(/^\((.*)\)$/s, '$1') : id,
  );
  return ids[0] === ids[1] ? undefined : { from: ids[0], to: ids[1], isId: true };
}

/** `changes` are the node's other changes. */
export function renameOf(index: PathIndex, at: number, changes: AttributeChange[]): StoryEvent {
  return eventOf({ type: 'renamed', at, ...namesOfRename(index, at)!, changes });
}

/** Folds the renames that are one edit: of the same name, of the same words in many names, or of their spelling alone. */
export function foldedRenames(events: StoryEvent[]): StoryEvent[] {
  const by = (keyOf: (rename: Rename) => string) => (event: StoryEvent) =>
    event.type === 'renamed' && !event.changes.length ? keyOf(event) : '';
  const editIn = (event: StoryEvent): Rename => editOf((event as Rename).from, (event as Rename).to);
  const bare = (name: string): string => name.toLowerCase().replace(/[\s_.:/\\-]+/g, '');
  const edited = foldedAlike(
    events,
    by(({ from, to }) => JSON.stringify(editOf(from, to))),
    MIN_ALIKE,
    first => ({ type: 'replaced', ...editIn(first) }),
  );
  const twins = foldedAlike(
    edited,
    by(({ from, to }) => `${from}\0${to}`),
    2,
    first => ({ type: 'replaced', from: (first as Rename).from, to: (first as Rename).to }),
  );
  return foldedAlike(
    twins,
    by(({ from, to }) => (bare(from) === bare(to) ? 'spelling' : '')),
    MIN_ALIKE,
    () => ({ type: 'respelt' }),
  );
}
