// The lines below an event's title. They are worked out on demand: most events of a long story are never shown.
import { groupedBy } from '../../graph/collections';
import { STRUCTURE } from '../../graph/structure';
import { singlesOf, type StoryEvent } from '../event';
import type { PathIndex } from '../path-index';
import { endOf, labelOf, subjectOf, tagOf } from './elements';
import { listed, MAX_NAMES, named, newText, oldText, type Phrase } from './phrase';
import { attributeName, briefSides, changeLines } from './values';

const MAX_ATTRIBUTES = 3;
const MAX_RENAMES = 3;
/** A change to more elements than this names none of them. */
const MAX_NAMED = 16;

export function detailsOfEvent(index: PathIndex, event: StoryEvent): Phrase[] {
  switch (event.type) {
    case 'added':
    case 'removed':
      return [...attributeLines(index, event.at), ...edgeLines(index, event.at, event.children)];
    case 'redirected':
      return [
        [
          event.end ? 'from ' : 'to ',
          ...listed(
            event.others.map(at => endOf(index, at, 1 - event.end)),
            MAX_NAMES,
          ),
        ],
      ];
    case 'reversed':
    case 'restated': {
      // Without arrows, the order in the file is all that can be reversed.
      const isTurned =
        !index.isDirected(event.edge) && index.endsOf(event.edge, 0)[0] !== index.endsOf(event.edge, 1)[0];
      const lines = event.changes.filter(({ appearance }) => !appearance).flatMap(changeLines);
      return isTurned ? [['its source and target were exchanged'], ...lines] : lines;
    }
    case 'renamed':
    case 'changed':
      return event.changes.flatMap(changeLines);
    case 'relabelled':
      return event.operations.flatMap(loop => labelLines(index, loop));
    case 'attributes':
    case 'attribute-renamed':
    case 'layout': {
      const alike = event.type === 'attributes' && event.alike;
      const values = alike && new Set(briefSides(alike, 40)).size === 1 ? changeLines(alike) : [];
      const names =
        event.children.length > MAX_NAMED ? [] : event.children.map(({ at }) => [index.nameOf(at!)]);
      return [...values, ...(names.length ? [listed(names, MAX_NAMES / 2)] : [])];
    }
    case 'graph':
      return [
        ...event.changes.flatMap(changeLines),
        ...(event.children.length ? [[`and ${event.children.length} more`]] : []),
      ];
    case 'invisible':
      return [
        listed(
          event.children.map(child => invisibleChange(index, child)),
          MAX_NAMES / 2,
        ),
      ];
    case 'replaced':
    case 'many':
      return examplesOf(index, singlesOf(event));
    case 'fan':
    case 'moved':
    case 'renumbered':
      return [];
  }
}

function examplesOf(index: PathIndex, singles: StoryEvent[]): Phrase[] {
  const [{ type, operations }] = singles;
  const max =
    type === 'renamed'
      ? MAX_RENAMES
      : index.operations[operations[0]].element === 'edge'
        ? MAX_NAMES / 2
        : MAX_NAMES;
  const exampleOf = (event: StoryEvent): Phrase => {
    const at = event.at ?? event.operations[0];
    const { from, to } = event.type === 'renamed' ? event : index.operations[at];
    return type === 'renamed' || type === 'renumbered'
      ? [`${from} → ${to}`]
      : [named(index.nameOf(at, Number(type !== 'reversed')))];
  };
  return [listed(singles.map(exampleOf), max)];
}

function invisibleChange(index: PathIndex, { at, type }: StoryEvent): Phrase {
  if (index.operations[at!].isGroup) return [named(index.nameOf(at!)), ` ${type}`];
  if (index.operations[at!].structure !== 'contains') return [...subjectOf(index, at!), ` ${type}`];
  const [group, member] = index.endsOf(at!).map(node => named(index.nameOf(node)));
  return [member, type === 'added' ? ' put into ' : ' taken out of ', group];
}

function labelLines(index: PathIndex, loop: number): Phrase[] {
  const { kind, changes } = index.operations[loop];
  if (kind === 'substitute') return changes.flatMap(changeLines);
  const text = labelOf(index, loop);
  return [kind === 'insert' ? ['label ', newText(text), ' added'] : ['label ', oldText(text), ' removed']];
}

/** What an element that comes or goes says, beyond its name and its looks. */
function attributeLines({ operations }: PathIndex, at: number): Phrase[] {
  const { changes, kind } = operations[at];
  const shown = changes
    .filter(
      ({ name, from, to, appearance, inName }) =>
        !appearance && !inName && name !== STRUCTURE && (from ?? to) !== '',
    )
    .map(change => [`${attributeName(change)}: ${briefSides(change)[kind === 'insert' ? 1 : 0]}`]);
  return shown.length ? [listed(shown, MAX_ATTRIBUTES)] : [];
}

function edgeLines(index: PathIndex, node: number, events: StoryEvent[]): Phrase[] {
  const edges = events.map(({ at }) => at!).filter(edge => !index.operations[edge].isLabel);
  const byWay = groupedBy(edges, edge => {
    const [source, target] = index.endsOf(edge);
    if (source === target) return 'to itself';
    return !index.isDirected(edge) ? 'with ' : source === node ? 'to ' : 'from ';
  });
  return (['from ', 'to ', 'with ', 'to itself'] as const).flatMap(way => {
    const ends = (byWay.get(way) ?? []).map(edge =>
      way === 'to itself' ? [tagOf(index, edge)] : endOf(index, edge, Number(index.endsOf(edge)[0] === node)),
    );
    return ends.length ? [[`${ends.length > 1 ? 'edges' : 'edge'} ${way}`, ...listed(ends, MAX_NAMES)]] : [];
  });
}
