import { PairComparer } from '../../comparison/compare';
import { presetSource } from '../../costs/cost-source';
import { compileFor } from '../../costs/fitted/resolve';
import { solveAuto } from '../../solver/auto';
import type { TaskContext } from '../task-messages';
import { validReadingOf, type GraphInput } from './inputs';

/** Seconds. The user is typing, and two versions of one file are close. */
const TIME_LIMIT = 3;

/** The ids that some nodes have after an edit to their file. `null` for one that is gone, or that cannot be told. */
export function followNodes(
  { before, after, ids }: { before: GraphInput; after: GraphInput; ids: string[] },
  { isCancelled }: TaskContext<never>,
): (string | null)[] {
  const [first, second] = [before, after].map(input => validReadingOf(input).graph);
  const start = first.nodes.map(({ id }): [string, string] => [id, id]);
  const model = compileFor(presetSource('fitted'), [first, second]);
  const pair = new PairComparer(first, second, model, { timeLimit: TIME_LIMIT, start });
  const solution = pair.solve(solveAuto, { isCancelled });
  const { operations, optimal } = pair.describe(solution, solution.ending);
  return ids.map(id => {
    const { to = null, pairedBy } = operations.find(({ from }) => from === id) ?? {};
    return typeof to === 'string' && (optimal || pairedBy === 'same name') ? to : null;
  });
}
