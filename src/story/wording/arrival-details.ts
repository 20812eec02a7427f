// The lines below the title of an event in which nodes or edges were added or removed.
import { groupedBy } from '../../graph/collections';
import { STRUCTURE } from '../../graph/structure';
import { abridge } from '../../graph/wording';
import { type EventOf, type StoryEvent } from '../event';
import type { PathIndex } from '../path-index';
import { endsOf, subjectOf, tagOf } from './elements';
import { listed, MAX_NAMES, named, type Phrase } from './phrase';
import { attributeName, briefSides, changeLines } from './values';

export const MAX_ATTRIBUTES = 3;
const MAX_VALUE_LENGTH = 60;
/** A label is taken to be part of its node's name if this much of its start is, since a long name is cut. */
const MATCHED_PREFIX_LENGTH = 16;

/** For an added or removed element: its content (not its name or appearance), and its edges. */
export function arrivalLines(index: PathIndex, at: number, edges: StoryEvent[]): Phrase[] {
  const loops = edges.flatMap(edge => index.operations[edge.at!].loopLabels?.find(Boolean) ?? []);
  const unsaid = loops
    .filter(({ text }) => !index.nameOf(at).includes(text.slice(0, MATCHED_PREFIX_LENGTH)))
    .map(({ kind, text }) => [kind === 'role' ? text : `${kind} ${text}`]);
  return [
    ...(unsaid.length ? [listed(unsaid, MAX_NAMES)] : []),
    ...attributeLines(index, at),
    ...edgeLines(index, at, edges),
  ];
}

/**
 * The title names the node's neighbours, so their edges are listed only if one of them has more to say, such as a
 * label.
 */
export function bridgeLines(
  index: PathIndex,
  { at, bridges, children }: EventOf<'inserted' | 'bypassed'>,
): Phrase[] {
  const own = children.filter(child => !bridges.includes(child.at!));
  const isNamed = (edge: number): boolean =>
    bridges.some(bridge =>
      [0, 1].some(end =>
        (index.isDirected(edge) ? [index.endsOf(edge)[end]] : index.endsOf(edge)).includes(
          index.endsOf(bridge)[end],
        ),
      ),
    );
  const tags = new Set(own.map(edge => tagOf(index, edge.at!)));
  const lost = bridges.filter(edge => tagOf(index, edge) && !tags.has(tagOf(index, edge)));
  return [
    ...arrivalLines(
      index,
      at,
      own.filter(edge => !isNamed(edge.at!) || tagOf(index, edge.at!)),
    ),
    ...lost.map(edge => [
      index.sideOf(edge) ? 'now ' : 'in place of ',
      ...subjectOf(index, edge),
      tagOf(index, edge),
    ]),
  ];
}

export function splitLines(
  index: PathIndex,
  { type, haveItsEdges, children }: EventOf<'split' | 'merged'>,
): Phrase[] {
  const lines = children.flatMap(child => {
    const own =
      child.type === 'renamed'
        ? child.changes.flatMap(changeLines)
        : arrivalLines(index, child.at!, haveItsEdges ? [] : child.children);
    return own.map(line => [named(index.nameOf(child.at!)), ': ', ...line]);
  });
  return haveItsEdges
    ? [[type === 'split' ? 'each has its edges' : 'each had these same edges'], ...lines]
    : lines;
}

export function attributeLines(index: PathIndex, at: number): Phrase[] {
  const side = index.sideOf(at);
  const name = index.operations[at].element === 'node' ? index.baseNameOf(at) : '';
  const shown = index.operations[at].changes
    .filter(
      change =>
        !change.appearance &&
        !change.inName &&
        !change.isUsual &&
        change.name !== STRUCTURE &&
        (change.from ?? change.to) !== '',
    )
    .map(change => {
      const text = briefSides(change, 4 * MAX_VALUE_LENGTH)[side];
      // The rows of a table stand below its heading, which is the name.
      const rows = name && text.startsWith(name) && /^:? \/ (.*)/s.exec(text.slice(name.length))?.[1];
      return rows
        ? [abridge(rows, 2 * MAX_VALUE_LENGTH)]
        : [`${attributeName(change)}: ${abridge(text, MAX_VALUE_LENGTH)}`];
    });
  return shown.length ? [listed(shown, MAX_ATTRIBUTES)] : [];
}

export function edgeLines(index: PathIndex, node: number, events: StoryEvent[]): Phrase[] {
  const edges = events.map(({ at }) => at!).filter(edge => !index.operations[edge].isLabel);
  const byWay = groupedBy(edges, edge => {
    const [source, target] = index.endsOf(edge);
    const [isFromNothing, isToNothing] = index.looseEndsOf(edge);
    if (isFromNothing || isToNothing) return isFromNothing ? 'from ' : 'to ';
    if (source === target) return 'to itself';
    return !index.isDirected(edge) ? 'with ' : source === node ? 'to ' : 'from ';
  });
  return (['from ', 'to ', 'with ', 'to itself'] as const).flatMap(way => {
    const own = byWay.get(way) ?? [];
    if (!own.length) return [];
    const ends =
      way === 'to itself'
        ? [
            own
              .map(edge => tagOf(index, edge))
              .join(',')
              .replace(/^,+$/, ''),
          ]
        : endsOf(index, own, edge => Number(index.endsOf(edge)[0] === node && !index.looseEndsOf(edge)[0]));
    return [[`${own.length > 1 ? 'edges' : 'edge'} ${way}`, ...ends]];
  });
}
