import { priceNodeMap } from '../maps/edge-map';
import { ROUNDING } from '../numbers/precision';
import { Limits } from '../state/limits';
import { addWork, better } from '../state/combine';
import { totalCost, UNMATCHED, type Candidates, type Problem } from '../problem';
import {
  isProven,
  type Ending,
  type Incumbent,
  type Solution,
  type SolveOptions,
  type Solver,
  type Statistics,
} from '../solver';
import { PartMaker } from './part-problem';
import { split, type Part } from './split';

/** Hard parts take turns, so that none starves the others. Each round's turns are longer by this factor. */
const FIRST_TURN_MS = 500;
const GROWTH = 4;
const MIN_SUMMED_SHARE = 0.01;

interface Task {
  part: Part;
  problem: Problem;
  best: Incumbent;
  /** Why its last turn ended; absent before the first. */
  ending?: Ending;
}

/**
 * Solves a problem that lists its candidates, one part at a time, the smallest first. The whole costs what the
 * sure pairs alone would, less what each part saves, and its gap is the sum of the parts' gaps.
 */
export function solveInParts(
  problem: Problem,
  candidates: Candidates,
  options: SolveOptions,
  solveWhole: Solver,
): Solution {
  const limits = new Limits(options);
  const { sure, parts } = split(problem, candidates);
  const sizeOf = ({ first, second }: Part): number => first.length * second.length;
  if (parts.length === 1 && sizeOf(parts[0]) === sure.length * problem.second.nodeCount)
    return solveWhole(problem, options);

  const maker = new PartMaker(problem, sure);
  const tasks = parts
    .sort((p, q) => sizeOf(p) - sizeOf(q))
    .map((part): Task => {
      const small = maker.problemOf(part);
      const nodeMap = new Int32Array(part.first.length).fill(UNMATCHED);
      return { part, problem: small, best: { nodeMap, cost: totalCost(small), lowerBound: 0 } };
    });
  const withoutParts = priceNodeMap(problem, sure);
  const outside = tasks.reduce((rest, { best }) => rest - best.cost, withoutParts);
  const whole = (): Incumbent => {
    const nodeMap = sure.slice();
    let [summed, gap] = [outside, 0];
    for (const { part, best } of tasks) {
      best.nodeMap.forEach((k, i) => (nodeMap[part.first[i]] = k < 0 ? UNMATCHED : part.second[k]));
      summed += best.cost;
      gap += best.cost - best.lowerBound;
    }
    // Where the parts save nearly all, the sum has lost its digits.
    const cost = summed > MIN_SUMMED_SHARE * withoutParts ? summed : priceNodeMap(problem, nodeMap);
    // A gap that is lost beside the cost must not read as a proof, nor what is left of a subtraction as a bound.
    const rounding = gap && ROUNDING * cost;
    const isClear = Math.min(gap, cost - gap) > 1e9 * rounding;
    return { nodeMap, cost, lowerBound: Math.max(0, cost - gap - (isClear ? 0 : rounding)) };
  };

  // The credit goes to the strategies of the turn that took the most work.
  const statistics: Statistics = { pathBy: 'parts', boundBy: 'parts', work: {} };
  let maxWork = -1;
  const solve = (task: Task, turnMs: number, reports: boolean): void => {
    const take = (found: Incumbent): void => {
      task.best = better(task.best, found);
    };
    const report = (found: Incumbent): void => {
      take(found);
      options.onProgress!(whole());
    };
    const timeLimitMs = Math.min(turnMs, limits.remainingMs());
    const solution = solveWhole(task.problem, {
      ...options,
      timeLimitMs: timeLimitMs < Infinity ? timeLimitMs : undefined,
      cutoff: undefined,
      start: task.ending ? task.best.nodeMap : options.start && maker.within(task.part, options.start),
      onProgress: options.onProgress && reports ? report : undefined,
    });
    take(solution);
    task.ending = solution.ending;
    const { pathBy, boundBy, work } = solution.statistics;
    const turnWork = Object.values(work).reduce((sum, each) => sum + each, 0);
    if (turnWork > maxWork) [maxWork, statistics.pathBy, statistics.boundBy] = [turnWork, pathBy, boundBy];
    addWork(statistics.work, work);
  };
  // With nothing to end it, a solve ends by itself and needs no turns.
  const canBeEnded = options.timeLimitMs !== undefined || !!options.isCancelled;
  let open = tasks;
  for (let turnMs = FIRST_TURN_MS; open.length; turnMs *= GROWTH) {
    const length = canBeEnded && open.length > 1 ? turnMs : Infinity;
    open.forEach((task, at) =>
      solve(
        task,
        Math.min(length, at < open.length - 1 ? limits.remainingMs() / 2 : Infinity),
        open.length - at < 8,
      ),
    );
    open = limits.reached() ? [] : open.filter(({ ending }) => ending === 'time-limit');
  }

  const best = whole();
  const unfinished = tasks.find(({ ending }) => ending !== 'finished')?.ending;
  const ending = isProven(best.cost, best.lowerBound) ? undefined : (limits.reached() ?? unfinished);
  return { ...best, ending: ending ?? 'finished', statistics };
}
