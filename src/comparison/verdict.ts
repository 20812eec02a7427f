import { formatCost, formatPercent } from '../graph/format';
import type { Comparison } from './comparison';

const WHY_UNPROVEN: Record<Comparison['ending'], string> = {
  running: 'still solving',
  finished: 'the search has ended',
  'time-limit': 'the time limit was reached',
  'memory-limit': 'the memory limit was reached',
  cancelled: 'stopped',
  cutoff: 'stopped at the cut-off',
};

export function describeGap(distance: number, lowerBound: number): string {
  return `lower bound ${formatCost(lowerBound)}, gap ${formatPercent(distance && 1 - lowerBound / distance)}`;
}

/** How far the distance can be trusted. */
export function describeProof({
  distance,
  lowerBound,
  optimal,
  ending,
}: Pick<Comparison, 'distance' | 'lowerBound' | 'optimal' | 'ending'>): string {
  return optimal
    ? 'proven optimal'
    : `not proven: ${describeGap(distance, lowerBound)}, ${WHY_UNPROVEN[ending]}`;
}
