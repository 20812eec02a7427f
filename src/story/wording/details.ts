// The lines below an event's title. They are worked out on demand: most events of a long story are never shown.
import type { AttributeChange } from '../../diff/edit-path';
import { groupedBy } from '../../graph/collections';
import { formatCount } from '../../graph/wording';
import { singlesOf, type StoryEvent } from '../event';
import type { PathIndex } from '../path-index';
import { differInReadings } from '../text-edits';
import {
  arrivalLines,
  attributeLines,
  bridgeLines,
  edgeLines,
  MAX_ATTRIBUTES,
  splitLines,
} from './arrival-details';
import { columnLines } from './columns';
import { endsOf, labelOf, subjectOf } from './elements';
import { groupDetails } from './groups';
import { listed, listedNames, MAX_NAMES, named, newText, oldText, type Phrase } from './phrase';
import { attributeName, briefSides, changeLines, differenceOf, linesOfChanges } from './values';

const MAX_RENAMES = 4;
/** A change to more elements than this names none of them. */
const MAX_NAMED = 16;

export function detailsOfEvent(index: PathIndex, event: StoryEvent): Phrase[] {
  const { children } = event;
  const names = (): Phrase[] =>
    children.length && children.length <= MAX_NAMED
      ? [
          listedNames(
            children.map(({ at }) => index.nameOf(at!)),
            MAX_NAMES / 2,
          ),
        ]
      : [];
  switch (event.type) {
    case 'added':
    case 'removed':
      return arrivalLines(index, event.at, children);
    case 'inserted':
    case 'bypassed':
      return bridgeLines(index, event);
    case 'split':
    case 'merged':
      return splitLines(index, event);
    case 'leaves':
    case 'parallel':
    case 'loops':
      return attributeLines(index, children[0].at!);
    case 'alike':
      return edgeLines(index, children[0].at!, children[0].children).map(line => ['each: ', ...line]);
    case 'redirected':
      return [[event.end ? 'from ' : 'to ', ...endsOf(index, event.others, 1 - event.end)]];
    case 'direction':
      return event.isWhole
        ? []
        : [
            listedNames(
              children.flatMap(({ at, type }) => (type === 'added' ? index.nameOf(at!) : [])),
              MAX_NAMES / 2,
            ),
          ];
    case 'edge-direction':
      return swapLines(event.changes);
    case 'reversed':
    case 'restated':
    case 'repointed': {
      // An undirected edge can be reversed only in that the file now writes `b -- a` for `a -- b`.
      const isTurned =
        event.at !== undefined &&
        !index.isDirected(event.at) &&
        index.endsOf(event.at, 0)[0] !== index.endsOf(event.at, 1)[0];
      return [...(isTurned ? [['its source and target were exchanged']] : []), ...swapLines(event.changes)];
    }
    case 'renamed':
    case 'changed':
      return linesOfChanges(event.changes);
    case 'relabelled':
      return event.operations.flatMap(loop => labelLines(index, loop));
    case 'attributes':
      if (event.names.length > 1) return names();
      if (children.every(child => 'changes' in child && child.changes[0].cause === 'generated'))
        return names();
      if (!event.alike) return columnLines(index, children);
      return [
        ...(new Set(briefSides(event.alike, 40)).size === 1 ? changeLines(event.alike) : []),
        ...names(),
      ];
    case 'attribute-renamed':
    case 'layout':
      return names();
    case 'housekeeping':
      return [
        listedNames(
          [
            ...new Set(
              [...event.changes, ...children.flatMap(child => ('changes' in child ? child.changes : []))].map(
                attributeName,
              ),
            ),
          ],
          MAX_ATTRIBUTES,
        ),
      ];
    case 'graph':
      return [
        ...linesOfChanges(event.changes),
        ...(children.length ? [[`and ${children.length} more`]] : []),
      ];
    case 'invisible':
      return [
        listed(
          children.map(child => invisibleChange(index, child)),
          MAX_NAMES / 2,
        ),
      ];
    case 'replaced':
      if (event.variants)
        return [
          listed(
            event.variants.map(({ text, count }) => [`"${text}" ×${formatCount(count)}`]),
            MAX_RENAMES,
          ),
        ];
      return event.name === undefined &&
        new Set(children.map(child => 'from' in child && child.from)).size > 1
        ? examplesOf(index, children)
        : event.name
          ? names()
          : [];
    case 'respelt':
      return examplesOf(index, children);
    default:
      return groupDetails(index, event) ?? (event.type === 'many' ? foldLines(index, singlesOf(event)) : []);
  }
}

