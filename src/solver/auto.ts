import { SolveRecord } from './common/record';
import { programSize } from './common/size';
import { solveExactly } from './engine/engine';
import { solveInLinearSpace } from './large/stages';
import type { Problem } from './problem';
import type { Solution, SolveOptions } from './solver';
import { solveTiny } from './tiny';

/** In variables. Up to the first, the engine needs no help; past the second, its program is too large to hold. */
const ENGINE_ALONE = 40_000;
const ENGINE_AT_ALL = 1_500_000;

/** Picks the fastest way to a proof for the problem's size. */
export function solveAuto(given: Problem, options: SolveOptions = {}): Solution {
  const tiny = solveTiny(given, options.cutoff);
  if (tiny) return tiny;
  const size = programSize(given);
  if (size <= ENGINE_ALONE) return solveExactly(given, options);

  const record = new SolveRecord(given, options);
  const { problem } = record;
  solveInLinearSpace(problem, record, options.start);
  if (record.ending() || size > ENGINE_AT_ALL) return record.solution();
  const solution = solveExactly(problem, record.stageOptions());
  record.merge(solution);
  return record.solution(solution.ending);
}
