import { solveToLastDigit } from './astar/astar';
import { withoutForbidden } from './maps/map-editor';
import { solveInParts } from './parts/solve-in-parts';
import { Scheduler } from './portfolio/scheduler';
import type { Problem } from './problem';
import type { Solution, SolveOptions } from './solver';
import { SolveRecord } from './state/record';

/** Lets several strategies take turns on one best path and one bound. portfolio/policy.ts says which, and when. */
export function solveAuto(problem: Problem, options: SolveOptions = {}): Solution {
  const { candidates } = problem;
  if (candidates) return solveInParts({ ...problem, candidates: undefined }, candidates, options, solveAuto);
  return solveToLastDigit(solveWhole, problem, options);
}

function solveWhole(problem: Problem, options: SolveOptions = {}): Solution {
  const record = new SolveRecord(problem, options);
  if (options.start) record.offer(withoutForbidden(problem, options.start));
  new Scheduler(record).run();
  return record.solution();
}
