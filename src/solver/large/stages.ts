import type { SolveRecord } from '../common/record';
import type { NodeMap, Problem } from '../problem';
import { raiseBoundByPricing } from './proof/proof';
import { repairRegions } from './repair';
import { sketch } from './sketch';
import { StarSpace } from './stars';

/** The stages for graphs whose whole program is slow or impossible to hold. docs/methods.md explains them. */
export function solveInLinearSpace(problem: Problem, record: SolveRecord, start?: NodeMap): void {
  let known: StarSpace | undefined;
  const stars = (): StarSpace => (known ??= new StarSpace(problem, record.limits));
  sketch(problem, stars, record, start);
  repairRegions(problem, record);
  if (!record.ending()) raiseBoundByPricing(problem, stars(), record);
}
