// An edit path told as its author would: few events, with what says nothing about the graph apart.
import type { EditPath, GraphChange } from '../diff/edit-path';
import { groupedBy } from '../graph/collections';
import { arrivalOf, nodeArrivals } from './arrivals';
import { edgeEvents } from './edges';
import { eventOf, foldedIfMany, foldOf, MAX_EVENTS, type StoryEvent } from './event';
import { elementEvents, massEvents } from './mass-changes';
import { movedNodes, moveEvents } from './moves';
import { PathIndex, type Noun } from './path-index';
import { renameEvents } from './renames';
import { SortedChanges } from './sort-changes';

export const OUTCOMES = ['added', 'removed', 'renamed', 'reversed', 'moved', 'changed'] as const;

export type Outcome = (typeof OUTCOMES)[number];

export interface Story {
  /** How many elements had each outcome. Minor changes are not counted. */
  summary: Partial<Record<Noun, Partial<Record<Outcome, number>>>>;
  events: StoryEvent[];
  /** Changes of appearance, of what a tool made up, and of the way that a value is written. */
  minor: StoryEvent[];
}

/** A story with the path that its positions point into. */
export interface IndexedStory extends Story {
  index: PathIndex;
}

const MAX_GRAPH_CHANGES = 6;

export function storyOf({
  operations,
  graphChanges,
}: Pick<EditPath, 'operations' | 'graphChanges'>): IndexedStory {
  const index = new PathIndex(operations);
  const sorted = new SortedChanges(index);
  const moved = new Set(movedNodes(index));
  const edges = edgeEvents(index, sorted.edges);
  const [content, looks] = [false, true].map(wanted =>
    massEvents(
      index,
      sorted.items.filter(({ change }) => !!change.appearance === wanted),
    ),
  );
  const restOf = groupedBy(content.rest, ({ at }) => at);
  const changesOf = (at: number): GraphChange[] => restOf.get(at)?.map(({ change }) => change) ?? [];
  const isToldApart = (at: number): boolean => sorted.renamed.has(at) || sorted.reversed.has(at);

  const reversed = [
    ...edges.reversed,
    ...[...sorted.reversed].map(at => eventOf({ type: 'reversed', at, edge: at, changes: changesOf(at) })),
  ];
  const changed = [
    ...elementEvents(content.rest.filter(({ at }) => !isToldApart(at))),
    ...[...sorted.labels].map(([at, loops]) => eventOf({ type: 'relabelled', at }, loops)),
    ...sorted.pricedOnly.map(at => eventOf({ type: 'changed', at, changes: [] })),
  ];
  const events = [
    ...nodeArrivals(index, sorted.removed, sorted.edgesOf),
    ...nodeArrivals(index, sorted.added, sorted.edgesOf),
    ...renameEvents(index, [...sorted.renamed], changesOf),
    ...moveEvents(index, [...moved], sorted.containments),
    ...edges.arrivals,
    ...foldedIfMany(reversed),
    ...foldedIfMany(edges.restated),
    ...edges.redirected,
    ...foldedIfMany(changed, 2 * MAX_EVENTS),
    ...content.events,
    ...graphEvents(graphChanges.filter(({ appearance }) => !appearance)),
  ];

  const invisible = [
    ...sorted.layoutOnly,
    ...[...sorted.containments].flatMap(([node, own]) => (moved.has(node) ? [] : own)),
  ].map(at =>
    operations[at].kind === 'substitute'
      ? eventOf({ type: 'changed', at, changes: [] })
      : arrivalOf(index, at),
  );
  const minor = [
    ...foldedIfMany(
      sorted.renumbered.map(at => eventOf({ type: 'renumbered', at })),
      1,
    ),
    ...looks.events,
    ...elementEvents(looks.rest),
    ...(invisible.length ? [foldOf({ type: 'invisible' }, invisible)] : []),
    ...graphEvents(graphChanges.filter(({ appearance }) => appearance)),
  ];

  const swapped = new Set([...edges.reversed, ...edges.restated].flatMap(event => event.operations));
  const arrivals = [
    ...sorted.removed,
    ...sorted.added,
    ...sorted.edges,
    ...[...sorted.edgesOf.values()].flat(),
  ].filter(at => operations[at].structure !== 'contains' && !operations[at].isLabel && !swapped.has(at));
  const touched = sorted.items.flatMap(({ at, change }) => (change.appearance || isToldApart(at) ? [] : at));
  const firstsOf = (some: StoryEvent[]): number[] => some.map(event => event.operations[0]);
  const summary = summaryOf(index, {
    added: arrivals.filter(at => operations[at].kind === 'insert'),
    removed: arrivals.filter(at => operations[at].kind === 'delete'),
    renamed: sorted.renamed,
    reversed: firstsOf(reversed),
    moved,
    changed: new Set([
      ...touched,
      ...sorted.labels.keys(),
      ...sorted.pricedOnly,
      ...firstsOf(edges.restated),
    ]),
  });
  return { summary, events, minor, index };
}

function graphEvents(changes: GraphChange[]): StoryEvent[] {
  const eventFor = (all: GraphChange[], shown = all.length): StoryEvent => ({
    ...foldOf(
      { type: 'graph', changes: all.slice(0, shown) },
      all.slice(shown).map(change => eventFor([change])),
    ),
    attributes: all.flatMap(({ name, isMove }) => (isMove ? [] : name)),
  });
  if (!changes.length) return [];
  return [eventFor(changes, changes.length > MAX_GRAPH_CHANGES + 1 ? MAX_GRAPH_CHANGES : undefined)];
}

function summaryOf(index: PathIndex, elements: Record<Outcome, Iterable<number>>): Story['summary'] {
  const summary: Story['summary'] = {};
  for (const outcome of OUTCOMES) {
    for (const [noun, { length }] of groupedBy(elements[outcome], at => index.nounOf(at)))
      (summary[noun] ??= {})[outcome] = length;
  }
  return summary;
}
