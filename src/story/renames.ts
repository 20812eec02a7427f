import type { AttributeChange, NodeOperation } from '../diff/edit-path';
import { groupedBy } from '../graph/collections';
import { eventOf, foldedIfMany, foldOf, type StoryEvent } from './event';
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
  const [from, to] = [index.nameOf(at, 0), index.nameOf(at, 1)];
  if (from !== to) return { from, to };
  const operation = index.operations[at] as NodeOperation;
  // A group's id is its name in brackets.
  const ids = [operation.from!, operation.to!].map(id =>
    operation.isGroup ? id.replace(/^\((.*)\)$/s, '$1') : id,
  );
  return ids[0] === ids[1] ? undefined : { from: ids[0], to: ids[1], isId: true };
}

/** `changesOf` has each node's other changes. */
export function renameEvents(
  index: PathIndex,
  nodes: number[],
  changesOf: (node: number) => AttributeChange[],
): StoryEvent[] {
  const renames = nodes.map(at => ({
    type: 'renamed' as const,
    at,
    ...namesOfRename(index, at)!,
    changes: changesOf(at),
  }));
  const alike = groupedBy(renames, rename =>
    rename.changes.length ? rename.at : JSON.stringify(editOf(rename.from, rename.to)),
  );
  return foldedIfMany(
    [...alike.values()].flatMap(together => {
      const events = together.map(rename => eventOf(rename));
      return events.length < MIN_ALIKE
        ? events
        : foldOf({ type: 'replaced', ...editOf(together[0].from, together[0].to) }, events);
    }),
  );
}
