// A constraint names two nodes by id, and an edit can give those ids to other nodes. So it follows its nodes from
// one text to the next, or is dropped with a notice.
import { createHash } from 'node:crypto';
import type { Constraint } from '../../comparison/comparison';
import { describeConstraint } from '../../comparison/verdict';
import { SIDES } from '../../graph/side';
import type { ComparisonRequest } from '../../protocol/server';
import type { SolverPool } from '../../runtime/solver-pool';
import type { CompareInput } from '../../runtime/tasks/pair-tasks';
import type { Result } from './result';

export interface Followed {
  constraints: Constraint[];
  /** A sentence on those that were dropped. */
  notice?: string;
}

export function digestsOf(input: CompareInput): string[] {
  return SIDES.map(side =>
    createHash('sha256').update(`${input[side].graphId} ${input[side].text}`).digest('base64'),
  );
}

/** The request's constraints, which name the nodes of `last`, for the texts of `input`. */
export async function followConstraints(
  solvers: Pick<SolverPool, 'run'>,
  request: ComparisonRequest,
  input: CompareInput,
  last: Result | undefined,
  signal: AbortSignal,
): Promise<Followed> {
  const { constraints = [], constrainedTexts } = request;
  if (!constraints.length) return { constraints };
  if (!last) {
    // After a reload the earlier texts are gone.
    if (!constrainedTexts || String(constrainedTexts) === String(digestsOf(input))) return { constraints };
    return {
      constraints: [],
      notice: noticeOf(
        constraints.map(each => describeConstraint(each, [])),
        'A file changed while the view was closed.',
      ),
    };
  }
  const isSwapped = last.isSwappedIn(request);
  const [froms, tos] = await Promise.all(
    SIDES.map((side, at) => {
      const [before, after] = [last.input[SIDES[isSwapped ? 1 - at : at]], input[side]];
      const ids = constraints.map(({ from, to }) => (at ? to : from));
      if (before.graphId !== after.graphId) return ids.map(() => null);
      return before.text === after.text
        ? ids
        : solvers.run('followNodes', { before, after, ids }, { signal });
    }),
  );
  const followed = constraints.map(({ kind }, at) => ({ kind, from: froms[at], to: tos[at] }));
  const isWhole = (each: (typeof followed)[number]): each is Constraint =>
    each.from !== null && each.to !== null;
  const dropped = constraints
    .filter((_, at) => !isWhole(followed[at]))
    .map(each =>
      describeConstraint(
        isSwapped ? { ...each, from: each.to, to: each.from } : each,
        last.comparison.operations,
      ),
    );
  return {
    constraints: followed.filter(isWhole),
    notice: dropped.length ? noticeOf(dropped, 'A node is gone, or cannot be told from others.') : undefined,
  };
}

function noticeOf(constraints: string[], why: string): string {
  return `Dropped ${constraints.map(text => `"${text}"`).join(', ')}. ${why}`;
}
