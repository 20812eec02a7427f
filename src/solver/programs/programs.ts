import { programSize, refuseBeyond } from '../state/size';
import type { Problem } from '../problem';
import type { ProgramName } from '../solver';
import type { BinaryProgram } from './binary-program';
import { blpProgram } from './blp';
import { constantEdgeCost, jhProgram } from './jh';
import { orientedProgram } from './oriented';

const BUILDERS = { blp: blpProgram, oriented: orientedProgram, jh: jhProgram };
const MAX_VARIABLES = 500_000;

/** Refuses at once where the program does not apply. Building it may take a while. */
export function programBuilder(name: ProgramName, problem: Problem): () => BinaryProgram {
  const size =
    name === 'jh' ? 3 * (problem.first.nodeCount + problem.second.nodeCount) ** 2 : programSize(problem);
  refuseBeyond(MAX_VARIABLES, size, `the program ${name}`);
  if (name === 'jh') constantEdgeCost(problem);
  return () => BUILDERS[name](problem);
}
