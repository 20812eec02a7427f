import { solveExactly } from './engine/engine';
import type { Problem } from './problem';
import type { Solution, SolveOptions } from './solver';
import { solveTiny } from './tiny';

export function solveAuto(problem: Problem, options: SolveOptions = {}): Solution {
  return solveTiny(problem) ?? solveExactly(problem, options);
}
