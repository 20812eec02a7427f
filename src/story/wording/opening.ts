import { isChange, isQuiet } from '../../diff/describe';
import { abridge, plural } from '../../graph/wording';
import type { Fit } from '../../graph/roles';
import type { EditPath } from '../../diff/edit-path';
import { singlesOf, type StoryEvent } from '../event';
import { NOUNS } from '../path-index';
import type { IndexedStory, Story } from '../story';
import { describeCounts } from './groups';
import { counted, joined, listed, textOf } from './phrase';

type Path = Pick<EditPath, 'operations' | 'identical'> & { fit?: Fit };

/** The sentences that a comparison opens with. */
export function openingOf(path: Path, { summary, events, minor, isRewritten, root }: Story): string {
  if (path.identical) return describeIdentity(path);
  const direction = events
    .flatMap(event => (event.type === 'edges' ? event.children : singlesOf(event)))
    .find(event => event.type === 'edge-direction' || (event.type === 'direction' && event.isWhole));
  const sentences = [
    ...(isRewritten ? ['The graph was mostly rewritten'] : []),
    ...(direction && 'isDirected' in direction
      ? [`The graph became ${direction.isDirected ? '' : 'un'}directed`]
      : []),
    ...NOUNS.flatMap(noun => describeCounts(summary[noun] ?? {}, noun) || []),
    ...(root ? [`The paths below start at ${root}`] : []),
  ];
  if (sentences.length) return `${sentences.join('. ')}.`;
  return events.length ? 'No node or edge changed.' : `Only the ${sortsOf(minor)} changed.`;
}

/** Why the operations of the cost breakdown are not those of the summary. Nothing where they are. */
export function whyCountsDiffer({ summary, index }: IndexedStory): string | undefined {
  const changes = [...index.operations.keys()].filter(at => isChange(index.operations[at]));
  const countOf = (test: (at: number) => unknown): number => changes.filter(test).length;
  const { reversed = 0, repointed = 0 } = summary.edge ?? {};
  const extras = counted(
    [countOf(at => index.isNesting(at)), 'group membership'],
    [countOf(at => index.operations[at].isLabel), 'label loop'],
    [countOf(at => isQuiet(index.operations[at]) && !index.isNesting(at)), 'minor change'],
  );
  const reasons = [
    extras && `It also counts ${extras}.`,
    (summary.group ?? summary.relation) && 'A group or a relation is a node here.',
    reversed + repointed > 0 && 'A reversed or re-pointed edge may be a deletion and an insertion.',
  ].filter(Boolean);
  return reasons.length ? `The breakdown counts operations. ${reasons.join(' ')}` : undefined;
}

/** What to call these minor events together, such as `Appearance and numbering`. */
export function headingOf(minor: StoryEvent[]): string {
  const sorts = sortsOf(minor);
  return sorts[0].toUpperCase() + sorts.slice(1);
}

function sortsOf(minor: StoryEvent[]): string {
  const found = new Set<string>();
  const visit = (event: StoryEvent): void => {
    if (event.type === 'renumbered') found.add('numbering');
    else if (event.type === 'housekeeping') return void found.add('housekeeping');
    else if (event.type === 'invisible' || event.type === 'layout') found.add('appearance');
    else event.children.forEach(visit);
    for (const { cause } of 'changes' in event ? event.changes : [])
      found.add(cause === 'generated' ? 'generated values' : cause === 'notation' ? cause : 'appearance');
  };
  minor.flatMap(singlesOf).forEach(visit);
  return (
    joined(
      ['appearance', 'numbering', 'generated values', 'notation', 'housekeeping'].filter(sort =>
        found.has(sort),
      ),
    ) || 'appearance'
  );
}

/** Identity holds only up to ids where a node's id differs. */
function describeIdentity({ operations, fit }: Path): string {
  const others = operations.flatMap(({ element, from, to, structure }) =>
    element === 'node' && !structure && from !== to ? [[`${abridge(from!, 24)} is ${abridge(to!, 24)}`]] : [],
  );
  if (!others.length) return 'The graphs are identical.';
  const areCounters = operations.every(
    ({ element, structure, from, to }) =>
      element === 'edge' || structure || from === to || /^[\w:-]*\d[\w:-]*$/.test(to!),
  );
  const count = `${plural(others.length, 'node')} ${others.length > 1 ? 'have' : 'has'} another id`;
  return `The graphs are identical up to ${fit && areCounters ? 'generated ' : ''}ids: ${count} (${textOf(listed(others, 2))}).`;
}
