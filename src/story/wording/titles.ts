// The first line that tells of an event.
import type { Status } from '../../diff/describe';
import { formatCount, plural } from '../../graph/wording';
import { singlesOf, type EventOf, type Outcome, type StoryEvent } from '../event';
import type { PathIndex } from '../path-index';
import { countOf, endsOf, subjectOf, tagOf } from './elements';
import { groupTitle, OUTCOME_WORDS } from './groups';
import { listed, listedNames, MAX_NAMES, named, newText, oldText, textOf, type Phrase } from './phrase';
import { briefSides } from './values';

export function statusOfEvent(event: StoryEvent): Status {
  const { type } = event;
  if (['many', 'fan', 'leaves', 'alike', 'parallel', 'loops'].includes(type))
    return statusOfEvent(event.children[0]);
  if (type === 'dependency') return event.isNew ? 'inserted' : 'deleted';
  if (type === 'added' || type === 'inserted' || type === 'group-added') return 'inserted';
  return type === 'removed' || type === 'bypassed' || type === 'group-removed' ? 'deleted' : 'changed';
}

export function titleOfEvent(index: PathIndex, event: StoryEvent): Phrase {
  const count = (): string =>
    countOf(
      index,
      event.children.map(({ at }) => at!),
    );
  const { children } = event;
  const namesOf = (nodes: number[], side: number): Phrase =>
    listedNames(
      nodes.map(node => index.nameOf(node, side)),
      MAX_NAMES,
    );
  switch (event.type) {
    case 'added':
    case 'removed':
      return [...subjectOf(index, event.at), tagOf(index, event.at), ...homeOf(index, event.at)];
    case 'inserted':
    case 'bypassed': {
      const [from, to] = [0, 1].map(end =>
        listedNames(
          [
            ...new Set(
              event.bridges.map(edge => index.nameOf(index.endsOf(edge)[end], index.sideOf(event.at))),
            ),
          ],
          MAX_NAMES / 2,
        ),
      );
      const joins = index.isDirected(event.bridges[0]) ? ' now straight to ' : ' now joined to ';
      const way =
        event.type === 'inserted'
          ? [' inserted between ', ...from, ' and ', ...to]
          : [' bypassed: from ', ...from, joins, ...to];
      return [...subjectOf(index, event.at), ...way, ...homeOf(index, event.at)];
    }
    case 'split':
      return [...subjectOf(index, event.whole, 0), ' split into ', ...namesOf(event.parts, 1)];
    case 'merged':
      return ['nodes ', ...namesOf(event.parts, 0), ' merged into ', named(index.nameOf(event.whole))];
    case 'leaves': {
      const [{ at, children: edges }] = children;
      const tag = edges
        .map(edge => (index.operations[edge.at!].isLabel ? '' : tagOf(index, edge.at!)))
        .join('');
      return [
        `${formatCount(children.length)} `,
        named(index.baseNameOf(at!)),
        ' on ',
        named(index.nameOf(event.node, index.sideOf(at!))),
        tag && `, by${tag}`,
      ];
    }
    case 'alike':
      return [
        `${count()} ${children[0].type}: `,
        ...namesOf(
          children.map(({ at }) => at!),
          1,
        ),
        ...homeOf(index, children[0].at!),
      ];
    case 'parallel':
      return [
        `${formatCount(children.length)} edges `,
        named(index.nameOf(children[0].at!)),
        tagOf(index, children[0].at!),
      ];
    case 'loops': {
      const [first] = event.operations;
      return [
        `${formatCount(children.length)} loops${tagOf(index, first)} ${children[0].type}, on `,
        ...namesOf(
          event.operations.map(at => index.endsOf(at)[0]),
          index.sideOf(first),
        ),
      ];
    }
    case 'fan': {
      const { operations, end, node } = event;
      const [near, far] = !index.isDirected(operations[0])
        ? ['between', 'and']
        : end
          ? ['to', 'from']
          : ['from', 'to'];
      return [
        `${formatCount(operations.length)} edges ${near} `,
        named(index.nameOf(node, index.sideOf(operations[0]))),
        ` ${far} `,
        ...endsOf(index, operations, 1 - end),
      ];
    }
    case 'repointed': {
      const { edge, successor, end } = event;
      const [was, is] = [edge, successor].map(at => index.looseEndsOf(at));
      const changed = [0, 1].filter(each => was[each] !== is[each]);
      if (changed.length) {
        const ways = changed.map(each => {
          const met = index.edgeMetBy(successor, each);
          return [
            is[each] && !met ? 'came loose from ' : 'was attached to ',
            named(met ?? index.endNameOf(is[each] ? edge : successor, each)),
          ];
        });
        return [
          ...subjectOf(index, edge),
          tagOf(index, edge),
          ' ',
          ...ways.flatMap((way, at) => (at ? [' and ', ...way] : way)),
        ];
      }
      const verb = !index.isDirected(edge) ? ' is now ' : end ? ' now points to ' : ' now comes from ';
      const goal = index.isDirected(edge)
        ? index.nameOf(index.endsOf(successor)[end])
        : index.nameOf(successor);
      return [...subjectOf(index, edge), tagOf(index, edge), verb, named(goal)];
    }
    case 'direction':
      return [`${plural(children.length / 2, 'edge')} became ${event.isDirected ? '' : 'un'}directed`];
    case 'edge-direction':
      return [...subjectOf(index, event.edge), ` became ${event.isDirected ? '' : 'un'}directed`];
    case 'respelt':
      return [`${count()} renamed, only in case or separators`];
    case 'measurements':
      return [named(event.name), `: only numbers changed, on ${count()}`];
    case 'housekeeping':
      return [`the editor's housekeeping${children.length ? `, on ${count()}` : ''}`];
    case 'reversed':
      return [...subjectOf(index, event.edge, 0), tagOf(index, event.edge), ' reversed'];
    case 'restated':
      return [...subjectOf(index, event.edge), tagOf(index, event.edge), ' is written from its other end'];
    case 'redirected': {
      const [from, to] = [event.from, event.to].map((node, side) => named(index.nameOf(node, side)));
      return [
        `${formatCount(event.others.length)} edges now ${event.end ? 'go to' : 'come from'} `,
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
      return event.name === undefined
        ? [`${count()} renamed: `, ...edit]
        : [named(event.name), ': ', ...edit, `, on ${count()}`];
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
    default:
      return groupTitle(event) ?? [titleOfMany(index, singlesOf(event))];
  }
}

/** `moved from a to b`. */
export function wayOf(index: PathIndex, event: EventOf<'moved'>): Phrase {
  const [from, to] = [event.from, event.to].map((groups, side) => groupList(index, groups, side, 3));
  if (!from.length) return ['moved into ', ...to];
  return to.length ? ['moved from ', ...from, ' to ', ...to] : ['moved out of ', ...from];
}

function homeOf(index: PathIndex, at: number): Phrase {
  const side = index.sideOf(at);
  const groups = groupList(index, index.groupsOf(at, side), side, 2);
  // A name such as `Start (in Checkout)` has the group already.
  return groups.length && !index.nameOf(at).endsWith(`(in ${textOf(groups)})`) ? [', in ', ...groups] : [];
}

function groupList(index: PathIndex, groups: number[], side: number, max: number): Phrase {
  return listed(
    groups.map(group => [named(index.nameOf(group, side))]),
    max,
  );
}

function attributesChange({ names, verb, alike, children: [first] }: EventOf<'attributes'>): Phrase {
  const isAppearance = first.type === 'changed' && first.changes[0].appearance;
  const what = listed(
    names.map(name => [named(name)]),
    isAppearance ? 2 : MAX_NAMES,
  );
  const [before, after] = alike ? briefSides(alike, 40) : [];
  // Two long values may differ only where they are cut. Then the details tell.
  if (before === after) return [...what, ` ${verb}`];
  if (verb === 'set') return [...what, ' set to ', newText(after!)];
  if (verb === 'removed') return [...what, ' (', oldText(before!), ') removed'];
  return [...what, ' changed from ', oldText(before!), ' to ', newText(after!)];
}

function titleOfMany(index: PathIndex, given: StoryEvent[]): string {
  const singles = given.flatMap(event =>
    event.type === 'redirected' || (event.type === 'moved' && event.at === undefined)
      ? event.children
      : event,
  );
  const [first] = singles;
  const { type } = first;
  const count = countOf(
    index,
    singles.map(({ at, operations }) => at ?? operations[0]),
  );
  const status = statusOfEvent(singles[0]);
  if (type === 'restated') return `${count} are written from their other ends`;
  if (first.type === 'edge-direction')
    return `${count} became ${first.isDirected ? '' : 'un'}directed, and changed besides`;
  if (type === 'split' || type === 'merged') return `${count} split or merged`;
  if (status === 'changed')
    return `${count} ${type === 'renumbered' ? type : (OUTCOME_WORDS[type as Outcome] ?? 'changed')}`;
  const edges = singles
    .flatMap(({ children }) => children)
    .filter(edge => statusOfEvent(edge) === status && !index.operations[edge.at!].isLabel);
  return `${count} ${status === 'inserted' ? 'added' : 'removed'}${edges.length ? `, with ${plural(edges.length, 'edge')}` : ''}`;
}
