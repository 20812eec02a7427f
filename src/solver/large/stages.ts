import type { SolveRecord } from '../state/record';
import type { NodeMap } from '../problem';
import { raiseBoundByPricing } from './proof/proof';
import { repairRegions } from './repair';
import { sketch } from './sketch';

/** The stages for graphs whose whole program is slow or impossible to hold. docs/methods.md explains them. */
export function solveInLinearSpace(record: SolveRecord, start?: NodeMap): void {
  sketch(record, start);
  repairRegions(record);
  raiseBoundByPricing(record);
}
