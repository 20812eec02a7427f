// The first line that tells of an event.
import type { Status } from '../../diff/describe';
import { plural } from '../../graph/wording';
import { singlesOf, type EventOf, type StoryEvent } from '../event';
import type { PathIndex } from '../path-index';
import { countOf, endOf, subjectOf, tagOf } from './elements';
import { listed, MAX_NAMES, named, newText, oldText, type Phrase } from './phrase';
import { briefSides } from './values';

export function statusOfEvent(event: StoryEvent): Status {
  const { type } = event;
  if (type === 'many' || type === 'fan') return statusOfEvent(event.children[0]);
  return type === 'added' ? 'inserted' : type === 'removed' ? 'deleted' : 'changed';
}

export function titleOfEvent(index: PathIndex, event: StoryEvent): Phrase {
  const count = (): string =>
    countOf(
      index,
      event.children.map(({ at }) => at!),
    );
  switch (event.type) {
    case 'added':
    case 'removed': {
      const { at } = event;
      const side = event.type === 'added' ? 1 : 0;
      const groups = groupList(index, index.groupsOf(at, side), side, 2);
      return [...subjectOf(index, at), tagOf(index, at), ...(groups.length ? [', in ', ...groups] : [])];
    }
    case 'fan': {
      const { operations, end, node } = event;
      const [near, far] = !index.isDirected(operations[0])
        ? ['between', 'and']
        : end
          ? ['to', 'from']
          : ['from', 'to'];
      const others = listed(
        operations.map(at => endOf(index, at, 1 - end)),
        MAX_NAMES,
      );
      return [`${operations.length} edges ${near} `, named(index.nameOf(node)), ` ${far} `, ...others];
    }
    case 'reversed':
      return [...subjectOf(index, event.edge, 0), tagOf(index, event.edge), ' reversed'];
    case 'restated':
      return [...subjectOf(index, event.edge), tagOf(index, event.edge), ' is written from its other end'];
    case 'redirected': {
      const [from, to] = [event.from, event.to].map(node => named(index.nameOf(node)));
      return [
        `${event.others.length} edges now ${event.end ? 'go to' : 'come from'} `,
        to,
        ' in place of ',
        from,
      ];
    }
    case 'renamed':
      return event.isId
        ? [...subjectOf(index, event.at), ': id ', oldText(event.from), ' renamed to ', newText(event.to)]
        : [...subjectOf(index, event.at, 0), ' renamed to ', named(event.to)];
    case 'replaced': {
      const [from, to] = [oldText(`"${event.from}"`), newText(`"${event.to}"`)];
      const edit =
        event.from && event.to ? [from, ' became ', to] : event.from ? [from, ' dropped'] : [to, ' added'];
      return [`${count()} renamed: `, ...edit];
    }
    case 'renumbered': {
      const { from, to } = index.operations[event.at];
      return [`${index.nounOf(event.at)} `, oldText(String(from)), ' renumbered to ', newText(String(to))];
    }
    case 'moved': {
      const together = event.children.map(({ at }) => [named(index.nameOf(at!))]);
      const who = event.at === undefined ? listed(together, MAX_NAMES) : subjectOf(index, event.at);
      return [...who, ' ', ...wayOf(index, event)];
    }
    case 'changed':
      return [
        ...subjectOf(index, event.at),
        event.changes.some(({ name }) => name === 'label') ? '' : tagOf(index, event.at),
      ];
    case 'relabelled':
      return subjectOf(index, event.at);
    case 'attributes':
      return [...attributesChange(event), ` ${event.verb === 'removed' ? 'from' : 'on'} ${count()}`];
    case 'attribute-renamed':
      return [
        named(event.from),
        ' renamed to ',
        named(event.to),
        ` on ${count()}${event.keepsValues ? '' : ', with new values'}`,
      ];
    case 'layout':
      return [`layout changed on ${count()}`];
    case 'invisible':
      return ['invisible elements or subgraphs changed'];
    case 'graph':
      return ['the graph itself'];
    case 'many':
      return [titleOfMany(index, singlesOf(event))];
  }
}

/** `moved from a to b`. */
export function wayOf(index: PathIndex, event: EventOf<'moved'>): Phrase {
  const [from, to] = [event.from, event.to].map((groups, side) => groupList(index, groups, side, 3));
  if (!from.length) return ['moved into ', ...to];
  return to.length ? ['moved from ', ...from, ' to ', ...to] : ['moved out of ', ...from];
}

function groupList(index: PathIndex, groups: number[], side: number, max: number): Phrase {
  return listed(
    groups.map(group => [named(index.nameOf(group, side))]),
    max,
  );
}

function attributesChange({ names, verb, alike, children: [first] }: EventOf<'attributes'>): Phrase {
  const isLook = first.type === 'changed' && first.changes[0].appearance;
  const what = listed(
    names.map(name => [named(name)]),
    isLook ? 2 : MAX_NAMES,
  );
  const [before, after] = alike ? briefSides(alike, 40) : [];
  // Two long values may differ only where they are cut. Then the details tell.
  if (before === after) return [...what, ` ${verb}`];
  if (verb === 'set') return [...what, ' set to ', newText(after!)];
  if (verb === 'removed') return [...what, ' (', oldText(before!), ') removed'];
  return [...what, ' changed from ', oldText(before!), ' to ', newText(after!)];
}

function titleOfMany(index: PathIndex, singles: StoryEvent[]): string {
  const [{ type }] = singles;
  const count = countOf(
    index,
    singles.map(({ at, operations }) => at ?? operations[0]),
  );
  if (type === 'restated') return `${count} are written from their other ends`;
  if (type !== 'added' && type !== 'removed') return `${count} ${type === 'relabelled' ? 'changed' : type}`;
  const edges = singles
    .flatMap(({ children }) => children)
    .filter(({ at }) => !index.operations[at!].isLabel);
  return `${count} ${type}${edges.length ? `, with ${plural(edges.length, 'edge')}` : ''}`;
}
