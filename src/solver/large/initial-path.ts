import { incidenceOf } from '../containers/incidence';
import { withoutForbidden } from '../maps/map-editor';
import type { SolveRecord } from '../state/record';
import type { NodeMap, Problem } from '../problem';
import { growMap } from './growth';
import { findIsomorphism } from './isomorphism';
import { degreeOf, neighbourhoodsOf, type LabelScope } from './neighbourhoods';
import { starBound } from './star-bound';

/** A path that costs more than this share of starting afresh suggests that the labels mislead. */
const POOR_SHARE = 0.02;

/** A first path and a first bound, in time and space close to linear. */
export function sketch(record: SolveRecord, start?: NodeMap): void {
  const { problem } = record;
  const offer = (nodeMap: NodeMap): void => record.offer(withoutForbidden(problem, nodeMap));
  if (start) offer(start);
  if (idsLookStable(problem)) offer(problem.namesake);
  const match = (labels: LabelScope): void => {
    if (record.ending()) return;
    const sides = neighbourhoodsOf(problem, labels);
    if (record.ending()) return;
    const isomorphism = findIsomorphism(sides, record.limits);
    if (isomorphism) offer(isomorphism);
    if (!record.ending()) record.offer(growMap(problem, sides, record.limits));
  };
  match('all');
  if (record.best.cost > 0) record.raiseBound(...starBound(problem, record.limits));
  record.report();
  const [hasNodeLabels, hasEdgeLabels] = [problem.nodes.classCount > 1, problem.edges.classCount > 1];
  const isPoor = (): boolean => record.best.cost > POOR_SHARE * record.total;
  if (hasNodeLabels && hasEdgeLabels && isPoor()) match('edges');
  if ((hasNodeLabels || hasEdgeLabels) && isPoor()) match('none');
  record.report();
}

/** Whether a good part of the nodes have a namesake of the same degree. */
function idsLookStable({ first, second, namesake }: Problem): boolean {
  const [own, other] = [incidenceOf(first), incidenceOf(second)];
  const alike = namesake.filter((k, i) => k >= 0 && degreeOf(own, i) === degreeOf(other, k));
  return alike.length >= 0.3 * Math.min(first.nodeCount, second.nodeCount);
}
