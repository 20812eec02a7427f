// The workers' part in audits, rectangles of distances, the learning of tables and the checks of a cost file.
import { tablesOf } from '../../costs/cost-model';
import type { CostSource } from '../../costs/cost-source';
import { lintCosts, type CostFinding } from '../../costs/lint';
import { prepareGraph } from '../../costs/prepare';
import { mergeTables, onlyTable, type TableName } from '../../costs/tables/table';
import { solve, toDistance, type Distance } from '../../dataset/distance';
import { findDuplicates, type Duplicates } from '../../dataset/duplicates';
import { editsToNearest } from '../../dataset/label-edits';
import {
  labelledAttributes,
  labelPricesOf,
  type LabelledAttribute,
  type LabelPrices,
} from '../../dataset/labels';
import { NEIGHBOUR_COUNT, type TrainingQuery, type NearestPaths } from '../../dataset/learning';
import { evenSample } from '../../dataset/tuning';
import { inverseOf } from '../../solver/problem';
import type { TaskContext } from '../task-messages';
import { graphsIn, measureOf, pricedOf, type MeasureInput, type Pack } from './dataset-tasks';
import { modelOf, type CostInput } from './inputs';

/** Every node of both graphs once, by its id. `null` is the other side of a deletion or an insertion. */
export type IdMap = [from: string | null, to: string | null][];

export interface SolvedCell extends Distance {
  map?: IdMap;
}

const TRIED = { graphs: 30, elements: 40 };

type Input = MeasureInput & { pack: Pack };

export async function duplicates(input: Input, context: TaskContext): Promise<Duplicates> {
  return findDuplicates(await measureOf(input, context.isCancelled));
}

/** One way only. A cancel leaves out the pair that it met, and those after it. */
export async function measureCells(
  input: Input & { pairs: [row: number, column: number][]; wantsMaps: boolean },
  context: TaskContext,
): Promise<SolvedCell[]> {
  const measure = await measureOf(input, context.isCancelled);
  const { graphs } = measure;
  const cells: SolvedCell[] = [];
  for (const pair of input.pairs) {
    const solution = solve(graphs.problem(...pair), measure);
    if (context.isCancelled()) break;
    const cell: SolvedCell = toDistance(solution);
    cells.push(cell);
    if (!input.wantsMaps) continue;
    const { nodeMap } = solution;
    const [first, second] = pair.map(
      index => prepareGraph(graphs.reader.graph(index), graphs.model).graph.nodes,
    );
    const inverse = inverseOf(nodeMap, second.length);
    cell.map = first.map(({ id }, at) => [id, second[nodeMap[at]]?.id ?? null]);
    for (const [at, { id }] of second.entries()) if (inverse[at] < 0) cell.map.push([null, id]);
  }
  return cells;
}

export function listLabelled({ pack, indices }: { pack: Pack; indices: number[] }): LabelledAttribute[] {
  return labelledAttributes(graphsIn(pack, indices));
}

export function priceLabels(input: {
  pack: Pack;
  costs: CostInput;
  indices: number[];
  name: TableName;
}): LabelPrices {
  const { pack, costs, indices, name } = input;
  const tables = mergeTables(onlyTable(name, {}), tablesOf(costs.source));
  return labelPricesOf(
    graphsIn(pack, indices),
    modelOf({ ...costs, source: { ...costs.source, tables } }),
    name,
  );
}

export async function findRivals(
  input: Input & TrainingQuery & { table: TableName & { labels: string[] } },
  context: TaskContext,
): Promise<NearestPaths> {
  const measure = await measureOf(input, context.isCancelled);
  const [own, others] = [input.own, input.others].map(candidates =>
    editsToNearest(input.query, candidates, NEIGHBOUR_COUNT, input.table, measure),
  );
  return [own, others];
}

export function lint({ source, pack }: { source: CostSource; pack: Pack }): CostFinding[] {
  return lintCosts(source, graphsIn(pack));
}

/** Throws what comparing some of the graphs under these costs would. */
export function tryCosts({ pack, costs }: { pack: Pack; costs: CostInput }): void {
  const graphs = pricedOf(pack, costs);
  for (const index of graphs.doubtful()) graphs.check(index);
  const some = evenSample([...pack.starts.keys()], TRIED.graphs);
  some.forEach((index, at) => {
    const { nodes, edges } = graphs.problem(index, some[(at + 1) % some.length]);
    for (const prices of [nodes, edges])
      for (let from = 0; from < Math.min(TRIED.elements, prices.deletion.length); from++)
        for (let to = 0; to < Math.min(TRIED.elements, prices.insertion.length); to++)
          prices.substitution(from, to);
  });
}
