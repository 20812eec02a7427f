// An edit path as its author would describe it: a few events, with the minor changes (appearance, generated values)
// apart.
import type { EditPath, GraphChange } from '../diff/edit-path';
import { GroupTree, TOP } from '../diff/group-tree';
import { groupedBy } from '../graph/collections';
import { arrivalOf, foldedArrivals, nodeArrivals, withBridges } from './arrivals';
import { edgeArrivals, EdgeSwaps } from './edges';
import { eventOf, foldedIfMany, foldOf, OUTCOMES, type Outcome, type StoryEvent } from './event';
import { labelEvents } from './labels';
import { elementEvents, massEvents } from './mass-changes';
import { movedNodes, moveEvents } from './moves';
import { PathIndex, type Noun } from './path-index';
import { foldedRenames, renameOf } from './renames';
import { isMoveByName, rolledUp } from './roll-up';
import { SortedChanges } from './sort-changes';
import { splitsAmong } from './splits';

export interface Story {
  /** How many elements had each outcome. Minor changes are not counted. */
  summary: Partial<Record<Noun, Partial<Record<Outcome, number>>>>;
  /** Few nodes of either graph are in the other. */
  isRewritten?: true;
  /** Where the story goes by groups: the start that their paths share, and leave out. */
  root?: string;
  events: StoryEvent[];
  /** Changes of appearance, of what a tool made up, and of the way that a value is written. */
  minor: StoryEvent[];
}

/** A story with the path that its positions point into. */
export interface IndexedStory extends Story {
  index: PathIndex;
}

type Path = Pick<EditPath, 'operations' | 'graphChanges' | 'hierarchy'> & {
  distance?: number;
  lowerBound?: number;
};

/** At about two lines an event, this many fill two screens. Past it the story goes by groups, or folds its longest lists. */
const MAX_EVENTS = 40;
/** A file was rewritten if it lost more nodes than it kept, gained more too, and at least so many. Its story is then short. */
const REWRITTEN = { minNodes: 6, maxEvents: 6 };
const MAX_GRAPH_CHANGES = 6;

