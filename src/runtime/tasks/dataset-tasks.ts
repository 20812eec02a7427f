import { draftCostFile } from '../../costs/draft';
import { fittingPresets, priceSamples } from '../../costs/fitting-presets';
import { prepareGraph } from '../../costs/prepare';
import { surveyAttributes, type AttributeSurvey } from '../../costs/survey';
import { distancesBothWays, type Measure } from '../../dataset/distance';
import { findNearest, type Neighbours } from '../../dataset/nearest';
import { decodeText } from '../../formats/decode';
import { readGraph, requireNoError } from '../../formats/read-graph';
import type { Fault } from '../../graph/diagnostic';
import type { ElementKind, Graph } from '../../graph/graph';
import { loadSolver } from '../../solver/methods';
import type { Method } from '../../solver/solver';
import { faultOf } from '../faults';
import type { TaskContext } from '../task-messages';
import { modelOf, type CostInput } from './inputs';

/** The bytes of a data set's files, in memory that all workers share. */
export interface Pack {
  key: string;
  bytes: Uint8Array;
  /** File `i` runs from `offsets[i]` to `offsets[i + 1]`. */
  offsets: Float64Array;
}

export interface MeasureInput {
  costs: CostInput;
  method: Method;
  /** Seconds a pair. */
  timeLimit?: number;
}

const REPORT_EVERY_MS = 20;

let unpacked = { key: '', graphs: [] as Graph[] };

function graphIn({ key, bytes, offsets }: Pack, index: number): Graph {
  if (unpacked.key !== key) unpacked = { key, graphs: new Array(offsets.length - 1) };
  if (unpacked.graphs[index]) return unpacked.graphs[index];
  const { graph, diagnostics } = readGraph(decodeText(bytes.slice(offsets[index], offsets[index + 1])));
  requireNoError(diagnostics, '');
  return (unpacked.graphs[index] = graph);
}

async function measureOf(
  { costs, method, timeLimit }: MeasureInput,
  isCancelled: () => boolean,
): Promise<Measure> {
  const options = { timeLimitMs: timeLimit === undefined ? undefined : 1000 * timeLimit, isCancelled };
  return { model: modelOf(costs), solver: await loadSolver(method), options };
}

/** For each file, why it cannot be read or priced, if it cannot. */
export function checkGraphs({ pack, costs }: { pack: Pack; costs: CostInput }): (Fault | undefined)[] {
  const model = modelOf(costs);
  return Array.from({ length: pack.offsets.length - 1 }, (_, index) => {
    try {
      priceSamples(prepareGraph(graphIn(pack, index), model).graph, model);
      return undefined;
    } catch (error) {
      const fault = faultOf(error);
      return fault.file === '' ? fault : { cause: fault.cause };
    }
  });
}

/** Reports the cells between one graph and some others, both ways, soon after each is known. */
export async function measureRow(
  input: MeasureInput & { pack: Pack; row: number; columns: number[] },
  context: TaskContext<number[]>,
): Promise<void> {
  const { pack, row } = input;
  let cells: number[] = [];
  let reportedAt = performance.now();
  const flush = (): void => {
    if (cells.length) context.report(cells);
    cells = [];
    reportedAt = performance.now();
  };
  const isCancelled = (): boolean => {
    if (performance.now() - reportedAt > REPORT_EVERY_MS) flush();
    return context.isCancelled();
  };
  const measure = await measureOf(input, isCancelled);
  for (const column of input.columns) {
    const [there, back] = distancesBothWays(graphIn(pack, row), graphIn(pack, column), measure);
    if (isCancelled()) break;
    cells.push(row, column, there.distance, there.lowerBound);
    if (column !== row) cells.push(column, row, back.distance, back.lowerBound);
  }
  flush();
}

export async function nearest(
  input: MeasureInput & { pack: Pack; query: number; references: number[]; count: number },
  context: TaskContext,
): Promise<Neighbours> {
  const { pack, query, references, count } = input;
  const graphAt = (index: number): Graph => graphIn(pack, index);
  const candidates = references.filter(index => index !== query);
  return findNearest(graphAt(query), candidates, graphAt, count, await measureOf(input, context.isCancelled));
}

function graphsIn(pack: Pack): Graph[] {
  return Array.from({ length: pack.offsets.length - 1 }, (_, index) => graphIn(pack, index));
}

export function draftCosts(pack: Pack): string {
  return draftCostFile(graphsIn(pack));
}

export function suggestPresets(pack: Pack): string[] {
  return fittingPresets(graphsIn(pack));
}

export function survey(pack: Pack): Record<ElementKind, AttributeSurvey[]> {
  return { node: surveyAttributes(graphsIn(pack), 'node'), edge: surveyAttributes(graphsIn(pack), 'edge') };
}
