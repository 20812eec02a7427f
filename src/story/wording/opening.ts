import { abridge, plural } from '../../graph/wording';
import type { Fit } from '../../graph/roles';
import type { EditPath } from '../../diff/edit-path';
import { singlesOf, type StoryEvent } from '../event';
import { NOUNS } from '../path-index';
import { OUTCOMES, type Story } from '../story';
import { joined, listed, textOf } from './phrase';

type Path = Pick<EditPath, 'operations' | 'identical'> & { fit?: Fit };

/** The sentences that a comparison opens with. */
export function openingOf(path: Path, { summary, events, minor }: Story): string {
  if (path.identical) return describeIdentity(path);
  const sentences = NOUNS.flatMap(noun => {
    const counts = OUTCOMES.flatMap(outcome =>
      summary[noun]?.[outcome] ? { outcome, count: summary[noun][outcome] } : [],
    );
    const parts = counts.map(
      ({ outcome, count }, at) =>
        `${at ? count.toLocaleString('en') : plural(count, noun)} ${outcome === 'moved' ? 'moved to another group' : outcome}`,
    );
    return parts.length ? `${parts.join(', ')}.` : [];
  });
  if (sentences.length) return sentences.join(' ');
  return events.length ? 'No node or edge changed.' : `Only the ${sortsOf(minor)} changed.`;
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
    else if (event.type === 'invisible' || event.type === 'layout') found.add('appearance');
    else event.children.forEach(visit);
    for (const { cause } of 'changes' in event ? event.changes : [])
      found.add(cause === 'generated' ? 'generated values' : cause === 'notation' ? cause : 'appearance');
  };
  minor.flatMap(singlesOf).forEach(visit);
  return (
    joined(['appearance', 'numbering', 'generated values', 'notation'].filter(sort => found.has(sort))) ||
    'appearance'
  );
}

/** Identity holds only up to ids where a node's id differs. */
function describeIdentity({ operations, fit }: Path): string {
  const others = operations.flatMap(({ element, from, to, structure }) =>
    element === 'node' && !structure && from !== to ? [[`${abridge(from!, 24)} is ${abridge(to!, 24)}`]] : [],
  );
  if (!others.length) return 'The graphs are identical.';
  const count = `${plural(others.length, 'node')} ${others.length > 1 ? 'have' : 'has'} another id`;
  return `The graphs are identical up to ${fit ? 'generated ' : ''}ids: ${count} (${textOf(listed(others, 2))}).`;
}
