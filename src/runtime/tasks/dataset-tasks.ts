import { draftCostFile } from '../../costs/draft';
import { fittingPresets, priceSamples } from '../../costs/fitting-presets';
import { prepareGraph } from '../../costs/prepare';
import { surveyAttributes, type AttributeSurvey } from '../../costs/survey';
import { distancesBothWays, type Measure } from '../../dataset/distance';
import { findNearest, type Neighbours } from '../../dataset/nearest';
import { decode } from '../../formats/decode';
import { partsOf } from '../../formats/parts';
import { readGraph, requireNoError, type Reading } from '../../formats/read-graph';
import { InputError, type Fault } from '../../graph/diagnostic';
import type { ElementKind, Graph } from '../../graph/graph';
import { loadSolver } from '../../solver/methods';
import type { Method } from '../../solver/solver';
import { faultOf } from '../faults';
import type { TaskContext } from '../task-messages';
import { costsFor, modelOf, type CostInput } from './inputs';

/** The bytes of a data set's files, in memory that all workers share. */
export interface Pack {
  key: string;
  bytes: Uint8Array;
  /** Three numbers a graph: where its text starts and ends, and which top-level graph of it this is, or -1. */
  places: Float64Array;
}

export interface MeasureInput {
  costs: CostInput;
  method: Method;
  /** Seconds a pair. */
  timeLimit?: number;
}

const REPORT_EVERY_MS = 20;
const MOST_GRAPHS_IN_FIT = 200;

/** What this worker has read of a pack, by where the text starts. */
let known = { key: '', texts: new Map<number, Read>() };

interface Read {
  graph: Graph;
  isCorrected?: boolean;
  parts?: Graph[];
}

function sizeOf({ places }: Pack): number {
  return places.length / 3;
}

function readBytes(bytes: Uint8Array): Reading {
  const { text, strayBytes } = decode(bytes);
  return readGraph(text, { strayBytes });
}

function readIn({ key, bytes, places }: Pack, index: number): Read {
  if (known.key !== key) known = { key, texts: new Map() };
  const [start, end] = [places[3 * index], places[3 * index + 1]];
  // An empty file starts where the next one does.
  let read = start < end ? known.texts.get(start) : undefined;
  if (read) return read;
  const { graph, diagnostics, isCorrected } = readBytes(bytes.slice(start, end));
  requireNoError(diagnostics, '');
  known.texts.set(start, (read = { graph, isCorrected }));
  return read;
}

function graphIn(pack: Pack, index: number): Graph {
  const read = readIn(pack, index);
  const part = pack.places[3 * index + 2];
  return part < 0 ? read.graph : (read.parts ??= partsOf(read.graph))[part];
}

/** The ids of a file's top-level graphs. None if it cannot be read. */
export function graphIdsIn(bytes: Uint8Array): string[] {
  const { graphIds, diagnostics } = readBytes(bytes);
  return diagnostics.some(({ severity }) => severity === 'error') ? [] : graphIds;
}

async function measureOf(
  { costs, method, timeLimit }: MeasureInput,
  isCancelled: () => boolean,
): Promise<Measure> {
  const options = { timeLimitMs: timeLimit === undefined ? undefined : 1000 * timeLimit, isCancelled };
  return { model: modelOf(costs), solver: await loadSolver(method), options };
}

/** One fit serves a whole data set, so that its distances can be compared. It is made on an even sample. */
export function fitCosts({ pack, costs }: { pack: Pack; costs: CostInput }): CostInput {
  const sample: Graph[] = [];
  for (let index = 0; index < sizeOf(pack); index += Math.ceil(sizeOf(pack) / MOST_GRAPHS_IN_FIT)) {
    try {
      sample.push(graphIn(pack, index));
    } catch (error) {
      // `checkGraphs` reports it.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return costsFor(costs, sample);
}

export interface GraphCheck {
  /** Why the graph cannot be read or priced. */
  fault?: Fault;
  isCorrected?: boolean;
}

export function checkGraphs({ pack, costs }: { pack: Pack; costs: CostInput }): GraphCheck[] {
  const model = modelOf(costs);
  return Array.from({ length: sizeOf(pack) }, (_, index) => {
    try {
      priceSamples(prepareGraph(graphIn(pack, index), model).priced, model);
      return { isCorrected: readIn(pack, index).isCorrected };
    } catch (error) {
      const fault = faultOf(error);
      return { fault: fault.file === '' ? fault : { cause: fault.cause } };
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
  return Array.from({ length: sizeOf(pack) }, (_, index) => graphIn(pack, index));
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
