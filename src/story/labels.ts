// Nodes whose lines of text are loops, as in GROOVE.
import { groupedBy } from '../graph/collections';
import { eventOf, foldOf, type StoryEvent } from './event';
import type { PathIndex } from './path-index';
import { soleEditOf } from './text-edits';

/** The same edit to this many labels is one change. */
const MIN_ALIKE = 3;

/** `loopsOf` has each node's changed loops. */
export function labelEvents({ operations }: PathIndex, loopsOf: Map<number, number[]>): StoryEvent[] {
  const editIn = (loop: number): string => {
    const { from, to } = operations[loop].changes.find(({ name }) => name === 'label') ?? {};
    return (typeof from === 'string' && typeof to === 'string' && JSON.stringify(soleEditOf(from, to))) || '';
  };
  const eventsOf = (some: number[][]): StoryEvent[] =>
    [...groupedBy(some, ([node]) => node)].map(([at, own]) =>
      eventOf(
        { type: 'relabelled', at },
        own.map(([, loop]) => loop),
      ),
    );
  const all = [...loopsOf].flatMap(([node, loops]) => loops.map(loop => [node, loop]));
  const folds = [...groupedBy(all, ([, loop]) => editIn(loop))].filter(
    ([edit, own]) => edit && own.length >= MIN_ALIKE,
  );
  const told = new Set(folds.flatMap(([, own]) => own));
  return [
    ...folds.map(([edit, own]) =>
      foldOf({ type: 'replaced', ...JSON.parse(edit), name: 'label' }, eventsOf(own)),
    ),
    ...eventsOf(all.filter(each => !told.has(each))),
  ];
}
