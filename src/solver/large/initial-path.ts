import { incidenceOf } from '../containers/incidence';
import { withoutForbidden } from '../maps/map-editor';
import { stepwise, type Strategy } from '../portfolio/portfolio';
import { elementCount, type NodeMap, type Problem } from '../problem';
import type { SolveRecord } from '../state/record';
import { growMap } from './growth';
import { findIsomorphism } from './isomorphism';
import { degreeOf, neighbourhoodsOf, type LabelScope } from './neighbourhoods';

/** In nanoseconds, for one attempt. */
const WORK_PER_ELEMENT = 2000;
/** The share of the nodes that must have a namesake of the same degree for the ids to be tried. */
const MIN_STABLE_SHARE = 0.3;

/** A first path, in time and space close to linear. Each further turn tries again with fewer of the labels. */
export function findInitialPath(record: SolveRecord): Strategy {
  return stepwise(attempts(record));
}

function* attempts(record: SolveRecord): Generator<number, void> {
  const { problem } = record;
  const offer = (nodeMap: NodeMap): void => record.offer(withoutForbidden(problem, nodeMap));
  const match = (labels: LabelScope): number => {
    if (record.ending()) return 0;
    const sides = neighbourhoodsOf(problem, labels);
    const isomorphism = record.ending() ? undefined : findIsomorphism(sides, record.limits);
    if (isomorphism) offer(isomorphism);
    if (!record.ending()) record.offer(growMap(problem, sides, record.limits));
    return WORK_PER_ELEMENT * elementCount(problem);
  };
  if (idsLookStable(problem)) offer(problem.namesake);
  yield match('all');
  const [hasNodeLabels, hasEdgeLabels] = [problem.nodes.classCount > 1, problem.edges.classCount > 1];
  if (hasNodeLabels && hasEdgeLabels) yield match('edges');
  if (hasNodeLabels || hasEdgeLabels) yield match('none');
}

function idsLookStable({ first, second, namesake }: Problem): boolean {
  const [own, other] = [incidenceOf(first), incidenceOf(second)];
  const alike = namesake.filter((k, i) => k >= 0 && degreeOf(own, i) === degreeOf(other, k));
  return alike.length >= MIN_STABLE_SHARE * Math.min(first.nodeCount, second.nodeCount);
}
