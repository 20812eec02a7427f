// Words for the events of a story that goes by groups.
import { groupedBy } from '../../graph/collections';
import { formatCount, plural } from '../../graph/wording';
import { OUTCOMES, singlesOf, type Outcome, type StoryEvent } from '../event';
import type { PathIndex } from '../path-index';
import { listed, listedNames, MAX_NAMES, named, type Phrase } from './phrase';

export const OUTCOME_WORDS: Record<Outcome, string> = {
  added: 'added',
  removed: 'removed',
  renamed: 'renamed',
  reversed: 'reversed',
  repointed: 're-pointed',
  moved: 'moved to another group',
  changed: 'changed',
};

/** `3 nodes added, 1 renamed`. */
export function describeCounts(counts: Partial<Record<Outcome, number>>, noun: string): string {
  return OUTCOMES.filter(outcome => counts[outcome])
    .map(
      (outcome, at) =>
        `${at ? formatCount(counts[outcome]!) : plural(counts[outcome]!, noun)} ${OUTCOME_WORDS[outcome]}`,
    )
    .join(', ');
}

function place(path: string): Phrase[number] {
  return path ? named(path) : 'the top';
}

/** Nothing for an event of another sort. */
export function groupTitle(event: StoryEvent): Phrase | undefined {
  const { children } = event;
  switch (event.type) {
    case 'group-added':
    case 'group-removed': {
      const [verb, way] = event.type === 'group-added' ? ['added', 'in'] : ['removed', 'out'];
      const size = plural(event.size + event.others, 'node');
      return [
        'group ',
        place(event.path),
        ` (${size}) ${verb}${event.others ? `; ${event.others} of them moved ${way}` : ''}`,
      ];
    }
    case 'group-moved':
      return [
        'group ',
        place(event.path),
        ` (${plural(event.size, 'node')}) moved ${event.to ? 'into' : 'to'} `,
        place(event.to),
      ];
    case 'group-changed':
      return [event.path ? 'in ' : 'at ', place(event.path), `: ${describeCounts(event.counts, 'node')}`];
    case 'transfer':
      return [`${plural(children.length, 'node')} moved from `, place(event.from), ' to ', place(event.to)];
    case 'dependency':
      return ['dependency ', ...briefly(event)];
    case 'edges': {
      const singles = children.flatMap(child => (child.type === 'redirected' ? child.children : child));
      const counts = [
        ...groupedBy(singles, ({ type }) =>
          type === 'restated' || type === 'edge-direction' ? 'changed' : type,
        ),
      ].map(([type, { length }]) => [type, length]);
      return [`between the nodes that stayed: ${describeCounts(Object.fromEntries(counts), 'edge')}`];
    }
    case 'many':
      return titleOfMany(children);
    default:
      return undefined;
  }
}

function titleOfMany(events: StoryEvent[]): Phrase | undefined {
  const [first] = events;
  const nodes = plural(
    events.reduce((sum, event) => sum + sizeOf(event), 0),
    'node',
  );
  if (first.type === 'dependency')
    return [`${events.length} dependencies between groups are ${first.isNew ? 'new' : 'gone'}`];
  if (first.type === 'transfer') return [`${nodes} moved in ${events.length} other ways`];
  return first.type.startsWith('group-')
    ? [`${events.length} more groups ${first.type.slice('group-'.length)} (${nodes})`]
    : undefined;
}

function briefly(event: StoryEvent): Phrase {
  if (event.type === 'dependency')
    return [place(event.from), ' → ', place(event.to), ` (${plural(event.operations.length, 'edge')})`];
  if (event.type === 'transfer')
    return [place(event.from), ' → ', place(event.to), ` (${event.children.length})`];
  if (event.type === 'group-moved') return [place(event.path), ' → ', place(event.to)];
  return 'path' in event ? [place(event.path), ` (${sizeOf(event)})`] : [];
}

/** A group that came or went has the size that the picture gives it, with the members that only moved. */
function sizeOf(event: StoryEvent): number {
  return 'size' in event ? event.size + ('others' in event ? event.others : 0) : event.children.length;
}

/** Nothing for an event of another sort. */
export function groupDetails(index: PathIndex, event: StoryEvent): Phrase[] | undefined {
  if (!groupTitle(event)) return undefined;
  if (event.type === 'many') return [listed(event.children.map(briefly), MAX_NAMES / 2)];
  if (event.type !== 'transfer' && event.type !== 'group-changed') return [];
  const nameOf = (child: StoryEvent): string => index.baseNameOf(child.at!).replace(/ \([^()]*\)$/, '');
  if (event.type === 'transfer') return [listedNames(event.children.map(nameOf), MAX_NAMES / 2)];
  const byType = groupedBy(event.children.flatMap(singlesOf), ({ type }) => type);
  const parts = (['removed', 'added', 'renamed'] as const).flatMap(type => {
    const names = byType
      .get(type)
      ?.map(child => (child.type === 'renamed' ? `${child.from} → ${child.to}` : nameOf(child)));
    return names ? [[`${type} `, ...listedNames(names, 2)]] : [];
  });
  return parts.length ? [parts.flatMap((part, at) => (at ? ['; ', ...part] : part))] : [];
}