/** Some of the elements of a fold, and which of their attributes changed. */
function foldLines(index: PathIndex, singles: StoryEvent[]): Phrase[] {
  const changes = singles.flatMap(event =>
    event.type === 'changed' || event.type === 'edge-direction'
      ? event.changes.filter(each => !each.appearance)
      : [],
  );
  const counts = [...groupedBy(changes, attributeName)]
    .sort((p, q) => q[1].length - p[1].length)
    .map(([name, { length }]) => [`${name} on ${formatCount(length)}`]);
  return [
    ...examplesOf(index, singles),
    ...(counts.length ? [['changed: ', ...listed(counts, MAX_ATTRIBUTES)]] : []),
  ];
}

function examplesOf(index: PathIndex, singles: StoryEvent[]): Phrase[] {
  const [{ type, operations }] = singles;
  const exampleOf = (event: StoryEvent): string => {
    const at = event.type === 'edge-direction' ? event.edge : (event.at ?? event.operations[0]);
    if (event.type === 'renumbered') return `${index.operations[at].from} → ${index.operations[at].to}`;
    if (event.type !== 'renamed')
      return index.nameOf(
        event.type === 'moved' && event.at === undefined ? event.children[0].at! : at,
        Number(type !== 'reversed'),
      );
    const start = /^(\S{5,}[./:]).*\0\1/s.exec(`${event.from}\0${event.to}`)?.[1] ?? '';
    return `${event.from} → ${event.to.slice(start.length)}`;
  };
  const isEdge = index.operations[operations[0] ?? 0].element === 'edge';
  return [
    listedNames(
      singles.map(exampleOf),
      type === 'renamed' ? MAX_RENAMES : isEdge ? MAX_NAMES / 2 : MAX_NAMES,
    ),
  ];
}

/** What else differs in an edge that was reversed or re-pointed, apart from its route. */
function swapLines(changes: AttributeChange[]): Phrase[] {
  const isReading = ({ from, to, fromText, toText }: AttributeChange): boolean =>
    differInReadings(String(fromText ?? from), String(toText ?? to));
  const content = changes.filter(({ appearance, from, to }) => !appearance && (from ?? '') !== (to ?? ''));
  const looks = changes.filter(({ appearance, cause }) => appearance && !cause);
  return [
    ...content.flatMap(change =>
      isReading(change) ? [[`${attributeName(change)}: only numbers changed`]] : changeLines(change),
    ),
    ...(looks.length
      ? [
          listed(
            looks.map(change => [`${attributeName(change)}: `, ...differenceOf(change)[0]]),
            MAX_ATTRIBUTES,
          ),
        ]
      : []),
  ];
}

function invisibleChange(index: PathIndex, { at, type }: StoryEvent): Phrase {
  if (index.operations[at!].isGroup) return [named(index.nameOf(at!)), ` ${type}`];
  if (index.operations[at!].structure !== 'contains') return [...subjectOf(index, at!), ` ${type}`];
  const [group, member] = index.endsOf(at!).map(node => named(index.nameOf(node)));
  return [member, type === 'added' ? ' put into ' : ' taken out of ', group];
}

function labelLines(index: PathIndex, loop: number): Phrase[] {
  const { kind, changes, loopLabels } = index.operations[loop];
  const [before, after] = loopLabels ?? [];
  if (kind === 'substitute') {
    const isOneKind = before && after && before.kind === after.kind && before.text !== after.text;
    const others = changes
      .filter(({ name, appearance }) => !appearance && !(isOneKind && name === 'label'))
      .flatMap(changeLines);
    return isOneKind
      ? [[`${after.kind}: `, oldText(before.text), ' → ', newText(after.text)], ...others]
      : others;
  }
  const { kind: what = 'label', text = labelOf(index, loop) } = before ?? after ?? {};
  const verb = kind === 'insert' ? 'added' : 'removed';
  if (what === 'role')
    return [[kind === 'insert' ? 'is now ' : 'is no longer ', (kind === 'insert' ? newText : oldText)(text)]];
  return [[`${what} `, (kind === 'insert' ? newText : oldText)(text), ` ${verb}`]];
}