export function storyOf({
  operations,
  graphChanges,
  hierarchy,
  distance = 0,
  lowerBound = distance,
}: Path): IndexedStory {
  const index = new PathIndex(operations);
  const sorted = new SortedChanges(index);
  const moved = new Set(movedNodes(index));
  const [content, looks] = [false, true].map(wanted =>
    massEvents(
      index,
      sorted.items.filter(({ change }) => !!change.appearance === wanted),
    ),
  );
  const restOf = groupedBy(content.rest, ({ at }) => at);
  const changesOf = (at: number): GraphChange[] => restOf.get(at)?.map(({ change }) => change) ?? [];
  const isToldApart = (at: number): boolean => sorted.renamed.has(at) || sorted.reversed.has(at);

  const arrivals = [sorted.removed, sorted.added].map(nodes => nodeArrivals(index, nodes, sorted.edgesOf));
  const renames = [...sorted.renamed].map(at => renameOf(index, at, changesOf(at)));
  const moves = moveEvents(index, [...moved], sorted.containments);
  const changed = [
    ...elementEvents(content.rest.filter(({ at }) => !isToldApart(at))),
    ...labelEvents(index, sorted.labels),
    ...sorted.pricedOnly.map(at => eventOf({ type: 'changed', at, changes: [] })),
  ];
  const others = [...content.events, ...graphEvents(graphChanges.filter(({ appearance }) => !appearance))];

  const loose = new Set(sorted.edges);
  const swaps = new EdgeSwaps(index, loose);
  const loosened = swaps.loosened();
  const { plain: direction, changed: withDirection } = swaps.direction();
  const restated = [...withDirection, ...swaps.restated()];
  const reversed = [
    ...swaps.reversed(),
    ...[...sorted.reversed].map(at => eventOf({ type: 'reversed', at, edge: at, changes: changesOf(at) })),
  ];
  const nodeEvents = [...arrivals.flat(), ...renames];
  const isLarge = nodeEvents.length + moves.length + changed.length + loose.size / 2 > MAX_EVENTS;
  const tree = hierarchy && isLarge ? new GroupTree(hierarchy, operations) : undefined;
  const { splits, rest } = splitsAmong(index, tree ? [] : nodeEvents);
  const [removed, added] = arrivals.map(events =>
    foldedArrivals(
      index,
      events.flatMap(event => (rest.has(event) ? withBridges(index, event, loose) : [])),
    ),
  );
  const repointed = [...loosened, ...swaps.repointed()];
  const edges = [0, 1].map(side =>
    edgeArrivals(
      index,
      [...loose].filter(at => index.sideOf(at) === side),
    ),
  );

  const keptNodes = operations.filter(
    ({ element, kind, appearance }) => element === 'node' && kind === 'substitute' && !appearance,
  ).length;
  const [lost, gained] = arrivals.map(({ length }) => length);
  const keepsFew = Math.min(lost, gained) >= Math.max(REWRITTEN.minNodes, keptNodes);
  // A search that was stopped at once deletes and inserts everything, whatever the files have in common.
  const isRewritten = keepsFew && 2 * lowerBound >= distance;
  const isAboutNode = ({ at }: StoryEvent): boolean => at !== undefined && operations[at].element === 'node';
  const edgeLists = [...edges, repointed, reversed, restated];
  const events = tree
    ? rolledUp(index, tree, {
        nodes: [
          ...nodeEvents,
          ...moves.flatMap(event => (event.at === undefined ? event.children : event)),
          ...changed.filter(isAboutNode),
        ],
        edges: [
          ...edgeLists.flat(),
          ...changed.filter(event => event.at !== undefined && !isAboutNode(event)),
        ],
        others: [...direction, ...changed.filter(({ at }) => at === undefined), ...others],
      })
    : [
        ...direction,
        ...fitted(
          [
            splits,
            removed,
            added,
            foldedRenames(renames.filter(event => rest.has(event))),
            moves,
            ...edgeLists,
            changed,
          ],
          keepsFew ? REWRITTEN.maxEvents : MAX_EVENTS,
        ),
        ...others,
      ];

  const firstsOf = (some: StoryEvent[]): number[] => some.map(event => event.operations[0]);
  const swapped = new Set(
    [direction, restated, reversed, repointed].flat().flatMap(event => event.operations),
  );
  const counted = [
    ...sorted.removed,
    ...sorted.added,
    ...sorted.edges,
    ...[...sorted.edgesOf.values()].flat(),
  ].filter(at => !index.isNesting(at) && !operations[at].isLabel && !swapped.has(at));
  const movedByName = new Set(tree ? firstsOf(renames.filter(event => isMoveByName(tree, event))) : []);
  const touched = sorted.items.flatMap(({ at, change }) => (change.appearance || isToldApart(at) ? [] : at));
  const partlyDirected = direction.flatMap(event =>
    event.type === 'direction' && event.isWhole ? [] : event.operations.filter(at => index.sideOf(at)),
  );
  const summary = summaryOf(index, {
    added: counted.filter(at => operations[at].kind === 'insert'),
    removed: counted.filter(at => operations[at].kind === 'delete'),
    renamed: [...sorted.renamed].filter(at => !movedByName.has(at)),
    reversed: firstsOf(reversed),
    repointed: firstsOf(repointed.flatMap(event => (event.type === 'redirected' ? event.children : event))),
    moved: [...moved, ...movedByName],
    changed: new Set([
      ...touched,
      ...sorted.labels.keys(),
      ...sorted.pricedOnly,
      ...firstsOf(restated),
      ...partlyDirected,
    ]),
  });
  const unmoved = [...sorted.containments].flatMap(([node, own]) => (moved.has(node) ? [] : own));
  const minor = [
    ...foldedIfMany(
      sorted.renumbered.map(at => eventOf({ type: 'renumbered', at })),
      1,
    ),
    ...minorEvents(
      index,
      [...looks.events, ...elementEvents(looks.rest)],
      [...sorted.layoutOnly, ...unmoved],
      graphChanges,
    ),
  ];
  const root = tree && tree.root !== TOP ? tree.pathOf(tree.root, 1, TOP) : undefined;
  return { summary, ...(isRewritten && { isRewritten }), ...(root && { root }), events, minor, index };
}

/** Folds the longest lists, each into one event, until no more than `max` events are left. */
function fitted(lists: StoryEvent[][], max: number): StoryEvent[] {
  const folded = new Set<StoryEvent[]>();
  let count = lists.flat().length;
  for (const list of lists.toSorted((p, q) => q.length - p.length)) {
    if (count <= max || list.length < 2) break;
    folded.add(list);
    count -= list.length - 1;
  }
  return lists.flatMap(list => (folded.has(list) ? foldOf({ type: 'many' }, list) : list));
}

/** The author's changes of appearance come first, and what the editor did by itself last. */
function minorEvents(
  index: PathIndex,
  looks: StoryEvent[],
  invisible: number[],
  graphChanges: GraphChange[],
): StoryEvent[] {
  const [own, housekeeping] = [false, true].map(wanted =>
    graphChanges.filter(({ appearance, cause }) => appearance && (cause === 'housekeeping') === wanted),
  );
  const [layout, kept] = ['layout', 'housekeeping'].map(type => looks.find(event => event.type === type));
  const aids = invisible.map(at =>
    index.operations[at].kind === 'substitute'
      ? eventOf({ type: 'changed', at, changes: [] })
      : arrivalOf(index, at),
  );
  const attributes = [...(kept?.attributes ?? []), ...housekeeping.map(({ name }) => name)];
  return [
    ...looks.filter(event => event !== layout && event !== kept),
    ...(layout ? [layout] : []),
    ...(aids.length ? [foldOf({ type: 'invisible' }, aids)] : []),
    ...graphEvents(own),
    ...(attributes.length
      ? [{ ...foldOf({ type: 'housekeeping', changes: housekeeping }, kept?.children ?? []), attributes }]
      : []),
  ];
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
