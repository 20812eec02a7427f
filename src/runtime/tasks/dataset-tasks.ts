import type { CostModel } from '../../costs/cost-model';
import { draftCostFile } from '../../costs/draft';
import { fittingPresets } from '../../costs/fitting-presets';
import { surveyAttributes, type AttributeSurvey } from '../../costs/survey';
import { distancesBothWays, type Measure } from '../../dataset/distance';
import { findNearest, type Neighbours, type NeighbourLimits } from '../../dataset/nearest';
import { PricedStore } from '../../dataset/priced-store';
import { StoreReader, type Store } from '../../dataset/store';
import type { Fault } from '../../graph/diagnostic';
import type { ElementKind, Graph } from '../../graph/graph';
import { loadSolver } from '../../solver/methods';
import type { Method } from '../../solver/solver';
import { faultOf } from '../faults';
import type { TaskContext } from '../task-messages';
import { costsFor, modelOf, type CostInput } from './inputs';

export { graphIdsIn, packGraphs } from '../dataset/packing';

export type Pack = Store;

export interface MeasureInput {
  costs: CostInput;
  method: Method;
  /** Seconds a pair. */
  timeLimit?: number;
}

const REPORT_EVERY_MS = 20;
const MAX_GRAPHS_IN_FIT = 200;

/** Keeps the last store's reader and prices. Each task gets a new copy of the pack, so a store is known by its key. */
class StoreCache {
  private reader?: StoreReader;
  private priced?: PricedStore;

  readerOf(pack: Pack): StoreReader {
    if (this.reader?.store.key !== pack.key) [this.reader, this.priced] = [new StoreReader(pack), undefined];
    return this.reader;
  }

  pricedOf(pack: Pack, model: CostModel): PricedStore {
    const reader = this.readerOf(pack);
    if (this.priced?.model !== model) this.priced = new PricedStore(reader, model);
    return this.priced;
  }
}

/** It lasts as long as the worker. */
const stores = new StoreCache();

export function pricedOf(pack: Pack, costs: CostInput): PricedStore {
  return stores.pricedOf(pack, modelOf(costs));
}

export function graphIn(pack: Pack, index: number): Graph {
  return stores.readerOf(pack).graph(index);
}

export async function measureOf(
  { pack, costs, method, timeLimit }: MeasureInput & { pack: Pack },
  isCancelled: () => boolean,
): Promise<Measure> {
  const options = { timeLimitMs: timeLimit === undefined ? undefined : 1000 * timeLimit, isCancelled };
  return { graphs: pricedOf(pack, costs), solver: await loadSolver(method), options };
}

/** One fit serves a whole data set, so that its distances can be compared. It is made on an even sample. */
export function fitCosts({ pack, costs }: { pack: Pack; costs: CostInput }): CostInput {
  const { length } = pack.starts;
  const sample: Graph[] = [];
  for (let index = 0; index < length; index += Math.ceil(length / MAX_GRAPHS_IN_FIT))
    sample.push(graphIn(pack, index));
  return costsFor(costs, sample);
}

/** The graphs that cannot be priced, and why. */
export function checkGraphs({ pack, costs }: { pack: Pack; costs: CostInput }): Map<number, Fault> {
  const graphs = pricedOf(pack, costs);
  const faults = new Map<number, Fault>();
  for (const index of graphs.doubtful()) {
    try {
      graphs.check(index);
    } catch (error) {
      faults.set(index, { cause: faultOf(error).cause });
    }
  }
  return faults;
}

/** For each of the first `count` graphs, a number that it shares only with graphs equal to it under the costs. */
export function findTwins(
  { pack, costs, count }: { pack: Pack; costs: CostInput; count: number },
  context: TaskContext,
): number[] {
  const graphs = pricedOf(pack, costs);
  return Array.from({ length: count }, (_, index) => (context.isCancelled() ? index : graphs.twinOf(index)));
}

/** Reports the cells of some pairs of graphs, both ways, soon after each is known. */
export async function measurePairs(
  input: MeasureInput & { pack: Pack; pairs: number[] },
  context: TaskContext<number[]>,
): Promise<void> {
  const { pairs } = input;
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
  for (let at = 0; at < pairs.length; at += 2) {
    const [row, column] = [pairs[at], pairs[at + 1]];
    const [there, back] = distancesBothWays(row, column, measure);
    if (isCancelled()) break;
    cells.push(row, column, there.distance, there.lowerBound);
    if (column !== row) cells.push(column, row, back.distance, back.lowerBound);
  }
  flush();
}

export async function nearest(
  input: MeasureInput & { pack: Pack; query: number; references: Int32Array; wanted: NeighbourLimits },
  context: TaskContext,
): Promise<Neighbours> {
  const { query, references, wanted } = input;
  return findNearest(query, references, wanted, await measureOf(input, context.isCancelled));
}

/** Can be gone through again and again, and holds few graphs at a time. */
export function graphsIn(pack: Pack, indices = [...pack.starts.keys()]): Iterable<Graph> {
  return {
    *[Symbol.iterator]() {
      for (const index of indices) yield graphIn(pack, index);
    },
  };
}

export function draftCosts(pack: Pack): string {
  return draftCostFile(graphsIn(pack));
}

export function suggestPresets(pack: Pack): string[] {
  return fittingPresets([...graphsIn(pack)]);
}

export function survey(pack: Pack): Record<ElementKind, AttributeSurvey[]> {
  return { node: surveyAttributes(graphsIn(pack), 'node'), edge: surveyAttributes(graphsIn(pack), 'edge') };
}
