import { SolveRecord } from './state/record';
import { programSize } from './state/size';
import { solveExactly } from './engine/engine';
import { solveInLinearSpace } from './large/stages';
import type { Problem } from './problem';
import type { Solution, SolveOptions } from './solver';
import { solveTiny } from './tiny';

/** In variables. Up to the first, the engine needs no help; past the second, its program is too large to hold. */
const ENGINE_ALONE = 40_000;
const ENGINE_AT_ALL = 1_500_000;

/** Picks the fastest way to a proof for the problem's size. */
export function solveAuto(problem: Problem, options: SolveOptions = {}): Solution {
  const tiny = solveTiny(problem, options.cutoff);
  if (tiny) return tiny;
  const size = programSize(problem);
  if (size <= ENGINE_ALONE) return solveExactly(problem, options);

  const record = new SolveRecord(problem, options);
  solveInLinearSpace(record, options.start);
  if (record.ending() || size > ENGINE_AT_ALL) return record.solution();
  const solution = solveExactly(record.problem, record.stageOptions());
  record.merge(solution);
  return record.solution(solution.ending);
}
