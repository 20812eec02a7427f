// The story as the lines of a list: each row, and below an open one what it unfolds to.
import type { Status } from '../../../diff/describe';
import { unchangedAmong } from '../../../diff/describe';
import { plural } from '../../../graph/wording';
import type { Union } from '../../../picture/union';
import { isMassChange, type StoryEvent } from '../../../story/event';
import type { PathIndex } from '../../../story/path-index';
import type { IndexedStory } from '../../../story/story';
import { detailsOfEvent } from '../../../story/wording/details';
import { subjectOf, tagOf } from '../../../story/wording/elements';
import { headingOf } from '../../../story/wording/opening';
import { textOf, type Phrase } from '../../../story/wording/phrase';
import { statusOfEvent, titleOfEvent } from '../../../story/wording/titles';

/**
 * An event of the story, or a fold of several. Its words and children are computed on demand: most of a long story is
 * never shown.
 */
export interface StoryItem extends Pick<StoryEvent, 'at' | 'operations' | 'attributes'> {
  status: Status;
  /** What it is about, without counts or values, so that it stays the same while the user types. */
  subject: string;
  showsCost: boolean;
  canUnfold: boolean;
  title(): Phrase;
  details(): Phrase[];
  children(): StoryItem[];
}

/** An item at its place in the flattened list. */
export interface ListEntry {
  row: StoryItem;
  /** Made of the subjects above it. */
  key: string;
  depth: number;
  isOpen: boolean;
  /** It lies among the minor changes, or the unchanged. */
  isQuiet: boolean;
}

/** The story's events, then the minor ones and the unchanged elements as one folded row each. */
export function treeOf({ events, minor, index }: IndexedStory, union: Union): StoryItem[] {
  const unchanged = unchangedAmong(union.operations);
  const quiet = { status: 'unchanged' as const, showsCost: false, canUnfold: true, details: () => [] };
  // A change to one element has that for its title, and what changed in its details.
  const firstTitles = minor
    .slice(0, 3)
    .map(event =>
      [
        titleOfEvent(index, event),
        ...detailsOfEvent(index, event).slice(0, isMassChange(event) && event.type !== 'attributes' ? 0 : 1),
      ]
        .map(textOf)
        .join(': '),
    );
  const minorRow: StoryItem = {
    ...quiet,
    subject: 'minor',
    operations: [...new Set(minor.flatMap(event => event.operations))],
    attributes: minor.flatMap(event => event.attributes ?? []),
    title: () => [headingOf(minor)],
    details: () => [[firstTitles.join('; ') + (minor.length > 3 ? '; …' : '')]],
    children: once(() => minor.map(event => rowOf(index, event))),
  };
  const unchangedRow: StoryItem = {
    ...quiet,
    subject: 'unchanged',
    operations: unchanged,
    title: () => [`${plural(unchanged.length, 'element')} unchanged`],
    children: once(() =>
      unchanged.map(at => ({
        ...quiet,
        at,
        subject: index.nameOf(at),
        operations: [at],
        canUnfold: false,
        title: () => [...subjectOf(index, at), tagOf(index, at)],
        children: () => [],
      })),
    ),
  };
  return [
    ...events.map(event => rowOf(index, event)),
    ...(minor.length ? [minorRow] : []),
    ...(unchanged.length ? [unchangedRow] : []),
  ];
}

function rowOf(index: PathIndex, event: StoryEvent): StoryItem {
  const { type, at, operations, attributes, children } = event;
  const about = at ?? ('edge' in event ? event.edge : 'node' in event ? event.node : undefined);
  const status = statusOfEvent(event);
  return {
    ...{ at, operations, attributes, status },
    subject: `${status} ${type} ${about === undefined ? ('path' in event ? event.path : (attributes?.[0] ?? children[0]?.type)) : index.nameOf(about)}`,
    showsCost: !isMassChange(event),
    canUnfold: children.length > 0,
    title: () => titleOfEvent(index, event),
    details: () => detailsOfEvent(index, event),
    children: once(() => children.map(child => rowOf(index, child))),
  };
}

function once<Result>(make: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= make());
}

function keysOf(rows: StoryItem[], above: string): string[] {
  const seen = new Map<string, number>();
  return rows.map(({ subject }) => {
    seen.set(subject, (seen.get(subject) ?? 0) + 1);
    return `${above}\n${subject} ${seen.get(subject)}`;
  });
}

export function entriesOf(rows: StoryItem[], open: ReadonlySet<string>, above?: ListEntry): ListEntry[] {
  const keys = keysOf(rows, above?.key ?? '');
  return rows.flatMap((row, at) => {
    const entry = {
      row,
      key: keys[at],
      depth: above ? above.depth + 1 : 0,
      isOpen: open.has(keys[at]),
      isQuiet: !!above?.isQuiet || row.status === 'unchanged',
    };
    return entry.isOpen ? [entry, ...entriesOf(row.children(), open, entry)] : [entry];
  });
}

/** The keys of the rows down to the one that tells of an operation; none if no row does. */
export function pathTo(operation: number, rows: StoryItem[], above = ''): string[] {
  const own = rows.findIndex(({ at }) => at === operation);
  const place = own >= 0 ? own : rows.findIndex(({ operations }) => operations.includes(operation));
  if (place < 0) return [];
  const key = keysOf(rows, above)[place];
  return own >= 0 ? [key] : [key, ...pathTo(operation, rows[place].children(), key)];
}

/** The keys of the rows down to the last that tells of all these operations. */
export function pathToAll(operations: number[], rows: StoryItem[], above = ''): string[] {
  const place = rows.findIndex(row => {
    if (!operations.length || row.operations.length < operations.length) return false;
    const own = new Set(row.operations);
    return operations.every(at => own.has(at));
  });
  if (place < 0) return [];
  const key = keysOf(rows, above)[place];
  const isExact = rows[place].operations.length === operations.length;
  return [key, ...(isExact ? [] : pathToAll(operations, rows[place].children(), key))];
}
