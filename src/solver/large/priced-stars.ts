import { Assignment } from '../numbers/assignment';
import { stepwise, type Strategy } from '../portfolio/portfolio';
import type { SolveRecord } from '../state/record';
import { Gains } from './columns/gains';

/** In nanoseconds: for two nodes, and for two of their edges. It is not begun if all that comes to more. */
const WORK_PER_PAIR = 500;
const WORK_PER_LINK = 30;
const MAX_WORK = 4e9;

/**
 * The bound of the stars under the true costs, for labels that the metric of metric.ts cannot tell apart.
 * Each kept edge gives half its gain to the pair at either end, so for every node map
 *
 *     gain ≤ Σ (gain of i and k + ½ · best matching of their edges) over its pairs ≤ the best assignment of those sums.
 */
export function assignPricedStars(record: SolveRecord): Strategy | undefined {
  const { first, second } = record.problem;
  const work =
    WORK_PER_PAIR * first.nodeCount * second.nodeCount +
    WORK_PER_LINK * 4 * first.source.length * second.source.length;
  return work <= MAX_WORK ? stepwise(assignRows(record, work / first.nodeCount)) : undefined;
}

function* assignRows(record: SolveRecord, rowWork: number): Generator<number, void> {
  const gains = new Gains(record.problem);
  const [rowCount, columnCount] = [record.problem.first.nodeCount, record.problem.second.nodeCount];
  const start = Int32Array.from({ length: rowCount + 1 }, (_, i) => i * columnCount);
  const [columns, weights] = [new Int32Array(start[rowCount]), new Float64Array(start[rowCount])];
  const assignment = new Assignment();
  assignment.begin(rowCount, columnCount);
  for (let i = 0; i < rowCount; i++) {
    for (let k = 0; k < columnCount; k++) {
      columns[start[i] + k] = k;
      weights[start[i] + k] = gains.ofStars(i, k);
    }
    assignment.addRow(i, start, columns, weights);
    yield rowWork;
  }
  record.cross(assignment.columnOf.slice(0, rowCount));
  record.raiseBound(record.total - assignment.total(rowCount, columnCount));
}
