import type { CostModel } from '../costs/cost-model';
import type { Graph } from '../graph/graph';
import { solveAuto } from '../solver/auto';
import { priceNodeMap } from '../solver/maps/edge-map';
import type { NodeMap, Problem } from '../solver/problem';
import { isNoDearer, isProven } from '../solver/solver';
import { PairComparer } from './compare';
import type { ComparisonSettings } from './comparison';

/** The distance over one parameter's range, and the values at which the best node map changes. */
export interface Sweep {
  parameter: string;
  points: { value: number; distance: number; optimal: boolean }[];
  breakpoints: number[];
  complete: boolean;
}

export interface SweepPlan {
  parameter: string;
  range: [min: number, max: number];
  modelAt(value: number): CostModel;
  settings: ComparisonSettings;
  isCancelled(): boolean;
  onProgress(sweep: Sweep): void;
}

const INTERVALS = 20;
const HALVINGS = 7;
const SECONDS_A_POINT = 2;

interface Sample {
  value: number;
  problem: Problem;
  nodeMap: NodeMap;
  cost: number;
}

export function sweepParameter(first: Graph, second: Graph, plan: SweepPlan): Sweep {
  const {
    parameter,
    range: [min, max],
    isCancelled,
  } = plan;
  const sweep: Sweep = { parameter, points: [], breakpoints: [], complete: false };

  function sample(value: number, start?: NodeMap): Sample {
    const pair = new PairComparer(first, second, plan.modelAt(value), {
      ...plan.settings,
      timeLimit: SECONDS_A_POINT,
    });
    const { nodeMap, cost, lowerBound } = pair.solve(solveAuto, { start, isCancelled });
    sweep.points.push({ value, distance: cost, optimal: isProven(cost, lowerBound) });
    return { value, problem: pair.problem, nodeMap, cost };
  }

  /** Equally cheap maps are no change: one of the two must be best at both ends. */
  function findBreakpoints(low: Sample, high: Sample, halvings: number): void {
    const serves = (one: Sample, other: Sample): boolean =>
      isNoDearer(priceNodeMap(other.problem, one.nodeMap), other.cost);
    if (isCancelled() || serves(low, high)) return void (high.nodeMap = low.nodeMap);
    if (low.value === min && serves(high, low)) return;
    const value = (low.value + high.value) / 2;
    if (!halvings) return void sweep.breakpoints.push(value);
    const middle = sample(value, low.nodeMap);
    findBreakpoints(low, middle, halvings - 1);
    findBreakpoints(middle, high, halvings - 1);
  }

  for (let at = 1, last = sample(min); at <= INTERVALS && !isCancelled(); at++) {
    const next = sample(min + ((max - min) * at) / INTERVALS, last.nodeMap);
    findBreakpoints(last, next, HALVINGS);
    last = next;
    sweep.points.sort((p, q) => p.value - q.value);
    plan.onProgress(sweep);
  }
  return { ...sweep, complete: !isCancelled() };
}
