import type { Operation } from '../diff/edit-path';
import { formatCost, formatPercent, plural } from '../graph/wording';
import type { Comparison, Constraint } from './comparison';

const WHY_UNPROVEN: Record<Comparison['ending'], string> = {
  running: 'still solving',
  finished: 'the search has ended',
  'time-limit': 'the time limit was reached',
  'memory-limit': 'the memory limit was reached',
  cancelled: 'stopped',
  cutoff: 'stopped at the cut-off',
};

export function describeGap(distance: number, lowerBound: number): string {
  const gap = distance && 1 - lowerBound / distance;
  // Rounded, a gap that is still open could read as none.
  const isFaint = gap > 0 && gap < 0.001;
  const bound =
    isFaint && formatCost(lowerBound) === formatCost(distance)
      ? Number(lowerBound.toPrecision(12))
      : formatCost(lowerBound);
  return `lower bound ${bound}, gap ${isFaint ? 'under 0.1%' : formatPercent(gap)}`;
}

/** How far the distance can be trusted. */
export function describeProof(
  comparison: Pick<
    Comparison,
    'distance' | 'lowerBound' | 'optimal' | 'ending' | 'restricted' | 'constraints'
  >,
): string {
  const { distance, lowerBound, optimal, ending, restricted, constraints = [] } = comparison;
  const countOf = (kind: Constraint['kind']): number => constraints.filter(each => each.kind === kind).length;
  const [pins, forbidden] = [countOf('pin'), countOf('forbid')];
  const ties = [pins && plural(pins, 'pin'), forbidden && plural(forbidden, 'forbidden pair')].filter(
    Boolean,
  );
  // No pair could give less than 0.
  const scope =
    (restricted && distance > 0 ? ' among likely pairs' : '') +
    (ties.length ? ` with ${ties.join(' and ')}` : '');
  return optimal
    ? `proven optimal${scope}`
    : `not proven: ${describeGap(distance, lowerBound)}${scope}, ${WHY_UNPROVEN[ending]}`;
}

/** What the two nodes of a constraint are called. */
export function namesIn({ from, to }: Constraint, operations: Operation[]): string[] {
  return [
    operations.find(each => each.from === from)?.fromName ?? from,
    operations.find(each => each.to === to)?.toName ?? to,
  ];
}

export function describeConstraint(constraint: Constraint, operations: Operation[]): string {
  return `${constraint.kind === 'pin' ? 'Pinned' : 'Forbidden'}: ${namesIn(constraint, operations).join(' ⇒ ')}`;
}

export function describeExcluded(excluded: NonNullable<Comparison['excluded']>): string {
  const [before, after] = excluded.map(
    ({ nodes, edges }) => `${plural(nodes, 'node')} and ${plural(edges, 'edge')}`,
  );
  return before === after ? `${before} on each side` : `${before} before, ${after} after`;
}

export function describeUnmatched(pattern: string): string {
  return `The cost file's ${pattern} matches nothing.`;
}

/** A line for each of the user's choices that the result rests on, other than its constraints. */
export function describeChoices({
  parameters = {},
  ignored = [],
  ignoresDirection,
  excluded,
  fit,
}: Comparison): string[] {
  const roles = (['node', 'edge'] as const).flatMap(element =>
    Object.entries(fit?.departures[element] ?? {}).flatMap(([name, role]) =>
      ignored.includes(name) ? [] : `${element} ${name} as ${role}`,
    ),
  );
  const lists = {
    Set: Object.entries(parameters).map(([name, value]) => `${name} = ${value}`),
    Roles: roles,
    Ignored: [...ignored, ...(ignoresDirection ? ['the direction of edges'] : [])],
    'Left out': excluded ? [describeExcluded(excluded)] : [],
  };
  return Object.entries(lists).flatMap(([title, items]) =>
    items.length ? `${title}: ${items.join(', ')}` : [],
  );
}

/** A line for each thing that the result rests on, beside the graphs and the costs. */
export function describeBasis(comparison: Comparison): string[] {
  const { constraints = [], operations } = comparison;
  return [...constraints.map(each => describeConstraint(each, operations)), ...describeChoices(comparison)];
}
