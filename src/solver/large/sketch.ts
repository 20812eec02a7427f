import { withoutForbidden } from '../common/map-editor';
import type { SolveRecord } from '../common/record';
import { totalCost, type NodeMap, type Problem } from '../problem';
import { growMap } from './growth';
import { findIsomorphism } from './isomorphism';
import { neighbourhoodsOf } from './neighbourhoods';
import { starBound } from './star-bound';

/** A path that costs more than this share of starting afresh suggests that the labels mislead. */
const POOR_SHARE = 0.02;

/** A first path and a first bound, in time and space close to linear. */
export function sketch(problem: Problem, record: SolveRecord, start?: NodeMap): void {
  for (const nodeMap of start ? [start, problem.namesake] : [problem.namesake])
    record.offer(withoutForbidden(problem, nodeMap));
  const match = (labelled: boolean): void => {
    if (record.ending()) return;
    const sides = neighbourhoodsOf(problem, labelled);
    const isomorphism = findIsomorphism(sides, record.limits);
    if (isomorphism) record.offer(withoutForbidden(problem, isomorphism));
    if (!record.ending()) record.offer(growMap(problem, sides, record.limits));
  };
  if (record.best.cost > 0) record.raiseBound(starBound(problem, record.limits));
  match(true);
  record.report();
  if (record.best.cost > POOR_SHARE * totalCost(problem)) match(false);
  record.report();
}
