import { formatCost, formatPercent } from '../graph/wording';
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
